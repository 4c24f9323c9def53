package shovelwatch.track;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import shovelwatch.input.Require;

/** A normal law of shoe life in weeks, and the spares that follow from it. */
public record ShoeLife(double meanWeeks, double sdWeeks) {
    public ShoeLife {
        Require.positive("mean shoe life (weeks)", meanWeeks);
        Require.positive("standard deviation of shoe life (weeks)", sdWeeks);
    }

    /** The greatest age for which the law says anything: hardly a shoe outlives it. */
    public double oldestWeeks() {
        return meanWeeks + 4 * sdWeeks;
    }

    /** The chance that a shoe still sound at {@code ageWeeks} fails within the next {@code horizonWeeks}. */
    public double failureChance(double ageWeeks, double horizonWeeks) {
        Require.inRange("age of the shoes (weeks)", ageWeeks, 0, oldestWeeks());
        Require.notNegative("horizon (weeks)", horizonWeeks);
        NormalDistribution law = new NormalDistribution(meanWeeks, sdWeeks);
        return law.probability(ageWeeks, ageWeeks + horizonWeeks) / (1 - law.cumulativeProbability(ageWeeks));
    }

    /** The stock that covers the failures among {@code shoes} with the given confidence. */
    public static int spares(int shoes, double failureChance, double confidence) {
        Require.inRange("number of shoes", shoes, 1, 100_000);
        Require.inRange("confidence", confidence, 0.5, 0.9999);
        return new BinomialDistribution(shoes, Math.min(1, failureChance)).inverseCumulativeProbability(confidence);
    }
}
