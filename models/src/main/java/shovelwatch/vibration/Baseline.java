package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;

/**
 * What is usual for one sensor in one working state: the median of each indicator over the first hours of the part's
 * life. Once it has three hours, it admits none that is half as loud again as it, so a fault is not learned as normal.
 */
final class Baseline {
    private static final int HOURS_TAKEN_ON_TRUST = 3;
    private static final double ADMITTED_UP_TO = 1.5;
    /** The first hour counts only if the readings began this long before its end. */
    private static final long SHORTEST_FIRST_HOUR = 15 * Micros.MINUTE;

    private final List<Period> hours = new ArrayList<>();
    private final Map<Indicator, Double> usual = new EnumMap<>(Indicator.class);

    /** Learns from the hours that are over. */
    Baseline(NavigableMap<Long, Period> life, Predicate<Period> inState, int wantedHours) {
        Long next = life.isEmpty() ? null : life.firstKey();
        for (int seen = 0; next != null && seen < Periods.LEARNING_HOURS && hours.size() < wantedHours; seen++) {
            Period hour = requireNonNull(life.get(next));
            long first = hour.start();
            if (hour.span() < Micros.HOUR) {
                hour = Period.empty(first, Micros.HOUR);
                for (Period minute :
                        life.subMap(first, Math.min(hour.end(), life.lastKey())).values()) {
                    hour = hour.plus(minute);
                }
            }
            next = hour.end() > life.lastKey() ? null : life.ceilingKey(hour.end());
            boolean sliver = seen == 0 && life.lastKey() - first < SHORTEST_FIRST_HOUR;
            if (next != null && !sliver && inState.test(hour) && admits(hour)) {
                hours.add(hour);
            }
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

    private boolean admits(Period hour) {
        return hours.size() < HOURS_TAKEN_ON_TRUST
                || requireNonNull(Indicator.RMS.of(hour))
                        <= ADMITTED_UP_TO * requireNonNull(Recent.median(hours, Indicator.RMS::of));
    }
}
