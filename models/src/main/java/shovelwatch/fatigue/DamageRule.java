package shovelwatch.fatigue;

import org.jspecify.annotations.Nullable;
import shovelwatch.input.Require;

/**
 * Everything that decides what one cycle of stress adds to the sums.
 *
 * @param gateRangeMpa counted cycles of a smaller range are dropped; 0 for none
 * @param goodmanStrengthMpa the tensile strength R_m of Goodman's correction, or null for no correction
 * @param cortenDolanFactor K in the Corten-Dolan slope K·m
 */
public record DamageRule(
        SnCurve curve, double gateRangeMpa, @Nullable Double goodmanStrengthMpa, double cortenDolanFactor) {
    /** Goodman's amplitude has a pole at σ_m = R_m; a mean past this share of R_m is held here. */
    private static final double HIGHEST_MEAN_SHARE = 0.99;

    public DamageRule {
        Require.notNegative("noise gate (MPa)", gateRangeMpa);
        Require.inRange("Corten-Dolan factor K", cortenDolanFactor, 0.7, 1.6);
        if (goodmanStrengthMpa != null) {
            Require.positive("tensile strength (MPa)", goodmanStrengthMpa);
        }
    }

    /** No gate, no mean-stress correction, K = 1. */
    public DamageRule(SnCurve curve) {
        this(curve, 0, null, 1);
    }

    /** Half the range, raised for a tensile mean by Goodman's σ_a / (1 − σ_m/R_m). Compression earns no credit. */
    public double amplitudeMpa(double rangeMpa, double meanMpa) {
        double amplitude = 0.5 * rangeMpa;
        if (goodmanStrengthMpa == null || meanMpa <= 0) {
            return amplitude;
        }
        return amplitude / (1 - Math.min(meanMpa / goodmanStrengthMpa, HIGHEST_MEAN_SHARE));
    }
}
