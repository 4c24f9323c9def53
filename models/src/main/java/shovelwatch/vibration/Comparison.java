package shovelwatch.vibration;

import org.jspecify.annotations.Nullable;

/**
 * An indicator against the limits of one rule.
 *
 * @param usual null where the limits are absolute
 * @param when what {@code usual} is usual for, such as "when digging"
 */
record Comparison(
        Indicator indicator, double value, @Nullable Double usual, String when, VibrationSettings.Limits limits) {
    static Comparison rise(
            Indicator indicator, double value, double usual, String when, VibrationSettings.Limits rise) {
        // Impacts tell of damage early, but not of how bad it is: kurtosis falls again near the end.
        double critical = indicator == Indicator.KURTOSIS ? Double.POSITIVE_INFINITY : rise.critical();
        return new Comparison(
                indicator, value, usual, when, new VibrationSettings.Limits(usual * rise.warning(), usual * critical));
    }

    /** 1 at the warning level. */
    double index() {
        return value / limits.warning();
    }
}
