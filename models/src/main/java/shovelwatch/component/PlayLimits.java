package shovelwatch.component;

import java.util.Locale;
import shovelwatch.fleet.Section;
import shovelwatch.input.Text;
import shovelwatch.wear.WearPath;

/**
 * The fleet-file keys that say what a part's play means. A thickness, which falls to its limit, is held with its sign
 * changed, so that all that follows treats it as a play that rises.
 *
 * @param falls whether the readings are a thickness
 * @param suddenMm the least change that counts as a step
 * @param toleranceMm how far two readings of one play may differ
 */
record PlayLimits(
        boolean falls, double initialMm, double warnAtMm, double limitMm, double suddenMm, double toleranceMm) {
    static PlayLimits parse(Section settings) {
        double initial = settings.inRange("initial_mm", 0, 0, 1e4);
        double limit = settings.positive("limit_mm");
        if (limit == initial) {
            throw settings.required("limit_mm")
                    .error("limit_mm is " + Text.number(limit) + ", but must be above initial_mm, "
                            + Text.number(initial) + ", for a play, or below it for a thickness.");
        }
        double warnAt = settings.inRange(
                "warn_at_mm", initial + 0.8 * (limit - initial), Math.min(initial, limit), Math.max(initial, limit));
        double sign = Math.signum(limit - initial);
        double allowance = Math.abs(limit - initial);
        return new PlayLimits(
                sign < 0,
                sign * initial,
                sign * warnAt,
                sign * limit,
                settings.positive("sudden_change_mm", 0.15 * allowance),
                settings.positive("tolerance_mm", 0.1 * allowance));
    }

    /** Turns a reading into a value that rises with wear, and such a value back into a reading. */
    double signed(double mm) {
        return falls ? 0 - mm : mm;
    }

    WearPath signed(WearPath path) {
        return falls ? path.mirrored() : path;
    }

    /** Whether a thickness, as read, exceeds a new part's by more than all the wear that is allowed. */
    boolean tooThick(double readingMm) {
        return falls && signed(readingMm) < initialMm - (limitMm - initialMm);
    }

    /** Whether a probe can truly read this. */
    boolean possible(double readingMm) {
        return readingMm >= -toleranceMm && !tooThick(readingMm);
    }

    /** What messages call the quantity. */
    String noun() {
        return falls ? "thickness" : "play";
    }

    /** A value that rises with wear, as messages give its reading. */
    String reading(double value) {
        return mm(signed(value));
    }

    /** A length as messages give it. */
    static String mm(double value) {
        return String.format(Locale.ROOT, "%.2f mm", value);
    }
}
