package shovelwatch.app.gateways;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import shovelwatch.app.harness.Api;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;

/** An MQTT client that keeps what it receives. */
final class Listener implements AutoCloseable {
    final List<MqttLink.Message> heard = new CopyOnWriteArrayList<>();
    private final MqttSession session;

    /** Returns once it has subscribed or has been refused. */
    Listener(MqttEndpoint broker, String clientId, String filter) {
        session = new MqttSession(broker, clientId, false, link -> new MqttSession.Conversation() {
            @Override
            public void opened() throws IOException {
                link.subscribe(filter);
            }

            @Override
            public void received(MqttLink.Message message) {
                heard.add(message);
                link.acknowledge(message);
            }
        });
        session.start();
        Api.eventually(() -> assertTrue(session.isConnected() || session.problem() != null));
    }

    /** Empty if it was let in. */
    static String refusal(MqttEndpoint broker, String filter) {
        try (Listener listener = new Listener(broker, "probe", filter)) {
            return Objects.toString(listener.session.problem(), "");
        }
    }

    List<String> texts() {
        return heard.stream()
                .map(message -> new String(message.payload(), StandardCharsets.UTF_8))
                .toList();
    }

    @Override
    public void close() {
        session.close();
    }
}
