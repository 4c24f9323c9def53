package shovelwatch.processing.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static shovelwatch.app.harness.Api.eventually;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.broker.EmbeddedKafka;
import shovelwatch.app.harness.Records;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Topics;

/** A real broker compacts a partition in the middle of its being read. */
class CompactionIT {
    private static final String TOPIC = "compacted";
    private static final TopicPartition PARTITION = new TopicPartition(TOPIC, 0);

    /** Several fetches' worth, and several segments'. */
    private static final int KEYS = 600;

    private static final int VALUE_BYTES = 10_000;

    @Test
    void theCutIsOfOneCommitThoughCompactionDropsRecordsNotYetRead(@TempDir Path folder) throws Exception {
        try (EmbeddedKafka kafka = EmbeddedKafka.start(folder, 0)) {
            Cluster cluster = new Cluster(kafka.address(), Map.of());
            try (Admin admin = cluster.admin();
                    Producer<String, byte[]> producer =
                            cluster.producer(new StringSerializer(), Map.of("transactional.id", "writer"));
                    PartitionReader reader = new PartitionReader(cluster)) {
                createTopic(admin);
                producer.initTransactions();
                writeAll(producer, 1).commitTransaction();
                Map<String, Byte> cut = new HashMap<>();
                reader.readCut(PARTITION, Topics.ends(admin, List.of(TOPIC)).get(PARTITION), (key, value) -> {
                    if (cut.isEmpty()) {
                        writeAll(producer, 2).commitTransaction();
                        writeAll(producer, 3).abortTransaction();
                        eventually(() -> assertThat(Records.of(cluster, TOPIC))
                                .isNotEmpty()
                                .allMatch(record -> record.value()[0] == 2));
                        writeAll(producer, 4);
                    }
                    cut.put(new String(key, UTF_8), value[0]);
                });
                producer.abortTransaction();
                assertThat(cut.values()).hasSize(KEYS).containsOnly((byte) 2);
            }
        }
    }

    private static void createTopic(Admin admin) throws Exception {
        AlterConfigOp eager =
                new AlterConfigOp(new ConfigEntry("log.cleaner.backoff.ms", "100"), AlterConfigOp.OpType.SET);
        admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.BROKER, ""), List.of(eager)))
                .all()
                .get();
        admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1)
                        .configs(Map.of(
                                "cleanup.policy",
                                "compact",
                                "segment.bytes",
                                "1048576",
                                "min.cleanable.dirty.ratio",
                                "0.01"))))
                .all()
                .get();
    }

    /** Leaves the transaction open. */
    private static Producer<String, byte[]> writeAll(Producer<String, byte[]> producer, int generation) {
        byte[] value = new byte[VALUE_BYTES];
        value[0] = (byte) generation;
        producer.beginTransaction();
        for (int key = 0; key < KEYS; key++) {
            Future<?> unused = producer.send(new ProducerRecord<>(TOPIC, "key " + key, value));
        }
        producer.flush();
        return producer;
    }
}
