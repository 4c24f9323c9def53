package shovelwatch.app.harness;

import static java.util.Objects.requireNonNull;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.tahu.SparkplugInvalidTypeException;
import org.eclipse.tahu.edge.EdgeClient;
import org.eclipse.tahu.edge.api.MetricHandler;
import org.eclipse.tahu.message.SparkplugBPayloadEncoder;
import org.eclipse.tahu.message.model.EdgeNodeDescriptor;
import org.eclipse.tahu.message.model.MessageType;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.SparkplugBPayload.SparkplugBPayloadBuilder;
import org.eclipse.tahu.message.model.SparkplugBPayloadMap.SparkplugBPayloadMapBuilder;
import org.eclipse.tahu.message.model.SparkplugDescriptor;
import org.eclipse.tahu.message.model.StatePayload;
import org.eclipse.tahu.message.model.Topic;
import org.eclipse.tahu.model.MqttServerDefinition;
import org.eclipse.tahu.mqtt.ClientCallback;
import org.eclipse.tahu.mqtt.MqttClientId;
import org.eclipse.tahu.mqtt.MqttServerName;
import org.eclipse.tahu.mqtt.MqttServerUrl;
import org.slf4j.LoggerFactory;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/**
 * A store-and-forward edge node of the group {@code pit}, on Eclipse Tahu's own client, with aliases and the primary host
 * {@code shovelwatch}. Tahu does all the protocol: connecting, waiting for STATE, sequence numbers and the will.
 */
public final class TahuNode implements AutoCloseable {
    /** The lines of a fleet file that read such nodes. */
    public static final String GATEWAY =
            "gateways:\n  pit: {format: sparkplug, topic: 'spBv1.0/pit/#', host_id: shovelwatch}\n";

    private static final String HOST = "shovelwatch";

    static {
        // It logs each attempt to connect as an error.
        ((Logger) LoggerFactory.getLogger("org.eclipse.tahu")).setLevel(Level.OFF);
    }

    /** What the node measures. Messages are numbered from 0, and each can be made again. */
    public interface Source {
        List<Metric> message(int number);

        /** The metrics of a birth that comes after so many messages were measured. */
        List<Metric> birth(int measured);

        /** The node's clock by then, in microseconds. */
        long clock(int measured);
    }

    private final Source source;
    private final Duration resends;
    private final Topic death;
    private final EdgeClient client;
    private final Thread sender;
    private final BlockingQueue<Runnable> heard = new LinkedBlockingQueue<>();
    private final NavigableMap<Long, Integer> nextByNanos = new TreeMap<>();
    private final AtomicInteger births = new AtomicInteger();
    private volatile int measured;
    private volatile int next;
    private volatile boolean sending;
    private volatile boolean closed;
    private long birthNumber = -1;

    /** After each birth it sends again what it sent in the last {@code resends} before it fell silent. */
    public TahuNode(int port, String id, Source source, Duration resends) throws IOException {
        this.source = source;
        this.resends = resends;
        death = new Topic("spBv1.0", "pit", id, MessageType.NDEATH);
        Object lock;
        try {
            Callbacks callbacks = new Callbacks();
            MqttServerDefinition broker = new MqttServerDefinition(
                    new MqttServerName("pit"),
                    new MqttClientId("tahu-" + id, false),
                    new MqttServerUrl("tcp://127.0.0.1:" + port),
                    null,
                    null,
                    30,
                    death);
            client = new EdgeClient(
                    callbacks,
                    new EdgeNodeDescriptor("pit", id),
                    List.of(),
                    HOST,
                    true,
                    0L,
                    List.of(broker),
                    callbacks,
                    null);
            Field field = EdgeClient.class.getDeclaredField("clientLock");
            field.setAccessible(true);
            lock = field.get(client);
        } catch (Exception e) {
            throw new IOException(e);
        }
        background(client, "tahu-" + id);
        sender = background(() -> work(lock), "tahu-sender-" + id);
    }

    /** A waveform's block, or a single reading. */
    public static Metric metric(String name, SampleBlock block) {
        return block.rateHz() == 0
                ? metric(name, MetricDataType.Double, block.start(), block.values()[0])
                : metric(
                        name,
                        MetricDataType.DoubleArray,
                        block.start(),
                        DoubleStream.of(block.values()).boxed().toArray(Double[]::new));
    }

    public static Metric metric(String name, MetricDataType type, long micros, Object value) {
        try {
            return new Metric.MetricBuilder(name, type, value)
                    .timestamp(Date.from(Micros.instant(micros)))
                    .createMetric();
        } catch (SparkplugInvalidTypeException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Has the node measure up to so many messages in all, which it sends as fast as it can while its host is online. */
    public void measure(int messages) {
        measured = messages;
    }

    /** Whether it has been born and takes its host to be online. */
    public boolean isSending() {
        return sending;
    }

    public boolean hasSentAll() {
        return sending && next == measured;
    }

    public int births() {
        return births.get();
    }

    /** As when some host asks for it. */
    public void rebirth() {
        heard.add(() -> client.handleRebirthRequest(true));
    }

    /** Tahu's own thread spins for as long as it is connected. Holding its lock meanwhile keeps a core free. */
    private void work(Object lock) {
        try {
            while (!closed) {
                synchronized (lock) {
                    while (client.isConnected() && !closed) {
                        turn();
                    }
                    sending = false;
                    heard.removeIf(stale -> !client.isConnected());
                    if (closed) {
                        client.shutdown();
                    }
                }
                Thread.sleep(1);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void turn() throws InterruptedException {
        Runnable event = heard.poll(sending && next < measured ? 0 : 20, TimeUnit.MILLISECONDS);
        if (event != null) {
            event.run();
        }
        sending &= client.isConnectedToPrimaryHost();
        int until = Math.min(measured, next + 100);
        if (sending && next < until) {
            nextByNanos.put(System.nanoTime(), next);
            for (int number = next; number < until; number++) {
                List<Metric> metrics = source.message(number);
                boolean stored = number < measured - 1;
                metrics.forEach(metric -> metric.setHistorical(stored));
                client.publishNodeData(new SparkplugBPayloadBuilder()
                        .setTimestamp(now())
                        .addMetrics(metrics)
                        .createPayload());
            }
            next = until;
        }
    }

    private Date now() {
        return Date.from(Micros.instant(source.clock(measured)));
    }

    private static Thread background(Runnable job, String name) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Leaves in good order, with a death. */
    @Override
    public void close() {
        closed = true;
        try {
            sender.join(5000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        client.shutdown();
    }

    private final class Callbacks implements MetricHandler, ClientCallback {
        @Override
        public Topic getDeathTopic() {
            return death;
        }

        @Override
        public byte[] getDeathPayloadBytes() throws IOException {
            birthNumber = (birthNumber + 1) % 256;
            return new SparkplugBPayloadEncoder()
                    .getBytes(
                            new SparkplugBPayloadBuilder()
                                    .setTimestamp(now())
                                    .addMetric(birthNumber())
                                    .createPayload(),
                            false);
        }

        private Metric birthNumber() {
            return metric("bdSeq", MetricDataType.Int64, source.clock(measured), birthNumber);
        }

        @Override
        public void publishBirthSequence() {
            List<Metric> metrics = new ArrayList<>(source.birth(measured));
            metrics.add(birthNumber());
            try {
                client.publishNodeBirth(new SparkplugBPayloadMapBuilder()
                        .setTimestamp(now())
                        .addMetrics(metrics)
                        .createPayload());
            } catch (SparkplugInvalidTypeException e) {
                throw new IllegalStateException(e);
            }
            if (!resends.isZero() && !nextByNanos.isEmpty()) {
                next = nextByNanos.tailMap(requireNonNull(nextByNanos.lastKey()) - resends.toNanos()).values().stream()
                        .reduce(next, Math::min);
            }
            births.incrementAndGet();
            sending = true;
        }

        @Override
        public boolean hasMetric(SparkplugDescriptor owner, String name) {
            return false;
        }

        @Override
        public void messageArrived(
                MqttServerName server, MqttServerUrl url, MqttClientId id, String topic, MqttMessage message) {
            if (topic.contains("/NCMD/")) {
                rebirth();
            } else if (topic.startsWith("spBv1.0/STATE/")) {
                try {
                    StatePayload state = new ObjectMapper().readValue(message.getPayload(), StatePayload.class);
                    heard.add(() -> client.handleStateMessage(HOST, state));
                } catch (IOException e) {
                    throw new IllegalStateException(e);
                }
            }
        }

        @Override
        public void shutdown() {}

        @Override
        public void connectionLost(MqttServerName server, MqttServerUrl url, MqttClientId id, Throwable cause) {}

        @Override
        public void connectComplete(boolean again, MqttServerName server, MqttServerUrl url, MqttClientId id) {}
    }
}
