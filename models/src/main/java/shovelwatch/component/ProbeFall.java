package shovelwatch.component;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Median;
import shovelwatch.component.PlayRecord.Sample;
import shovelwatch.component.ProbeCheck.Doubt;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Trust;
import shovelwatch.signal.Micros;

/**
 * Finds where a probe stepped back by far more than its own noise, with no work recorded. Wear never goes back, so the
 * probe has slipped or lost gain, or the work was not written down. Such a step may be too small to be taken out of the
 * wear, and still lengthens a life. All thresholds are assumed.
 */
final class ProbeFall {
    /** The hourly readings that are searched: a week's. */
    private static final int HOURS = 168;

    private static final int LEAST_HOURS = 8;

    /** The median change from one hour to the next is about one standard deviation. */
    private static final double TIMES_NOISE = 8;

    /** Work is often dated at the start of its stop. */
    private static final long WORK_TAKES = 3 * Micros.DAY;

    private ProbeFall() {}

    /** @param believed the probe's readings of the part now in place, oldest first */
    static Optional<Doubt> in(List<Sample> believed, Situation situation, PlayLimits limits, Trust trust) {
        List<Sample> samples = believed.subList(Math.max(0, believed.size() - HOURS), believed.size()).stream()
                .filter(sample -> works(sample, situation))
                .toList();
        if (samples.size() < LEAST_HOURS) {
            return Optional.empty();
        }
        double noise = new Median()
                .evaluate(IntStream.range(1, samples.size())
                        .mapToDouble(i -> Math.abs(
                                samples.get(i).mm() - samples.get(i - 1).mm()))
                        .toArray());
        // Coarse readings, and a day's widest opening, move in steps anyway.
        double least = noise == 0 ? limits.suddenMm() : Math.max(TIMES_NOISE * noise, limits.toleranceMm() / 8);
        long worked = trust.corrections().replacements().stream()
                .reduce(situation.life().lastOf(EventType.ADJUSTED), Math::max);
        long inspected = situation.life().lastOf(EventType.INSPECTED);
        for (int i = samples.size() - 2; i > 0 && samples.get(i - 1).micros() > inspected; i--) {
            // No lone outlier is a level, and the hour before may hold both levels.
            double before = Math.max(lowerOfTwo(samples, i - 1), lowerOfTwo(samples, i - 2));
            double after = Math.max(samples.get(i).mm(), samples.get(i + 1).mm());
            if (before - after > least && samples.get(Math.max(0, i - 2)).micros() > worked + WORK_TAKES) {
                return Optional.of(doubt(
                        Math.max(before, lowerOfTwo(samples, i - 3)),
                        after,
                        situation.day(samples.get(i).micros()),
                        limits));
            }
        }
        return Optional.empty();
    }

    /**
     * A probe that begins with less play than a new part has is in the wrong unit, or has a zero of its own. One that was
     * changed in an earlier life may have, too. Only a hand reading can tell.
     */
    static Optional<Doubt> belowNew(List<Sample> believed, Situation situation, PlayLimits limits, Trust trust) {
        PartLife life = situation.life();
        if (limits.falls()
                || Stream.concat(Stream.ofNullable(life.beganWith()), life.events().stream())
                        .anyMatch(event ->
                                event.type() == EventType.ADJUSTED || event.value(MaintenanceEvent.VALUE_MM) != null)) {
            return Optional.empty();
        }
        long fitted = trust.corrections().replacements().stream().reduce(life.from(), Math::max);
        List<Sample> first = believed.stream()
                .filter(sample -> sample.first() >= fitted && works(sample, situation))
                .limit(LEAST_HOURS)
                .toList();
        double widest = first.stream().mapToDouble(Sample::mm).max().orElse(0);
        double allowed = Math.max(limits.toleranceMm() / 4, Math.min(limits.toleranceMm(), limits.initialMm() / 2));
        if (first.size() < LEAST_HOURS || widest >= limits.initialMm() - allowed) {
            return Optional.empty();
        }
        return Optional.of(new Doubt(
                "probe-unconfirmed",
                Severity.WARNING,
                "it began at " + limits.reading(widest) + ", but a new part has " + limits.reading(limits.initialMm())
                        + ". If its zero or its unit is wrong, the life is too long.",
                "Measure the " + limits.noun() + " by hand and record it, or correct initial_mm."));
    }

    /** A joint at rest sits differently. */
    private static boolean works(Sample sample, Situation situation) {
        return situation.clock().hoursBetween(sample.last() - Micros.HOUR, sample.last()) > 0.5;
    }

    private static double lowerOfTwo(List<Sample> samples, int last) {
        return Math.min(
                samples.get(Math.max(0, last - 1)).mm(),
                samples.get(Math.max(0, last)).mm());
    }

    /** It is a warning if it may have taken back an alarm. */
    private static Doubt doubt(double before, double after, String day, PlayLimits limits) {
        return new Doubt(
                "probe-stepped",
                before >= limits.warnAtMm() && after < limits.limitMm() ? Severity.WARNING : Severity.INFO,
                "it stepped back from " + limits.reading(before) + " to " + limits.reading(after) + " on " + day
                        + ", and no work is recorded. If it has slipped or lost gain, the life is too long.",
                "Measure the " + limits.noun() + " by hand and record it, or record the work that was done.");
    }
}
