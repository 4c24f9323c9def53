package shovelwatch.ingest.bridge;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.bridge.internal.LocalBroker;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttSession;

/**
 * Carries readings from MQTT into Kafka. A message is acknowledged only once Kafka holds its readings or its rejection,
 * so after any failure the broker sends again what is missing; the processor drops the repeats.
 */
public final class Bridge implements AutoCloseable {
    /** Well within the time after which clients give up on an acknowledgement. */
    private static final Duration SENDERS_PATIENCE = Duration.ofSeconds(2);

    private final KafkaSink sink;
    private final Carrier carrier;
    private final Subscriber subscriber;
    private final Function<SparkplugHost.Settings, SparkplugHost> newHost;
    private final Map<SparkplugHost.Settings, SparkplugHost> hosts = new ConcurrentHashMap<>();
    private final Map<String, Object> kafkaConfig;
    private final String clientId;
    private @Nullable KafkaWatch kafkaWatch;
    private @Nullable HandOff handOff;
    private boolean running;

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
        this(fleet, endpoint, clientId, shareGroup, kafkaConfig, meters, Clock.systemUTC());
    }

    /** As the other constructor, with the clock that dates arrivals. */
    public Bridge(
            Fleet fleet,
            MqttEndpoint endpoint,
            String clientId,
            @Nullable String shareGroup,
            Map<String, Object> kafkaConfig,
            MeterRegistry meters,
            Clock clock) {
        this.clientId = clientId;
        this.kafkaConfig = Map.copyOf(kafkaConfig);
        sink = new KafkaSink(KafkaSink.producer(clientId, kafkaConfig), clock, meters);
        carrier = new Carrier(new Intake(fleet), sink, clock, meters);
        subscriber = new Subscriber(carrier, endpoint, clientId, shareGroup);
        newHost = settings -> new SparkplugHost(carrier, settings, kafkaWatch(), endpoint, clientId, meters);
        Gauge.builder("shovelwatch.ingest.connected", this, bridge -> bridge.isConnected() ? 1 : 0)
                .description("1 while the bridge is subscribed at the MQTT broker")
                .strongReference(true)
                .register(meters);
    }

    /** Made for the first Sparkplug host. Other senders need none, since the broker keeps their messages. */
    private KafkaWatch kafkaWatch() {
        if (kafkaWatch == null) {
            kafkaWatch = new KafkaWatch(kafkaConfig, sink::longestWait);
        }
        return kafkaWatch;
    }

    /** Starts connecting, and returns at once. */
    public synchronized void start() {
        running = true;
        followGateways();
        subscriber.session().start();
    }

    /** As {@link #start()}, for a broker in this process, which hands fast senders' messages over without its queue. */
    public synchronized void start(LocalBroker broker) {
        handOff = new HandOff(broker, clientId, carrier, SENDERS_PATIENCE);
        handOff.start();
        start();
    }

    /** Whether a reading published from now on will reach Kafka, and Sparkplug nodes have been told so. */
    public boolean isReady() {
        return isConnected() && hosts.values().stream().allMatch(SparkplugHost::isOnline);
    }

    private boolean isConnected() {
        return sessions().allMatch(MqttSession::isConnected);
    }

    /** Why the bridge is not connected, as a sentence; null while it is, and during its first attempt. */
    public @Nullable String problem() {
        return sessions()
                .map(MqttSession::problem)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private Stream<MqttSession> sessions() {
        return Stream.concat(
                Stream.of(subscriber.session()), hosts.values().stream().map(SparkplugHost::session));
    }

    /** Reads further messages by another fleet file, and subscribes to its gateways' topics. */
    public synchronized void setFleet(Fleet fleet) {
        carrier.setIntake(new Intake(fleet));
        if (running) {
            subscriber.refresh();
            followGateways();
        }
    }

    private void followGateways() {
        List<SparkplugHost.Settings> wanted = carrier.intake().sparkplugGateways().stream()
                .map(gateway -> new SparkplugHost.Settings(gateway.filter(), gateway.hostId()))
                .toList();
        for (SparkplugHost.Settings settings : List.copyOf(hosts.keySet())) {
            if (!wanted.contains(settings)) {
                requireNonNull(hosts.remove(settings)).close();
            }
        }
        for (SparkplugHost.Settings settings : wanted) {
            if (!hosts.containsKey(settings)) {
                SparkplugHost host = newHost.apply(settings);
                hosts.put(settings, host);
                host.start();
            }
        }
    }

    @Override
    public synchronized void close() {
        running = false;
        hosts.values().forEach(SparkplugHost::close);
        if (handOff != null) {
            handOff.close();
        }
        if (kafkaWatch != null) {
            kafkaWatch.close();
        }
        // Kafka before the subscriber: what it confirms while closing can still be acknowledged.
        sink.close();
        subscriber.close();
    }
}
