package shovelwatch.wear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** What histories show of each band of wear: how many passed through it, and how long they stayed. */
final class FleetCurve {
    private static final int BANDS = 16;
    private static final int SWEEPS = 12;

    /** The time each history spent in each band; 0 where it did not pass right through. */
    private final double[][] stays;

    private final int[] passed = new int[BANDS];
    private final int steps;

    /** Wear is given as a share of what is allowed. */
    FleetCurve(List<WearPath> histories) {
        stays = histories.stream().map(FleetCurve::stays).toArray(double[][]::new);
        steps = histories.stream().mapToInt(path -> path.size() - 2).sum();
        for (double[] history : stays) {
            for (int band = 0; band < BANDS; band++) {
                passed[band] += history[band] > 0 ? 1 : 0;
            }
        }
    }

    private static double[] stays(WearPath path) {
        WearPath rising = rising(path);
        double[] stays = new double[BANDS];
        for (int band = 0; band < BANDS; band++) {
            // Half a band is enough at either end of a path: thinning stops short of the first and last reading.
            double from = Math.max(rising.value(0), (double) band / BANDS);
            double to = Math.min(rising.lastValue(), (band + 1.0) / BANDS);
            if ((to - from) * BANDS >= 0.5) {
                stays[band] =
                        (rising.timeAt(to).orElseThrow() - rising.timeAt(from).orElseThrow()) / (to - from);
            }
        }
        return stays;
    }

    /** Isotonic regression: neighbours that fall are pooled into their mean. */
    private static WearPath rising(WearPath path) {
        double[] times = new double[path.size()];
        double[] values = new double[path.size()];
        int[] counts = new int[path.size()];
        int top = -1;
        for (int i = 0; i < path.size(); i++) {
            times[++top] = path.time(i);
            values[top] = path.value(i);
            counts[top] = 1;
            for (; top > 0 && values[top] <= values[top - 1]; top--) {
                counts[top - 1] += counts[top];
                double share = (double) counts[top] / counts[top - 1];
                times[top - 1] += share * (times[top] - times[top - 1]);
                values[top - 1] += share * (values[top] - values[top - 1]);
            }
        }
        return new WearPath(Arrays.copyOf(times, top + 1), Arrays.copyOf(values, top + 1));
    }

    /** The mean, over the bands from {@code wear} to the limit, of a function of how many histories passed each. */
    double ahead(double wear, IntToDoubleFunction ofCount) {
        int first = (int) Math.max(0, Math.min(BANDS - 1, wear * BANDS));
        return Arrays.stream(passed, first, BANDS)
                .mapToDouble(ofCount)
                .average()
                .orElseThrow();
    }

    /**
     * The fleet's own shape, by fitting stay = (a factor of the part) × (a factor of the band), so that unfinished
     * lives count without bias. Its prior is charged for each band fitted, as in Akaike's criterion.
     */
    Optional<Shape> shape() {
        long known = Arrays.stream(passed).filter(count -> count > 0).count();
        if (known < BANDS / 4 || steps < BANDS / 2) {
            return Optional.empty();
        }
        double[] dwell = new double[BANDS];
        Arrays.fill(dwell, 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            dwell = refined(dwell);
        }
        double[] fitted = dwell;
        return Optional.of(new Shape(
                wear -> {
                    double position = Math.min(wear, 1.1) * BANDS - 0.5;
                    int band = (int) Math.max(0, Math.min(BANDS - 2, position));
                    return fitted[band] * Math.pow(fitted[band + 1] / fitted[band], position - band);
                },
                -known * 0.75,
                true));
    }

    private double[] refined(double[] dwell) {
        double[] sums = new double[BANDS];
        for (double[] history : stays) {
            double spent = 0;
            double usual = 0;
            for (int band = 0; band < BANDS; band++) {
                spent += history[band];
                usual += history[band] > 0 ? dwell[band] : 0;
            }
            for (int band = 0; spent > 0 && band < BANDS; band++) {
                sums[band] += history[band] * usual / spent;
            }
        }
        // Each band's neighbours count as one more history, which smooths a small fleet and fills unseen bands.
        double[] next = dwell.clone();
        for (int band = 0; band < BANDS; band++) {
            double below = next[band == 0 ? 1 : band - 1];
            double above = band == BANDS - 1 || passed[band + 1] == 0 ? below : next[band + 1];
            next[band] = (sums[band] + Math.sqrt(below * above)) / (passed[band] + 1);
        }
        return next;
    }
}
