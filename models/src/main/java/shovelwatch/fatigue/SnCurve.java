package shovelwatch.fatigue;

import shovelwatch.input.Require;

/**
 * An S-N curve on stress amplitude: N = N₀ (σ_A / σ_a)^m, with the endurance limit σ_A at the knee N₀.
 *
 * @param cutOffMpa amplitudes below this do no damage under any hypothesis; 0 for none
 */
public record SnCurve(double enduranceLimitMpa, double kneeCycles, double slope, double cutOffMpa) {
    public SnCurve {
        Require.positive("endurance limit (MPa)", enduranceLimitMpa);
        Require.positive("knee cycles", kneeCycles);
        Require.inRange("S-N slope", slope, 1, 30);
        Require.inRange("cut-off (MPa)", cutOffMpa, 0, enduranceLimitMpa);
    }

    public SnCurve(double enduranceLimitMpa, double kneeCycles, double slope) {
        this(enduranceLimitMpa, kneeCycles, slope, 0);
    }

    /**
     * The curve of a welded detail after EN 1993-1-9, whose category is the stress range at 2·10⁶ cycles: slope 3 to
     * 5·10⁶ cycles, then slope 5 to the cut-off at 10⁸. As 5 = 2·3 − 1, use it with {@link Hypothesis#HAIBACH}.
     */
    public static SnCurve detailCategory(double rangeMpa) {
        Require.inRange("detail category (MPa)", rangeMpa, 36, 160);
        double kneeAmplitude = rangeMpa / 2 * Math.cbrt(2e6 / 5e6);
        return new SnCurve(kneeAmplitude, 5e6, 3, kneeAmplitude * Math.pow(5e6 / 1e8, 0.2));
    }

    /** Cycles to failure on the line of slope m, continued below the knee. */
    public double cyclesAt(double amplitudeMpa) {
        return kneeCycles * Math.pow(enduranceLimitMpa / amplitudeMpa, slope);
    }
}
