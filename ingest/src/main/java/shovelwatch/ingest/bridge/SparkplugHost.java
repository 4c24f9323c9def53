package shovelwatch.ingest.bridge;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;
import shovelwatch.ingest.mqtt.TopicFilters;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.sparkplug.EdgeNodes;
import shovelwatch.ingest.sparkplug.HostState;
import shovelwatch.ingest.sparkplug.internal.NodeMessage;
import shovelwatch.ingest.sparkplug.internal.NodeSessions;
import shovelwatch.internal.Throttle;
import shovelwatch.signal.Micros;

/**
 * A Sparkplug host application's connection. The specification gives it a clean session and a will of its own. It never
 * shares its subscription, since it needs each node's every message; several bridges thus each write the same readings.
 *
 * <p>Nothing sends Sparkplug data again, so STATE is online only while we are subscribed and Kafka takes readings. The
 * subscription outlasts it, for what is already on its way.
 */
final class SparkplugHost implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SparkplugHost.class);
    private static final long TICK_MILLIS = 100;
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long LONGEST_DRAIN_NANOS = TimeUnit.SECONDS.toNanos(15);

    private final Carrier carrier;
    private final Settings settings;
    private final KafkaWatch kafka;
    private final Clock clock;
    private final Throttle offlineLines;
    private final @Nullable HostState state;
    private final MqttSession session;
    private final NodeSessions sessions = new NodeSessions();
    private final AtomicReference<List<Decoded.Addressed>> ended = new AtomicReference<>(List.of());
    private final Counter gaps;
    private final Counter rebirths;

    /** Two threads, since a write waits while Kafka is away, and that is just when STATE must change. */
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2, task -> {
        Thread thread = new Thread(task, "sparkplug-host");
        thread.setDaemon(true);
        return thread;
    });

    private volatile @Nullable Listener current;
    private volatile long heardNanos = System.nanoTime() - QUIET_NANOS;
    private boolean closing;

    /** While these stay the same, a change of the fleet file keeps the connection and the aliases. */
    record Settings(String filter, @Nullable String hostId) {}

    SparkplugHost(
            Carrier carrier,
            Settings settings,
            KafkaWatch kafka,
            MqttEndpoint endpoint,
            String clientId,
            MeterRegistry meters) {
        this.carrier = carrier;
        this.settings = settings;
        this.kafka = kafka;
        clock = carrier.clock();
        offlineLines = new Throttle(clock, Duration.ofMinutes(1));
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

    void start() {
        session.start();
        Future<?> unused = timer.scheduleWithFixedDelay(this::announce, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
        unused = timer.scheduleWithFixedDelay(this::confirm, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    MqttSession session() {
        return session;
    }

    /** Whether nodes that wait for us have been told to send. */
    boolean isOnline() {
        Listener listener = current;
        return session.isConnected() && (state == null || (listener != null && listener.online));
    }

    private synchronized void announce() {
        Listener listener = current;
        Boolean able = kafka.takesReadings();
        if (state != null && listener != null && able != null && !closing) {
            state.announce(able, listener.link, () -> listener.told(able));
        }
    }

    private void confirm() {
        carrier.add(ended.getAndSet(List.of()));
        // While Kafka holds us up, a node's death may be waiting unread.
        if (session.isConnected() && Boolean.TRUE.equals(kafka.takesReadings())) {
            carrier.add(sessions.confirm(carrier.intake().fleet(), Micros.of(clock.instant())));
            Listener listener = current;
            if (listener != null) {
                listener.nodes.remind(Micros.of(clock.instant()));
            }
        }
    }

    /** A broker drops the will at an orderly disconnect, so the host reports itself offline first. */
    @Override
    public void close() {
        CompletableFuture<Boolean> told = new CompletableFuture<>();
        synchronized (this) {
            closing = true;
            Listener listener = current;
            if (state != null && listener != null && listener.online && session.isConnected()) {
                state.announce(false, listener.link, () -> told.complete(true));
            } else {
                told.complete(false);
            }
        }
        if (told.completeOnTimeout(false, 2, TimeUnit.SECONDS).join()) {
            drain();
        }
        timer.shutdown();
        session.close();
        // The next start knows of no session, and could not say when its values ceased to be known.
        if (Boolean.TRUE.equals(kafka.takesReadings())) {
            carrier.add(sessions.loseAll(carrier.intake().fleet()));
        }
    }

    /** Takes what the nodes sent before they heard that we are offline. */
    private void drain() {
        long began = System.nanoTime();
        while (System.nanoTime() - heardNanos < QUIET_NANOS && System.nanoTime() - began < LONGEST_DRAIN_NANOS) {
            LockSupport.parkNanos(QUIET_NANOS / 10);
        }
    }

    /** Aliases are learnt afresh on each link, since a birth may have been missed in between. */
    private final class Listener implements MqttSession.Conversation {
        private final MqttLink link;
        private final Acknowledgements acknowledgements;
        private final EdgeNodes nodes;
        private volatile boolean online;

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
            List<Decoded.Addressed> lost = sessions.loseAll(carrier.intake().fleet());
            ended.updateAndGet(unwritten ->
                    Stream.concat(unwritten.stream(), lost.stream()).toList());
            synchronized (SparkplugHost.this) {
                current = null;
                return state == null ? null : state.begin(clock.millis());
            }
        }

        @Override
        public void opened() throws IOException {
            link.subscribe(settings.filter);
            if (state != null && !TopicFilters.covers(settings.filter, state.topic())) {
                link.subscribe(state.topic());
            }
            current = this;
            announce();
        }

        void told(boolean able) {
            if (!able) {
                offlineLines.pass(
                        settings,
                        more -> LOG.warn(
                                "Kafka takes no readings, so the Sparkplug host {} is offline until it does{}.",
                                settings.hostId,
                                more));
            }
            online = able;
        }

        @Override
        public void received(MqttLink.Message message) {
            Acknowledgements.Receipt receipt = acknowledgements.expect(message);
            if (state != null && message.topic().equals(state.topic())) {
                state.heard(message, link);
                receipt.accept(null);
                return;
            }
            long now = carrier.arrive();
            try {
                NodeMessage read = nodes.read(message.topic(), message.payload(), now);
                if (read == null) {
                    receipt.accept(null);
                } else {
                    carry(
                            read,
                            new Arrival(message.topic(), message.payload(), now, message.retained(), read.readings()),
                            receipt);
                }
            } catch (PayloadException e) {
                String node = message.retained() ? null : nodes.miss(message.topic());
                if (node != null) {
                    carrier.add(sessions.lose(node, carrier.intake().fleet()));
                }
                carrier.carry(new Arrival(message.topic(), message.payload(), now), Decoded.refused(e), receipt);
            }
            heardNanos = System.nanoTime();
        }

        private void carry(NodeMessage read, Arrival arrival, Acknowledgements.Receipt receipt) {
            Intake intake = carrier.intake();
            Decoded decoded = read.readings() == null ? Decoded.NOTHING : intake.decode(arrival);
            // What the broker has retained says nothing of who is connected now.
            List<Decoded.Addressed> readings = arrival.retained()
                    ? decoded.readings()
                    : sessions.follow(read, decoded.readings(), intake.fleet(), arrival.micros());
            carrier.carry(arrival, new Decoded(readings, decoded.problems(), decoded.strangers()), receipt);
        }
    }
}
