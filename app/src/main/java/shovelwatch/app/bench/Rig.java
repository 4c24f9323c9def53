package shovelwatch.app.bench;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.config.LiveFleet;
import shovelwatch.app.service.Service;
import shovelwatch.app.service.ServiceOptions;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.SensorHealth;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.processing.view.FleetView;
import shovelwatch.signal.Reading;

/**
 * The service under test, in a folder of its own on free loopback ports. Brokers and bridge are one instance, and
 * processor and server another, so that the second can be stopped to leave the bare transport.
 */
final class Rig implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    final Service transport;
    private final Path folder;
    private final LiveFleet fleet;
    private @Nullable Service processor;
    private @Nullable MqttPublisher gateway;

    Rig(Path parent, Fleet fleet) throws IOException {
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
    }

    void start() throws IOException, InterruptedException {
        transport.start();
        gateway = transport.own(new MqttPublisher(transport.mqtt(), "bench-gateway"));
        processor = new Service(
                ServiceOptions.parse(
                        "--roles=process,serve",
                        "--data=" + folder.resolve("processor"),
                        "--http-port=0",
                        "--kafka=" + transport.kafka().address(),
                        "--mqtt=" + transport.mqtt().url()),
                fleet);
        processor.start();
    }

    Service processor() {
        return requireNonNull(processor);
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

    /** The median time in milliseconds that a route takes to answer in full, compressed as Prometheus and browsers ask. */
    double answerMillis(String route) throws IOException, InterruptedException {
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        double[] millis = new double[15];
        for (int i = 0; i < millis.length; i++) {
            long began = System.nanoTime();
            client.send(
                    HttpRequest.newBuilder(processor().http().resolve(route))
                            .header("Accept-Encoding", "gzip")
                            .build(),
                    HttpResponse.BodyHandlers.discarding());
            millis[i] = (System.nanoTime() - began) / 1e6;
        }
        Arrays.sort(millis);
        return millis[millis.length / 2];
    }

    /** The size of the raw readings in Kafka. */
    long readingsBytes() throws IOException {
        try (Stream<Path> partitions = Files.list(folder.resolve("transport/kafka"))) {
            return partitions
                    .filter(partition -> partition.getFileName().toString().startsWith(Reading.TOPIC))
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

    @Override
    public synchronized void close() throws IOException {
        if (processor != null) {
            processor.close();
        }
        transport.close();
        org.apache.kafka.common.utils.Utils.delete(folder.toFile());
    }
}
