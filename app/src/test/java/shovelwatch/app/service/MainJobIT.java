package shovelwatch.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.BridgeRecord;
import shovelwatch.app.harness.Child;
import shovelwatch.app.harness.Records;
import shovelwatch.app.harness.Site;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.processing.Json;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.Rejection;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;
import shovelwatch.testing.Needs;

/** Readings over MQTT become figures, alarms and metrics, on the embedded brokers. Each test has its own shovel. */
class MainJobIT {
    private static final String WEARING =
            " {sensors: {play: {kind: displacement, unit: mm}, hours: {kind: hour-meter, unit: h}},"
                    + " components: {trunnion: {type: wear, sensor: play, initial_mm: 0.2, limit_mm: 2.0, like: %s}}}";
    private static final String FLEET = "shovels:\n"
            + Stream.of("whole", "shuffled", "garbage", "poisoned", "repeated")
                    .map(id -> "  " + id + ":" + BridgeRecord.SHOVEL + "\n")
                    .collect(Collectors.joining())
            + Stream.of("wearing", "worn", "shelved", "serviced")
                    .map(id -> "  " + id + ":" + WEARING.formatted(id) + "\n")
                    .collect(Collectors.joining())
            + "  overloaded:" + BridgeRecord.SHOVEL.replace("sensor: strain,", "sensor: strain, overload_mpa: 200,")
            + "\n";

    @TempDir
    static Path folder;

    private static Site site;
    private static Api api;

    @BeforeAll
    static void start() throws Exception {
        site = new Site(folder, FLEET);
        api = site.api;
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void aMeasuredRecordGivesItsPublishedCountInTheApiAndTheMetrics() throws IOException {
        site.send("whole", "strain", BridgeRecord.blocks());
        BridgeRecord.assertCounted(api, "whole");
    }

    @Test
    void itGivesTheSameShuffledWithAThirdRepeated() throws IOException {
        site.send("shuffled", "strain", Desk.disordered(BridgeRecord.blocks(), new Random(2)));
        BridgeRecord.assertCounted(api, "shuffled");
    }

    @Test
    void steadyWearIsProjectedToItsLimit() {
        Random noise = new Random(3);
        long start = Desk.T0 - 3000 * Micros.HOUR;
        site.send(
                "wearing",
                "play",
                IntStream.rangeClosed(0, 3000)
                        .mapToObj(hour -> SampleBlock.spot(
                                start + hour * Micros.HOUR, 0.2 + 0.362e-3 * hour + 0.02 * noise.nextGaussian()))
                        .toList());
        site.send(
                "wearing",
                "hours",
                IntStream.rangeClosed(0, 3000)
                        .mapToObj(hour -> SampleBlock.spot(start + hour * Micros.HOUR, hour))
                        .toList());
        JsonNode hours = api.awaitSamples("wearing", "hours", 3001).at("/components/trunnion/remaining_hours");
        assertThat(hours.path("p50").asDouble())
                .isCloseTo(1972, withinPercentage(5))
                .isStrictlyBetween(
                        hours.path("p10").asDouble(), hours.path("p90").asDouble());
        Api.eventually(() -> assertThat(api.get("/api/v1/shovels/wearing/charts")
                        .at("/components/trunnion/0/lines/0/x")
                        .size())
                .isGreaterThan(50));
    }

    @Test
    void playPastTheLimitIsAnAlertInTheApiTheMetricsAndOnMqtt() throws Exception {
        JsonNode alert = wearOut("worn");
        assertThat(alert.path("severity").asText()).isEqualTo("critical");
        assertThat(alert.path("state").asText()).isEqualTo("active");
        assertThat(alert.path("message").asText()).contains("2.3");
        assertThat(alert.path("action").asText()).isNotBlank();
        Api.eventually(
                () -> assertThat(api.metric("shovelwatch_alert_active", "shovel=\"worn\"", "rule=\"play-limit\""))
                        .containsExactly(1.0));
        JsonNode sent = Json.MAPPER.readTree(Child.run(
                folder.resolve("sub.txt"),
                Needs.tool("mosquitto_sub").toString(),
                "-h",
                "127.0.0.1",
                "-p",
                String.valueOf(site.service.mqtt().port()),
                "-t",
                "shovelwatch/alerts/worn/trunnion/play-limit",
                "-C",
                "1"));
        assertThat(sent.path("id")).isEqualTo(alert.path("id"));
        assertThat(sent.path("change").asText()).isEqualTo("raised");
        assertThat(Cli.run("status", "worn", "--url", api.base()).out())
                .contains("CRITICAL, active", "trunnion", "play");

        Path metrics = Files.writeString(folder.resolve("metrics.txt"), api.text("/metrics"));
        assertThat(Files.readString(metrics)).doesNotContain("NaN");
        assertThat(Child.run(
                        folder.resolve("promtool.txt"),
                        "sh",
                        "-c",
                        "\"$0\" check metrics < \"$1\"",
                        Needs.tool("promtool").toString(),
                        metrics.toString()))
                .isBlank();
    }

    @Test
    void anOperatorAcknowledgesAndShelvesAndTheJournalSaysWho() {
        String path = "/api/v1/alerts/" + wearOut("shelved").path("id").asText();
        assertThat(api.send("POST", path + "/acknowledge", "{\"raised_at\": \"2026-01-01T00:00:00Z\"}")
                        .status())
                .isEqualTo(409);
        assertThat(api.send("POST", path + "/shelve", "{\"hours\": 2}").body()).contains("reason");
        assertThat(api.post(path + "/acknowledge", Map.of("by", "night shift"))
                        .path("state")
                        .asText())
                .isEqualTo("acknowledged");
        assertThat(api.post(path + "/shelve", Map.of("by", "planner", "hours", 2, "reason", "=1+1"))
                        .path("state")
                        .asText())
                .isEqualTo("shelved");
        Api.eventually(() -> {
            assertThat(api.metric("shovelwatch_alert_active", "shovel=\"shelved\"", "rule=\"play-limit\""))
                    .containsExactly(0.0);
            assertThat(api.text("/api/v1/alerts/journal.csv?shovel=shelved"))
                    .contains(",raised,", ",acknowledged,night shift,", ",shelved,planner,'=1+1,");
        });
        assertThat(api.get("/api/v1/alerts/rates").path("worst_offenders").findValuesAsText("shovel"))
                .contains("shelved");
    }

    @Test
    void aReplacementEndsTheAlarmAndWithdrawingItBringsItBack() {
        wearOut("serviced");
        JsonNode event =
                Cli.json("event", "serviced", "trunnion", "replaced", "--note", "new bushing", "--url", api.base());
        Api.eventually(() -> assertThat(api.rules("serviced")).doesNotContain("play-limit"));
        assertThat(api.component("serviced", "trunnion").path("past_lives")).hasSize(1);
        assertThat(Cli.run("event", "serviced", "--url", api.base()).out()).contains("replaced", "new bushing");

        Cli.json("event", "serviced", "--withdraw", event.path("id").asText(), "--url", api.base());
        api.awaitAlert("serviced", "play-limit");
        assertThat(api.get("/api/v1/shovels/serviced/events")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            whole  | {"type": "replced", "component": "handle"}                           | 400 | replaced
            whole  | {"type": "replaced", "component": "handel"}                          | 400 | Did you mean
            whole  | {"type": "replaced", "component": "handle", "ts": "2126-01-01T00:00Z"} | 400 | between 1975 and now
            whole  | {"type": "replaced", "component": "handle", "ts": "yesterday"}       | 400 | yesterday
            whole  | {"type": "inspected", "component": "handle", "value_mm": -1}         | 400 | value_mm
            whole  | {"type": "inspected", "component": "handle", "value": 1}             | 400 | value_mm
            whole  | {"type"                                                              | 400 | not JSON
            whale  | {}                                                                   | 404 | whole
            """)
    void aBadEventIsRefusedWithItsCause(String shovel, String body, int status, String cause) {
        Api.Answer answer = api.send("POST", "/api/v1/shovels/" + shovel + "/events", body);
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.json().path("error").asText()).contains(cause);
    }

    @Test
    void whatCannotBeReadIsCountedAndSetAsideAndTheNextReadingCounts() throws InterruptedException {
        String good = "{\"ts\": \"2026-03-01T08:00:00Z\", \"value\": 1}";
        site.publish("shovelwatch/readings/garbage/strain", "%%%");
        site.publish("shovelwatch/readings/nobody/strain", good);
        site.publish("shovelwatch/readings/garbage/nothing", good);
        site.publish("shovelwatch/readings/garbage/strain", "{\"value\": 1}");
        site.publish("shovelwatch/readings/garbage/strain", " ".repeat(20 << 20) + good);
        site.publish("shovelwatch/readings/garbage/strain", good);
        api.awaitSamples("garbage", "strain", 1);
        Api.eventually(() -> assertThat(
                        api.metric("shovelwatch_ingest_rejected_total").stream().filter(count -> count > 0))
                .containsExactly(1.0, 1.0, 1.0, 1.0, 1.0));
        List<ConsumerRecord<String, byte[]>> rejected = Records.of(site.service.kafka(), Rejection.TOPIC).stream()
                .filter(record -> Records.rejection(record).source().startsWith("shovelwatch/"))
                .toList();
        assertThat(rejected)
                .map(record -> Records.rejection(record).reason())
                .hasSize(5)
                .doesNotHaveDuplicates();
        assertThat(rejected.get(0).value()).asString(UTF_8).isEqualTo("%%%");
    }

    @Test
    void aRecordThatThrowsIsSetAsideAndTheShovelGoesOn() throws Exception {
        List<SampleBlock> blocks = BridgeRecord.blocks();
        site.send("poisoned", "strain", blocks.subList(0, 300));
        api.awaitSamples("poisoned", "strain", 30_000);
        byte[] whole = new Reading("strain", blocks.get(400)).toBytes();
        try (Producer<String, byte[]> producer = site.service.kafka().producer(new StringSerializer(), Map.of())) {
            producer.send(new ProducerRecord<>(Reading.TOPIC, "poisoned", Arrays.copyOf(whole, 40)))
                    .get();
            producer.send(new ProducerRecord<>(Reading.TOPIC, 1 - Topics.partition("poisoned", 2), "poisoned", whole))
                    .get();
            producer.send(new ProducerRecord<>(Reading.TOPIC, "poisoned", "stray".getBytes(UTF_8)))
                    .get();
            producer.send(new ProducerRecord<>(Topics.EVENTS, "poisoned", "{}".getBytes(UTF_8)))
                    .get();
        }
        site.send("poisoned", "strain", blocks.subList(300, blocks.size()));
        BridgeRecord.assertCounted(api, "poisoned");
        Api.eventually(() -> assertThat(Records.of(site.service.kafka(), Rejection.TOPIC))
                .filteredOn(record -> "poisoned".equals(record.key()))
                .map(record -> Records.rejection(record).detail())
                .hasSize(4)
                .anyMatch(detail -> detail.contains("number of partitions")));
        assertThat(api.metric("shovelwatch_processor_set_aside_total")).containsExactly(4.0);
    }

    @Test
    void anOverloadInABacklogIsReportedOnceAtItsOwnTimeAndMarkedLate() {
        long now = Micros.of(Instant.now().truncatedTo(ChronoUnit.SECONDS));
        SampleBlock backlog = SampleBlock.of(now - Micros.HOUR, 100, 0, 500, 1000, 1200, 1000, 500, 0);
        site.send("overloaded", "strain", List.of(SampleBlock.of(now, 100, 0, 10, 0), backlog));
        JsonNode alert = api.awaitAlert("overloaded", "overload");
        assertThat(alert.path("late").asBoolean()).isTrue();
        assertThat(Instant.parse(alert.path("at").asText())).isEqualTo(Micros.instant(backlog.timeOf(3)));

        site.send("overloaded", "strain", List.of(backlog, SampleBlock.of(now + 30_000, 100, 10, 0)));
        api.awaitSamples("overloaded", "strain", 12);
        assertThat(api.get("/api/v1/alerts/journal?shovel=overloaded").findValuesAsText("rule"))
                .containsOnlyOnce("overload");
    }

    @Test
    void anOldValueThatComesAgainDoesNotMakeItsSensorLookFresh() {
        SampleBlock old = SampleBlock.of(Desk.T0, 100, 7, 7, 7);
        site.send("repeated", "strain", List.of(SampleBlock.of(Desk.T0 + Micros.HOUR, 100, 1, 2), old));
        site.gateway().publish(NativePayload.topic("repeated", "strain"), NativePayload.json(old), true);
        JsonNode sensor = api.awaitSamples("repeated", "strain", 5).at("/sensors/strain");
        assertThat(sensor.path("status").asText()).isEqualTo("late");
        assertThat(sensor.path("last_value").asDouble()).isEqualTo(2);
    }

    @Test
    void aChangedFleetFileComesIntoForceAndABadOneDoesNot() throws IOException {
        String added = FLEET + "  added:" + BridgeRecord.SHOVEL + "\n";
        Files.writeString(site.fleetFile, added);
        Api.eventually(() -> api.shovel("added"));
        site.send("added", "strain", BridgeRecord.blocks());
        BridgeRecord.assertCounted(api, "added");

        Files.writeString(site.fleetFile, added + "  broken: {sensors: {x: {kind: strian}}}\n");
        Api.eventually(() ->
                assertThat(api.get("/api/v1/fleet").path("problem").asText()).contains("fleet.yaml:13", "strain"));
        assertThat(api.metric("shovelwatch_fleet_file_valid")).containsExactly(0.0);
        BridgeRecord.assertCounted(api, "added");

        Files.writeString(site.fleetFile, FLEET);
        api.post("/api/v1/fleet/reload", Map.of());
        System.gc();
        Api.eventually(() -> assertThat(api.text("/metrics")).doesNotContain("\"added\"", "NaN"));

        // Back again with half the endurance limit, its whole past is re-evaluated: 2³ times the damage.
        Files.writeString(site.fleetFile, FLEET + "  added:" + BridgeRecord.SHOVEL.replace("290", "145") + "\n");
        Api.eventually(
                () -> assertThat(api.component("added", "handle").path("damage").asDouble())
                        .isCloseTo(8 * BridgeRecord.DAMAGE, withinPercentage(1)));
    }

    @Test
    void aTakenPortOrADataFolderInUseGetsAOneLineReason() {
        Path other = folder.resolve("other");
        int kafka = Integer.parseInt(site.service.kafka().address().replaceFirst(".*:", ""));
        Map.of(
                        "--http-port",
                                Cli.run(
                                        "run",
                                        "--fleet",
                                        site.fleetFile,
                                        "--data",
                                        other,
                                        "--http-port",
                                        api.base().getPort()),
                        "--mqtt-port",
                                Cli.run(
                                        "run",
                                        "--fleet",
                                        site.fleetFile,
                                        "--data",
                                        other,
                                        "--http-port",
                                        0,
                                        "--kafka-port",
                                        0,
                                        "--mqtt-port",
                                        site.service.mqtt().port()),
                        "--kafka-port",
                                Cli.run(
                                        "run",
                                        "--fleet",
                                        site.fleetFile,
                                        "--data",
                                        other,
                                        "--http-port",
                                        0,
                                        "--kafka-port",
                                        kafka),
                        "in use by another",
                                Cli.run(
                                        "run",
                                        "--fleet",
                                        site.fleetFile,
                                        "--data",
                                        folder.resolve("data"),
                                        "--http-port",
                                        0))
                .forEach((cause, run) -> {
                    assertThat(run.status()).isEqualTo(1);
                    assertThat(run.err()).hasLineCount(1).contains(cause);
                });
    }

    @Test
    void anotherSitesPageCannotActThroughAnOperatorsBrowser() throws IOException {
        for (String[] header :
                new String[][] {{"Origin", "http://localhost:1"}, {"Origin", "null"}, {"Sec-Fetch-Site", "same-site"}
                }) {
            assertThat(api.send(
                                    "POST",
                                    "/api/v1/shovels/whole/events",
                                    "{\"type\": \"replaced\", \"component\": \"handle\"}",
                                    header)
                            .status())
                    .isEqualTo(403);
        }
        assertThat(api.get("/api/v1/shovels/whole/events")).isEmpty();
        assertThat(api.send(
                                "POST",
                                "/api/v1/shovels/whole/events",
                                "{}",
                                "Origin",
                                api.base().toString())
                        .status())
                .isEqualTo(400);
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), api.base().getPort())) {
            socket.getOutputStream()
                    .write("GET /api/v1/shovels HTTP/1.0\r\nHost: elsewhere.invalid\r\n\r\n".getBytes(UTF_8));
            assertThat(socket.getInputStream().readAllBytes()).asString(UTF_8).contains(" 403 ", "only as localhost");
        }
    }

    private static JsonNode wearOut(String shovel) {
        site.publish(
                "shovelwatch/readings/" + shovel + "/play",
                "{\"ts\": \"" + Instant.now().minusSeconds(5) + "\", \"value\": 2.3}");
        return api.awaitAlert(shovel, "play-limit");
    }
}
