package shovelwatch.processing.stream;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.fleet.Fleet;
import shovelwatch.internal.Throttle;
import shovelwatch.processing.internal.AdminLoop;
import shovelwatch.processing.internal.ReadingsLog;
import shovelwatch.processing.internal.raw.KafkaScan;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.TopicFollower;
import shovelwatch.processing.topic.Topics;

/** One instance of the Streams application. Instances on one cluster share the shovels out among themselves. */
public final class Processing implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Processing.class);

    private final ShovelTopology topology;
    private final TopicFollower wear;
    private final KafkaStreams streams;
    private final LocalCopy copy;
    private final Cluster cluster;
    private final Clock clock;
    private final Throttle log;

    private volatile @Nullable AdminLoop expiry;
    private volatile boolean hasRun;
    private volatile boolean closing;

    /**
     * What sets one instance apart.
     *
     * @param id the same after a restart, so that the instance takes its shovels back at once
     * @param folder for its copy of the state, which it can rebuild from Kafka
     * @param standbys how many other instances keep a copy of each shovel's state
     */
    public record Instance(String id, Path folder, int threads, int standbys) {}

    /** {@code onFatal} is told of an error that trying again cannot mend. */
    public Processing(
            Fleet fleet,
            Cluster cluster,
            int partitions,
            Instance instance,
            MeterRegistry meters,
            Consumer<Throwable> onFatal)
            throws IOException {
        this(fleet, cluster, partitions, instance, meters, Clock.systemUTC(), onFatal);
    }

    /** {@code clock} paces the log. A task goes by the clock of Kafka Streams, which also schedules it. */
    public Processing(
            Fleet fleet,
            Cluster cluster,
            int partitions,
            Instance instance,
            MeterRegistry meters,
            Clock clock,
            Consumer<Throwable> onFatal)
            throws IOException {
        this.cluster = cluster;
        this.clock = clock;
        log = new Throttle(clock, Duration.ofMinutes(1));
        // Left to itself, RocksDB leaves a copy of its library in the temporary folder whenever the process is killed.
        org.rocksdb.NativeLibraryLoader.getInstance()
                .loadLibrary(Files.createDirectories(instance.folder).toString());
        copy = new LocalCopy(cluster, instance.folder);
        topology = new ShovelTopology(fleet, partitions, meters, KafkaScan.in(cluster));
        streams = new KafkaStreams(topology.build(), new StreamsConfig(config(cluster, instance)));
        streams.setUncaughtExceptionHandler(error -> recover(error, onFatal));
        streams.setStateListener((state, before) -> {
            hasRun |= state == KafkaStreams.State.RUNNING;
            if (state == KafkaStreams.State.ERROR && !closing) {
                onFatal.accept(new IOException("Kafka Streams has stopped; the log above says why."));
            }
        });
        Gauge.builder(
                        "shovelwatch.processor.running",
                        streams,
                        running -> running.state() == KafkaStreams.State.RUNNING ? 1 : 0)
                .description("1 while this processor works, 0 while it starts, restores state or hands shovels over.")
                .strongReference(true)
                .register(meters);
        wear = new TopicFollower(
                "shovelwatch-wear", cluster, List.of(Topics.WEAR), topology.likeParts(), clock, onFatal);
    }

    /** Starts once the fleet's wear is known, since a forecast made without it could raise or end an alarm. */
    public void start() throws IOException, InterruptedException {
        if (wear.awaitCaughtUp()) {
            copy.discardIfForeign(streams::cleanUp);
            followExpiry();
            streams.start();
        }
    }

    /** The first answer comes before any task runs, since a task with no stored place needs it for its first reading. */
    private void followExpiry() throws InterruptedException {
        AdminLoop.Chore look = admin -> topology.setReadingsLog(ReadingsLog.read(admin));
        try (Admin admin = cluster.admin()) {
            while (!closing) {
                try {
                    look.run(admin);
                    expiry = new AdminLoop("look for expired readings", cluster, Duration.ofSeconds(5), clock, look);
                    return;
                } catch (RetriableException e) {
                    log.pass("topic", more -> LOG.warn("Waiting for the readings topic: {}{}", e.getMessage(), more));
                    Thread.sleep(1000);
                }
            }
        }
    }

    public boolean isReady() {
        return hasRun && streams.state().isRunningOrRebalancing();
    }

    public void setFleet(Fleet fleet) {
        topology.setFleet(fleet);
    }

    private StreamThreadExceptionResponse recover(Throwable error, Consumer<Throwable> onFatal) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownVersionException
                    || cause instanceof Error
                    || cause instanceof org.apache.kafka.common.errors.FencedInstanceIdException) {
                onFatal.accept(cause);
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
        }
        log.pass(
                error.getClass(),
                more -> LOG.warn("The processor starts again from its last commit after: {}{}", error, more));
        // Without a pause, a fault that lasts (a full disk) would have threads replaced as fast as they can be made.
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    private static Map<String, Object> config(Cluster cluster, Instance instance) {
        Map<String, Object> config = new HashMap<>();
        // Whatever somebody waits for, such as an alarm, is committed at once and not at this interval.
        config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 1000);
        config.put(StreamsConfig.POLL_MS_CONFIG, 50);
        // Order between topics does not matter to the figures, so there is nothing to wait for.
        config.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, -1);
        config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 32L << 20);
        // A new processor first copies the state of its tasks. By default it would get two of them every ten minutes.
        config.put(StreamsConfig.MAX_WARMUP_REPLICAS_CONFIG, 64);
        config.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000L);
        config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SmallRocks.class);
        config.put(StreamsConfig.TOPOLOGY_DESCRIPTION_PUSH_ENABLED_CONFIG, false);
        config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 15_000);
        config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 2000);
        config.put(StreamsConfig.producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
        config.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 << 10);
        // A busy broker puts off a transaction's first batch, and logs an error for each that was sent behind it.
        config.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION), 1);
        config.putAll(cluster.config());
        config.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Cluster.MAX_RECORD_BYTES);
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, Topics.APPLICATION);
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.STATE_DIR_CONFIG, instance.folder.toString());
        config.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, instance.threads);
        config.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, instance.standbys);
        config.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), instance.id);
        return config;
    }

    @Override
    public void close() {
        closing = true;
        streams.close(CloseOptions.timeout(Duration.ofSeconds(15))
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        wear.close();
        Optional.ofNullable(expiry).ifPresent(AdminLoop::close);
    }
}
