package shovelwatch.reliability;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The mean time between failures at a constant rate, with the chi-squared bounds of a record that ends at a set time.
 *
 * @param estimate null with no failure, as is {@code upper}
 */
public record MeanLife(
        @Nullable Double estimate, double lower, @Nullable Double upper) {
    /** {@code confidence} is two-sided: at 0.8, each bound alone holds with a chance of 0.9. */
    public static MeanLife of(double totalTime, long failures, double confidence) {
        double tail = (1 - confidence) / 2;
        double lower = 2 * totalTime / chiSquared(2 * failures + 2, 1 - tail);
        return failures == 0
                ? new MeanLife(null, lower, null)
                : new MeanLife(totalTime / failures, lower, 2 * totalTime / chiSquared(2 * failures, tail));
    }

    private static double chiSquared(long degreesOfFreedom, double chance) {
        return new ChiSquaredDistribution((double) degreesOfFreedom).inverseCumulativeProbability(chance);
    }
}
