package shovelwatch.ingest.bridge;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;

/**
 * Carries readings from MQTT into Kafka. A message is acknowledged only once Kafka holds its readings or its rejection,
 * so after any failure the broker sends again what is missing; the processor drops the repeats.
 */
public final class Bridge implements AutoCloseable {
    private final @Nullable String shareGroup;
    private final KafkaSink sink;
    private final MqttSession session;
    private final Counter messages;
    private volatile Intake intake;

    /**
     * @param clientId names the session that the broker keeps; it must be this bridge's alone, and the same after a restart
     * @param shareGroup bridges that give the same group share the messages between them
     * @param kafkaConfig the producer's address and security settings
     */
    public Bridge(
            Fleet fleet,
            MqttEndpoint endpoint,
            String clientId,
            @Nullable String shareGroup,
            Map<String, Object> kafkaConfig,
            MeterRegistry meters) {
        this.shareGroup = shareGroup;
        intake = new Intake(fleet);
        sink = new KafkaSink(KafkaSink.producer(clientId, kafkaConfig), meters);
        session = new MqttSession(endpoint, clientId, true, Subscriber::new);
        messages = Counter.builder("shovelwatch.ingest.messages")
                .description("MQTT messages received")
                .register(meters);
        Gauge.builder("shovelwatch.ingest.connected", session, it -> it.isConnected() ? 1 : 0)
                .description("1 while the bridge is subscribed at the MQTT broker")
                .strongReference(true)
                .register(meters);
    }

    /** Starts connecting, and returns at once. */
    public void start() {
        session.start();
    }

    /** Whether a reading published from now on will reach Kafka. */
    public boolean isReady() {
        return session.isConnected();
    }

    /** Why the bridge is not connected, as a sentence; null while it is, and during its first attempt. */
    public @Nullable String problem() {
        return session.problem();
    }

    public void setFleet(Fleet fleet) {
        intake = new Intake(fleet);
    }

    @Override
    public void close() {
        // Kafka first: what it confirms while closing can still be acknowledged.
        sink.close();
        session.close();
    }

    private final class Subscriber implements MqttSession.Conversation {
        private final MqttLink link;
        private final Acknowledgements acknowledgements;

        Subscriber(MqttLink link) {
            this.link = link;
            acknowledgements = new Acknowledgements(link);
        }

        /** Subscribes every time, since the broker may have forgotten the session. */
        @Override
        public void opened() throws IOException {
            for (String filter : intake.filters()) {
                link.subscribe(shareGroup == null ? filter : "$share/" + shareGroup + "/" + filter);
            }
        }

        @Override
        public void received(MqttLink.Message message) {
            messages.increment();
            long now = System.currentTimeMillis();
            sink.write(
                    message.topic(),
                    message.payload(),
                    intake.decode(message.topic(), message.payload(), now * 1000),
                    now,
                    acknowledgements.expect(message));
        }
    }
}
