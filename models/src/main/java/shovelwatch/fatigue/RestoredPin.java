package shovelwatch.fatigue;

import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/**
 * Life of a hard-faced pin (Levashova, Pimonov and Ababkov, 2020, after SP 16.13330). With r = σ_min/σ_max, γ = 2/(1.2
 * − r) and α = σ_max/(R_v γ), the life n in millions of cycles is the smaller root of α = 0.07 n² − 0.64 n + 2.2.
 *
 * @param fatigueResistanceMpa R_v, the code's design fatigue resistance of the detail
 */
public record RestoredPin(double tensileStrengthMpa, double fatigueResistanceMpa) {
    /** The vertex of the parabola: a lighter cycle has no root. */
    public static final double LOWEST_ALPHA = 2.2 - 0.64 * 0.64 / (4 * 0.07);

    /** From here on no root is above zero. */
    public static final double HIGHEST_ALPHA = 2.2;

    public static final double HIGHEST_LOAD_RATIO = 0.8;

    private static final PolynomialSplineFunction VICKERS = new LinearInterpolator()
            .interpolate(
                    new double[] {20, 25, 30, 35, 40, 45, 50, 55, 60},
                    new double[] {238, 266, 302, 345, 392, 446, 513, 595, 697});

    public RestoredPin {
        Require.positive("tensile strength (MPa)", tensileStrengthMpa);
        Require.positive("fatigue resistance (MPa)", fatigueResistanceMpa);
    }

    /** Strength in proportion to Vickers hardness, through the paper's one point: 1800 MPa at 53.4 HRC. */
    public static double tensileStrengthAt(double hardnessHrc) {
        Require.inRange("hardness (HRC)", hardnessHrc, 20, 60);
        return 1800 * (VICKERS.value(hardnessHrc) / VICKERS.value(53.4));
    }

    /** σ₋₁ = 0.35 R_m + 122. */
    public double enduranceLimitMpa() {
        return 0.35 * tensileStrengthMpa + 122;
    }

    /** σ₋₁ (1 − σ/R_m). */
    public double allowedAmplitudeMpa(double stressMpa) {
        Require.inRange("stress (MPa)", stressMpa, 0, tensileStrengthMpa);
        return enduranceLimitMpa() * (1 - stressMpa / tensileStrengthMpa);
    }

    /** The factor γ, which holds for tensile cycles with 0 &lt; r ≤ 0.8. */
    public static double gamma(double loadRatio) {
        if (!(loadRatio > 0 && loadRatio <= HIGHEST_LOAD_RATIO)) {
            throw new BadInputException("the load ratio r (smallest over largest load) is " + Text.number(loadRatio, 4)
                    + ", but the method holds only above 0 and up to 0.8.");
        }
        return 2 / (1.2 - loadRatio);
    }

    public double alpha(double maxStressMpa, double loadRatio) {
        return Require.positive("largest stress (MPa)", maxStressMpa) / (fatigueResistanceMpa * gamma(loadRatio));
    }

    /** α of a counted cycle, (1.2 σ_max − σ_min) / 2R_v, whether or not its load ratio is in the method's range. */
    public double alphaOfCycle(double minStressMpa, double maxStressMpa) {
        return (1.2 * maxStressMpa - minStressMpa) / (2 * fatigueResistanceMpa);
    }

    public double cycles(double maxStressMpa, double loadRatio) {
        double alpha = alpha(maxStressMpa, loadRatio);
        if (alpha < LOWEST_ALPHA || alpha >= HIGHEST_ALPHA) {
            double mpaPerAlpha = maxStressMpa / alpha;
            throw new BadInputException("the largest stress is " + Text.number(maxStressMpa) + " MPa (alpha "
                    + Text.number(alpha, 4) + "), but at this load ratio the method holds only from "
                    + Text.number(LOWEST_ALPHA * mpaPerAlpha, 4) + " to below "
                    + Text.number(HIGHEST_ALPHA * mpaPerAlpha, 4) + " MPa (alpha 0.737 to 2.2).");
        }
        return cyclesAt(alpha);
    }

    /** The smaller root, for an α from {@link #LOWEST_ALPHA} to {@link #HIGHEST_ALPHA}. */
    public static double cyclesAt(double alpha) {
        Require.inRange("alpha", alpha, LOWEST_ALPHA, HIGHEST_ALPHA);
        return 1e6 * (0.64 - Math.sqrt(4 * 0.07 * (alpha - LOWEST_ALPHA))) / (2 * 0.07);
    }
}
