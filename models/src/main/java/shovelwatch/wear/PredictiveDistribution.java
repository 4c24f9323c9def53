package shovelwatch.wear;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import shovelwatch.reliability.Quantiles;

/** The time left, as a mixture of lognormal laws that may each be wider on one side. */
record PredictiveDistribution(List<Part> parts) {
    /** No interval is narrower or wider than this, as a standard deviation of log time. */
    private static final double LEAST_SD = 1e-3;

    private static final double MOST_SD = 2.5;

    record Part(double weight, double logMedian, double sdBelow, double sdAbove) {}

    static PredictiveDistribution of(double logMedian, double sdBelow, double sdAbove) {
        return new PredictiveDistribution(List.of(new Part(1, logMedian, bounded(sdBelow), bounded(sdAbove))));
    }

    private static double bounded(double sd) {
        return Math.max(LEAST_SD, Math.min(MOST_SD, sd));
    }

    /** This belief, with {@code share} of it given to {@code other}. */
    PredictiveDistribution mixedWith(PredictiveDistribution other, double share) {
        return new PredictiveDistribution(Stream.concat(scaled(1 - share), other.scaled(share))
                .filter(part -> part.weight > 0)
                .toList());
    }

    /** The same, with the logarithm of every time less by {@code amount}. */
    PredictiveDistribution shortened(double amount) {
        return new PredictiveDistribution(parts.stream()
                .map(part -> new Part(part.weight, part.logMedian - amount, part.sdBelow, part.sdAbove))
                .toList());
    }

    private Stream<Part> scaled(double factor) {
        return parts.stream().map(part -> new Part(part.weight * factor, part.logMedian, part.sdBelow, part.sdAbove));
    }

    /** P10, P50 and P90. They are not finite where the arithmetic has overflowed. */
    double[] deciles() {
        return new double[] {quantile(0.1), quantile(0.5), quantile(0.9)};
    }

    private double quantile(double chance) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Part part : parts) {
            low = Math.min(low, part.logMedian - Quantiles.Z90 * part.sdBelow);
            high = Math.max(high, part.logMedian + Quantiles.Z90 * part.sdAbove);
        }
        for (int i = 0; i < 36 && Double.isFinite(high - low); i++) {
            double middle = (low + high) / 2;
            if (chanceBy(middle) < chance) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.exp((low + high) / 2);
    }

    private double chanceBy(double logTime) {
        double chance = 0;
        for (Part part : parts) {
            double off = logTime - part.logMedian;
            chance += part.weight * (1 + Erf.erf(off / (off < 0 ? part.sdBelow : part.sdAbove) / Math.sqrt(2))) / 2;
        }
        return chance;
    }
}
