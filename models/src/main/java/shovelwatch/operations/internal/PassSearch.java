package shovelwatch.operations.internal;

import static shovelwatch.operations.internal.Profile.BINS_A_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the passes in some minutes of a {@link Profile}. A pass is one rise and fall of the signal's running median, which
 * rock strikes and the shaking of tramming do not move. Turns count if they are nearly half of the usual one there, so
 * neither the signal's zero nor its scale has to be known, and a wait changes nothing, loaded or empty.
 */
final class PassSearch {
    private static final int MEDIAN_REACH_SECONDS = 2;
    private static final double SHARE_OF_USUAL = 0.45;
    private static final double TIMES_NOISE = 1.5;

    /** A slower rise is drift, such as the sun on a gauge. */
    private static final int LONGEST_RISE_SECONDS = 15;

    private static final int SHORTEST_LOAD_SECONDS = 5;

    /** A dipper that stays loaded for longer is waiting for a truck. */
    private static final int LONGEST_PASS_SECONDS = 90;

    /** Before a wait, the return is taken to last as usual there, and at least this share of the time under load. */
    private static final double RETURN_SHARE = 0.45;

    private static final int LONGEST_RETURN_SECONDS = 30;

    /** Each second's level; NaN where there is none. */
    private final double[] level;

    private final double noise;

    /**
     * Times are seconds from the profile's start.
     *
     * @param until how far its signal reaches, which is further than its length if it waited loaded
     * @param rise of the running median
     * @param dumped whether the load has fallen again
     */
    record Found(int start, int seconds, int until, double rise, boolean dumped) {}

    /** {@code angle} is for degrees, which may wrap around. */
    PassSearch(float[] bins, boolean angle) {
        int seconds = bins.length / 2 / BINS_A_SECOND;
        double[] means = new double[seconds];
        double[] spreads = new double[seconds];
        for (int second = 0; second < seconds; second++) {
            int usable = 0;
            for (int at = 2 * BINS_A_SECOND * second; at < 2 * BINS_A_SECOND * (second + 1); at += 2) {
                if (bins[at] <= bins[at + 1] && !(angle && usable > 0)) {
                    usable++;
                    means[second] += angle ? bins[at] : 0.5 * (bins[at] + bins[at + 1]);
                    spreads[second] += angle ? 0 : bins[at + 1] - bins[at];
                }
            }
            means[second] /= usable;
            spreads[second] /= usable;
        }
        if (angle) {
            unwrap(means);
        }
        double[] bends = new double[Math.max(0, seconds - 2)];
        Arrays.setAll(bends, i -> Math.abs(means[i] - 2 * means[i + 1] + means[i + 2]));
        noise = Math.max(median(spreads, spreads.length), median(bends, bends.length));
        level = runningMedian(means);
    }

    /** How far the level moves from one second up to another; NaN unless most of them are known. */
    double movement(int from, int to) {
        double[] known = Arrays.stream(level, from, Math.min(to, level.length))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return known.length < 0.8 * (to - from) ? Double.NaN : known[known.length - 1] - known[0];
    }

    boolean knows(int second) {
        return !Double.isNaN(level[second]);
    }

    /** The passes in order. {@code least} is the smallest rise that can be one, in the signal's unit. */
    List<Found> passes(double least) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : level) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        if (!(high - low > least)) {
            return List.of();
        }
        // Where digging compresses the gauge, a pass is a fall and a rise.
        double sign = -low > 2 * Math.abs(high) ? -1 : 1;
        double[] load = Arrays.stream(level).map(value -> sign * value).toArray();
        double gate = Math.max(Math.max(least, TIMES_NOISE * noise), SHARE_OF_USUAL * usual(load, high - low));
        List<Integer> turns = turns(load, gate);
        List<Found> found = new ArrayList<>();
        for (int i = 0; i + 1 < turns.size(); i++) {
            if (load[turns.get(i + 1)] > load[turns.get(i)]) {
                int next = i + 2 < turns.size() ? turns.get(i + 2) : -1;
                addPass(load, turns.get(i), turns.get(i + 1), next, i + 3 < turns.size(), gate, found);
            }
        }
        return withLengths(found);
    }

    /** Adds a pass whose length and reach are, for now, its time under load. */
    private static void addPass(
            double[] load, int trough, int peak, int nextTrough, boolean followed, double gate, List<Found> found) {
        int risen = trough;
        while (!(load[risen] >= load[trough] + 0.6 * (load[peak] - load[trough]))) {
            risen++;
        }
        double base = load[risen];
        for (int i = Math.max(trough, risen - LONGEST_RISE_SECONDS); i < risen; i++) {
            base = load[i] < base ? load[i] : base;
        }
        if (load[risen] - base < 0.5 * gate) {
            return;
        }
        double rise = load[peak] - base;
        int start = risen;
        while (!(load[start] <= base + 0.1 * rise)) {
            start--;
        }
        int fallen = peak;
        int last = nextTrough < 0 ? load.length - 1 : nextTrough;
        while (fallen < last && !(load[fallen] <= load[peak] - Math.max(gate, 0.7 * rise))) {
            fallen++;
        }
        boolean dumped = followed || load[fallen] <= load[peak] - Math.max(gate, 0.7 * rise);
        while (Double.isNaN(load[fallen])) {
            fallen--;
        }
        if (!dumped || fallen - start >= SHORTEST_LOAD_SECONDS) {
            found.add(new Found(start, fallen - start, fallen, load[peak] - load[trough], dumped));
        }
    }

    private List<Found> withLengths(List<Found> loads) {
        double[] unloaded = new double[Math.max(0, loads.size() - 1)];
        Arrays.setAll(unloaded, i -> loads.get(i + 1).start - loads.get(i).until);
        double usualReturn = Math.min(LONGEST_RETURN_SECONDS, median(unloaded, unloaded.length));
        List<Found> passes = new ArrayList<>();
        for (int i = 0; i < loads.size(); i++) {
            Found load = loads.get(i);
            int next = i + 1 < loads.size() ? loads.get(i + 1).start : Integer.MAX_VALUE;
            int loaded = Math.min(load.seconds, LONGEST_PASS_SECONDS);
            int back = (int) Math.round(Math.max(usualReturn, RETURN_SHARE * loaded));
            int end = next - load.until <= 1.5 * back ? next : load.until + back;
            while (end > load.until && (end > level.length || Double.isNaN(level[end - 1]))) {
                end--;
            }
            passes.add(new Found(
                    load.start, Math.min(end - load.start, LONGEST_PASS_SECONDS), end, load.rise, load.dumped));
        }
        return passes;
    }

    /** The size of turn that half of all movement is made in, which neither many small ones nor one overload can set. */
    private static double usual(double[] load, double span) {
        List<Integer> turns = turns(load, 0.1 * span);
        double[] sizes = new double[turns.size() - 1];
        Arrays.setAll(sizes, i -> Math.abs(load[turns.get(i + 1)] - load[turns.get(i)]));
        Arrays.sort(sizes);
        double half = Arrays.stream(sizes).sum() / 2;
        for (double size : sizes) {
            half -= size;
            if (half <= 0) {
                return size;
            }
        }
        return span;
    }

    /** The seconds of the peaks and troughs, in turn, between which the load moves by at least {@code gate}. */
    private static List<Integer> turns(double[] load, double gate) {
        List<Integer> turns = new ArrayList<>();
        int lowest = -1;
        int highest = -1;
        int direction = 0;
        for (int i = 0; i < load.length; i++) {
            if (Double.isNaN(load[i])) {
                continue;
            }
            lowest = lowest < 0 || load[i] < load[lowest] ? i : lowest;
            highest = highest < 0 || load[i] > load[highest] ? i : highest;
            if (direction <= 0 && load[i] - load[lowest] >= gate) {
                turns.add(lowest);
                direction = 1;
                highest = i;
            } else if (direction >= 0 && load[highest] - load[i] >= gate) {
                turns.add(highest);
                direction = -1;
                lowest = i;
            }
        }
        turns.add(direction > 0 ? highest : lowest);
        return turns;
    }

    private static double[] runningMedian(double[] values) {
        double[] medians = new double[values.length];
        double[] around = new double[2 * MEDIAN_REACH_SECONDS + 1];
        for (int i = 0; i < values.length; i++) {
            int from = Math.max(0, i - MEDIAN_REACH_SECONDS);
            int count = Math.min(values.length, i + MEDIAN_REACH_SECONDS + 1) - from;
            if (Double.isNaN(values[i])) {
                medians[i] = Double.NaN;
            } else {
                System.arraycopy(values, from, around, 0, count);
                medians[i] = median(around, count);
            }
        }
        return medians;
    }

    /** Of the first values that are not NaN, which it sorts; 0 if there are none. */
    private static double median(double[] values, int count) {
        Arrays.sort(values, 0, count);
        int known = count;
        while (known > 0 && Double.isNaN(values[known - 1])) {
            known--;
        }
        return known == 0 ? 0 : values[known / 2];
    }

    private static void unwrap(double[] degrees) {
        double last = 0;
        for (int i = 0; i < degrees.length; i++) {
            if (!Double.isNaN(degrees[i])) {
                degrees[i] = last + Math.IEEEremainder(degrees[i] - last, 360);
                last = degrees[i];
            }
        }
    }
}
