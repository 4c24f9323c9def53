package shovelwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.broker.KafkaNode;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.app.harness.Log;
import shovelwatch.app.harness.Site;
import shovelwatch.processing.internal.ReadingsBudget;
import shovelwatch.processing.internal.ReadingsLog;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** 12 partitions and 0.3 GB of readings, on a Kafka that looks for expired segments five times a second. */
class RetentionIT {
    private static final Topics.Layout LAYOUT = new Topics.Layout(12, null, Duration.ofDays(7), 300_000_000);
    private static final String FLEET = """
            shovels:
              counted: &machine {sensors: {play: {kind: displacement, unit: mm}}}
              modest: *machine
              flood: *machine
            """;

    @Test
    void aBacklogHasTheWholeSizeAndWhatExpiresUncountedRaisesAnAlarm(@TempDir Path folder) throws Exception {
        int port = Child.freePort();
        Cluster cluster = new Cluster("127.0.0.1:" + port, Map.of());
        List<String> node = List.of(
                folder.resolve("kafka").toString(),
                "" + port,
                "" + Child.freePort(),
                "log.initial.task.delay.ms=0",
                "log.retention.check.interval.ms=200");
        try (Child kafka = new Child(folder.resolve("kafka.txt"), Child.java(KafkaNode.class, node));
                Admin admin = cluster.admin();
                KafkaProducer<String, byte[]> bridge = cluster.producer(new StringSerializer(), Map.of());
                Log log = new Log()) {
            kafka.awaitPort(port);
            Topics.ensure(admin, LAYOUT);
            ReadingsBudget budget = new ReadingsBudget(LAYOUT.keepReadingsBytes(), Clock.systemUTC());
            send(bridge, "counted", 80);
            Cluster.answer(admin.alterConsumerGroupOffsets(
                            Topics.APPLICATION, Map.of(partition("counted"), new OffsetAndMetadata(80)))
                    .all());
            send(bridge, "modest", 115);
            budget.run(admin);
            assertThat(ReadingsLog.read(admin).starts().values()).containsOnly(0L);

            send(bridge, "flood", 270);
            Api.eventually(() -> {
                budget.run(admin);
                assertThat(start(admin, "flood")).isPositive();
            });
            assertThat(start(admin, "counted")).as("what was counted makes way").isEqualTo(80);
            assertThat(start(admin, "modest")).isZero();
            assertThat(270 - start(admin, "flood"))
                    .as("the rest, and under a segment more")
                    .isBetween(185L, 185L + 67);

            // The filler is no reading, so it goes before a processor starts: "modest" then has no record left at all.
            Cluster.answer(admin.deleteRecords(Map.of(
                            partition("modest"), RecordsToDelete.beforeOffset(115),
                            partition("flood"), RecordsToDelete.beforeOffset(270)))
                    .all());
            Reading play = new Reading("play", SampleBlock.spot(Micros.of(Instant.now()), 0.4));
            bridge.send(new ProducerRecord<>(Reading.TOPIC, "flood", play.toBytes()))
                    .get();
            try (Site site = new Site(
                    folder,
                    FLEET,
                    "--kafka",
                    cluster.address(),
                    "--roles",
                    "process,serve",
                    "--keep-readings-gb",
                    "0.3")) {
                assertThat(site.api
                                .awaitAlert("flood", "readings-lost")
                                .path("message")
                                .asText())
                        .contains("270 messages");
                assertThat(site.api
                                .awaitAlert("modest", "readings-lost")
                                .path("message")
                                .asText())
                        .contains("115 messages");
                assertThat(site.api.rules("counted")).isEmpty();
                assertThat(log.lines)
                        .filteredOn(line -> line.contains("uncounted"))
                        .hasSize(2);

                site.api.post("/api/v1/alerts/flood~~readings-lost/acknowledge", Map.of());
                Api.eventually(() -> assertThat(site.api.rules("flood")).isEmpty());
            }
        }
    }

    private static TopicPartition partition(String shovel) {
        return new TopicPartition(Reading.TOPIC, Topics.partition(shovel, LAYOUT.partitions()));
    }

    private static long start(Admin admin, String shovel) throws InterruptedException {
        return ReadingsLog.read(admin).start(partition(shovel).partition());
    }

    private static void send(KafkaProducer<String, byte[]> bridge, String shovel, int megabytes) throws Exception {
        byte[] filler = new byte[1_000_000];
        for (int i = 0; i < megabytes; i++) {
            bridge.send(new ProducerRecord<>(Reading.TOPIC, shovel, filler)).get();
        }
    }
}
