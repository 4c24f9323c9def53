package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;

/**
 * What is usual for one sensor in one working state: the median of each indicator over the first hours of the part's
 * life. Once it has three hours, it admits none that is half as loud again as it, so a fault is not learned as normal.
 */
final class Baseline {
    private static final int HOURS_TAKEN_ON_TRUST = 3;
    private static final double ADMITTED_UP_TO = 1.5;
    /** The clock's first hour may hold only a minute of readings, so nothing is learned from less than this. */
    private static final long SHORTEST_LEARNING = Micros.HOUR;

    private final List<Period> hours = new ArrayList<>();
    private final Map<Indicator, Double> usual = new EnumMap<>(Indicator.class);

    /**
     * Learns from the hours that are over.
     *
     * @param restOfHour gives a period together with those that follow it in its hour
     */
    Baseline(
            NavigableMap<Long, Period> life,
            UnaryOperator<Period> restOfHour,
            Predicate<Period> inState,
            int wantedHours) {
        long newest = life.isEmpty() || life.lastKey() - life.firstKey() < SHORTEST_LEARNING
                ? Long.MIN_VALUE
                : life.lastKey();
        Map.Entry<Long, Period> next = life.firstEntry();
        for (int seen = 0; next != null && seen < Periods.LEARNING_HOURS && hours.size() < wantedHours; seen++) {
            Period first = next.getValue();
            long end = Math.max(
                    first.end(), Period.empty(first.start(), Micros.HOUR).end());
            if (end > newest) {
                break;
            }
            Period hour = restOfHour.apply(first);
            if (inState.test(hour) && admits(hour)) {
                hours.add(hour);
            }
            next = life.ceilingEntry(end);
        }
        for (Indicator indicator : Indicator.values()) {
            Double median = Recent.median(hours, indicator::of);
            if (median != null && median > 0) {
                usual.put(indicator, median);
            }
        }
    }

    /** Null until an hour has been learned. */
    @Nullable
    Double of(Indicator indicator) {
        return usual.get(indicator);
    }

    int hours() {
        return hours.size();
    }

    /** For the API: the hours learned from, and each indicator that is known. */
    Map<String, Object> figures() {
        Map<String, Object> figures = new LinkedHashMap<>(Map.of("hours", hours.size()));
        usual.forEach((indicator, value) -> figures.put(indicator.key(), value));
        return figures;
    }

    private boolean admits(Period hour) {
        return hours.size() < HOURS_TAKEN_ON_TRUST
                || requireNonNull(Indicator.RMS.of(hour))
                        <= ADMITTED_UP_TO * requireNonNull(Recent.median(hours, Indicator.RMS::of));
    }
}
