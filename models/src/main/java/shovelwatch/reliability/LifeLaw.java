package shovelwatch.reliability;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.special.Erf;

/** A distribution of lives, as a standard law of z = (y − location) / spread, where y is the time or its logarithm. */
public enum LifeLaw {
    /** The logarithm follows the smallest-extreme-value law; shape = 1 / spread and scale = exp(location). */
    WEIBULL,
    LOGNORMAL,
    NORMAL;

    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    /** One unit's log-likelihood, with its first and second derivative in z. */
    record Term(double value, double slope, double curvature) {}

    double toScale(double time) {
        return this == NORMAL ? time : Math.log(time);
    }

    double toTime(double y) {
        return this == NORMAL ? y : Math.exp(y);
    }

    double standardQuantile(double share) {
        return this == WEIBULL
                ? Math.log(-Math.log1p(-share))
                : new NormalDistribution().inverseCumulativeProbability(share);
    }

    Term term(double z, boolean failed) {
        if (this == WEIBULL) {
            double hazard = Math.exp(z);
            return failed ? new Term(z - hazard, 1 - hazard, -hazard) : new Term(-hazard, -hazard, -hazard);
        }
        double logDensity = -z * z / 2 - LOG_ROOT_TWO_PI;
        if (failed) {
            return new Term(logDensity, -z, -1);
        }
        // Far out the tail underflows, and Mills' ratio takes over.
        double logSurvival = z > 30 ? logDensity - Math.log(z + 1 / z) : Math.log(Erf.erfc(z / Math.sqrt(2)) / 2);
        double hazard = Math.exp(logDensity - logSurvival);
        return new Term(logSurvival, -hazard, -hazard * (hazard - z));
    }
}
