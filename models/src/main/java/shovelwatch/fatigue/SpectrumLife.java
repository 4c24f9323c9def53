package shovelwatch.fatigue;

import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;

/**
 * Life under a stress spectrum that repeats, in the form of Marinković and Petrović (2004): N_r = a_p N₀ / (γ^m K_N).
 *
 * @param overloadRatio γ, the largest amplitude over the endurance limit
 * @param fullness K_N; 1 for a constant amplitude, 0 for a spectrum that does no damage
 * @param interaction a_p; 1 except under {@link Hypothesis#SERENSEN_KOGAEV}
 */
public record SpectrumLife(SnCurve curve, double overloadRatio, double fullness, double interaction) {
    public SpectrumLife {
        Require.positive("largest amplitude over the endurance limit", overloadRatio);
        Require.notNegative("spectrum fullness", fullness);
        Require.inRange("interaction factor a_p", interaction, 0.2, 1);
    }

    /** The life under the cycles in {@code sums}, of which at least one must have an amplitude. */
    public static SpectrumLife of(DamageSums sums, Hypothesis hypothesis) {
        if (sums.largestAmplitudeMpa() == 0) {
            throw new BadInputException(
                    "the spectrum has no cycle with an amplitude above 0 and above the noise gate.");
        }
        SnCurve curve = sums.rule().curve();
        double interaction = hypothesis == Hypothesis.SERENSEN_KOGAEV ? sums.serensenKogaevFactor() : 1;
        double fullness =
                interaction * sums.damage(hypothesis) * curve.cyclesAt(sums.largestAmplitudeMpa()) / sums.cycles();
        return new SpectrumLife(curve, sums.largestAmplitudeMpa() / curve.enduranceLimitMpa(), fullness, interaction);
    }

    /** Infinite when the spectrum does no damage. */
    public double cycles() {
        return interaction * curve.kneeCycles() / (Math.pow(overloadRatio, curve.slope()) * fullness);
    }
}
