package shovelwatch.processing.stream;

import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.processing.internal.ReadingsLog;
import shovelwatch.state.Store;

/**
 * Notices readings that left one partition before they were counted. The topic's offsets have no holes, so any that is
 * passed over is a lost reading. The place is stored with the sums, since Kafka forgets an idle group's offsets.
 *
 * <pre>
 * | version | topic id | next offset | arrival of the last reading, ms |
 * </pre>
 */
final class ReadingsCursor {
    static final String NAMESPACE = "cursor";
    private static final int VERSION = 1;
    private static final long UNKNOWN = -1;

    /** Readings that were fetched just before they expired are still counted, within this time. */
    private static final long GRACE_MILLIS = 3000;

    private final Store store;
    private final int partition;
    private final Supplier<ReadingsLog> log;
    private final Consumer<Loss> onLoss;
    private boolean placed;
    private boolean unsaved;
    private String topicId = "";
    private long next = UNKNOWN;
    private long lastArrival = UNKNOWN;
    private long overtakenAt = UNKNOWN;

    ReadingsCursor(Store store, int partition, Supplier<ReadingsLog> log, Consumer<Loss> onLoss) {
        this.store = store;
        this.partition = partition;
        this.log = log;
        this.onLoss = onLoss;
        byte[] bytes = store.get(NAMESPACE, 0);
        if (bytes != null) {
            ByteReader in = new ByteReader(bytes);
            in.version("a place in the readings", VERSION);
            placed = true;
            topicId = in.getString();
            next = in.getLong();
            lastArrival = in.getLong();
        }
    }

    /** Call it for every record of the partition, usable or not. */
    void pass(long offset, long arrival, long now) {
        ReadingsLog kept = log.get();
        followTopic(kept, now);
        long lost = placed && next != UNKNOWN ? offset - next : expired(kept);
        if (lost > 0) {
            report(lost, arrival, now);
        }
        lastArrival = arrival;
        moveTo(offset + 1);
    }

    /** Finds a loss that no later reading has come to show. */
    void check(long now) {
        ReadingsLog kept = log.get();
        followTopic(kept, now);
        long lost = expired(kept);
        if (lost <= 0) {
            overtakenAt = UNKNOWN;
        } else if (overtakenAt == UNKNOWN) {
            overtakenAt = now;
        } else if (now >= overtakenAt + GRACE_MILLIS) {
            report(lost, now, now);
            moveTo(kept.start(partition));
        }
    }

    /** With no stored place, as on a new site or one of an earlier release, the group's offset stands in. */
    private long expired(ReadingsLog kept) {
        return placed && next == UNKNOWN ? 0 : kept.start(partition) - (placed ? next : kept.committed(partition));
    }

    private void followTopic(ReadingsLog kept, long now) {
        if (kept.topicId().isEmpty() || kept.topicId().equals(topicId)) {
            return;
        }
        boolean replaced = !topicId.isEmpty();
        topicId = kept.topicId();
        if (replaced) {
            report(null, now, now);
            moveTo(UNKNOWN);
        }
    }

    private void report(@Nullable Long readings, long until, long now) {
        onLoss.accept(new Loss(
                readings,
                lastArrival == UNKNOWN ? null : Instant.ofEpochMilli(lastArrival),
                Instant.ofEpochMilli(until),
                Instant.ofEpochMilli(now)));
    }

    private void moveTo(long offset) {
        placed = true;
        next = offset;
        overtakenAt = UNKNOWN;
        unsaved = true;
    }

    /** Call it before each commit. */
    void save() {
        if (!unsaved) {
            return;
        }
        unsaved = false;
        store.put(
                NAMESPACE,
                0,
                new ByteWriter(48)
                        .putLong(VERSION)
                        .putString(topicId)
                        .putLong(next)
                        .putLong(lastArrival)
                        .toBytes());
    }
}
