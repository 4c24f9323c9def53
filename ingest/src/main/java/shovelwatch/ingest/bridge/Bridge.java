package shovelwatch.ingest.bridge;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttSession;

/**
 * Carries readings from MQTT into Kafka. A message is acknowledged only once Kafka holds its readings or its rejection,
 * so after any failure the broker sends again what is missing; the processor drops the repeats.
 */
public final class Bridge implements AutoCloseable {
    private final KafkaSink sink;
    private final Carrier carrier;
    private final Subscriber subscriber;
    private final Function<SparkplugHost.Settings, SparkplugHost> newHost;
    private final Map<SparkplugHost.Settings, SparkplugHost> hosts = new ConcurrentHashMap<>();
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
        sink = new KafkaSink(KafkaSink.producer(clientId, kafkaConfig), meters);
        carrier = new Carrier(new Intake(fleet), sink, meters);
        subscriber = new Subscriber(carrier, endpoint, clientId, shareGroup);
        newHost = settings -> new SparkplugHost(carrier, settings, endpoint, clientId, meters);
        Gauge.builder("shovelwatch.ingest.connected", this, bridge -> bridge.isReady() ? 1 : 0)
                .description("1 while the bridge is subscribed at the MQTT broker")
                .strongReference(true)
                .register(meters);
    }

    /** Starts connecting, and returns at once. */
    public synchronized void start() {
        running = true;
        followGateways();
        subscriber.session().start();
    }

    /** Whether a reading published from now on will reach Kafka. */
    public boolean isReady() {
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
                host.session().start();
            }
        }
    }

    @Override
    public synchronized void close() {
        running = false;
        hosts.values().forEach(SparkplugHost::close);
        // Kafka before the subscriber: what it confirms while closing can still be acknowledged.
        sink.close();
        subscriber.close();
    }
}
