package shovelwatch.wear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything known, made ready for fitting. Wear is a share of what is allowed: 0 new, 1 at the limit.
 *
 * @param now the time of the last reading, which thinning may have merged into an earlier point
 * @param jump a step in the newest readings that the thinned path does not show yet
 */
record Evidence(
        Life own,
        double now,
        double jump,
        List<Life> others,
        FleetCurve curve,
        @Nullable WearPrior prior) {
    /** Paths this long show their own noise. */
    private static final int DENSE = 20;

    /** The least noise assumed of a lone reading among paths that are means of many. */
    private static final double LONE_READING_NOISE = 0.01;

    /** All the histories together are fitted with about this many points, however large the fleet. */
    private static final int POINT_BUDGET = 800;

    static Evidence of(
            WearPath own,
            boolean assumedStart,
            double now,
            double jump,
            List<WearPath> history,
            @Nullable WearPrior prior) {
        List<WearPath> toLimit = history.stream()
                .map(Evidence::upToLimit)
                .filter(path -> path.lastTime() > path.time(0))
                .toList();
        int stride = 1 + toLimit.stream().mapToInt(WearPath::size).sum() / POINT_BUDGET;
        double usualNoise = Math.exp(Stream.concat(Stream.of(own), toLimit.stream())
                .filter(path -> path.size() >= DENSE)
                .mapToDouble(path -> Math.log(noise(path)))
                .average()
                .orElse(Math.log(LONE_READING_NOISE)));
        List<Life> others = toLimit.stream()
                .map(path -> new Life(sampled(path, stride), noiseFactor(path, usualNoise), false))
                .toList();
        return new Evidence(
                new Life(own, noiseFactor(own, usualNoise), assumedStart),
                now,
                jump,
                others,
                new FleetCurve(toLimit),
                prior);
    }

    /** Ends at the first reading over the limit: what wear does beyond says little about the way there. */
    private static WearPath upToLimit(WearPath path) {
        int count = 1;
        while (count < path.size() && path.value(count - 1) < 1) {
            count++;
        }
        return path.slice(0, count);
    }

    /** About every {@code stride}th point, with both ends, and never fewer than six. */
    private static WearPath sampled(WearPath path, int stride) {
        int count = Math.min(path.size(), Math.max(6, path.size() / stride));
        double[] times = new double[count];
        double[] values = new double[count];
        Arrays.setAll(times, i -> path.time(i * (path.size() - 1) / (count - 1)));
        Arrays.setAll(values, i -> path.value(i * (path.size() - 1) / (count - 1)));
        return new WearPath(times, values);
    }

    private static double noise(WearPath path) {
        return Math.max(1e-4, Outliers.scatter(path));
    }

    private static double noiseFactor(WearPath path, double usualNoise) {
        if (path.size() >= DENSE) {
            return noise(path) / usualNoise;
        }
        double shown = path.size() >= Outliers.ENOUGH ? noise(path) : LONE_READING_NOISE;
        return Math.max(1, Math.min(shown, LONE_READING_NOISE) / usualNoise);
    }

    /** The jump on a shape's clock. */
    double step(Shape shape) {
        double last = own.path().lastValue();
        return jump == 0 ? 0 : shape.used(last + jump) - shape.used(last);
    }
}
