package shovelwatch.app.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.broker.EmbeddedKafka;
import shovelwatch.app.console.Output;
import shovelwatch.app.service.DataFolder;
import shovelwatch.app.service.KafkaOptions;
import shovelwatch.processing.backup.BackupFile;
import shovelwatch.processing.backup.Restore;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Topics;

/** Checks a backup, and writes it into an empty data folder or cluster. */
@Command(
        name = "restore",
        description = "Put a backup into an empty data folder or, with --kafka, a cluster with no Shovelwatch records.")
public final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The backup.")
    private Path file;

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder to fill (default: shovelwatch-data).")
    private Path data = DataFolder.USUAL;

    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--start-over",
            description = "First delete from the cluster what a restore that did not finish has left there.")
    private boolean startOver;

    @Option(names = "--check", description = "Only check the file, and say what it holds.")
    private boolean checkOnly;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Topics.Layout layout = kafka.layout();
        Cluster named = kafka.cluster();
        try (BackupFile backup = BackupFile.open(file)) {
            String outcome;
            if (checkOnly) {
                outcome = file + " is whole. Nothing was restored.";
            } else if (named != null) {
                into(named, layout, backup);
                outcome = "Restored into Kafka at " + named.address()
                        + ". Run with the same --kafka and the site's fleet file.";
            } else {
                intoFolder(layout, backup);
                outcome = "Restored into " + data + ". Run with the same --data and the site's fleet file.";
            }
            output.print(backup.contents(), out -> Sites.describe(outcome, backup.contents(), out));
        }
        return 0;
    }

    private void intoFolder(Topics.Layout layout, BackupFile backup) throws IOException, InterruptedException {
        try (DataFolder folder = DataFolder.openToRestore(data)) {
            try (EmbeddedKafka own = EmbeddedKafka.start(folder.restoring(), 0)) {
                into(new Cluster(own.address(), Map.of()), layout, backup);
            }
            folder.finishRestore();
        }
    }

    private void into(Cluster cluster, Topics.Layout layout, BackupFile backup)
            throws IOException, InterruptedException {
        try {
            Sites.reach(cluster, "Check --kafka and --kafka-config.");
            Restore.into(cluster, layout, backup, startOver);
        } catch (KafkaException e) {
            throw Sites.failure("The restore did not finish", cluster, e);
        }
    }
}
