package shovelwatch.vibration;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import shovelwatch.signal.Micros;
import shovelwatch.state.Store;

/**
 * One sensor's past: minutes for the newest three hours, hours for 31 days, days for 400, then spans of 32 days. The hours that a baseline is
 * learned from stay hours. Each period is one record of the store, and changes are held back until {@link #flush()}.
 */
final class Periods {
    /** How many hours with readings, from the start of a life, a baseline may draw on. */
    static final int LEARNING_HOURS = 336;

    private static final long MINUTES_FOR = 3 * Micros.HOUR;
    private static final long HOURS_FOR = 31 * Micros.DAY;
    private static final long DAYS_FOR = 400 * Micros.DAY;
    private static final long LONGEST_SPAN = 32 * Micros.DAY;

    private final Store store;
    private final String shelf;
    private final NavigableMap<Long, Period> byStart = new TreeMap<>();
    private final Set<Long> unsaved = new HashSet<>();
    /** What {@link #restOfHour} has merged, by the start of its first minute. */
    private final NavigableMap<Long, Period> mergedHours = new TreeMap<>();

    private List<Long> lifeStarts = List.of();
    private long minutesFrom = Long.MIN_VALUE;

    Periods(Store store, String shelf) {
        this.store = store;
        this.shelf = shelf;
        store.scan(shelf, (start, bytes) -> byStart.put(start, Period.fromBytes(start, bytes)));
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
            fold(List.copyOf(byStart.subMap(minutesFrom, from).values()), Micros.HOUR);
            boolean newDay = Math.floorDiv(from, Micros.DAY) > Math.floorDiv(minutesFrom, Micros.DAY);
            minutesFrom = from;
            if (newDay) {
                foldOlderThan(HOURS_FOR, Micros.DAY);
                foldOlderThan(DAYS_FOR, LONGEST_SPAN);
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

    void flush() {
        if (unsaved.isEmpty()) {
            return;
        }
        for (long start : unsaved) {
            Period period = byStart.get(start);
            store.put(shelf, start, period == null ? null : period.toBytes());
        }
        unsaved.clear();
    }

    private static long minutesFrom(long newest) {
        return Period.empty(newest - MINUTES_FOR, Micros.HOUR).start();
    }

    private void foldOlderThan(long age, long span) {
        if (lifeStarts.isEmpty()) {
            return;
        }
        Set<Long> learning = lifeStarts.stream()
                .flatMap(start -> byStart.tailMap(start).keySet().stream().limit(LEARNING_HOURS))
                .map(start -> Math.floorDiv(start, span))
                .collect(Collectors.toSet());
        fold(
                byStart.headMap(Period.empty(minutesFrom - age, span).start()).values().stream()
                        .filter(part -> part.span() < span && !learning.contains(Math.floorDiv(part.start(), span)))
                        .toList(),
                span);
    }

    private void fold(List<Period> parts, long span) {
        Map<Long, Period> folded = new HashMap<>();
        for (Period part : parts) {
            Period whole = Period.empty(part.start(), span);
            folded.put(whole.start(), folded.getOrDefault(whole.start(), whole).plus(part));
            byStart.remove(part.start());
            unsaved.add(part.start());
        }
        folded.values().forEach(this::save);
    }

    private void save(Period period) {
        byStart.put(period.start(), period);
        if (!mergedHours.isEmpty() && period.start() < mergedHours.lastKey() + Micros.HOUR) {
            Period hour = Period.empty(period.start(), Micros.HOUR);
            mergedHours.subMap(hour.start(), hour.end()).clear();
        }
        unsaved.add(period.start());
    }
}
