package shovelwatch.app.service;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shovelwatch.input.Require;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Topics;

/** The options that name a Kafka cluster, and say how our topics are laid out on it. */
public final class KafkaOptions {
    @Mixin
    private ClusterOptions named;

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
            description =
                    "The oldest raw readings expire once all partitions together hold this much (default: ${DEFAULT-VALUE}).")
    private double keepGigabytes;

    /** The cluster that was named, if any. */
    public @Nullable Cluster cluster() throws IOException {
        return named.cluster();
    }

    public Topics.Layout layout() {
        int count = Objects.requireNonNullElse(partitions, named.namesOne() ? 12 : 2);
        Require.inRange("--partitions", count, 1, 1000);
        if (replicas != null) {
            Require.inRange("--replicas", replicas, 1, named.namesOne() ? 9 : 1);
        }
        return new Topics.Layout(
                count,
                replicas,
                Duration.ofSeconds(
                        Math.round(Require.inRange("--keep-readings-days", keepDays, 0.01, 36_500) * 86_400)),
                Math.round(Require.inRange("--keep-readings-gb", keepGigabytes, 0.1, 1e6) * 1e9));
    }
}
