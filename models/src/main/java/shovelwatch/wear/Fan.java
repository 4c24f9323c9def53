package shovelwatch.wear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import shovelwatch.reliability.Quantiles;

/** Three courses of the wear to come, bent as like parts' were, which meet the limit at P10, P50 and P90. */
final class Fan {
    private static final int STEPS = 20;
    private static final int BANDS = 16;

    private Fan() {}

    static List<FanPoint> of(double now, double wear, Quantiles left, List<LikePart> likeParts, Scale scale) {
        WearPath course = course(wear, likeParts);
        double lastSlope = (1 - course.value(BANDS - 1)) / Math.max(1e-3, 1 - course.time(BANDS - 1));
        DoubleUnaryOperator value =
                share -> scale.value(share <= 1 ? course.valueAt(share) : 1 + (share - 1) * lastSlope);
        double horizon = Math.min(left.p90(), 3 * left.p50());
        List<FanPoint> fan = new ArrayList<>();
        for (int step = 0; step <= STEPS; step++) {
            double ahead = horizon * step / STEPS;
            double[] values = {ahead / left.p90(), ahead / left.p50(), ahead / left.p10()};
            Arrays.setAll(values, i -> value.applyAsDouble(values[i]));
            Arrays.sort(values);
            fan.add(new FanPoint(now + ahead, new Quantiles(values[0], values[1], values[2])));
        }
        return fan;
    }

    /** The wear against the share of the time left. A straight course counts as a quarter of a like part. */
    private static WearPath course(double wear, List<LikePart> likeParts) {
        double[] wears = new double[BANDS + 1];
        double[] shares = new double[BANDS + 1];
        Arrays.setAll(wears, band -> 1 - (1 - wear) * (BANDS - band) / BANDS);
        for (int band = 1; band <= BANDS; band++) {
            double total = 0.25;
            double sum = total * band / BANDS;
            for (LikePart other : likeParts) {
                double share = (other.ageAt(wears[band]) - other.ageAt(wear)) / (other.life() - other.ageAt(wear));
                if (Double.isFinite(share)) {
                    sum += other.weightFrom(wear) * share;
                    total += other.weightFrom(wear);
                }
            }
            shares[band] = Math.max(shares[band - 1], sum / total);
        }
        return new WearPath(shares, wears);
    }
}
