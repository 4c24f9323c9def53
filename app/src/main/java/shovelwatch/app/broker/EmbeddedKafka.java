package shovelwatch.app.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;

/** A real single-node Kafka, broker and controller, inside this process and on loopback. */
public final class EmbeddedKafka implements AutoCloseable {
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final String address;

    private EmbeddedKafka(KafkaRaftServer server, String address) {
        this.server = server;
        this.address = address;
    }

    /** Starts the broker, keeping its log in {@code folder}. Port 0 takes a free one. */
    public static EmbeddedKafka start(Path folder, int port) throws IOException {
        return start(
                folder,
                port,
                Ports.claim(0, "the controller's port"),
                Uuid.randomUuid().toString(),
                Map.of());
    }

    /** Starts one node of a cluster, with {@code overrides} to the settings of a single node. */
    static EmbeddedKafka start(
            Path folder, int port, int controllerPort, String clusterId, Map<String, String> overrides)
            throws IOException {
        String logs = Files.createDirectories(folder).toAbsolutePath().toString();
        if (logs.contains(",")) {
            throw new BadInputException("Kafka cannot keep its log in " + logs
                    + ", since the path holds a comma. Choose another --data folder.");
        }
        String address = "127.0.0.1:" + Ports.claim(port, "--kafka-port");
        Properties config = config(logs, address, "127.0.0.1:" + controllerPort);
        config.putAll(overrides);
        try {
            if (!Files.exists(folder.resolve("meta.properties"))) {
                new Formatter()
                        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                        .setNodeId(Integer.parseInt(config.getProperty("node.id")))
                        .setClusterId(clusterId)
                        .addDirectory(logs)
                        .setMetadataLogDirectory(logs)
                        .setControllerListenerName(CONTROLLER)
                        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                        .run();
            }
            return new EmbeddedKafka(MarkerRepair.start(KafkaConfig.fromProps(config, false)), address);
        } catch (Exception e) {
            throw new IOException("Kafka did not start in " + folder + ": " + e, e);
        }
    }

    /** The id of the cluster whose log is in {@code folder}; null if there is none. */
    public static @Nullable String clusterId(Path folder) throws IOException {
        Path file = folder.resolve("meta.properties");
        Properties meta = new Properties();
        if (Files.exists(file)) {
            meta.load(new StringReader(Files.readString(file)));
        }
        return meta.getProperty("cluster.id");
    }

    private static Properties config(String logs, String address, String controller) {
        Properties config = new Properties();
        config.put("process.roles", "broker,controller");
        config.put("node.id", "1");
        config.put("log.dirs", logs);
        config.put("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
        config.put("controller.listener.names", CONTROLLER);
        config.put("controller.quorum.voters", "1@" + controller);
        config.put("auto.create.topics.enable", "false");
        for (String one : List.of(
                "offsets.topic.replication.factor",
                "offsets.topic.num.partitions",
                "transaction.state.log.replication.factor",
                "transaction.state.log.min.isr",
                "transaction.state.log.num.partitions",
                "share.coordinator.state.topic.replication.factor",
                "share.coordinator.state.topic.min.isr",
                "num.network.threads",
                "group.coordinator.threads")) {
            config.put(one, "1");
        }
        // They spend most of their time waiting for the disk.
        config.put("num.io.threads", "4");
        config.put("background.threads", "2");
        config.put("group.initial.rebalance.delay.ms", "0");
        // A site that is switched off for a month must carry on from where it was.
        config.put(
                "offsets.retention.minutes",
                String.valueOf(Duration.ofDays(3650).toMinutes()));
        // After a kill, the controller lets the broker back in only once its old session has run out.
        config.put("broker.session.timeout.ms", "6000");
        config.put("broker.heartbeat.interval.ms", "500");
        // Readers wait behind a transaction that a stalled processor left open, until it is aborted.
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        // A commit spans several files, and with no replica a power cut could keep one part of it and lose another.
        // If each write is on the disk before it is confirmed, a power cut is no worse than a kill.
        config.put("log.flush.interval.messages", "1");
        // This is for what a killed process wrote and had not synced yet.
        config.put("log.flush.interval.ms", "1000");
        config.put("log.flush.scheduler.interval.ms", "1000");
        config.put("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
        config.put("log.retention.check.interval.ms", "30000");
        config.put("log.segment.delete.delay.ms", "5000");
        return config;
    }

    /** As {@code host:port}. */
    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
