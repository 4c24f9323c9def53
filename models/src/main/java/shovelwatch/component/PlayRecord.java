package shovelwatch.component;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.hipparchus.stat.descriptive.rank.Median;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.wear.WearPath;

/**
 * One life's play, read as wear. Turning a nut takes up play without renewing what has worn, so the wear is the play
 * plus all that was taken up before. A sudden change that no event explains is no wear either: it is set aside in the
 * same way, and reported.
 */
final class PlayRecord {
    /** An hour's mean reading, or a manual one. */
    record Sample(long micros, double mm, long readings) {}

    /** A change of play from one level to another, with no adjustment recorded. */
    record Step(long micros, double fromMm, double toMm) {}

    private static final int LEVEL_SAMPLES = 3;

    /** Readings further apart cannot tell a step from fast wear. */
    private static final double SUDDEN_WITHIN_HOURS = 24;

    private final List<Sample> samples;
    private final double[] ages;
    private final double[] wear;
    private final List<Step> steps = new ArrayList<>();
    private double takenUp;
    private double loosened;

    /**
     * @param samples oldest first
     * @param suddenMm the least change that counts as a step
     * @param usualMm the play that an adjustment leaves when neither its event nor a later reading says
     */
    PlayRecord(
            List<Sample> samples,
            List<MaintenanceEvent> adjustments,
            LongToDoubleFunction ageAt,
            double suddenMm,
            double usualMm) {
        this.samples = samples;
        ages = samples.stream()
                .mapToDouble(sample -> ageAt.applyAsDouble(sample.micros))
                .toArray();
        wear = new double[samples.size()];
        double leastStep = Math.max(suddenMm, 6 * noise());
        int levelFrom = 0;
        int next = 0;
        for (int i = 0; i <= samples.size(); i++) {
            long time = i < samples.size() ? samples.get(i).micros : Long.MAX_VALUE;
            int first = next;
            while (next < adjustments.size() && adjustments.get(next).micros() <= time) {
                next++;
            }
            if (i > 0 && next > first) {
                Double left = adjustments.get(next - 1).value(MaintenanceEvent.VALUE_MM);
                double after =
                        left != null ? left : i < samples.size() ? levelAfter(i, until(adjustments, next)) : usualMm;
                takenUp += Math.max(0, levelBefore(i, levelFrom) - after) - loosened;
                loosened = 0;
                levelFrom = i;
            } else if (i > 0
                    && i < samples.size()
                    && Math.abs(samples.get(i).mm - samples.get(i - 1).mm) > leastStep
                    && isStep(i, levelFrom, until(adjustments, next), leastStep)) {
                Step step = new Step(time, levelBefore(i, levelFrom), levelAfter(i, until(adjustments, next)));
                steps.add(step);
                loosened += step.toMm - step.fromMm;
                levelFrom = i;
            }
            if (i < samples.size()) {
                wear[i] = samples.get(i).mm + takenUp - loosened;
            }
        }
    }

    /** Wear against operating hours, on the scale of the first play. */
    WearPath path() {
        return new WearPath(ages, wear);
    }

    /** What to add to the play of now to get the wear. */
    double offsetMm() {
        return takenUp - loosened;
    }

    List<Step> steps() {
        return steps;
    }

    List<Sample> samples() {
        return samples;
    }

    /** A step is sudden, lasts for a second reading, and is more than the wear before it would have brought. */
    private boolean isStep(int index, int levelFrom, long until, double leastStep) {
        double hours = ages[index] - ages[index - 1];
        double change = levelAfter(index, until) - levelBefore(index, levelFrom);
        boolean lasts = samples.get(index).readings > 1
                || (index + 1 < samples.size()
                        && Math.abs(samples.get(index + 1).mm - samples.get(index - 1).mm) > leastStep);
        if (!lasts
                || Math.abs(change) <= leastStep
                || change * (samples.get(index).mm - samples.get(index - 1).mm) < 0) {
            return false;
        }
        if (change < 0) {
            return true;
        }
        double span = ages[index - 1] - ages[0];
        return index >= 2
                && hours <= SUDDEN_WITHIN_HOURS
                && span > 0
                && change > leastStep + 2 * LEVEL_SAMPLES * hours * Math.max(0, wear[index - 1] - wear[0]) / span;
    }

    private double levelBefore(int index, int notBefore) {
        int from = index - 1;
        while (from > notBefore
                && index - from < LEVEL_SAMPLES
                && ages[index - 1] - ages[from - 1] <= SUDDEN_WITHIN_HOURS) {
            from--;
        }
        return median(from, index);
    }

    private double levelAfter(int index, long until) {
        int to = index + 1;
        while (to < samples.size()
                && to - index < LEVEL_SAMPLES
                && samples.get(to).micros < until
                && ages[to] - ages[index] <= SUDDEN_WITHIN_HOURS) {
            to++;
        }
        return median(index, to);
    }

    private double median(int from, int to) {
        return new Median()
                .evaluate(samples.subList(from, to).stream()
                        .mapToDouble(Sample::mm)
                        .toArray());
    }

    /** The readings' standard deviation, from the median change between neighbours, which steps do not move. */
    private double noise() {
        if (samples.size() < 8) {
            return 0;
        }
        double[] changes = new double[samples.size() - 1];
        Arrays.setAll(changes, i -> Math.abs(samples.get(i + 1).mm - samples.get(i).mm));
        return 1.048 * new Median().evaluate(changes);
    }

    private static long until(List<MaintenanceEvent> adjustments, int next) {
        return next < adjustments.size() ? adjustments.get(next).micros() : Long.MAX_VALUE;
    }
}
