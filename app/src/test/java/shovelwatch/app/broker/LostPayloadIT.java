package shovelwatch.app.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.harness.Api;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.mqtt.MqttSession;

/** HiveMQ keeps a queue and its payloads in two stores, so a crash can leave a message that has none. */
class LostPayloadIT {
    private final List<String> received = new CopyOnWriteArrayList<>();

    @Test
    void aMessageWithNoPayloadIsCountedAsDroppedAndHoldsUpNoOther(@TempDir Path folder) throws IOException {
        try (EmbeddedMqtt broker = EmbeddedMqtt.start(folder, 0, new SimpleMeterRegistry())) {
            subscribe(broker).close();
            publish(broker, "before");
        }
        try (Stream<Path> files = Files.walk(folder.resolve("data/persistence/publish_payload_store"))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }

        MeterRegistry meters = new SimpleMeterRegistry();
        try (EmbeddedMqtt broker = EmbeddedMqtt.start(folder, 0, meters)) {
            publish(broker, "after");
            MqttSession bridge = subscribe(broker);
            try (bridge) {
                Api.eventually(() -> assertThat(received).containsExactly("", "after"));
            }
            assertThat(meters.get("shovelwatch.mqtt.dropped.messages")
                            .functionCounter()
                            .count())
                    .isEqualTo(1);
        }
    }

    private static void publish(EmbeddedMqtt broker, String text) {
        try (MqttPublisher gateway = new MqttPublisher(broker.endpoint(), "gateway")) {
            gateway.publish("readings", text.getBytes(UTF_8), false);
            assertThat(gateway.flush(Api.PATIENCE)).isTrue();
        }
    }

    private MqttSession subscribe(EmbeddedMqtt broker) {
        MqttSession session =
                new MqttSession(broker.endpoint(), "bridge", true, link -> new MqttSession.Conversation() {
                    @Override
                    public void opened() throws IOException {
                        link.subscribe("readings");
                    }

                    @Override
                    public void received(MqttLink.Message message) {
                        received.add(new String(message.payload(), UTF_8));
                        link.acknowledge(message);
                    }
                });
        session.start();
        Api.eventually(() -> assertThat(session.isConnected()).isTrue());
        return session;
    }
}
