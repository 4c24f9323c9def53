package shovelwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.BridgeRecord;
import shovelwatch.app.harness.PowerSupply;
import shovelwatch.app.harness.Records;
import shovelwatch.app.harness.ServiceProcess;
import shovelwatch.app.harness.StrainSource;
import shovelwatch.app.harness.TahuNode;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.processing.Json;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

/** The single process, stopped in good order and then by a power cut, each time in the middle of a measured record. */
class RestartIT {
    private static final int EIGHT_HOURS = 8 * 3600;

    @Test
    void figuresAlarmsAndEventsSurviveAStopAndAPowerCut(@TempDir Path folder) throws Exception {
        List<SampleBlock> blocks = Desk.disordered(BridgeRecord.blocks(), new Random(5));
        int third = blocks.size() / 3;
        String fleet = "shovels:\n  s:" + BridgeRecord.SHOVEL + "\n  t:" + BridgeRecord.SHOVEL + "\n  n:"
                + BridgeRecord.SHOVEL + "\n" + TahuNode.GATEWAY;
        PowerSupply power = new PowerSupply(folder.resolve("power"), 1);
        try (ServiceProcess service = new ServiceProcess(folder, fleet, power).awaitReady();
                TahuNode node = new TahuNode(service.mqttPort, "n", new StrainSource("strain"), Duration.ZERO);
                MqttPublisher gateway = new MqttPublisher(service.mqtt(), "gateway")) {
            Api api = service.api;
            api.post("/api/v1/shovels/t/events", Map.of("type", "failed", "component", "handle"));
            api.post(
                    "/api/v1/alerts/" + api.awaitAlert("t", "failed").path("id").asText() + "/acknowledge",
                    Map.of("by", "night shift"));
            send(gateway, blocks.subList(0, third));

            service.child().signal("TERM");
            assertThat(service.child().awaitExit()).isZero();
            // Kafka logs a late heartbeat as an error, which says only that the machine is busy.
            assertThat(service.child().output().replaceAll(".* Timed out heartbeat from broker 1\\.\n", ""))
                    .contains("Shovelwatch is running", "http://127.0.0.1:" + service.httpPort)
                    .endsWith("Stopped.\n")
                    .doesNotContain("Exception", "ERROR");
            service.start();
            service.awaitReady();
            Api.eventually(() -> assertThat(node.isSending()).isTrue());
            node.measure(EIGHT_HOURS);
            api.awaitSamples("n", "strain", 100L * EIGHT_HOURS);
            send(gateway, blocks.subList(third, 2 * third));

            assertThat(power.cut(service)).isNotEmpty();
            Api.eventually(() -> assertThat(node.isSending()).isFalse());
            // It sends this once, as soon as it reads that its host is online. The dead process had said so.
            node.measure(EIGHT_HOURS + 60);
            service.start();
            service.awaitReady();
            api.awaitSamples("n", "strain", 100L * (EIGHT_HOURS + 60));
            assertFiguresAreThoseOfTheSurvivingReadings(
                    service, FleetFile.parse("fleet.yaml", fleet, folder).shovel("s"));
            // The MQTT broker may lose what it took just before the cut, so the gateway sends that again.
            send(gateway, blocks.subList(third, blocks.size()));

            BridgeRecord.assertCounted(api, "s");
            assertThat(api.awaitAlert("t", "failed").at("/acknowledged/by").asText())
                    .isEqualTo("night shift");
            assertThat(api.get("/api/v1/shovels/t/events")).hasSize(1);
            assertThat(api.get("/api/v1/alerts/journal?shovel=t").findValuesAsText("change"))
                    .containsExactly("acknowledged", "raised");
        }
    }

    private static void assertFiguresAreThoseOfTheSurvivingReadings(ServiceProcess service, Shovel shovel) {
        Api.eventually(() -> {
            ShovelMonitor apart = new ShovelMonitor(shovel, new MemoryStore());
            Records.of(new Cluster("127.0.0.1:" + service.kafkaPort, Map.of()), Reading.TOPIC).stream()
                    .filter(record -> record.key().equals(shovel.id()))
                    .forEach(record -> apart.accept(
                            "strain",
                            Reading.fromBytes(record.value()).block(),
                            Instant.ofEpochMilli(record.timestamp())));
            JsonNode expected =
                    Json.MAPPER.valueToTree(apart.assess(Instant.now()).health());
            JsonNode shown = service.api.shovel(shovel.id());
            for (String figure :
                    List.of("/sensors/strain/samples", "/components/handle/cycles", "/components/handle/damage")) {
                assertThat(shown.requiredAt(figure).asDouble())
                        .as(figure)
                        .isPositive()
                        .isCloseTo(expected.requiredAt(figure).asDouble(), withinPercentage(1e-7));
            }
        });
    }

    private static void send(MqttPublisher gateway, List<SampleBlock> blocks) {
        blocks.forEach(block -> gateway.publish(NativePayload.topic("s", "strain"), NativePayload.json(block), false));
        assertThat(gateway.flush(Api.PATIENCE)).isTrue();
    }
}
