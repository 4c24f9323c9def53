package shovelwatch.app.gateways;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static shovelwatch.app.harness.Api.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.harness.Child;
import shovelwatch.app.harness.Records;
import shovelwatch.app.harness.Site;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.ingest.testing.ManualExamples;
import shovelwatch.signal.Rejection;
import shovelwatch.testing.Needs;

/** Gateways and commissioning, through the embedded brokers of one running service. */
class GatewaysIT {
    private static final String SPARE =
            "  ekg-11: *shovel\n  spare-1: *shovel\n  spare-2: *shovel\n  spare-3: *shovel\n";

    @TempDir
    static Path folder;

    private static Site site;

    @BeforeAll
    static void start() throws Exception {
        site = new Site(folder, ManualExamples.fleet().replace("  ekg-11: *shovel\n", SPARE));
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void everyExampleInTheManualGivesTheSameFigures() throws Exception {
        String script = "mosquitto_pub() { " + Needs.tool("mosquitto_pub") + " -h 127.0.0.1 -p "
                + site.service.mqtt().port() + " \"$@\"; }\n"
                + String.join("", ManualExamples.blocks("sensors.md", "sh"));
        Child.run(
                folder.resolve("examples.txt"),
                "sh",
                "-e",
                Files.writeString(folder.resolve("examples.sh"), script).toString());
        ManualExamples.sparkplug()
                .forEach(message -> site.gateway().publish(message.topic(), message.payload(), false));

        // Three half cycles, of 400, 600 and 500 microstrain at 210 GPa.
        double damage = DoubleStream.of(400, 600, 500)
                .map(range -> 0.5 * Math.pow(range * 0.21 / 2 / 290, 3.57) / 1e5)
                .sum();
        for (int n = 1; n <= 12; n++) {
            String id = String.format(Locale.ROOT, "ekg-%02d", n);
            site.api.awaitSamples(id, "handle-strain", 4);
            JsonNode shovel = site.api.awaitSamples(id, "trunnion-play", 1);
            assertEquals(1.5, shovel.at("/components/handle/cycles").asDouble(), id);
            assertEquals(damage, shovel.at("/components/handle/damage").asDouble(), 1e-9 * damage, id);
            assertEquals(1.5, shovel.at("/sensors/trunnion-play/last_value").asDouble(), id);
            assertEquals(
                    "2026-03-01T08:00:00.030Z",
                    shovel.at("/sensors/handle-strain/last_time").asText(),
                    id);
        }
        assertThat(site.api.get("/api/v1/commissioning").path("rejected"))
                .noneMatch(group ->
                        group.toString().contains("ekg-") && !group.toString().contains("spare"));
    }

    @Test
    void aHundredUnreadableMessagesAreSetAsideAndTheGoodOneCounts() throws Exception {
        String topic = NativePayload.topic("spare-1", "trunnion-play");
        for (int i = 0; i < 100; i++) {
            site.gateway().publish(topic, i % 2 == 0 ? new byte[0] : new byte[] {(byte) i, '{', -1}, false);
        }
        site.gateway().publish(topic, new byte[9 << 20], false);
        site.publish(topic, "{\"ts\": 0, \"value\": 1}");
        site.publish(topic, "{\"ts\": \"" + Instant.now().plus(Duration.ofDays(365)) + "\", \"value\": 1}");
        site.publish(topic, "{\"ts\": 1772352000, \"value\": 1.25}");

        assertEquals(
                1.25,
                site.api
                        .awaitSamples("spare-1", "trunnion-play", 1)
                        .at("/sensors/trunnion-play/last_value")
                        .asDouble());
        eventually(() -> {
            List<ConsumerRecord<String, byte[]>> rejected = Records.of(site.service.kafka(), Rejection.TOPIC).stream()
                    .filter(record -> Records.rejection(record).source().equals(topic))
                    .toList();
            assertEquals(
                    Map.of("unreadable", 100L, "oversized", 1L, "implausible-time", 2L),
                    rejected.stream()
                            .collect(Collectors.groupingBy(
                                    record -> Records.rejection(record).reason(), Collectors.counting())));
            assertArrayEquals(new byte[] {1, '{', -1}, rejected.get(1).value());
            assertEquals(List.of(1.0), site.api.metric("shovelwatch_ingest_rejected_total", "reason=\"oversized\""));
        });
    }

    @Test
    void anUnknownTopicComesWithLinesThatTakeItIn() throws Exception {
        String message =
                "{\"timestamp\": 1, \"values\": [{\"id\": \"PLC.Trunnion_Play\", \"v\": 0.75, \"q\": true, \"t\": 1772352000000}]}";
        eventually(() -> {
            site.publish("scada/SPARE_2/tags", message);
            assertThat(site.api.get("/api/v1/commissioning").path("unknown_topics"))
                    .hasSize(1);
        });
        assertThat(Cli.run("commission", "--url", site.api.base(), "--listen", 0)
                        .out())
                .contains("Unknown topic scada/SPARE_2/tags", "format: kepware");

        String lines = site.api
                .get("/api/v1/commissioning")
                .at("/unknown_topics/0/fleet_lines")
                .asText();
        edit("gateways:\n", lines);
        eventually(() -> {
            site.publish("scada/SPARE_2/tags", message);
            assertEquals(
                    0.75,
                    site.api
                            .shovel("spare-2")
                            .at("/sensors/trunnion-play/last_value")
                            .asDouble());
        });
        assertThat(Cli.run("commission", "--url", site.api.base(), "--listen", 0)
                        .out())
                .containsPattern("scada/SPARE_2/tags +\\d+ +spare-2/trunnion-play +0.75 +0.75 mm");
    }

    @Test
    void rejectedReadingsCountOnceTheFileIsMendedHoweverOftenTheyAreResent() throws Exception {
        for (String[] message : new String[][] {
            {"NBIRTH", "seq: 0 metrics {name: 'Gap' alias: 9 datatype: 10 is_null: true}"},
            {"NDATA", "seq: 1 metrics {alias: 9 timestamp: 1772352000000 double_value: 0.5}"},
            {"NDATA", "seq: 2 metrics {alias: 9 timestamp: 1772352060000 double_value: 0.625}"}
        }) {
            site.gateway()
                    .publish("spBv1.0/pit/" + message[0] + "/spare-3", ManualExamples.protobuf(message[1]), false);
        }
        eventually(() -> assertThat(rejectedOfSpare3())
                .singleElement()
                .matches(group -> group.path("messages").asInt() == 2));
        assertThat(rejectedOfSpare3().get(0).toString())
                .contains("unknown-sensor", "\"mended\":false", "# Gap: SENSOR");

        edit("{Handle/Strain:", "{Gap: trunnion-play, Handle/Strain:");
        eventually(() -> assertTrue(rejectedOfSpare3().get(0).path("mended").asBoolean()));
        assertEquals(
                2,
                Cli.json("commission", "--resend", "--topic", "spBv1.0/#", "--url", site.api.base())
                        .path("mended")
                        .asInt());
        assertThat(Cli.run("commission", "--resend", "--url", site.api.base()).out())
                .contains("2 mended, 2 samples");

        site.publish(NativePayload.topic("spare-3", "handle-strain"), "{\"ts\": 1772352000, \"value\": 1}");
        JsonNode play = site.api.awaitSamples("spare-3", "handle-strain", 1).at("/sensors/trunnion-play");
        assertEquals("2 0.625", play.path("samples") + " " + play.path("last_value"));
        assertThat(rejectedOfSpare3()).isEmpty();
    }

    private static List<JsonNode> rejectedOfSpare3() {
        return site.api
                .get("/api/v1/commissioning")
                .path("rejected")
                .valueStream()
                .filter(group -> group.path("source").asText().endsWith("/spare-3"))
                .toList();
    }

    private static void edit(String old, String replacement) throws IOException {
        Files.writeString(site.fleetFile, Files.readString(site.fleetFile).replace(old, replacement));
    }
}
