package shovelwatch.wear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a probe's faults out of a path whose wear is a share of what is allowed. A sudden rise stays, since it may be
 * real and taking it out would lengthen a life.
 */
final class Screening {
    /** A fall smaller than this share of the allowed wear, or than this many times the scatter, is left alone. */
    private static final double LEAST_FALL = 0.04;

    private static final double FALL_SDS = 6;

    /** A fall that leaves less than this share of the wear so far is a new part, or a probe set to zero. */
    private static final double RESET = 0.25;

    /** So many equal readings in a row are a frozen probe, or a gauge too coarse to say more than the first of them. */
    private static final int FROZEN = 4;

    /** A life must differ from the usual one by this much, in logarithms, to be a stray. */
    private static final double STRAY = Math.log(2.5);

    private Screening() {}

    /** A like part's life: without frozen stretches, joined across a step down, and ended at a reset. */
    static WearPath ofLikePart(WearPath path) {
        WearPath rest = thawed(path);
        for (Fall fall = Fall.first(rest); fall != null; fall = Fall.first(rest)) {
            rest = fall.reset ? rest.slice(0, fall.before + 1) : fall.joined(rest, 0, fall.size);
        }
        return withoutLeap(rest);
    }

    /** A long silence in which nothing wore is a leap of the hour meter, or a part that lay idle. */
    private static WearPath withoutLeap(WearPath path) {
        if (path.size() < Outliers.ENOUGH) {
            return path;
        }
        double usual = Outliers.median(IntStream.range(1, path.size())
                .mapToDouble(i -> path.time(i) - path.time(i - 1))
                .toArray());
        for (int i = 1; i < path.size(); i++) {
            double before = path.time(i - 1);
            double gap = path.time(i) - before;
            if (gap > Math.max(10 * usual, (path.lastTime() - path.time(0)) / 4)
                    && path.value(i) - path.value(i - 1)
                            < 2 * Outliers.typicalStep(path) + 3 * Outliers.scatter(path)) {
                double after = path.time(i);
                return path.mapTimes(time -> time <= before ? time : before + usual + (time - after));
            }
        }
        return path;
    }

    /**
     * The like parts without those whose lives are out of all proportion to the rest, as with a wrong hour meter. One
     * that has worn more like {@code part} than most of the others stays, as it may be the only one in the same duty.
     */
    static List<LikePart> withoutStrays(List<LikePart> parts, Observations part) {
        if (parts.size() < 2) {
            return parts;
        }
        double[] lives = parts.stream()
                .mapToDouble(each -> Math.log(each.life() - Math.min(0, each.ageAt(0))))
                .toArray();
        double usual = Outliers.median(lives);
        // Two parts cannot outvote each other. The part that is forecast decides, and in doubt the longer life goes.
        boolean pair = parts.size() == 2;
        double[] unlike = IntStream.range(0, parts.size())
                .mapToDouble(i -> Math.abs(Math.log(parts.get(i).slowness(part, part.wear())))
                        + (pair && lives[i] > usual ? STRAY : 0))
                .toArray();
        double scatter = Outliers.median(
                Arrays.stream(lives).map(life -> Math.abs(life - usual)).toArray());
        double usuallyUnlike = Outliers.median(unlike);
        double far = pair ? 0.75 * STRAY : Math.max(STRAY, 5 * scatter);
        return IntStream.range(0, parts.size())
                .filter(i -> !(Math.abs(lives[i] - usual) > far
                        && (pair ? unlike[i] > usuallyUnlike : !(unlike[i] < usuallyUnlike))))
                .mapToObj(parts::get)
                .toList();
    }

    /** The part that is forecast: its newest readings stand as they are, and those before a step down are lowered. */
    static WearPath ofOwn(WearPath path) {
        WearPath rest = path;
        for (Fall fall = Fall.first(rest); fall != null; fall = Fall.first(rest)) {
            rest = fall.joined(rest, -fall.size, 0);
        }
        return rest;
    }

    /**
     * The readings up to the first of those that a frozen probe, or a figure copied forward, has repeated to the end. A
     * gauge too coarse to show its own scatter repeats itself honestly, and its readings all stay.
     */
    static WearPath untilFrozen(WearPath path) {
        int first = path.size() - 1;
        while (first > 0 && path.value(first - 1) == path.lastValue()) {
            first--;
        }
        if (path.size() - first < FROZEN || first + 1 < Outliers.ENOUGH || path.time(first) == path.lastTime()) {
            return path;
        }
        WearPath live = path.slice(0, first + 1);
        return Outliers.scatter(live) > 2 * resolution(live) ? live : path;
    }

    /** The largest step of which all changes between readings are multiples, by Euclid's algorithm. */
    private static double resolution(WearPath path) {
        double rounding = 1e-6 * Outliers.typicalStep(path);
        double step = 0;
        for (int i = 1; i < path.size(); i++) {
            double other = Math.abs(path.value(i) - path.value(i - 1));
            while (other > rounding) {
                double rest = Math.abs(Math.IEEEremainder(step, other));
                step = other;
                other = rest;
            }
        }
        return Math.max(step, rounding);
    }

    /** The sum of the steps down that {@link #ofOwn} takes out. */
    static double fallen(WearPath path) {
        return path.size() == 0 ? 0 : path.value(0) - ofOwn(path).value(0);
    }

    private static WearPath thawed(WearPath path) {
        boolean[] frozen = new boolean[path.size()];
        int from = 0;
        for (int i = 1; i <= path.size(); i++) {
            if (i == path.size() || path.value(i) != path.value(from)) {
                if (i - from >= FROZEN && from > 0) {
                    Arrays.fill(frozen, from + 1, i, true);
                }
                from = i;
            }
        }
        return path.only(i -> !frozen[i]);
    }

    /** A lasting step down between two readings. The one between them goes, as thinning may have mixed both levels. */
    private record Fall(int before, double size, boolean reset) {
        static @Nullable Fall first(WearPath path) {
            if (path.size() < Outliers.ENOUGH) {
                return null;
            }
            for (int i = 1; i + 2 < path.size(); i++) {
                double high = Math.min(path.value(i), path.value(i - 1) + Outliers.typicalStep(path) * 2);
                double fall = high - path.value(i + 2);
                if (fall > LEAST_FALL
                        && path.value(i) > path.value(i + 1) - fall / 2
                        && fall
                                > FALL_SDS
                                        * Math.max(
                                                Outliers.scatter(path),
                                                Outliers.scatter(path.slice(i + 2, Math.min(path.size(), i + 12))))) {
                    double rate = Math.max(0, path.value(i) - path.value(0)) / (path.time(i) - path.time(0));
                    double worn = rate * (path.time(i + 2) - path.time(i));
                    return new Fall(
                            i,
                            path.value(i) - path.value(i + 2) + (worn < 1 ? worn : 0),
                            path.value(i + 2) < RESET * high && fall > 0.2);
                }
            }
            return null;
        }

        WearPath joined(WearPath path, double earlier, double later) {
            return new WearPath(
                            IntStream.range(0, path.size())
                                    .mapToDouble(path::time)
                                    .toArray(),
                            IntStream.range(0, path.size())
                                    .mapToDouble(i -> path.value(i) + (i <= before ? earlier : later))
                                    .toArray())
                    .only(i -> i != before + 1);
        }
    }
}
