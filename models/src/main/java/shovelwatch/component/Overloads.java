package shovelwatch.component;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.hipparchus.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.Peak;
import shovelwatch.fleet.Section;
import shovelwatch.health.Severity;
import shovelwatch.input.Text;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Situation;
import shovelwatch.signal.Micros;
import shovelwatch.state.Series.Point;

/**
 * Which peaks of stress, tensile or compressive, are overloads. Either rule is off where it is null.
 *
 * @param timesUsual a multiple of the usual peak, which is the fourth-highest minute of the median working hour
 */
record Overloads(@Nullable Double limitMpa, @Nullable Double timesUsual) {
    static final long WITHIN = 31 * Micros.DAY;
    private static final int MOST_OFFERED = 100;

    /** An hour with fewer cycles above the noise gate shows no usual peak. */
    private static final int LEAST_CYCLES = 8;

    static Overloads parse(Section settings) {
        return new Overloads(
                settings.optionalPositive("overload_mpa"),
                settings.has("overload_times_usual") ? settings.inRange("overload_times_usual", 0, 1.1, 100) : null);
    }

    boolean passesLimit(double mpa) {
        return limitMpa != null && Math.abs(mpa) >= limitMpa;
    }

    /** Offers the newest overloads since the part was last inspected and not found cracked. */
    void find(LoadRecord record, Situation situation, Assessment out) {
        if (limitMpa == null && timesUsual == null) {
            return;
        }
        double usual = usualMpa(record, situation);
        out.detail("usual_peak_mpa", Double.isNaN(usual) ? null : usual);
        long since = Math.max(situation.life().lastFoundSound(), situation.now() - WITHIN);
        record.peaks(since, leastMpa(usual), MOST_OFFERED).forEach(peak -> report(peak, usual, out));
    }

    /** When all that are on record came, inspected or not; null if neither rule is on. */
    @Nullable
    List<Long> times(LoadRecord record, Situation situation, long after) {
        return limitMpa == null && timesUsual == null
                ? null
                : record.peaks(after, leastMpa(usualMpa(record, situation)), Integer.MAX_VALUE).stream()
                        .map(Peak::micros)
                        .toList();
    }

    private double leastMpa(double usualMpa) {
        return Math.min(
                Objects.requireNonNullElse(limitMpa, Double.POSITIVE_INFINITY),
                timesUsual == null || Double.isNaN(usualMpa) ? Double.POSITIVE_INFINITY : timesUsual * usualMpa);
    }

    private double usualMpa(LoadRecord record, Situation situation) {
        return timesUsual == null ? Double.NaN : usualMpa(record.hours(situation.now() - WITHIN, Long.MAX_VALUE));
    }

    private void report(Peak peak, double usualMpa, Assessment out) {
        boolean pastLimit = passesLimit(peak.value());
        out.occurred(
                peak.micros(),
                "overload",
                pastLimit ? Severity.CRITICAL : Severity.WARNING,
                "an overload of " + Text.number(peak.value(), 3) + " MPa "
                        + (pastLimit
                                ? "passed the limit of " + Text.number(requireNonNull(limitMpa), 4)
                                : "was " + Text.number(Math.abs(peak.value()) / usualMpa, 2)
                                        + " times the usual peak of " + Text.number(usualMpa, 3))
                        + " MPa.",
                "Tell the operator, and inspect the part for cracks and bending at the next stop.");
    }

    /** NaN until an hour has shown one. A peak under the hour's own amplitude is that of a standing machine. */
    private static double usualMpa(List<Point<LoadRecord.Hour>> hours) {
        return new Median()
                .evaluate(hours.stream()
                        .map(Point::value)
                        .filter(hour -> hour.cycles() >= LEAST_CYCLES && hour.usualMpa() >= hour.equivalentMpa() / 2)
                        .mapToDouble(LoadRecord.Hour::usualMpa)
                        .filter(peak -> peak > 0)
                        .toArray());
    }
}
