package shovelwatch.reliability;

import java.util.function.DoubleUnaryOperator;

/** An 80 % interval and its median. For a life, P10 means one chance in ten of failing sooner. */
public record Quantiles(double p10, double p50, double p90) {
    /** The standard normal distribution's 90th percentile. */
    public static final double Z90 = 1.2815515655446004;

    public Quantiles {
        if (!(p10 <= p50 && p50 <= p90)) {
            throw new IllegalArgumentException("quantiles out of order: " + p10 + ", " + p50 + ", " + p90);
        }
    }

    /** A lognormal quantity, given its median and the standard deviation of its natural logarithm. */
    public static Quantiles lognormal(double median, double logSd) {
        double factor = Math.exp(Z90 * logSd);
        return new Quantiles(median / factor, median, median * factor);
    }

    /** Applies a function that never decreases. */
    public Quantiles map(DoubleUnaryOperator rising) {
        return new Quantiles(rising.applyAsDouble(p10), rising.applyAsDouble(p50), rising.applyAsDouble(p90));
    }
}
