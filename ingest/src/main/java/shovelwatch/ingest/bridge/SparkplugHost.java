package shovelwatch.ingest.bridge;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;
import shovelwatch.ingest.mqtt.TopicFilters;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.sparkplug.EdgeNodes;
import shovelwatch.ingest.sparkplug.HostState;

/**
 * A Sparkplug host application's connection. The specification gives it a clean session and a will of its own. It never
 * shares its subscription, since it needs each node's every message; several bridges thus each write the same readings.
 */
final class SparkplugHost implements AutoCloseable {
    private final Carrier carrier;
    private final Settings settings;
    private final @Nullable HostState state;
    private final MqttSession session;
    private final Counter gaps;
    private final Counter rebirths;
    private volatile @Nullable MqttLink current;
    private volatile boolean closing;

    /** While these stay the same, a change of the fleet file keeps the connection and the aliases. */
    record Settings(String filter, @Nullable String hostId) {}

    SparkplugHost(Carrier carrier, Settings settings, MqttEndpoint endpoint, String clientId, MeterRegistry meters) {
        this.carrier = carrier;
        this.settings = settings;
        state = settings.hostId == null ? null : new HostState(settings.hostId);
        gaps = Counter.builder("shovelwatch.sparkplug.sequence.gaps")
                .description("Times that a Sparkplug node's sequence number showed lost messages")
                .register(meters);
        rebirths = Counter.builder("shovelwatch.sparkplug.rebirth.requests")
                .description("Rebirth requests sent to Sparkplug nodes")
                .register(meters);
        session = new MqttSession(
                endpoint, clientId + "-sp" + Integer.toHexString(settings.filter.hashCode()), false, Listener::new);
    }

    MqttSession session() {
        return session;
    }

    /** A broker drops the will at an orderly disconnect, so the host reports itself offline first. */
    @Override
    public void close() {
        closing = true;
        MqttLink link = current;
        if (state != null && link != null && session.isConnected()) {
            CompletableFuture<Boolean> told = new CompletableFuture<>();
            link.publish(state.message(false), () -> told.complete(true));
            told.completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
        }
        session.close();
    }

    /** Aliases are learnt afresh on each link, since a birth may have been missed in between. */
    private final class Listener implements MqttSession.Conversation {
        private final MqttLink link;
        private final Acknowledgements acknowledgements;
        private final EdgeNodes nodes;

        Listener(MqttLink link) {
            this.link = link;
            acknowledgements = new Acknowledgements(link);
            nodes = new EdgeNodes(
                    command -> {
                        rebirths.increment();
                        link.publish(command, () -> {});
                    },
                    gaps::increment);
        }

        @Override
        public MqttLink.@Nullable Message will() {
            return state == null ? null : state.begin(System.currentTimeMillis());
        }

        @Override
        public void opened() throws IOException {
            current = link;
            link.subscribe(settings.filter);
            if (state != null) {
                if (!TopicFilters.covers(settings.filter, state.topic())) {
                    link.subscribe(state.topic());
                }

                link.publish(state.message(true), () -> {});
            }
        }

        @Override
        public void received(MqttLink.Message message) {
            Acknowledgements.Receipt receipt = acknowledgements.expect(message);
            if (state != null && message.topic().equals(state.topic())) {
                if (!closing) {
                    state.heard(message, link);
                }
                receipt.accept(null);
                return;
            }
            long now = carrier.arrive();
            try {
                byte[] completed = nodes.follow(message.topic(), message.payload(), now);
                if (completed == null) {
                    receipt.accept(null);
                } else {
                    carrier.carry(
                            new Arrival(message.topic(), message.payload(), now, message.retained(), completed),
                            receipt);
                }
            } catch (PayloadException e) {
                carrier.refuse(new Arrival(message.topic(), message.payload(), now), e, receipt);
            }
        }
    }
}
