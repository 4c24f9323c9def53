package shovelwatch.processing.backup;

import static shovelwatch.processing.topic.Cluster.answer;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Superseded;
import shovelwatch.processing.topic.Topics;

/**
 * Writes a backup into Kafka, each record into its shovel's partition. The topic {@link Topics#RESTORING} stands from
 * before the first record until after the last, and while it does no service starts.
 */
public final class Restore {
    private Restore() {}

    /**
     * Makes the topics and fills them.
     *
     * @param startOver whether to delete what a restore that did not finish has written. Nothing else is ever deleted.
     * @throws BadInputException if the cluster holds any of our records
     */
    public static void into(Cluster cluster, Topics.Layout layout, BackupFile backup, boolean startOver)
            throws IOException, InterruptedException {
        try (Admin admin = cluster.admin()) {
            Set<String> existing = answer(admin.listTopics().names());
            List<String> ours =
                    Topics.names(layout).stream().filter(existing::contains).toList();
            if (startOver && existing.contains(Topics.RESTORING)) {
                delete(admin, ours);
            } else {
                Topics.refuseUnfinishedRestore(existing);
                refuseRecords(cluster, admin, ours);
                // Settings that will not do are refused while there is still nothing to clear up.
                Topics.ensure(admin, layout);
                mark(admin);
            }
            write(cluster, Topics.create(admin, layout), backup);
            delete(admin, List.of(Topics.RESTORING));
        }
    }

    private static void refuseRecords(Cluster cluster, Admin admin, List<String> topics) throws InterruptedException {
        Topics.ends(admin, topics).forEach((partition, end) -> {
            if (end > 0) {
                throw new BadInputException("Kafka at " + cluster.address() + " already holds Shovelwatch records, in "
                        + partition.topic() + ". A backup is restored only into a cluster that holds none.");
            }
        });
    }

    private static void mark(Admin admin) throws InterruptedException {
        try {
            answer(admin.createTopics(List.of(new NewTopic(Topics.RESTORING, Optional.of(1), Optional.empty())))
                    .all());
        } catch (TopicExistsException e) {
            throw new BadInputException("Another restore into this cluster has just begun.", e);
        }
    }

    private static void delete(Admin admin, List<String> topics) throws InterruptedException {
        answer(admin.deleteTopics(topics).all());
        while (!Collections.disjoint(answer(admin.listTopics().names()), topics)) {
            Thread.sleep(50);
        }
    }

    private static void write(Cluster cluster, int partitions, BackupFile backup) throws IOException {
        AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(
                new ByteArraySerializer(),
                Map.of(
                        ProducerConfig.COMPRESSION_TYPE_CONFIG,
                        "lz4",
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        128 << 10,
                        // A new partition may refuse its first batch and take the second, which would reorder them.
                        ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                        1))) {
            backup.forEach((item, superseded) -> {
                ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                        item.kind().topic(), Topics.partition(item.shovel(), partitions), item.key(), item.value());
                if (superseded) {
                    Superseded.mark(record);
                }
                Future<?> unused = producer.send(record, (where, problem) -> failure.compareAndSet(null, problem));
                rethrow(failure.get());
            });
            producer.flush();
        }
        rethrow(failure.get());
    }

    private static void rethrow(@Nullable Exception problem) {
        if (problem != null) {
            throw new KafkaException(problem);
        }
    }
}
