package shovelwatch.app.service;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.broker.EmbeddedKafka;
import shovelwatch.app.broker.EmbeddedMqtt;
import shovelwatch.app.broker.MqttListener;
import shovelwatch.app.broker.Ports;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.bridge.Bridge;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.input.BadInputException;
import shovelwatch.processing.topic.Cluster;

/** The brokers that an instance works with: those that were named, or else its own. */
final class Brokers {
    /** How long the bridge gathers readings for Kafka, where the MQTT broker lets enough of them be in flight. */
    private static final int BATCHING_MILLIS = 25;

    private final Cluster kafka;
    private final @Nullable EmbeddedMqtt embeddedMqtt;
    private final @Nullable MqttEndpoint mqtt;
    private final @Nullable String mqttUrl;

    /** Starts the embedded brokers that are needed, side by side, and hands each to {@code owner} to be closed. */
    Brokers(
            ServiceOptions options,
            Supplier<Fleet> fleet,
            DataFolder data,
            MeterRegistry meters,
            Consumer<AutoCloseable> owner)
            throws IOException {
        Cluster namedKafka = options.kafka.cluster();
        MqttEndpoint namedMqtt = options.mqtt.endpoint();
        boolean ownMqtt = namedMqtt == null && options.roles.contains(Role.INGEST);
        int kafkaPort = namedKafka == null ? Ports.claim(options.kafkaPort, "--kafka-port") : 0;
        MqttListener listener = ownMqtt ? options.embeddedMqtt.listener(options.allowAnonymous) : null;
        if (listener == null) {
            options.embeddedMqtt.requireUnused();
        }
        mqttUrl = listener != null ? listener.url() : namedMqtt == null ? null : namedMqtt.url();
        FutureTask<Cluster> kafkaStart = new FutureTask<>(() -> {
            if (namedKafka != null) {
                return namedKafka;
            }
            EmbeddedKafka embedded = EmbeddedKafka.start(data.kafka(), kafkaPort);
            owner.accept(embedded);
            return new Cluster(embedded.address(), Map.of());
        });
        new Thread(kafkaStart, "kafka-start").start();
        try {
            embeddedMqtt = listener == null ? null : startMqtt(data, listener, fleet, meters, owner);
            mqtt = embeddedMqtt == null ? namedMqtt : embeddedMqtt.endpoint();
        } finally {
            kafka = outcome(kafkaStart);
        }
    }

    private static EmbeddedMqtt startMqtt(
            DataFolder data,
            MqttListener listener,
            Supplier<Fleet> fleet,
            MeterRegistry meters,
            Consumer<AutoCloseable> owner)
            throws IOException {
        EmbeddedMqtt embedded = EmbeddedMqtt.start(data.mqtt(), listener, fleet, meters);
        owner.accept(embedded);
        return embedded;
    }

    private static Cluster outcome(Future<Cluster> start) throws IOException {
        try {
            return start.get();
        } catch (InterruptedException e) {
            throw new InterruptedIOException("interrupted while Kafka started");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof BadInputException bad) {
                throw bad;
            }
            throw e.getCause() instanceof IOException known ? known : new IOException(e);
        }
    }

    /** Where gateways find the broker, which need not be where this process does. */
    @Nullable
    String mqttUrl() {
        return mqttUrl;
    }

    Cluster kafka() {
        return kafka;
    }

    /**
     * Kafka's settings for the bridge. Another's MQTT broker may send only 20 messages until they are acknowledged, and
     * gathering them for longer would then hold it to 800 a second.
     */
    Map<String, Object> bridgeConfig() {
        Map<String, Object> config = new HashMap<>(kafka.config());
        if (embeddedMqtt != null) {
            config.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, BATCHING_MILLIS);
        }
        return config;
    }

    void start(Bridge bridge) {
        if (embeddedMqtt == null) {
            bridge.start();
        } else {
            bridge.start(embeddedMqtt.local());
        }
    }

    /** Null for an instance that takes in no readings and was given no broker. */
    @Nullable
    MqttEndpoint mqtt() {
        return mqtt;
    }
}
