package shovelwatch.vibration;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import shovelwatch.signal.Micros;
import shovelwatch.state.Grain;
import shovelwatch.state.Store;

/**
 * One sensor's past: minutes for the newest three hours, and then as {@link Grain#FAST} ages any fast signal. The hours that
 * a baseline is learned from stay hours. Each period is one record of the store, and changes are held back until {@link #flush()}.
 */
final class Periods {
    /** How many hours with readings, from the start of a life, a baseline may draw on. */
    static final int LEARNING_HOURS = 336;

    private static final long MINUTES_FOR = 3 * Micros.HOUR;

    private final Store store;
    private final String namespace;
    private final NavigableMap<Long, Period> byStart = new TreeMap<>();
    private final Set<Long> unsaved = new HashSet<>();
    /** What {@link #restOfHour} has merged, by the start of its first minute. */
    private final NavigableMap<Long, Period> mergedHours = new TreeMap<>();

    private List<Long> lifeStarts = List.of();
    private long minutesFrom = Long.MIN_VALUE;
    private long revision;

    Periods(Store store, String namespace) {
        this.store = store;
        this.namespace = namespace;
        store.scan(namespace, (start, bytes) -> byStart.put(start, Period.fromBytes(start, bytes)));
        if (!byStart.isEmpty()) {
            minutesFrom = minutesFrom(byStart.lastKey());
        }
    }

    /** The period that holds a time; an empty one if there is none yet. */
    Period at(long micros) {
        Map.Entry<Long, Period> before = byStart.floorEntry(micros);
        return before != null && micros < before.getValue().end()
                ? before.getValue()
                : Period.empty(micros, micros < minutesFrom ? Micros.HOUR : Micros.MINUTE);
    }

    void put(Period period) {
        save(period);
        long from = minutesFrom(period.start());
        if (from > minutesFrom) {
            fold(List.copyOf(byStart.subMap(minutesFrom, from).values()), part -> Micros.HOUR);
            boolean newDay = Math.floorDiv(from, Micros.DAY) > Math.floorDiv(minutesFrom, Micros.DAY);
            minutesFrom = from;
            if (newDay) {
                age();
            }
        }
    }

    /** The periods that lie wholly within a time. One that a replacement cuts in two belongs to neither part. */
    NavigableMap<Long, Period> within(long from, long to) {
        Map.Entry<Long, Period> last = byStart.lowerEntry(to);
        long end = last != null && last.getValue().end() > to ? last.getKey() : to;
        return Collections.unmodifiableNavigableMap(byStart.subMap(from, true, Math.max(from, end), false));
    }

    /** A minute merged with those that follow it in its hour. A longer period is given back as it is. */
    Period restOfHour(Period first) {
        if (first.span() >= Micros.HOUR) {
            return first;
        }
        return mergedHours.computeIfAbsent(first.start(), start -> {
            Period hour = Period.empty(start, Micros.HOUR);
            for (Period minute : byStart.subMap(start, hour.end()).values()) {
                hour = hour.plus(minute);
            }
            return hour;
        });
    }

    /** Tells when each part went in. Until that is known, no hours are folded. */
    void livesStartAt(List<Long> starts) {
        lifeStarts = starts;
    }

    /** Grows with every change outside the newest hour, and when a new hour begins. */
    long revision() {
        return revision;
    }

    void flush() {
        if (unsaved.isEmpty()) {
            return;
        }
        for (long start : unsaved) {
            Period period = byStart.get(start);
            store.put(namespace, start, period == null ? null : period.toBytes());
        }
        unsaved.clear();
    }

    private static long minutesFrom(long newest) {
        return Period.empty(newest - MINUTES_FOR, Micros.HOUR).start();
    }

    private void age() {
        if (lifeStarts.isEmpty()) {
            return;
        }
        NavigableSet<Long> learning = new TreeSet<>();
        for (long start : lifeStarts) {
            Collection<Period> life = byStart.tailMap(start).values();
            Stream.concat(
                            life.stream().limit(LEARNING_HOURS),
                            life.stream().filter(Period::hasSpeed).limit(LEARNING_HOURS))
                    .forEach(hour -> learning.add(hour.start()));
        }
        ToLongFunction<Period> due = part -> Grain.FAST.foldedSpan(minutesFrom - part.end());
        fold(
                byStart.values().stream()
                        .filter(part -> {
                            long span = due.applyAsLong(part);
                            Period whole = span > part.span() ? Period.empty(part.start(), span) : null;
                            return whole != null
                                    && due.applyAsLong(whole) == span
                                    && learning.subSet(whole.start(), whole.end())
                                            .isEmpty();
                        })
                        .toList(),
                due);
    }

    private void fold(List<Period> parts, ToLongFunction<Period> span) {
        Map<Long, Period> folded = new HashMap<>();
        for (Period part : parts) {
            Period whole = Period.empty(part.start(), span.applyAsLong(part));
            folded.put(whole.start(), folded.getOrDefault(whole.start(), whole).plus(part));
            byStart.remove(part.start());
            unsaved.add(part.start());
        }
        folded.values().forEach(this::save);
    }

    private void save(Period period) {
        if (byStart.isEmpty()
                || Math.floorDiv(period.start(), Micros.HOUR) != Math.floorDiv(byStart.lastKey(), Micros.HOUR)) {
            revision++;
        }
        byStart.put(period.start(), period);
        if (!mergedHours.isEmpty() && period.start() < mergedHours.lastKey() + Micros.HOUR) {
            Period hour = Period.empty(period.start(), Micros.HOUR);
            mergedHours.subMap(hour.start(), hour.end()).clear();
        }
        unsaved.add(period.start());
    }
}
