package shovelwatch.app.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.app.harness.Api.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.broker.EmbeddedKafka;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.BridgeRecord;
import shovelwatch.app.harness.Records;
import shovelwatch.app.harness.Site;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.processing.Json;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Superseded;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

/** One site is backed up under load and after it has stopped, and comes back in a folder and on a cluster. */
class BackupIT {
    private static final int BLOCKS = 2400;
    private static final int SIZE = 100;
    private static final int OVERLOAD_EVERY = 40;
    private static final List<String> SHOVELS = List.of("busy", "serviced", "worn");
    private static final String FLEET = "shovels:\n  busy:"
            + BridgeRecord.SHOVEL.replace("sensor: strain,", "sensor: strain, overload_mpa: 200,")
            + "\n  serviced:" + BridgeRecord.SHOVEL
            + "\n  worn: {sensors: {play: {kind: displacement, unit: mm}},"
            + " components: {trunnion: {type: wear, sensor: play, initial_mm: 0.2, limit_mm: 2.0}}}\n";
    private static final List<SampleBlock> LOAD = load();

    @TempDir
    static Path folder;

    private static Path underLoad;
    private static Path stopped;
    private static int acceptedBefore;
    private static Map<String, JsonNode> original;
    private static EmbeddedKafka cluster;

    /** Noise at 1 Hz, with an overload in every fortieth block. */
    private static List<SampleBlock> load() {
        Random random = new Random(5);
        double[] signal = random.doubles(BLOCKS * SIZE, -300, 300).toArray();
        for (int block = 0; block < BLOCKS; block += OVERLOAD_EVERY) {
            signal[block * SIZE + 50] = 1200 + block;
        }
        return Desk.blocks(Desk.T0, 1, signal, () -> SIZE);
    }

    @BeforeAll
    static void runASiteAndBackItUp() throws Exception {
        underLoad = folder.resolve("under-load.backup");
        stopped = folder.resolve("stopped.backup");
        try (Site site = new Site(folder.resolve("first"), FLEET)) {
            giveAPast(site);
            backUpUnderLoad(site);
            original = everything(site.api);
            assertThat(Cli.run(
                            "restore",
                            underLoad,
                            "--kafka",
                            site.service.kafka().address(),
                            "--start-over"))
                    .satisfies(run -> assertRefused(run, "already holds Shovelwatch records"));
        }
        Cli.json("backup", stopped, "--data", folder.resolve("first/data"));
        cluster = EmbeddedKafka.start(folder.resolve("cluster"), 0);
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    /** A past life, an acknowledged alarm, and a withdrawn renewal that would end that alarm if it came back. */
    private static void giveAPast(Site site) {
        Api api = site.api;
        String renewal = api.post(
                        "/api/v1/shovels/worn/events",
                        Map.of(
                                "type",
                                "replaced",
                                "component",
                                "trunnion",
                                "id",
                                "mistake",
                                "ts",
                                Desk.START.plusSeconds(7200).toString()))
                .toString();
        assertThat(api.send("DELETE", "/api/v1/shovels/worn/events/mistake?by=Olena", "")
                        .status())
                .as(renewal)
                .isBetween(200, 299);
        api.post(
                "/api/v1/shovels/serviced/events",
                Map.of(
                        "type",
                        "replaced",
                        "component",
                        "handle",
                        "note",
                        "Рукоять",
                        "ts",
                        Desk.START.plusSeconds(3600).toString()));
        site.send("serviced", "strain", LOAD.subList(0, 100));
        site.send(
                "worn",
                "play",
                IntStream.range(0, 20)
                        .mapToObj(i -> SampleBlock.spot(Desk.T0 + i * Micros.MINUTE, 2.4))
                        .toList());
        api.awaitSamples("serviced", "strain", 100 * SIZE);
        api.awaitSamples("worn", "play", 20);
        eventually(() -> assertThat(api.alerts("worn"))
                .anyMatch(alarm -> alarm.path("severity").asText().equals("critical")));
        api.alerts("worn")
                .forEach(alarm -> api.post(
                        "/api/v1/alerts/" + alarm.path("id").asText() + "/acknowledge", Map.of("by", "Olena")));
        assertThat(api.component("serviced", "handle").path("past_lives")).hasSize(1);
    }

    private static void backUpUnderLoad(Site site) throws Exception {

        String port = site.service.kafka().address().replaceAll(".*:", "");
        FutureTask<JsonNode> backup = new FutureTask<>(
                () -> Cli.json("backup", underLoad, "--data", folder.resolve("first/data"), "--kafka-port", port));
        site.send("busy", "strain", LOAD.subList(0, 400));
        site.api.awaitSamples("busy", "strain", 400 * SIZE);
        acceptedBefore = 400;
        new Thread(backup).start();
        // The last block is kept back, so that the load outlasts the backup on any machine.
        int next = acceptedBefore;
        for (; !backup.isDone(); next = Math.min(BLOCKS - 2, next + 1)) {
            site.send("busy", "strain", LOAD.subList(next, next + 1));
        }
        assertThat(backup.get().path("shovels")).map(JsonNode::asText).isEqualTo(SHOVELS);
        site.send("busy", "strain", LOAD.subList(next, BLOCKS));
    }

    /** What the API says of the site once all the load is in, less what depends on the wall clock. */
    private static Map<String, JsonNode> everything(Api api) {
        api.awaitSamples("busy", "strain", BLOCKS * SIZE);
        Map<String, JsonNode> all = new TreeMap<>();
        for (String shovel : SHOVELS) {
            all.put(shovel, api.shovel(shovel).path("components"));
            all.put(shovel + " events", api.get("/api/v1/shovels/" + shovel + "/events"));
        }
        all.put("worn alarms", api.get("/api/v1/alerts?shovel=worn"));
        all.put("worn journal", api.get("/api/v1/alerts/journal?shovel=worn"));
        all.put(
                "busy alarms",
                Json.MAPPER.valueToTree(api.alerts("busy").stream()
                        .map(alarm -> List.of(alarm.path("id"), alarm.path("state"), alarm.path("message")))
                        .toList()));
        return all;
    }

    private static void assertSameAsTheOriginal(Site site) throws InterruptedException {
        eventually(() ->
                Figures.assertSame(Json.MAPPER.valueToTree(everything(site.api)), Json.MAPPER.valueToTree(original)));
        // A journal ahead of its state would have an overload twice, and one behind it would lack one.
        assertThat(Records.of(site.service.kafka(), Topics.ALERTS))
                .map(record ->
                        Versioned.read(record.value(), JournalEntry.class).alarm())
                .filteredOn(alarm -> alarm.rule().equals("overload"))
                .map(Alarm::at)
                .doesNotHaveDuplicates()
                .hasSize(BLOCKS / OVERLOAD_EVERY);
    }

    private static void assertRefused(Cli run, String reason) {
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }

    @Test
    void aBackupUnderLoadComesBackTheSameInAnEmptyFolderOnceTheGatewayResends() throws Exception {
        Path data = folder.resolve("second/data");
        Files.writeString(
                Files.createDirectories(data.resolve("restoring")).resolve("meta.properties"), "half written");
        assertThatThrownBy(() -> new Site(folder.resolve("second"), FLEET)).hasMessageContaining("did not finish");

        Cli.json("restore", underLoad, "--data", data, "--partitions", 3);
        try (Site site = new Site(folder.resolve("second"), FLEET)) {
            eventually(() -> {
                JsonNode busy = site.api.shovel("busy");
                int blocks = busy.at("/sensors/strain/samples").asInt() / SIZE;
                assertThat(blocks).isBetween(acceptedBefore, BLOCKS - 1);
                assertThat(busy.at("/components/handle/damage").asDouble())
                        .isCloseTo(damageOf(blocks), withinPercentage(1e-7));
            });
            site.send("busy", "strain", LOAD.subList(acceptedBefore - 100, BLOCKS));
            assertSameAsTheOriginal(site);
        }
    }

    private static double damageOf(int blocks) {
        ShovelMonitor monitor =
                new ShovelMonitor(FleetFile.parse("fleet", FLEET, folder).shovel("busy"), new MemoryStore());
        LOAD.subList(0, blocks).forEach(block -> monitor.accept("strain", block, Desk.START));
        return monitor.assess(Desk.START).health().components().get("handle").damage();
    }

    @Test
    void aStoppedSiteMovesToAClusterEvenAfterAnInterruptedRestoreAndWithItsOldFolder() throws Exception {
        Cluster kafka = new Cluster(cluster.address(), Map.of());
        try (Admin admin = kafka.admin();
                Producer<String, byte[]> producer = kafka.producer(new StringSerializer(), Map.of())) {
            admin.createTopics(Stream.of(Topics.RESTORING, Topics.EVENTS)
                            .map(name -> new NewTopic(name, 1, (short) 1))
                            .toList())
                    .all()
                    .get();
            producer.send(new ProducerRecord<>(Topics.EVENTS, "worn", new byte[1]))
                    .get();
        }
        assertThatThrownBy(() -> new Site(folder.resolve("third"), FLEET, "--kafka", cluster.address()))
                .hasMessageContaining("has not finished");
        assertRefused(
                Cli.run("backup", folder.resolve("part.backup"), "--kafka", cluster.address()), "has not finished");
        assertRefused(Cli.run("restore", stopped, "--kafka", cluster.address()), "--start-over");

        Cli.json("restore", stopped, "--kafka", cluster.address(), "--partitions", 5, "--start-over");
        Path leftOver = Files.createDirectories(folder.resolve("first/data/state/shovelwatch/0_1"))
                .resolve("left-over");
        Files.createFile(leftOver);
        try (Site site = new Site(folder.resolve("first"), FLEET, "--kafka", cluster.address())) {
            assertSameAsTheOriginal(site);
            assertThat(leftOver).doesNotExist();
            assertALaterReleasesReadingStopsIt(site);
        }
        assertThat(Records.of(kafka, Topics.EVENTS))
                .filteredOn(record -> record.key().equals("worn"))
                .map(record -> Superseded.isIn(record.headers()))
                .containsExactly(true, false);
    }

    private static void assertALaterReleasesReadingStopsIt(Site site) throws Exception {
        byte[] later = new Reading("strain", LOAD.get(0)).toBytes();
        later[0] = (byte) (later[0] + 2);
        try (Producer<String, byte[]> producer = site.service.kafka().producer(new StringSerializer(), Map.of())) {
            producer.send(new ProducerRecord<>(Reading.TOPIC, "busy", later)).get();
        }
        org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(
                Api.PATIENCE,
                () -> assertThatThrownBy(site.service::awaitEnd).hasMessageContaining("a reading of format version 2"));
    }

    @Test
    void aFolderThatHoldsASiteIsRefused() {
        assertRefused(Cli.run("restore", stopped, "--data", folder.resolve("first/data")), "already holds a site");
    }

    @Test
    void aFolderThatHoldsNoSiteIsNotBackedUpOrMade() {
        assertRefused(
                Cli.run("backup", folder.resolve("none.backup"), "--data", folder.resolve("typo")), "holds no site");
        assertThat(folder.resolve("typo")).doesNotExist();
    }

    @Test
    void aCutOffOrNewerBackupIsRefusedBeforeAnythingIsWritten() throws IOException {
        byte[] whole = Files.readAllBytes(underLoad);
        Path target = folder.resolve("untouched");
        Path cut = Files.write(folder.resolve("cut.backup"), Arrays.copyOf(whole, whole.length / 2));
        assertRefused(Cli.run("restore", cut, "--data", target), "cut off");

        whole["shovelwatch backup\n".length() + 3]++;
        Cli newer = Cli.run("restore", Files.write(folder.resolve("newer.backup"), whole), "--data", target);
        assertThat(newer.status()).isEqualTo(1);
        assertThat(newer.err()).contains("a backup of format version 3");
        assertThat(target).doesNotExist();
    }
}
