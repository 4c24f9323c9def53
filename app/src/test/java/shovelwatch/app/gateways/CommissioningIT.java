package shovelwatch.app.gateways;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.app.harness.Mosquitto;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.PayloadFormats;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.ingest.testing.Intakes;
import shovelwatch.ingest.testing.ManualExamples;
import shovelwatch.signal.Micros;

/** The commission command at a bare broker, with no service. */
class CommissioningIT {
    @TempDir
    Path folder;

    /** A draft need not find the shovel in a payload, but it must find the format, the times and the channels. */
    @Test
    void theDraftForEachShapeInTheManualReadsIt() throws Exception {
        Path fleet = Files.writeString(folder.resolve("fleet.yaml"), ManualExamples.shovels());
        List<ManualExamples.Message> messages = new ArrayList<>(ManualExamples.published());
        messages.add(ManualExamples.sparkplug().get(0));
        messages.add(new ManualExamples.Message(
                "odd/\"a: b\"/{x}",
                "{\"time\": 1772352000, \"gauges\": {\"Handle Strain\": 1, \"a\\n#\\\"\": 2}}"
                        .getBytes(StandardCharsets.UTF_8)));
        messages.add(new ManualExamples.Message("camera", new byte[] {-1, -40, 0, 27}));
        try (Mosquitto broker = new Mosquitto(folder);
                MqttPublisher gateway = new MqttPublisher(MqttEndpoint.of(broker.url()), "gateway")) {
            messages.forEach(message -> gateway.publish(message.topic(), message.payload(), true));
            gateway.flush();
            AtomicReference<JsonNode> report = new AtomicReference<>();
            Api.eventually(() -> {
                report.set(Cli.json("commission", "--mqtt", broker.url(), "--fleet", fleet, "--listen", 1));
                assertEquals(
                        messages.size(),
                        report.get().path("arriving").size()
                                + report.get().path("unknown_topics").size());
            });
            Map<String, JsonNode> unknown = report.get()
                    .path("unknown_topics")
                    .valueStream()
                    .collect(Collectors.toMap(topic -> topic.path("topic").asText(), topic -> topic));

            assertEquals(
                    "hex ff d8 00 1b", unknown.remove("camera").path("sample").asText());
            assertThat(unknown.values().stream()
                            .map(topic -> topic.path("format").asText())
                            .distinct())
                    .containsExactlyInAnyOrderElementsOf(PayloadFormats.names());
            assertThat(unknown.remove("mine/telemetry").path("fleet_lines").asText())
                    .contains("records: PATH");
            for (ManualExamples.Message message : messages) {
                if (unknown.containsKey(message.topic())) {
                    String draft =
                            unknown.get(message.topic()).path("fleet_lines").asText();
                    Intake intake = new Intake(FleetFile.parse(
                            "fleet.yaml", ManualExamples.shovels() + draft.replace("SHOVEL", "ekg-01"), Path.of(".")));
                    assertThat(intake.decode(new Arrival(message.topic(), message.payload(), Intakes.NOW + Micros.DAY))
                                    .problems())
                            .as(draft)
                            .allMatch(problem -> problem.reason() == Reason.UNKNOWN_SENSOR);
                }
            }
        }
    }

    @Test
    void aBrokerThatDoesNotAnswerIsNamedAndFailsTheCommand() throws IOException {
        Path fleet = Files.writeString(folder.resolve("fleet.yaml"), ManualExamples.shovels());
        String url = "mqtt://127.0.0.1:" + Child.freePort();
        Api.eventually(() -> {
            Cli run = Cli.run("commission", "--mqtt", url, "--fleet", fleet, "--listen", 1);
            assertEquals(1, run.status());
            assertThat(run.out()).contains("No connection to the MQTT broker at " + url);
        });
    }
}
