package shovelwatch.vibration;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import shovelwatch.monitor.Trust;
import shovelwatch.signal.Micros;

/** The periods of one part's life, with what people have since excluded or rescaled. */
final class Past {
    /** The clock's first hour may hold only a minute of readings, so nothing is learned from less than this. */
    private static final long SHORTEST_LEARNING = Micros.HOUR;

    private final Periods stored;
    private final Trust vibration;
    private final Trust speed;
    private final NavigableMap<Long, Period> periods;

    Past(Periods stored, long from, long to, Trust vibration, Trust speed) {
        this.stored = stored;
        this.vibration = vibration;
        this.speed = speed;
        if (isCorrected()) {
            periods = new TreeMap<>();
            stored.within(from, to).values().stream()
                    .map(this::corrected)
                    .filter(period -> period.moments().count() > 0)
                    .forEach(period -> periods.put(period.start(), period));
        } else {
            periods = stored.within(from, to);
        }
    }

    NavigableMap<Long, Period> periods() {
        return periods;
    }

    /** The hours that are over, oldest first, each merged from its minutes. */
    Stream<Period> hours() {
        if (periods.isEmpty() || periods.lastKey() - periods.firstKey() < SHORTEST_LEARNING) {
            return Stream.empty();
        }
        long newest = periods.lastKey();
        return Stream.iterate(
                        periods.firstEntry(),
                        next -> next != null && endOfHour(next.getValue()) <= newest,
                        last -> periods.ceilingEntry(endOfHour(last.getValue())))
                .map(first -> corrected(stored.restOfHour(stored.at(first.getKey()))));
    }

    /** Equal for two pasts whose {@link #hours} are the same. */
    Object hoursKey() {
        return List.of(
                stored.revision(),
                periods.isEmpty() ? 0L : periods.firstKey(),
                periods.isEmpty() ? 0L : Math.floorDiv(periods.lastKey(), Micros.HOUR),
                hours().findAny().isPresent(),
                vibration,
                speed);
    }

    private static long endOfHour(Period period) {
        return Math.max(period.end(), Period.empty(period.start(), Micros.HOUR).end());
    }

    private boolean isCorrected() {
        return !vibration.corrections().periods().isEmpty()
                || !speed.corrections().periods().isEmpty();
    }

    /** A spectrum cannot be taken again, so a corrected speed counts as none. */
    private Period corrected(Period period) {
        if (!isCorrected()) {
            return period;
        }
        double factor = Math.abs(vibration.factorOf(period.start(), period.end()));
        if (Double.isNaN(factor)) {
            return new Period(period.start(), period.span(), Moments.NONE, List.of(), List.of());
        }
        Period scaled = factor == 1 ? period : period.times(factor);
        return speed.factorOf(period.start(), period.end()) == 1 ? scaled : scaled.withoutSpeed();
    }
}
