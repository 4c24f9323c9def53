package shovelwatch.processing.backup;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.AlarmBook;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.stream.ShovelStore;

/** Ends each shovel's journal at the last change that the backed-up alarms show, though it is read later than they are. */
final class JournalCut {
    private final Map<String, Instant> changedAt = new HashMap<>();
    private final Map<String, List<Item>> doubtful = new HashMap<>();

    /** Takes note of a state record, in the order of the backup. */
    void see(Item state) {
        byte[] value = state.value();
        if (value != null && ShovelStore.shelfOf(state.key()).equals(AlarmBook.SHELF)) {
            changedAt.put(state.shovel(), AlarmBook.lastChange(value));
        }
    }

    /**
     * The entries that this one shows to belong to the cut. One dated after the last change is held back, and belongs
     * only if an earlier date follows it, as when the clock was set back.
     */
    List<Item> admit(Item entry) {
        List<Item> waiting = doubtful.computeIfAbsent(entry.shovel(), unused -> new ArrayList<>());
        waiting.add(entry);
        Instant ts = Versioned.read(requireNonNull(entry.value()), JournalEntry.class)
                .ts();
        if (ts.isAfter(changedAt.getOrDefault(entry.shovel(), Instant.MIN))) {
            return List.of();
        }
        doubtful.remove(entry.shovel());
        return waiting;
    }
}
