package shovelwatch.ingest.bridge;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.TopicFilters;

/**
 * The outcome of sending rejected messages through again. Doing so twice is harmless: the processor drops repeats.
 *
 * @param messages how many were read again
 * @param mended how many of them have no fault now
 * @param samples how many samples went to the processor, also from messages that are still faulty in part
 * @param stillRejected the others, by reason
 */
public record Resend(long messages, long mended, long samples, Map<String, Long> stillRejected) {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Reads every rejected message whose topic matches {@code filter} by the present fleet file, as of its first arrival. */
    public static Resend run(Fleet fleet, Map<String, Object> kafkaConfig, String filter) {
        return run(fleet, kafkaConfig, filter, Clock.systemUTC());
    }

    /** The same, with the clock that dates the new records. */
    public static Resend run(Fleet fleet, Map<String, Object> kafkaConfig, String filter, Clock clock) {
        Map<String, Object> impatient = new HashMap<>(kafkaConfig);
        impatient.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis());
        impatient.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 2 * (int) PATIENCE.toMillis());
        try (RejectedTopic topic = new RejectedTopic(kafkaConfig, PATIENCE);
                KafkaSink sink = new KafkaSink(
                        KafkaSink.producer("shovelwatch-resend", impatient), clock, new SimpleMeterRegistry())) {
            Pass pass = new Pass(new Intake(fleet), sink);
            Map<TopicPartition, Long> ends = topic.ends();
            for (long heard = System.nanoTime(); !topic.hasReached(ends); ) {
                for (ConsumerRecord<byte[], byte[]> record : topic.poll()) {
                    heard = System.nanoTime();
                    SetAside message = RejectedTopic.read(record);
                    if (record.offset() < ends.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L)
                            && TopicFilters.covers(filter, message.arrival().topic())) {
                        pass.reread(message);
                    }
                }
                pass.check();
                if (System.nanoTime() - heard > PATIENCE.toNanos()) {
                    throw new KafkaException("Kafka has stopped answering");
                }
            }
            sink.flush();
            pass.check();
            if (filter.equals("#")) {
                topic.markResent(ends);
            }
            return new Resend(pass.messages, pass.mended, pass.samples, pass.stillRejected);
        }
    }

    private static final class Pass {
        final Map<String, Long> stillRejected = new TreeMap<>();
        long messages;
        long mended;
        long samples;
        private final Intake intake;
        private final KafkaSink sink;
        private volatile @Nullable Exception failure;

        Pass(Intake intake, KafkaSink sink) {
            this.intake = intake;
            this.sink = sink;
        }

        void reread(SetAside message) {
            messages++;
            if (!message.isWorthRereading()) {
                stillRejected.merge(message.reason(), 1L, Long::sum);
                return;
            }
            Decoded decoded = intake.decode(message.arrival());
            if (decoded.problems().isEmpty()) {
                mended++;
            } else {
                stillRejected.merge(decoded.problems().get(0).reason().id(), 1L, Long::sum);
            }
            decoded.readings().forEach(item -> samples += item.reading().block().size());
            sink.write(message.arrival(), new Decoded(decoded.readings(), List.of(), List.of()), problem -> {
                if (problem != null) {
                    failure = problem;
                }
            });
        }

        void check() {
            Exception problem = failure;
            if (problem != null) {
                throw new KafkaException("Kafka did not take the readings: " + problem, problem);
            }
        }
    }
}
