package shovelwatch.app.broker;

import com.codahale.metrics.Counting;
import com.hivemq.configuration.service.InternalConfigurations;
import com.hivemq.embedded.EmbeddedHiveMQ;
import com.sun.management.OperatingSystemMXBean;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.bridge.internal.LocalBroker;
import shovelwatch.ingest.mqtt.MqttEndpoint;

/** A real MQTT broker, HiveMQ Community Edition, inside this process. */
public final class EmbeddedMqtt implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedMqtt.class);

    private final EmbeddedHiveMQ broker;
    private final MqttEndpoint endpoint;
    private final Path conf;
    private final FolderSync sync;
    private final BrokerExtension additions;

    private EmbeddedMqtt(
            EmbeddedHiveMQ broker, BrokerExtension additions, MqttEndpoint endpoint, Path conf, FolderSync sync) {
        this.additions = additions;
        this.sync = sync;
        this.broker = broker;
        this.endpoint = endpoint;
        this.conf = conf;
    }

    /** Starts a broker that anybody on this machine may use, keeping its files in {@code folder}. Port 0 takes a free one. */
    public static EmbeddedMqtt start(Path folder, int port, MeterRegistry meters) throws IOException {
        MqttListener loopback = new MqttListener(
                InetAddress.getLoopbackAddress(),
                Ports.claim(port, "--mqtt-port"),
                null,
                null,
                MqttListener.USUAL_QUEUE);
        return start(folder, loopback, null, "", meters);
    }

    /** Starts a broker whose users may publish for their own shovels, by the topics of the fleet file in force. */
    public static EmbeddedMqtt start(Path folder, MqttListener listener, Supplier<Fleet> fleet, MeterRegistry meters)
            throws IOException {
        String ownPassword = MqttListener.secret();
        if (listener.users != null && listener.tls == null && !listener.address.isLoopbackAddress()) {
            LOG.warn("MQTT passwords cross the network unencrypted. Give --mqtt-tls-cert and --mqtt-tls-key.");
        }
        return start(
                folder,
                listener,
                listener.users == null ? null : new MqttGate(listener.users, ownPassword, fleet, meters),
                ownPassword,
                meters);
    }

    private static EmbeddedMqtt start(
            Path folder, MqttListener listener, @Nullable MqttGate gate, String ownPassword, MeterRegistry meters)
            throws IOException {
        int ownPort = listener.servesOwnClients() ? listener.port : Ports.claim(0, "--mqtt-port");
        Path conf = folder.resolve("conf");
        listener.configure(conf, ownPort);
        // The defaults, 64 buckets and 50 messages in flight, take 520 MB of disk and hold throughput to a fraction.
        InternalConfigurations.PERSISTENCE_BUCKET_COUNT.set(4);
        InternalConfigurations.PAYLOAD_PERSISTENCE_BUCKET_COUNT.set(4);
        InternalConfigurations.MAX_INFLIGHT_WINDOW_SIZE_MESSAGES = 1000;
        // Its buffers for payloads are set as fractions of the machine's memory, which on a large one come to
        // gigabytes.
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        InternalConfigurations.PAYLOAD_PERSISTENCE_MEMTABLE_SIZE_PORTION.set((int) Math.max(1, memory / (64 << 20)));
        InternalConfigurations.PAYLOAD_PERSISTENCE_BLOCK_CACHE_SIZE_PORTION.set((int) Math.max(1, memory / (16 << 20)));
        QueueCache.limit(folder.resolve("scratch"));
        Backpressure.raiseLimits();
        BrokerExtension additions =
                new BrokerExtension(gate == null ? null : gate.extension().getExtensionMain());
        Path data = Files.createDirectories(folder.resolve("data"));
        EmbeddedHiveMQ broker = EmbeddedHiveMQ.builder()
                .withConfigurationFolder(conf)
                .withDataFolder(data)
                .withExtensionsFolder(Files.createDirectories(folder.resolve("extensions")))
                .withoutLoggingBootstrap()
                .withEmbeddedExtension(additions.extension())
                .build();
        // Building resets this to admit anyone while no extension is running, as when ours has failed or is stopping.
        InternalConfigurations.AUTH_DENY_UNAUTHENTICATED_CONNECTIONS.set(gate != null);
        MqttEndpoint own = MqttEndpoint.of("mqtt://127.0.0.1:" + ownPort);
        EmbeddedMqtt started = new EmbeddedMqtt(
                broker,
                additions,
                gate == null ? own : own.withLogin(MqttGate.OWN_USER, ownPassword),
                conf,
                new FolderSync(data));
        try {
            additions.start(broker);
        } catch (CompletionException | IOException e) {
            started.close();
            throw new IOException("the MQTT broker did not start in " + folder + ": " + e.getCause(), e);
        }
        Counting dropped = broker.getMetricRegistry().counter("com.hivemq.messages.dropped.count");
        FunctionCounter.builder("shovelwatch.mqtt.dropped.messages", dropped, Counting::getCount)
                .description(
                        "Messages that the embedded MQTT broker acknowledged and then dropped, as from a full queue")
                .register(meters);
        return started;
    }

    /** How this process's own clients reach the broker, with every right. */
    public MqttEndpoint endpoint() {
        return endpoint;
    }

    /** What a bridge in this process can have of it beside a connection. */
    public LocalBroker local() {
        return additions.diversion();
    }

    @Override
    public void close() {
        try (sync) {
            broker.close();
            MqttListener.tidy(conf);
        } catch (ExecutionException | IOException e) {
            LOG.warn("The MQTT broker did not stop cleanly: {}", e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
