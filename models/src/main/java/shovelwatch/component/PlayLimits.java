package shovelwatch.component;

import java.util.Locale;
import shovelwatch.fleet.Section;
import shovelwatch.input.Text;

/**
 * The fleet-file keys that say what a part's play means.
 *
 * @param suddenMm the least change that counts as a step
 * @param toleranceMm how far two readings of one play may differ
 */
record PlayLimits(double initialMm, double warnAtMm, double limitMm, double suddenMm, double toleranceMm) {
    static PlayLimits parse(Section settings) {
        double initial = settings.inRange("initial_mm", 0, 0, 1e4);
        double limit = settings.positive("limit_mm");
        if (limit <= initial) {
            throw settings.required("limit_mm")
                    .error("limit_mm is " + Text.number(limit) + ", but must be above initial_mm, "
                            + Text.number(initial) + ".");
        }
        double allowance = limit - initial;
        return new PlayLimits(
                initial,
                settings.inRange("warn_at_mm", initial + 0.8 * allowance, initial, limit),
                limit,
                settings.positive("sudden_change_mm", 0.15 * allowance),
                settings.positive("tolerance_mm", 0.1 * allowance));
    }

    /** Play as messages give it. */
    static String mm(double value) {
        return String.format(Locale.ROOT, "%.2f mm", value);
    }
}
