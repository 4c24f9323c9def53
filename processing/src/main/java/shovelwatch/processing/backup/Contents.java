package shovelwatch.processing.backup;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a backup holds.
 *
 * @param takenAt when it began: it holds everything that Kafka had accepted by then
 * @param events entries and withdrawals
 * @param uncountedReadings messages that the processor may not have counted yet
 */
public record Contents(
        Instant takenAt,
        List<String> shovels,
        long stateRecords,
        long events,
        long journalEntries,
        long uncountedReadings) {

    /** Counts items as they go by. */
    static final class Tally {
        private final Set<String> shovels = new TreeSet<>();
        private final Map<Item.Kind, Long> counts = new EnumMap<>(Item.Kind.class);

        void add(Item item) {
            counts.merge(item.kind(), 1L, Long::sum);
            shovels.add(item.shovel());
        }

        Contents at(Instant takenAt) {
            return new Contents(
                    takenAt,
                    List.copyOf(shovels),
                    counts.getOrDefault(Item.Kind.STATE, 0L),
                    counts.getOrDefault(Item.Kind.EVENT, 0L),
                    counts.getOrDefault(Item.Kind.JOURNAL, 0L),
                    counts.getOrDefault(Item.Kind.READING, 0L));
        }
    }
}
