package shovelwatch.processing.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import shovelwatch.processing.topic.Cluster;

/** Reads the committed records of one partition at a time, up to an end. */
final class PartitionReader implements AutoCloseable {
    /** Longer than Kafka takes to abort a transaction that a dead processor left open. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private final KafkaConsumer<byte[], byte[]> consumer;

    interface Sink {
        void accept(byte[] key, byte @Nullable [] value) throws IOException;
    }

    PartitionReader(Cluster cluster) {
        // A fetch that waited for records would hold up the question after the end until the end had moved again.
        consumer = cluster.consumer(
                new ByteArrayDeserializer(),
                Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 2, ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000));
    }

    /** Reads from {@code from}, or from the oldest record if that has expired, to {@code end} or a little beyond. */
    void read(TopicPartition partition, long from, long end, Sink sink) throws IOException {
        if (from < end) {
            open(partition, from);
            readTo(partition, end, sink);
        }
    }

    /**
     * Reads a compacted partition as it stood between two transactions, at {@code atLeast} or later. Compaction may
     * drop a record that is still to be read, in favour of one past any end chosen beforehand. So this reads on until
     * it stands at the last stable offset: nothing beyond that can have replaced anything.
     */
    void readCut(TopicPartition partition, long atLeast, Sink sink) throws IOException {
        open(partition, 0);
        long end = atLeast;
        do {
            readTo(partition, end, sink);
            end = requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
        } while (consumer.position(partition) != end);
    }

    private void open(TopicPartition partition, long from) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
    }

    private void readTo(TopicPartition partition, long end, Sink sink) throws IOException {
        long movedAt = System.nanoTime();
        for (long at = consumer.position(partition); at < end; at = consumer.position(partition)) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(20))) {
                if (record.key() != null) {
                    sink.accept(record.key(), record.value());
                }
            }
            if (consumer.position(partition) > at) {
                movedAt = System.nanoTime();
            } else if (System.nanoTime() - movedAt > PATIENCE.toNanos()) {
                throw new IOException("Kafka has given nothing of " + partition + " for " + PATIENCE.toSeconds()
                        + " s. No backup was written.");
            }
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
