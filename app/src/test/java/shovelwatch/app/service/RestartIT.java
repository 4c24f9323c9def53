package shovelwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.BridgeRecord;
import shovelwatch.app.harness.ServiceProcess;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** The single process, stopped in good order and then killed, each time in the middle of a measured record. */
class RestartIT {
    @Test
    void figuresAlarmsAndEventsSurviveAStopAndAKill(@TempDir Path folder) throws Exception {
        List<SampleBlock> blocks = Desk.disordered(BridgeRecord.blocks(), new Random(5));
        int third = blocks.size() / 3;
        String fleet = "shovels:\n  s:" + BridgeRecord.SHOVEL + "\n  t:" + BridgeRecord.SHOVEL + "\n";
        try (ServiceProcess service = new ServiceProcess(folder, fleet).awaitReady();
                MqttPublisher gateway = new MqttPublisher(service.mqtt(), "gateway")) {
            Api api = service.api;
            api.post("/api/v1/shovels/t/events", Map.of("type", "failed", "component", "handle"));
            api.post(
                    "/api/v1/alerts/" + api.awaitAlert("t", "failed").path("id").asText() + "/acknowledge",
                    Map.of("by", "night shift"));
            send(gateway, blocks.subList(0, third));

            service.child().signal("TERM");
            assertThat(service.child().awaitExit()).isZero();
            assertThat(service.child().output())
                    .contains("Shovelwatch is running", "http://127.0.0.1:" + service.httpPort)
                    .endsWith("Stopped.\n")
                    .doesNotContain("Exception", "ERROR");
            service.start();
            service.awaitReady();
            send(gateway, blocks.subList(third, 2 * third));

            service.child().close();
            service.start();
            service.awaitReady();
            // The MQTT broker may lose what it took just before a kill, so the gateway sends that again.
            send(gateway, blocks.subList(third, blocks.size()));

            BridgeRecord.assertCounted(api, "s");
            assertThat(api.awaitAlert("t", "failed").at("/acknowledged/by").asText())
                    .isEqualTo("night shift");
            assertThat(api.get("/api/v1/shovels/t/events")).hasSize(1);
            assertThat(api.get("/api/v1/alerts/journal?shovel=t").findValuesAsText("change"))
                    .containsExactly("acknowledged", "raised");
        }
    }

    private static void send(MqttPublisher gateway, List<SampleBlock> blocks) {
        blocks.forEach(block -> gateway.publish(NativePayload.topic("s", "strain"), NativePayload.json(block), false));
        assertThat(gateway.flush(Api.PATIENCE)).isTrue();
    }
}
