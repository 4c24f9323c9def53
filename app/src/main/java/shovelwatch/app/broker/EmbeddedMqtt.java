package shovelwatch.app.broker;

import com.codahale.metrics.Counting;
import com.hivemq.configuration.service.InternalConfigurations;
import com.hivemq.embedded.EmbeddedHiveMQ;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.slf4j.LoggerFactory;
import shovelwatch.ingest.mqtt.MqttEndpoint;

/** A real MQTT broker, HiveMQ Community Edition, inside this process. */
public final class EmbeddedMqtt implements AutoCloseable {
    @SuppressWarnings("InlineFormatString")
    private static final String CONFIG = """
            <?xml version="1.0"?>
            <hivemq>
              <listeners>
                <tcp-listener><port>%d</port><bind-address>127.0.0.1</bind-address></tcp-listener>
              </listeners>
              <mqtt>
                <queued-messages><max-queue-size>1000000</max-queue-size><strategy>discard</strategy></queued-messages>
                <packets><max-packet-size>67108864</max-packet-size></packets>
                <receive-maximum><server-receive-maximum>2000</server-receive-maximum></receive-maximum>
              </mqtt>
              <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
            </hivemq>
            """;

    private final EmbeddedHiveMQ broker;
    private final MqttEndpoint endpoint;

    private EmbeddedMqtt(EmbeddedHiveMQ broker, MqttEndpoint endpoint) {
        this.broker = broker;
        this.endpoint = endpoint;
    }

    /** Starts the broker on loopback, keeping its files in {@code folder}. Port 0 takes a free one. */
    public static EmbeddedMqtt start(Path folder, int port, MeterRegistry meters) throws IOException {
        int bound = Ports.claim(port, "--mqtt-port");
        Path conf = Files.createDirectories(folder.resolve("conf"));
        Files.writeString(conf.resolve("config.xml"), String.format(Locale.ROOT, CONFIG, bound));
        // The defaults, 64 buckets and 50 messages in flight, take 520 MB of disk and hold throughput to a fraction.
        InternalConfigurations.PERSISTENCE_BUCKET_COUNT.set(4);
        InternalConfigurations.PAYLOAD_PERSISTENCE_BUCKET_COUNT.set(4);
        InternalConfigurations.MAX_INFLIGHT_WINDOW_SIZE_MESSAGES = 1000;
        EmbeddedHiveMQ broker = EmbeddedHiveMQ.builder()
                .withConfigurationFolder(conf)
                .withDataFolder(Files.createDirectories(folder.resolve("data")))
                .withExtensionsFolder(Files.createDirectories(folder.resolve("extensions")))
                .withoutLoggingBootstrap()
                .build();
        EmbeddedMqtt started = new EmbeddedMqtt(broker, MqttEndpoint.of("mqtt://127.0.0.1:" + bound));
        try {
            broker.start().join();
        } catch (CompletionException e) {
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

    /** How this process's own clients reach the broker. */
    public MqttEndpoint endpoint() {
        return endpoint;
    }

    @Override
    public void close() {
        try {
            broker.close();
        } catch (ExecutionException e) {
            LoggerFactory.getLogger(EmbeddedMqtt.class).warn("The MQTT broker did not stop cleanly: {}", e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
