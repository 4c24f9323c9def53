package shovelwatch.app.service;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Deque;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.app.config.LiveFleet;
import shovelwatch.app.console.TextTable;
import shovelwatch.app.http.HttpServer;
import shovelwatch.app.http.Results;
import shovelwatch.ingest.bridge.Bridge;
import shovelwatch.ingest.commissioning.Commissioning;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.input.Require;
import shovelwatch.processing.internal.ReadingsBudget;
import shovelwatch.processing.stream.Processing;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Entries;
import shovelwatch.processing.topic.TopicFollower;
import shovelwatch.processing.topic.Topics;
import shovelwatch.processing.view.FleetMetrics;
import shovelwatch.processing.view.FleetView;
import shovelwatch.processing.view.PlanMetrics;
import shovelwatch.processing.view.SeriesGroup;
import shovelwatch.processing.view.ShiftMetrics;

/** One running instance, with the roles that its options give it. Its parts stop in the reverse order of their start. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    private final ServiceOptions options;
    private final LiveFleet fleet;
    private final PrometheusMeterRegistry meters = new ServiceMeters();
    private final Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();
    private final Clock clock = Clock.systemUTC();
    private final Readiness readiness = new Readiness();
    private final HeapWatch heap = new HeapWatch(HeapWatch::liveShare, LOG::warn);

    /** Completes when the service is asked to stop, and exceptionally if it cannot go on. */
    private final CompletableFuture<Boolean> end = new CompletableFuture<>();

    private @Nullable Brokers brokers;
    private @Nullable HttpServer http;
    private @Nullable Results results;

    public Service(ServiceOptions options, LiveFleet fleet) {
        this.options = options;
        this.fleet = fleet;
    }

    /** Starts everything and waits until it is ready. Returns false if it was asked to stop first. Close it in any case. */
    public boolean start() throws IOException, InterruptedException {
        Require.inRange("--threads", options.threads, 1, 256);
        Require.inRange("--standbys", options.standbys, 0, 9);
        Topics.Layout layout = options.kafka.layout();
        HttpServer.Listener listener = options.http.listener(options.allowAnonymous);
        DataFolder data = own(DataFolder.open(Objects.requireNonNullElse(options.data, DataFolder.USUAL)));
        exportSelf(data);
        brokers = new Brokers(options, fleet, data, meters, parts::push);
        try {
            if (options.roles.contains(Role.SERVE)) {
                results = new Results(
                        fleet,
                        new FleetView(fleet, clock),
                        own(new Entries(kafka())),
                        meters,
                        own(new Commissioning(fleet, brokers.mqtt(), kafka().config(), clock)));
            }
            http = own(new HttpServer(listener, readiness::missing, meters, results));
            OptionalInt partitions = ensureTopics(layout);
            if (partitions.isEmpty()) {
                return false;
            }
            own(ReadingsBudget.keep(kafka(), layout, clock));
            startRoles(data, partitions.getAsInt());
        } catch (KafkaException e) {
            throw new IOException(
                    "Cannot work with Kafka at " + kafka().address() + ": "
                            + rootCause(e).getMessage(),
                    e);
        }
        ScheduledExecutorService timer =
                Executors.newSingleThreadScheduledExecutor(job -> new Thread(job, "housekeeping"));
        own(timer::shutdownNow);
        Future<?> unused = timer.scheduleWithFixedDelay(fleet::poll, 1, 1, TimeUnit.SECONDS);
        unused = timer.scheduleWithFixedDelay(heap::check, 0, 10, TimeUnit.SECONDS);
        LossLog losses = new LossLog(meters, LOG::error);
        unused = timer.scheduleWithFixedDelay(losses::check, 0, 10, TimeUnit.SECONDS);
        own(losses::check);
        readiness.started();
        return awaitReady();
    }

    /** The processor follows the fleet file before the bridge does, so it knows a new sensor before its first reading. */
    private void startRoles(DataFolder data, int partitions) throws IOException, InterruptedException {
        String id = data.instanceId();
        MqttEndpoint mqtt = requireNonNull(brokers).mqtt();
        if (results != null) {
            FleetView view = results.view();
            FleetMetrics.bind(view, meters);
            ExecutorService planner = Executors.newSingleThreadExecutor(job -> new Thread(job, "shovelwatch-plan"));
            own(planner::shutdownNow);
            PlanMetrics.bind(view, meters, planner);
            ShiftMetrics.bind(view, meters, clock);
            own(new TopicFollower("shovelwatch-view", kafka(), FleetView.TOPICS, view, clock, this::fail));
            readiness.needs("the results are still being read from Kafka", view::hasSettled);
            if (mqtt != null) {
                CabPasses passes = own(new CabPasses(mqtt, id, view.operations(), clock));
                own(new CabAlerts(kafka(), mqtt, id, passes, this::fail));
                own(new CrewListener(fleet, results.entries(), mqtt, id, clock));
            }
        }
        if (options.roles.contains(Role.PROCESS)) {
            Processing.Instance instance = new Processing.Instance(id, data.state(), options.threads, options.standbys);
            Processing processing =
                    own(new Processing(fleet.get(), kafka(), partitions, instance, meters, clock, this::fail));
            fleet.follow(processing::setFleet);
            processing.start();
            readiness.needs("the processor is starting or restoring its state", processing::isReady);
        }
        if (options.roles.contains(Role.INGEST)) {
            Bridge bridge = own(new Bridge(
                    fleet.get(),
                    mqtt(),
                    "shovelwatch-" + id,
                    options.shareGroup,
                    brokers.bridgeConfig(),
                    meters,
                    clock));
            fleet.follow(bridge::setFleet);
            brokers.start(bridge);
            readiness.needs("the bridge is not subscribed at " + mqtt, bridge::isReady);
        }
        if (results != null && options.roles.contains(Role.PROCESS)) {
            FleetView view = results.view();
            readiness.needsOnce(
                    "some shovels have no figures yet",
                    () -> view.statuses().size() == fleet.get().shovels().size());
        }
    }

    /** A cluster that is down may only be slower to come back from a power cut than we are, so it is waited for. */
    private OptionalInt ensureTopics(Topics.Layout layout) throws InterruptedException {
        try (Admin admin = kafka().admin()) {
            while (!end.isDone()) {
                try {
                    return OptionalInt.of(Topics.ensure(admin, layout));
                } catch (RetriableException e) {
                    LOG.warn("Waiting for Kafka at {}: {}", kafka().address(), e.getMessage());
                    hasEnded(Duration.ofSeconds(1));
                }
            }
        }
        return OptionalInt.empty();
    }

    private boolean awaitReady() throws IOException, InterruptedException {
        for (int turn = 1; !readiness.missing().isEmpty(); turn++) {
            if (hasEnded(Duration.ofMillis(50))) {
                awaitEnd();
                return false;
            }
            if (turn % 600 == 0) {
                LOG.warn("Not ready yet: {}.", String.join("; ", readiness.missing()));
            }
        }
        return true;
    }

    private boolean hasEnded(Duration patience) throws InterruptedException {
        try {
            return end.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException failed) {
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        }
    }

    /** Waits until the service is asked to stop, or throws with the reason why it cannot go on. */
    public void awaitEnd() throws IOException, InterruptedException {
        try {
            end.get();
        } catch (ExecutionException e) {
            throw new IOException("Shovelwatch cannot go on: " + rootCause(e).getMessage(), e);
        }
    }

    /** Ends {@link #start} and {@link #awaitEnd}, from any thread. */
    public void askToStop() {
        end.complete(true);
    }

    /** Ends the service with an error, from any thread. */
    public void fail(Throwable cause) {
        if (end.completeExceptionally(cause)) {
            LOG.error("Stopping after an error.", cause);
        }
    }

    public URI http() {
        return requireNonNull(http, "not started").uri();
    }

    public MeterRegistry meters() {
        return meters;
    }

    public Cluster kafka() {
        return requireNonNull(brokers, "not started").kafka();
    }

    public MqttEndpoint mqtt() {
        return requireNonNull(requireNonNull(brokers, "not started").mqtt(), "this instance has no MQTT broker");
    }

    /** What the {@code serve} role works with. */
    public Results results() {
        return requireNonNull(results, "this instance does not serve");
    }

    /** Has {@code part} closed with the service, before everything that was started earlier. */
    public <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    void describe(PrintWriter out) {
        TextTable table = new TextTable();
        if (results != null) {
            table.row("  Control room", http().resolve("/")).row("  API", http().resolve("/api/v1/shovels"));
        }
        table.row("  Metrics", http().resolve("/metrics"));
        String mqtt = requireNonNull(brokers).mqttUrl();
        if (mqtt != null) {
            table.row("  MQTT", mqtt);
        }
        table.row("  Kafka", kafka().address())
                .row("  Data", Objects.requireNonNullElse(options.data, DataFolder.USUAL))
                .print(out);
    }

    private void exportSelf(DataFolder data) {
        data.export(meters);
        heap.export(meters);
        new JvmMemoryMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
        Gauge.builder("shovelwatch.ready", () -> readiness.missing().isEmpty() ? 1 : 0)
                .description("1 while /readyz answers 200.")
                .register(meters);
        Gauge.builder("shovelwatch.fleet.file.valid", () -> fleet.problem() == null ? 1 : 0)
                .description("0 while the fleet file on disk is refused, and an earlier one stays in force.")
                .register(meters);
        SeriesGroup edition = new SeriesGroup(meters);
        fleet.follow(current -> edition.replace(() -> edition.gauge(
                "fleet_file_info",
                "The fleet file in force on this instance.",
                Tags.of("fingerprint", current.fingerprint()),
                1.0)));
    }

    private static Throwable rootCause(Throwable error) {
        return error.getCause() == null ? error : rootCause(error.getCause());
    }

    @Override
    public void close() {
        askToStop();
        for (AutoCloseable part = parts.poll(); part != null; part = parts.poll()) {
            try {
                part.close();
            } catch (Exception e) {
                LOG.warn("{} did not stop cleanly: {}", part.getClass().getSimpleName(), e.toString());
            }
        }
    }
}
