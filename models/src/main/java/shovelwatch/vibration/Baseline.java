package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is usual for one sensor in one working state: the median of each indicator over the first hours of the part's
 * life. Once it has three hours, it admits none that is half as loud again as it, so a fault is not learned as normal.
 */
final class Baseline {
    static final int HOURS_TAKEN_ON_TRUST = 3;
    static final double ADMITTED_UP_TO = 1.5;

    private final List<Period> hours = new ArrayList<>();
    private final Map<Indicator, Double> usual = new EnumMap<>(Indicator.class);
    private final Indicator sensed;

    /** Learns from the hours that are over. */
    Baseline(Past life, Predicate<Period> inState, VibrationSettings settings) {
        sensed = settings.sensed();
        life.hours()
                .limit(Periods.LEARNING_HOURS)
                .filter(hour -> inState.test(hour) && admits(hour))
                .limit(settings.baselineHours())
                .forEachOrdered(hours::add);
        for (Indicator indicator : Indicator.values()) {
            Double median = Recent.median(hours, hour -> indicator.of(hour, sensed));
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

    /** Whether it was begun before there was a speed to go with it. */
    boolean predatesSpeed() {
        return !hours.isEmpty() && !hours.get(0).hasSpeed();
    }

    /** For the API: the hours learned from, and each indicator that is known. */
    Map<String, Object> figures() {
        Map<String, Object> figures = new LinkedHashMap<>(Map.of("hours", hours.size()));
        usual.forEach((indicator, value) -> figures.put(indicator.key(), value));
        return figures;
    }

    boolean admits(Period hour) {
        return hours.size() < HOURS_TAKEN_ON_TRUST
                || requireNonNull(hour.rms()) <= ADMITTED_UP_TO * requireNonNull(Recent.median(hours, Period::rms));
    }
}
