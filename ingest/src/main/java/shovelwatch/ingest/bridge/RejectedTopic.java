package shovelwatch.ingest.bridge;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.signal.Rejection;

/** A reader of all partitions of the rejected topic. Each call throws a {@link KafkaException} if Kafka is away too long. */
public final class RejectedTopic implements AutoCloseable {
    /** Its committed offsets mark how far the last resend came. */
    private static final String GROUP = "shovelwatch.resend";

    private final KafkaConsumer<byte[], byte[]> consumer;

    public RejectedTopic(Map<String, Object> kafkaConfig, Duration patience) {
        Map<String, Object> config = new HashMap<>(kafkaConfig);
        config.putAll(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                GROUP,
                ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                false,
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed",
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false,
                ConsumerConfig.FETCH_MAX_BYTES_CONFIG,
                8 << 20,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                50,
                ConsumerConfig.ENABLE_METRICS_PUSH_CONFIG,
                false,
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                (int) patience.toMillis()));
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Where each partition ends now. Call it first. */
    public Map<TopicPartition, Long> ends() {
        if (consumer.assignment().isEmpty()) {
            consumer.assign(consumer.partitionsFor(Rejection.TOPIC).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
            consumer.seekToBeginning(consumer.assignment());
        }
        return consumer.endOffsets(consumer.assignment());
    }

    /** Moves on until at most {@code tail} records are left before each end, and returns how many the topic holds. */
    public long skipTo(Map<TopicPartition, Long> ends, int tail) {
        ends.forEach((partition, end) -> {
            if (consumer.position(partition) < end - tail) {
                consumer.seek(partition, end - tail);
            }
        });
        return sum(ends) - sum(consumer.beginningOffsets(ends.keySet()));
    }

    private static long sum(Map<TopicPartition, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }

    public boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    public ConsumerRecords<byte[], byte[]> poll() {
        return consumer.poll(Duration.ofMillis(100));
    }

    /** A record from a newer release is shown as such, and does not stop the reading of the others. */
    public static SetAside read(ConsumerRecord<byte[], byte[]> record) {
        try {
            return SetAside.of(record);
        } catch (UnknownVersionException | NumberFormatException e) {
            return new SetAside(
                    "unknown-version",
                    String.valueOf(e.getMessage()),
                    new Arrival(record.topic(), new byte[0], record.timestamp() * 1000));
        }
    }

    /** The offsets before which everything has been sent through again. */
    public Map<TopicPartition, Long> resent() {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        consumer.committed(consumer.assignment())
                .forEach((partition, mark) -> offsets.put(partition, mark == null ? 0 : mark.offset()));
        return offsets;
    }

    void markResent(Map<TopicPartition, Long> ends) {
        consumer.commitSync(ends.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, end -> new OffsetAndMetadata(end.getValue()))));
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
