package shovelwatch.processing.backup;

import static shovelwatch.processing.topic.Cluster.answer;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import shovelwatch.input.BadInputException;
import shovelwatch.processing.stream.ShovelStore;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Topics;

/**
 * Copies a site out of Kafka while it works. The order of reading is what makes the copy whole: first how far the
 * readings have been counted, then each shovel's state at one commit, then what the state may refer to. So a reading
 * or event may be both in the state and beside it, which changes nothing, and none is in neither.
 */
public final class Backup {
    private static final long HELD_BYTES = 64L << 20;
    private static final List<Item.Kind> LATER =
            List.of(Item.Kind.CAPTURE, Item.Kind.DECISION, Item.Kind.CREW, Item.Kind.ORDER);

    private final Admin admin;
    private final PartitionReader reader;
    private final BackupWriter out;
    private final JournalCut journal = new JournalCut();

    private Backup(Admin admin, PartitionReader reader, BackupWriter out) {
        this.admin = admin;
        this.reader = reader;
        this.out = out;
    }

    /** Writes {@code file} whole or not at all. */
    public static Contents take(Cluster cluster, Path file) throws IOException, InterruptedException {
        return take(cluster, file, Clock.systemUTC());
    }

    /** As {@link #take(Cluster, Path)}, dated by {@code clock}. */
    public static Contents take(Cluster cluster, Path file, Clock clock) throws IOException, InterruptedException {
        try (BackupWriter out = new BackupWriter(file, clock.instant());
                Admin admin = cluster.admin();
                PartitionReader reader = new PartitionReader(cluster)) {
            Set<String> topics = answer(admin.listTopics().names());
            Topics.refuseUnfinishedRestore(topics);
            for (Item.Kind kind : Item.Kind.values()) {
                // A site that an earlier release has run has none of these topics yet.
                if (!topics.contains(kind.topic()) && !LATER.contains(kind)) {
                    throw new BadInputException("Kafka at " + cluster.address()
                            + " holds no Shovelwatch site: it has no topic " + kind.topic() + ".");
                }
            }
            new Backup(admin, reader, out).copy(topics);
            return out.finish();
        }
    }

    private void copy(Set<String> topics) throws IOException, InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> counted =
                answer(admin.listConsumerGroupOffsets(Topics.APPLICATION).partitionsToOffsetAndMetadata());
        Map<TopicPartition, Long> accepted = ends(Item.Kind.READING);
        copyNewest(Item.Kind.STATE, journal::see);
        copyAll(Item.Kind.JOURNAL, ends(Item.Kind.JOURNAL), Map.of(), journal::admit);
        copyAll(Item.Kind.EVENT, ends(Item.Kind.EVENT), Map.of(), List::of);
        copyNewest(Item.Kind.WEAR, wear -> {});
        for (Item.Kind kind : LATER) {
            if (topics.contains(kind.topic())) {
                copyAll(kind, ends(kind), Map.of(), List::of);
            }
        }
        copyAll(Item.Kind.READING, accepted, counted, List::of);
    }

    private void copyNewest(Item.Kind kind, Consumer<Item> seen) throws IOException, InterruptedException {
        for (Map.Entry<TopicPartition, Long> end : ends(kind).entrySet()) {
            NewestRecords newest = new NewestRecords(HELD_BYTES, (key, value) -> {
                Item item = new Item(kind, key, value);
                if (kind != Item.Kind.STATE || !ShovelStore.isOfTask(key)) {
                    seen.accept(item);
                    out.write(item);
                }
            });
            reader.readCut(end.getKey(), end.getValue(), newest);
            newest.finish();
        }
    }

    private void copyAll(
            Item.Kind kind,
            Map<TopicPartition, Long> ends,
            Map<TopicPartition, OffsetAndMetadata> starts,
            Function<Item, List<Item>> admitted)
            throws IOException {
        for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
            OffsetAndMetadata start = starts.get(end.getKey());
            reader.read(end.getKey(), start == null ? 0 : start.offset(), end.getValue(), (key, value) -> {
                for (Item item : value == null ? List.<Item>of() : admitted.apply(new Item(kind, key, value))) {
                    out.write(item);
                }
            });
        }
    }

    /** These ends take in open transactions, whose records in another partition may be committed already. */
    private Map<TopicPartition, Long> ends(Item.Kind kind) throws InterruptedException {
        return Topics.ends(admin, List.of(kind.topic()));
    }
}
