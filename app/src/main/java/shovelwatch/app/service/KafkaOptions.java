package shovelwatch.app.service;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.ingest.file.TextFile;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Topics;

/** The options that name a Kafka cluster, and say how our topics are laid out on it. */
public final class KafkaOptions {
    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description = "A Kafka cluster to use in place of the embedded one.")
    private @Nullable String address;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties, such as those for SASL and TLS.")
    private @Nullable Path properties;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description =
                    "Partitions of new topics, and so the most processors that can share the work (default: 2 embedded, 12 on a cluster).")
    private @Nullable Integer partitions;

    @Option(
            names = "--replicas",
            paramLabel = "N",
            description = "Copies of new topics (default: 3, or as many as there are brokers).")
    private @Nullable Integer replicas;

    @Option(
            names = "--keep-readings-days",
            paramLabel = "DAYS",
            defaultValue = "7",
            description = "Raw readings expire after this long (default: ${DEFAULT-VALUE}).")
    private double keepDays;

    @Option(
            names = "--keep-readings-gb",
            paramLabel = "GB",
            defaultValue = "10",
            description = "The oldest raw readings expire beyond this size (default: ${DEFAULT-VALUE}).")
    private double keepGigabytes;

    /** The cluster that was named, if any. */
    public @Nullable Cluster cluster() throws IOException {
        if (address == null) {
            if (properties != null) {
                throw new BadInputException("--kafka-config is for a cluster named with --kafka.");
            }
            return null;
        }
        if (!address.matches("[^,/]+:\\d{1,5}(,[^,/]+:\\d{1,5})*")) {
            throw new BadInputException(
                    "--kafka takes HOST:PORT, or several with commas between, not " + Text.quoted(address) + ".");
        }
        Properties settings = new Properties();
        if (properties != null) {
            settings.load(new StringReader(TextFile.read(properties).text()));
        }
        return new Cluster(
                address,
                settings.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, settings::getProperty)));
    }

    public Topics.Layout layout() {
        int count = Objects.requireNonNullElse(partitions, address == null ? 2 : 12);
        Require.inRange("--partitions", count, 1, 1000);
        if (replicas != null) {
            Require.inRange("--replicas", replicas, 1, address == null ? 1 : 9);
        }
        return new Topics.Layout(
                count,
                replicas,
                Duration.ofSeconds(
                        Math.round(Require.inRange("--keep-readings-days", keepDays, 0.01, 36_500) * 86_400)),
                Math.round(Require.inRange("--keep-readings-gb", keepGigabytes, 0.1, 1e6) * 1e9));
    }
}
