package shovelwatch.app.bench;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.app.config.LiveFleet;
import shovelwatch.app.service.Service;
import shovelwatch.app.service.ServiceOptions;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.SensorHealth;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.processing.view.FleetView;
import shovelwatch.signal.Micros;

/**
 * The service under test, in a folder of its own on free loopback ports. Brokers and bridge are one instance, and
 * processor and server another, so that the second can be stopped to leave the bare transport.
 */
final class Rig implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Rig.class);
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    final Service transport;
    final Path folder;
    private final LiveFleet fleet;
    private final List<Service> processors = new CopyOnWriteArrayList<>();
    private final Thread onInterrupt = new Thread(this::clearAway);
    private final int threads;
    private @Nullable MqttPublisher gateway;

    Rig(Path parent, Fleet fleet, int threads) throws IOException {
        this.threads = threads;
        folder = Files.createTempDirectory(parent, "shovelwatch-bench");
        this.fleet = LiveFleet.of(fleet);
        transport = new Service(
                ServiceOptions.parse(
                        "--roles=ingest",
                        "--data=" + folder.resolve("transport"),
                        "--http-port=0",
                        "--mqtt-port=0",
                        "--kafka-port=0"),
                this.fleet);
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    void start() throws IOException, InterruptedException {
        startTransport();
        addProcessor("process,serve");
    }

    void startTransport() throws IOException, InterruptedException {
        transport.start();
        gateway = transport.own(new MqttPublisher(transport.mqtt(), "bench-gateway"));
    }

    Service addProcessor(String roles) throws IOException, InterruptedException {
        Service processor = new Service(
                ServiceOptions.parse(
                        "--roles=" + roles,
                        "--threads=" + threads,
                        "--data=" + folder.resolve("processor-" + processors.size()),
                        "--http-port=0",
                        "--kafka=" + transport.kafka().address(),
                        "--mqtt=" + transport.mqtt().url()),
                fleet);
        processors.add(processor);
        processor.start();
        return processor;
    }

    Service processor() {
        return processors.get(0);
    }

    void publish(Feed feed, byte[] payload) {
        requireNonNull(gateway).publish(feed.topic, payload, false);
    }

    /** The samples that Kafka has confirmed to the bridge. */
    Counter bridged() {
        return transport.meters().get("shovelwatch.ingest.samples").counter();
    }

    /** The distinct samples that the API shows. */
    long visible() {
        return processor().results().view().statuses().stream()
                .flatMap(status -> status.health().sensors().values().stream())
                .mapToLong(SensorHealth::samples)
                .sum();
    }

    /** Waits until the API shows, for each sensor, exactly the samples that were sent. */
    void awaitAllCounted(List<Feed> feeds) throws IOException, InterruptedException {
        FleetView view = processor().results().view();
        BooleanSupplier counted = () -> feeds.stream()
                .allMatch(feed -> view.status(feed.shovel)
                        .map(status -> status.health().sensors().get(feed.sensor))
                        .filter(sensor -> sensor.samples() == feed.sent())
                        .isPresent());
        if (!view.await(counted, PATIENCE)) {
            throw new IOException("Of " + feeds.stream().mapToLong(Feed::sent).sum() + " samples sent, " + visible()
                    + " were counted " + PATIENCE.toMinutes()
                    + " minutes after the last. This machine cannot carry the load.");
        }
    }

    /** The size of a topic in Kafka. */
    long bytesOf(String topic) throws IOException {
        try (Stream<Path> partitions = Files.list(folder.resolve("transport/kafka"))) {
            return partitions
                    .filter(partition -> partition.getFileName().toString().startsWith(topic + "-"))
                    .flatMap(partition ->
                            Stream.of(requireNonNull(partition.toFile().listFiles())))
                    .filter(file -> file.getName().endsWith(".log"))
                    .mapToLong(File::length)
                    .sum();
        }
    }

    /** The most memory that this process has held, in MB; null where the system does not say. */
    static @Nullable Double peakMemoryMb() throws IOException {
        Path status = Path.of("/proc/self/status");
        Matcher peak =
                Pattern.compile("VmHWM:\\s*(\\d+) kB").matcher(Files.exists(status) ? Files.readString(status) : "");
        return peak.find() ? Math.rint(Long.parseLong(peak.group(1)) * 1024 / 1e6) : null;
    }

    /** The processor time that this process has used, on all cores together. */
    static double cpuSeconds() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .map(used -> used.toNanos() / 1e9)
                .orElse(Double.NaN);
    }

    /** A time on the hour so long ago that a load of so many seconds of signal stays in the past. */
    static long longBefore(double signalSeconds) {
        return Micros.of(Instant.now().truncatedTo(ChronoUnit.HOURS))
                - Math.round(Math.max(1, signalSeconds / 86_400) * 30 * Micros.DAY);
    }

    private synchronized void clearAway() {
        processors.forEach(Service::close);
        transport.close();
        try {
            org.apache.kafka.common.utils.Utils.delete(folder.toFile());
        } catch (IOException e) {
            LOG.warn("Could not remove the benchmark's files in {}: {}", folder, e.getMessage());
        }
    }

    @Override
    public void close() {
        clearAway();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException alreadyEnding) {
            // The hook runs, and finds nothing left.
        }
    }
}
