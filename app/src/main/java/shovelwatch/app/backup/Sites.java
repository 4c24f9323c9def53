package shovelwatch.app.backup;

import java.io.IOException;
import java.io.PrintWriter;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.KafkaException;
import shovelwatch.app.console.TextTable;
import shovelwatch.processing.backup.Contents;
import shovelwatch.processing.topic.Cluster;

/** What both commands say of a site and its Kafka. */
final class Sites {
    private static final int PATIENCE_MILLIS = 20_000;

    private Sites() {}

    /** Returns the cluster's id, or fails with {@code advice} well before Kafka's clients would give up. */
    static String reach(Cluster cluster, String advice) throws IOException, InterruptedException {
        try (Admin admin = cluster.admin()) {
            return Cluster.answer(admin.describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
                    .clusterId());
        } catch (org.apache.kafka.common.errors.TimeoutException e) {
            throw new IOException("No Kafka answers at " + cluster.address() + ". " + advice, e);
        }
    }

    static IOException failure(String outcome, Cluster cluster, KafkaException error) {
        Throwable cause = error;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return new IOException(
                outcome + ", because of Kafka at " + cluster.address() + ": " + cause.getMessage(), error);
    }

    static void describe(String outcome, Contents contents, PrintWriter out) {
        out.println(outcome);
        new TextTable()
                .row("  Taken at", contents.takenAt())
                .row("  Shovels", contents.shovels().size())
                .row("  State records", contents.stateRecords())
                .row("  Event entries", contents.events())
                .row("  Journal entries", contents.journalEntries())
                .row("  Readings still to count", contents.uncountedReadings())
                .print(out);
    }
}
