package shovelwatch.processing.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Topics;

/**
 * Ties an instance's copy of the state to the changelog that it was made from. After a restore or a move to another
 * cluster the topic has the same name, and Streams would carry on from the old copy at an offset that means nothing.
 */
final class LocalCopy {
    private final Cluster cluster;
    private final Path label;

    LocalCopy(Cluster cluster, Path folder) {
        this.cluster = cluster;
        label = folder.resolve("changelog-id");
    }

    /** Calls {@code discard} unless the copy is of this cluster's changelog. */
    void discardIfForeign(Runnable discard) throws IOException, InterruptedException {
        byte[] id = changelogId().getBytes(UTF_8);
        if (!Files.exists(label) || !Arrays.equals(Files.readAllBytes(label), id)) {
            discard.run();
            Files.write(label, id);
        }
    }

    private String changelogId() throws InterruptedException {
        try (Admin admin = cluster.admin()) {
            for (int tries = 1; ; tries++) {
                try {
                    return requireNonNull(Cluster.answer(admin.describeTopics(List.of(Topics.STATE))
                                            .allTopicNames())
                                    .get(Topics.STATE))
                            .topicId()
                            .toString();
                } catch (UnknownTopicOrPartitionException notOnEveryBrokerYet) {
                    if (tries == 100) {
                        throw notOnEveryBrokerYet;
                    }
                    Thread.sleep(100);
                }
            }
        }
    }
}
