package shovelwatch.wear;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds readings that wear cannot explain. Wear only grows, so a true reading lies between its neighbours. */
final class Outliers {
    /** Fewer readings than this cannot show their own scatter. */
    static final int ENOUGH = 6;

    private static final double MAD_TO_SD = 1.4826;
    private static final double SPIKE_SDS = 5;

    private Outliers() {}

    /** The scatter of readings about the line through their two neighbours, as a robust standard deviation. */
    static double scatter(WearPath path) {
        if (path.size() < 3) {
            return 0;
        }
        double[] misses = new double[path.size() - 2];
        for (int i = 1; i < path.size() - 1; i++) {
            double span = path.time(i + 1) - path.time(i - 1);
            double share = span > 0 ? (path.time(i) - path.time(i - 1)) / span : 0.5;
            double line = path.value(i - 1) + share * (path.value(i + 1) - path.value(i - 1));
            misses[i - 1] = Math.abs(path.value(i) - line) / Math.sqrt(1 + share * share + (1 - share) * (1 - share));
        }
        return MAD_TO_SD * median(misses);
    }

    /** The path without its spikes. The last reading always stays: only the next one can show it to be a spike. */
    static WearPath removed(WearPath path) {
        int size = path.size();
        if (size < 4) {
            return path;
        }
        // A spike spoils three neighbour lines, so in a short path only the typical step is a safe yardstick.
        double step = typicalStep(path);
        double tolerance = size < 2 * ENOUGH ? 1.5 * step : Math.max(SPIKE_SDS * scatter(path), step);
        double[] times = new double[size];
        double[] values = new double[size];
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (i == size - 1 || !isSpike(path, i, tolerance)) {
                times[kept] = path.time(i);
                values[kept++] = path.value(i);
            }
        }
        return new WearPath(Arrays.copyOf(times, kept), Arrays.copyOf(values, kept));
    }

    private static boolean isSpike(WearPath path, int index, double tolerance) {
        double value = path.value(index);
        if (index == 0) {
            return value > Math.max(path.value(1), path.value(2)) + tolerance && path.value(1) < path.lastValue();
        }
        if (index == path.size() - 2 && path.lastValue() < path.value(index - 1) - tolerance) {
            return false; // It is the last reading that fell.
        }
        // Hampel's test: on a rising path each reading is the median of those around it.
        int reach = Math.min(2, Math.min(index, path.size() - 1 - index));
        double[] window = new double[2 * reach + 1];
        Arrays.setAll(window, i -> path.value(index - reach + i));
        boolean outOfOrder = false;
        for (int offset = 1; offset <= reach; offset++) {
            outOfOrder |=
                    value > path.value(index + offset) + tolerance || value < path.value(index - offset) - tolerance;
        }
        return outOfOrder && Math.abs(value - median(window)) > tolerance && !bordersStep(path, index, tolerance);
    }

    /** The readings on either side of a lasting step down are out of order too, but each side is sound in itself. */
    private static boolean bordersStep(WearPath path, int index, double tolerance) {
        return IntStream.rangeClosed(Math.max(3, index - 1), Math.min(path.size() - 3, index + 2))
                .anyMatch(after -> path.value(after) < path.value(after - 1) - 2 * tolerance
                        && IntStream.of(after - 2, after - 1, after + 1, after + 2)
                                .allMatch(i -> Math.abs(path.value(i) - path.value(i - 1)) <= 2 * tolerance
                                        && path.value(i) >= path.value(i - 1) - tolerance / 2));
    }

    /** Whether the last reading is far from where those before it lead. */
    static boolean endsInDoubt(WearPath path) {
        int last = path.size() - 1;
        if (last < ENOUGH - 1) {
            return false;
        }
        WearPath before = path.slice(0, last);
        double span = before.lastTime() - before.time(last - 3);
        if (span <= 0) {
            return false;
        }
        double rate = Math.max(0, before.lastValue() - before.value(last - 3)) / span;
        double expected = rate * (path.lastTime() - before.lastTime());
        double tolerance = Math.max(SPIKE_SDS * Math.sqrt(2) * scatter(before), 2 * typicalStep(before));
        double rise = path.lastValue() - before.lastValue();
        return rise > 3 * expected + tolerance || rise < -tolerance;
    }

    static double typicalStep(WearPath path) {
        double[] steps = new double[path.size() - 1];
        Arrays.setAll(steps, i -> Math.abs(path.value(i + 1) - path.value(i)));
        double total = Arrays.stream(steps).sum();
        Arrays.sort(steps);
        double lowerMedian = steps[(steps.length - 1) / 2];
        // A coarse gauge repeats its reading more often than not.
        return lowerMedian > 0 ? lowerMedian : total / steps.length;
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
