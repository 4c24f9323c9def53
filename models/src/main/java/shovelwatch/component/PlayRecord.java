package shovelwatch.component;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.signal.Micros;
import shovelwatch.wear.WearForecaster;
import shovelwatch.wear.WearPath;

/**
 * One life's play, read as wear. Turning a nut takes up play without renewing what has worn, so the wear is the play
 * plus all that was taken up before. A sudden change that no event explains is no wear either: it is taken out in the
 * same way, and reported.
 */
final class PlayRecord {
    /**
     * An hour's reading, or a manual one.
     *
     * @param lastMm the last of its readings, which were taken from {@code first} to {@code last}
     */
    record Sample(long micros, long first, long last, double mm, double lastMm, long readings, boolean manual) {
        static Sample single(long micros, double mm, boolean manual) {
            return new Sample(micros, micros, micros, mm, mm, 1, manual);
        }

        Sample with(double otherMm, double otherLastMm) {
            return new Sample(micros, first, last, otherMm, otherLastMm, readings, manual);
        }
    }

    /** A change of play from one level to another, with no work recorded. Wear does not explain {@code changeMm} of it. */
    record Step(long micros, double fromMm, double toMm, double changeMm) {}

    /** The median play of some neighbouring samples, at their middle age. */
    private record Level(double mm, double age) {}

    /** Work on the nut, or a change of probe. It leaves {@code leftMm}, if that is recorded. */
    private record Adjustment(long micros, @Nullable Double leftMm) {
        static Adjustment of(MaintenanceEvent event, PlayLimits limits) {
            Double left = event.value(MaintenanceEvent.VALUE_MM);
            return new Adjustment(event.micros(), left == null ? null : limits.signed(left));
        }
    }

    /** Readings within less work than this give a level, and no rate. */
    private static final double LEAST_HOURS = 1;

    private static final int LEVEL_SAMPLES = 9;
    private static final int NOISE_SAMPLES = 256;

    /** Readings further apart cannot tell a step from fast wear. */
    private static final double SUDDEN_WITHIN_HOURS = 24;

    /** Work is often dated at the start of its stop, so a fall this soon after it is that work. */
    private static final long WORK_TAKES = 3 * Micros.DAY;

    private final List<Sample> samples;
    private final List<Adjustment> adjustments;
    private final double[] ages;
    private final double[] wear;
    private final double leastStep;
    private final List<Step> steps = new ArrayList<>();
    private final WearPath path;
    private final WearPath settled;
    private @Nullable WearPath thinned;

    /** The first sample of this part: those before it still show the old one. */
    private int first;

    private int levelFrom;
    private double offset;

    /**
     * @param samples oldest first
     * @param probeChanges the times of samples that are the first of a new probe
     */
    PlayRecord(
            List<Sample> samples,
            PartLife life,
            List<Long> probeChanges,
            LongToDoubleFunction ageAt,
            PlayLimits limits) {
        this.samples = samples;
        adjustments = Stream.concat(
                        life.events(EventType.ADJUSTED).stream().map(event -> Adjustment.of(event, limits)),
                        probeChanges.stream().map(micros -> new Adjustment(micros, null)))
                .sorted(Comparator.comparingLong(Adjustment::micros))
                .toList();
        ages = samples.stream()
                .mapToDouble(sample -> ageAt.applyAsDouble(sample.micros))
                .toArray();
        wear = new double[samples.size()];
        leastStep = Math.max(limits.suddenMm(), 6 * noise());
        int next = 0;
        for (int i = 0; i <= samples.size(); i++) {
            int done = next;
            while (next < adjustments.size()
                    && (i == samples.size() || adjustments.get(next).micros() <= samples.get(i).micros)) {
                next++;
            }
            long until = next < adjustments.size() ? adjustments.get(next).micros() : Long.MAX_VALUE;
            boolean stepped = false;
            if (i > 0 && next > done) {
                Adjustment adjustment = adjustments.get(next - 1);
                adjust(i, adjustment, ageAt.applyAsDouble(adjustment.micros()), until, limits.initialMm());
            } else if (i > levelFrom && i < samples.size()) {
                stepped = step(
                        i,
                        until,
                        life.from(),
                        next == 0 ? life.from() : adjustments.get(next - 1).micros());
            }
            if (i < samples.size() && !stepped) {
                wear[i] = samples.get(i).mm + offset;
            }
        }
        path = new WearPath(Arrays.copyOfRange(ages, first, ages.length), Arrays.copyOfRange(wear, first, wear.length));
        int last = samples.size() - 1;
        boolean filling = path.size() > WearForecaster.HISTORY_POINTS
                && samples.get(last - 1).readings > 1
                && !samples.get(last).manual;
        boolean brief = path.size() > 1 && ages[last] - ages[first] < LEAST_HOURS;
        settled = brief
                ? new WearPath(new double[] {ages[last]}, new double[] {wear[last]})
                : filling
                        ? new WearPath(Arrays.copyOfRange(ages, first, last), Arrays.copyOfRange(wear, first, last))
                        : path;
    }

    /** Wear against operating hours, on the scale of the first play. */
    WearPath path() {
        return path;
    }

    /**
     * The path without the hour that a frequent sensor is still filling. In a long record that hour tells next to
     * nothing, and without it a forecast is good for an hour. Of a record of minutes it is the last reading alone.
     */
    WearPath settledPath() {
        return settled;
    }

    /** The settled path as like parts learn from it. */
    WearPath thinnedPath() {
        if (thinned == null) {
            thinned = settled.thinned(WearForecaster.HISTORY_POINTS);
        }
        return thinned;
    }

    /** What to add to the play of now to get the wear. */
    double offsetMm() {
        return offset;
    }

    List<Step> steps() {
        return steps;
    }

    List<Sample> samples() {
        return samples;
    }

    /** If the probe's wear has crept down by more than a step since some time after {@code from}, that time. */
    OptionalLong fallingSince(long from) {
        int[] probed = IntStream.range(first, samples.size())
                .filter(i -> !samples.get(i).manual && samples.get(i).micros >= from)
                .toArray();
        if (probed.length < 2 * LEVEL_SAMPLES) {
            return OptionalLong.empty();
        }
        IntToDoubleFunction level = at -> new Median()
                .evaluate(Arrays.stream(probed, at, at + LEVEL_SAMPLES)
                        .mapToDouble(i -> wear[i])
                        .toArray());
        double[] levels = IntStream.range(0, probed.length / LEVEL_SAMPLES)
                .mapToDouble(group -> level.applyAsDouble(group * LEVEL_SAMPLES))
                .toArray();
        double highest = Arrays.stream(levels).max().orElseThrow();
        if (highest <= level.applyAsDouble(probed.length - LEVEL_SAMPLES) + leastStep) {
            return OptionalLong.empty();
        }
        // Noise can put the highest level well into the fall.
        return IntStream.range(0, levels.length)
                .filter(group -> levels[group] >= highest - leastStep / 4)
                .mapToLong(group -> samples.get(probed[group * LEVEL_SAMPLES + LEVEL_SAMPLES / 2]).micros)
                .findFirst();
    }

    /** When play first stood at {@code playMm} or wear at {@code wearMm}, lone high readings aside. */
    OptionalLong reachedAt(double playMm, double wearMm) {
        IntToDoubleFunction excess = i -> Math.max(samples.get(i).mm - playMm, wear[i] - wearMm);
        for (int i = first; i < samples.size(); i++) {
            if (excess.applyAsDouble(i) >= 0
                    && levelAfter(i, Long.MAX_VALUE).mm - samples.get(i).mm + excess.applyAsDouble(i) >= 0) {
                double before = i == first ? 0 : excess.applyAsDouble(i - 1);
                double back = before < 0 ? excess.applyAsDouble(i) / (excess.applyAsDouble(i) - before) : 0;
                long time = samples.get(i).micros;
                return OptionalLong.of(time - Math.round(back * (time - samples.get(Math.max(first, i - 1)).micros)));
            }
        }
        return OptionalLong.empty();
    }

    /** Between readings the wear is taken to go on at its rate so far, which matters when they are weeks apart. */
    private void adjust(int index, Adjustment adjustment, double age, long until, double usualMm) {
        Double left = adjustment.leftMm;
        // A reading soon after is on the sensor's own scale, and shows whether the work had been done by then.
        boolean read = index < samples.size() && (left == null || ages[index] - age <= SUDDEN_WITHIN_HOURS);
        Level after = read ? levelAfter(index, until) : new Level(left == null ? usualMm : left, age);
        offset -= notWear(levelBefore(index), after, index);
        levelFrom = index;
    }

    /**
     * Takes a step at this sample, if there is one: it is sudden, lasts, and is more than wear would have brought. The
     * sample itself may be the mean of an hour that holds both levels.
     */
    private boolean step(int index, long until, long renewed, long lastWork) {
        Sample sample = samples.get(index);
        double jump = sample.mm - samples.get(index - 1).mm;
        if (Math.abs(jump) <= leastStep / 2) {
            return false;
        }
        boolean followed = index + 1 < samples.size() && samples.get(index + 1).micros < until;
        boolean closely = followed && ages[index + 1] - ages[index] <= SUDDEN_WITHIN_HOURS;
        Level before = levelBefore(index);
        Level after = closely ? levelAfter(index + 1, until) : new Level(sample.lastMm, ages[index]);
        double change = notWear(before, after, index);
        // Neither this sample nor the one before it may be a lone outlier.
        double across = samples.get(followed ? index + 1 : index).mm - samples.get(Math.max(levelFrom, index - 2)).mm;
        if (jump < 0 && index - 2 >= levelFrom && ages[index] - ages[index - 2] > SUDDEN_WITHIN_HOURS) {
            across -= wornIn(ages[index] - ages[index - 2], index - 1);
        }
        boolean lasts = (followed || sample.readings > 1 || sample.manual) && Math.signum(jump) * across > leastStep;
        boolean tooFast = index >= first + 2
                && ages[index] - ages[index - 1] <= SUDDEN_WITHIN_HOURS
                && change > leastStep + wornIn(after.age - before.age, index);
        if (!lasts || !(jump < 0 ? after.mm < before.mm - leastStep : tooFast)) {
            return false;
        }
        boolean explained = jump < 0 && sample.micros - WORK_TAKES <= lastWork;
        if (explained && lastWork == renewed) {
            first = closely ? index + 1 : index;
            offset = 0;
            steps.clear();
        } else {
            offset -= change;
        }
        if (!explained) {
            steps.add(new Step(sample.micros, before.mm, after.mm, change));
        }
        wear[index] = after.mm + offset;
        levelFrom = closely ? index + 1 : index;
        return true;
    }

    private double notWear(Level before, Level after, int index) {
        return after.mm - before.mm - wornIn(after.age - before.age, index);
    }

    /** The wear of so many hours at the mean rate before a sample, for no longer than that rate was seen. */
    private double wornIn(double hours, int index) {
        double span = ages[index - 1] - ages[Math.min(first, index - 1)];
        return span > 0 ? Math.max(0, wear[index - 1] - wear[first]) * Math.min(1, hours / span) : 0;
    }

    private Level levelBefore(int index) {
        int from = index - 1;
        while (from > levelFrom
                && index - from < LEVEL_SAMPLES
                && ages[index - 1] - ages[from - 1] <= SUDDEN_WITHIN_HOURS) {
            from--;
        }
        return median(from, index);
    }

    private Level levelAfter(int index, long until) {
        int to = index + 1;
        while (to < samples.size()
                && to - index < LEVEL_SAMPLES
                && samples.get(to).micros < until
                && ages[to] - ages[index] <= SUDDEN_WITHIN_HOURS) {
            to++;
        }
        return median(index, to);
    }

    private Level median(int from, int to) {
        return new Level(
                new Median()
                        .evaluate(samples.subList(from, to).stream()
                                .mapToDouble(Sample::mm)
                                .toArray()),
                (ages[from] + ages[to - 1]) / 2);
    }

    /** The readings' standard deviation, from the median change between neighbours, which steps do not move. */
    private double noise() {
        int stride = 1 + samples.size() / NOISE_SAMPLES;
        double[] changes = IntStream.iterate(1, i -> i < samples.size(), i -> i + stride)
                .filter(i -> ages[i] - ages[i - 1] <= SUDDEN_WITHIN_HOURS)
                .mapToDouble(i -> Math.abs(samples.get(i).mm - samples.get(i - 1).mm))
                .toArray();
        return changes.length < 7 ? 0 : 1.048 * new Median().evaluate(changes);
    }
}
