package shovelwatch.processing.internal.raw;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Micros;

/** Reads a shovel's partition by Kafka's index of record times, as far as it reached when the scan began. */
public final class KafkaScan implements Scan {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    /** Several bridges write to one partition, so its record times are only nearly in order. */
    private static final long DISORDER = 5 * Micros.SECOND;

    private final KafkaConsumer<String, byte[]> consumer;
    private final String topic;
    private final String shovel;
    private final Deque<Span> ahead;
    private @Nullable TopicPartition partition;
    private long lastOffset;
    private long untilOffset;

    private KafkaScan(Cluster cluster, String topic, String shovel, List<Span> arrivals) {
        consumer = cluster.consumer(
                new StringDeserializer(),
                Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10, ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2000));
        this.topic = topic;
        this.shovel = shovel;
        ahead = new ArrayDeque<>(arrivals);
    }

    public static Scan.Source in(Cluster cluster) {
        return (topic, shovel, arrivals) -> new KafkaScan(cluster, topic, shovel, arrivals);
    }

    @Override
    public boolean advance(Duration time, Consumer<byte[]> records) {
        long deadline = System.nanoTime() + time.toNanos();
        TopicPartition read = partition == null ? assign() : partition;
        do {
            if (consumer.position(read, PATIENCE) < untilOffset) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(10))) {
                    if (shovel.equals(record.key()) && record.value() != null) {
                        records.accept(record.value());
                    }
                }
            } else if (ahead.isEmpty()) {
                return true;
            } else {
                Span next = ahead.remove();
                untilOffset = next.equals(Span.ALWAYS) ? lastOffset : firstAt(read, next.to() + DISORDER);
                consumer.seek(read, Math.max(consumer.position(read, PATIENCE), firstAt(read, next.from())));
            }
        } while (System.nanoTime() < deadline);
        return false;
    }

    private TopicPartition assign() {
        int partitions = Math.max(1, consumer.partitionsFor(topic, PATIENCE).size());
        TopicPartition own = new TopicPartition(topic, Topics.partition(shovel, partitions));
        consumer.assign(List.of(own));
        lastOffset = consumer.endOffsets(List.of(own), PATIENCE).getOrDefault(own, 0L);
        partition = own;
        return own;
    }

    private long firstAt(TopicPartition read, long micros) {
        OffsetAndTimestamp first = consumer.offsetsForTimes(Map.of(read, Math.max(0, micros / 1000)), PATIENCE)
                .get(read);
        return first == null ? lastOffset : Math.min(lastOffset, first.offset());
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ofMillis(200)));
    }
}
