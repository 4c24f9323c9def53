package shovelwatch.app.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.broker.EmbeddedKafka;
import shovelwatch.app.console.Output;
import shovelwatch.app.service.ClusterOptions;
import shovelwatch.app.service.DataFolder;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.processing.backup.Backup;
import shovelwatch.processing.backup.Contents;
import shovelwatch.processing.topic.Cluster;

/** Finds a site's Kafka, running or not, and backs it up. */
@Command(
        name = "backup",
        description = {
            "Write a site's sums, events and alarms to a file, while it runs or after it has stopped.",
            "The fleet file is not in the backup: keep it too."
        })
public final class BackupCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The backup to write. An earlier backup there is replaced.")
    private Path file;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder of a site with the embedded Kafka. It is needed if the site has stopped.")
    private @Nullable Path data;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            defaultValue = "9092",
            description = "The port of a running site's embedded Kafka (default: ${DEFAULT-VALUE}).")
    private int port;

    @Mixin
    private ClusterOptions kafka;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Cluster named = kafka.cluster();
        Contents contents =
                named != null ? from(named, null) : data == null ? from(embedded(), null) : fromFolder(data);
        output.print(contents, out -> Sites.describe("Wrote " + file + ".", contents, out));
        return 0;
    }

    private Contents fromFolder(Path root) throws IOException, InterruptedException {
        String clusterId = EmbeddedKafka.clusterId(DataFolder.kafkaIn(root));
        if (clusterId == null) {
            throw new BadInputException(root + " holds no site of the embedded Kafka."
                    + " Name the data folder that run was given, or a cluster with --kafka.");
        }
        try (DataFolder folder = DataFolder.open(root);
                EmbeddedKafka own = EmbeddedKafka.start(folder.kafka(), 0)) {
            return from(new Cluster(own.address(), Map.of()), null);
        } catch (DataFolder.InUseException running) {
            return from(embedded(), clusterId);
        }
    }

    private Cluster embedded() {
        Require.inRange("--kafka-port", port, 1, 65_535);
        return new Cluster("127.0.0.1:" + port, Map.of());
    }

    private Contents from(Cluster cluster, @Nullable String expectedId) throws IOException, InterruptedException {
        try {
            String id = Sites.reach(
                    cluster, "Name it with --kafka or --kafka-port, or a stopped site's folder with --data.");
            if (expectedId != null && !expectedId.equals(id)) {
                throw new BadInputException("The Kafka at " + cluster.address() + " is not that of the site running on "
                        + data + ". Give its --kafka-port.");
            }
            return Backup.take(cluster, file);
        } catch (KafkaException e) {
            throw Sites.failure("No backup was written", cluster, e);
        }
    }
}
