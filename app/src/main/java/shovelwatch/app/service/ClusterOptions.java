package shovelwatch.app.service;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.ingest.file.TextFile;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.processing.topic.Cluster;

/** The options that name a Kafka cluster. */
public final class ClusterOptions {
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

    boolean namesOne() {
        return address != null;
    }
}
