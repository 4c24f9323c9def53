package shovelwatch.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.ServiceProcess;
import shovelwatch.app.harness.Site;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** A simulated hour of digging with two overloads, sent as a backlog. */
class CaptureIT {
    static final String SHOVEL = """
                sensors:
                  strain: {kind: strain, unit: ue, rate_hz: 100, name: handle strain}
                  swing: {kind: swing-angle, unit: deg, rate_hz: 10}
                components:
                  handle:
                    type: fatigue
                    sensor: strain
                    youngs_modulus_gpa: 210
                    curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3.57}
                    overload_mpa: 400
            """;

    /** In seconds. The second is so near the end of a ten-minute piece that its capture needs the next. */
    private static final List<Integer> PEAKS = List.of(900, 2395);

    private final long start =
            Micros.of(Instant.now().minus(5, ChronoUnit.HOURS).truncatedTo(ChronoUnit.HOURS));
    private final SampleBlock strain = strain(start, 3600, PEAKS);
    private final SampleBlock swing = swing(start, 3600);

    static SampleBlock strain(long start, int seconds, List<Integer> peaks) {
        Random dice = new Random(8);
        double[] values = new double[100 * seconds];
        for (int i = 0; i < values.length; i++) {
            double value = 300 + 500 * Math.sin(2 * Math.PI * i / 3000) + 8 * dice.nextGaussian();
            for (int peak : peaks) {
                value += 2400 * Math.exp(-Math.pow((i - 100 * peak) / 25.0, 2));
            }
            values[i] = Math.rint(10 * value) / 10;
        }
        return SampleBlock.of(start, 100, values);
    }

    static SampleBlock swing(long start, int seconds) {
        return SampleBlock.of(
                start,
                10,
                IntStream.range(0, 10 * seconds)
                        .mapToDouble(i -> Math.rint(450 * (1 - Math.cos(2 * Math.PI * i / 300))) / 10)
                        .toArray());
    }

    @Test
    void aCaptureHoldsTheVerySamplesInAnyOrderAndAfterAKillAndARestore(@TempDir Path folder) throws Exception {
        String fleet = "shovels:\n  whole:\n" + SHOVEL + "  shuffled:\n" + SHOVEL;
        List<Integer> order = new ArrayList<>(List.of(0, 1, 1, 2, 3, 3, 5));
        Collections.shuffle(order, new Random(2));
        List<String> paths;
        try (ServiceProcess service = new ServiceProcess(folder.resolve("first"), fleet).awaitReady();
                MqttPublisher gateway = new MqttPublisher(service.mqtt(), "gateway")) {
            Api api = service.api;
            send(gateway, "whole", List.of(0, 1, 2, 3, 4, 5));
            send(gateway, "shuffled", order);
            api.awaitSamples("whole", "swing", 36_000);
            api.awaitSamples("shuffled", "swing", 30_000);
            JsonNode alarm = api.awaitAlert("shuffled", "overload");
            assertThat(alarm.path("late").asBoolean()).isTrue();

            service.child().close();
            service.start();
            service.awaitReady();
            Api.eventually(() -> assertThat(api.get(alarm.path("capture").asText())
                            .at("/sensors/strain/values")
                            .size())
                    .isBetween(2400, 2600));
            assertThat(api.get(alarm.path("capture").asText()).path("complete").asBoolean())
                    .isFalse();
            send(gateway, "shuffled", List.of(4, 3));

            paths = api.get("/api/v1/alerts/journal").findValues("capture").stream()
                    .filter(JsonNode::isTextual)
                    .map(JsonNode::asText)
                    .distinct()
                    .toList();
            assertThat(paths).hasSize(4);
            paths.forEach(path -> Api.eventually(() -> assertAsSent(api.get(path))));

            Path file = Files.writeString(folder.resolve("capture.csv"), api.text(paths.get(0) + "/strain.csv"));
            JsonNode counted = Cli.json("analyze", file, "--column", "strain");
            assertThat(counted.path("samples").asInt()).isEqualTo(4000);
            assertThat(counted.path("max_range").asDouble()).isGreaterThan(2400);
            assertThat(api.send("GET", "/api/v1/shovels/whole/captures/2020-01-01T00:00:00Z", "")
                            .status())
                    .isEqualTo(404);
            assertThat(api.send("GET", "/api/v1/shovels/whole/captures/yesterday", "")
                            .status())
                    .isEqualTo(400);

            Cli.json(
                    "backup",
                    folder.resolve("site.backup"),
                    "--data",
                    folder.resolve("first/data"),
                    "--kafka-port",
                    service.kafkaPort);
        }

        Cli.json("restore", folder.resolve("site.backup"), "--data", folder.resolve("second/data"), "--partitions", 3);
        try (Site restored = new Site(folder.resolve("second"), fleet)) {
            paths.forEach(path -> assertAsSent(restored.api.get(path)));
        }
    }

    private void send(MqttPublisher gateway, String shovel, List<Integer> pieces) {
        for (int piece : pieces) {
            gateway.publish(
                    NativePayload.topic(shovel, "strain"),
                    NativePayload.json(strain.slice(60_000 * piece, 60_000 * (piece + 1))),
                    false);
            gateway.publish(
                    NativePayload.topic(shovel, "swing"),
                    NativePayload.json(swing.slice(6000 * piece, 6000 * (piece + 1))),
                    false);
        }
        assertThat(gateway.flush(Api.PATIENCE)).isTrue();
    }

    private void assertAsSent(JsonNode capture) {
        long peak = Micros.of(Instant.parse(capture.path("at").asText()));
        assertThat(PEAKS).contains((int) Math.round((peak - start) / 1e6));
        assertThat(capture.path("complete").asBoolean()).isTrue();
        for (SampleBlock sent : List.of(strain, swing)) {
            JsonNode signal = capture.path("sensors").path(sent.rateHz() == 100 ? "strain" : "swing");
            int first = sent.indexAt(peak - 20 * Micros.SECOND);
            assertThat(signal.path("rate_hz").asDouble()).isEqualTo(sent.rateHz());
            assertThat(Instant.parse(signal.path("ts").asText())).isEqualTo(Micros.instant(sent.timeOf(first)));
            assertThat(signal.path("values")
                            .valueStream()
                            .mapToDouble(JsonNode::asDouble)
                            .toArray())
                    .isEqualTo(Arrays.copyOfRange(sent.values(), first, first + (int) (40 * sent.rateHz())));
        }
    }
}
