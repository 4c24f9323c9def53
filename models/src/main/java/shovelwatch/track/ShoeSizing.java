package shovelwatch.track;

import shovelwatch.input.Require;

/**
 * A shoe's main sizes from the machine's mass M in tonnes, after chapter 4 of the dissertation. The regressions were
 * fitted to one machine of 1459 t; they are accepted here from 200 to 2000 t.
 */
public record ShoeSizing(double machineMassT, double requiredFactor, double yieldMpa) {
    public ShoeSizing {
        Require.inRange("machine mass (t)", machineMassT, 200, 2000);
        Require.inRange("required safety factor", requiredFactor, 1, 5);
        Require.positive("yield strength (MPa)", yieldMpa);
        Require.inRange("yield strength over the required factor (MPa)", yieldMpa / requiredFactor, 50, 350);
    }

    public double pitchM() {
        return 0.06 * Math.cbrt(machineMassT);
    }

    public double widthM() {
        return 0.18 * Math.cbrt(machineMassT);
    }

    public double trackLengthM() {
        return 1.05 * Math.cbrt(machineMassT);
    }

    /** M g / (2 b n q), with n shoes of one side on ground that bears q. */
    public double shoeLengthM(double widthM, double shoesOnGround, double groundPressureMpa) {
        return weightKn()
                / (2000
                        * Require.positive("shoe width (m)", widthM)
                        * Require.positive("shoes on the ground", shoesOnGround)
                        * Require.positive("ground pressure (MPa)", groundPressureMpa));
    }

    /** 0.65 M g × 0.8. */
    public double tractiveForceKn() {
        return 0.65 * weightKn() * 0.8;
    }

    /** 1000 (5.6 (1 + 2.5·10⁻⁴ M) − ln(σ_y/k)) / 6. */
    public double rollerPathWidthMm() {
        return 1000 * (5.6 * (1 + 2.5e-4 * machineMassT) - Math.log(allowedMpa())) / 6;
    }

    /** √(3 P b k / (2 l σ_y)), with P the roller load on three points of support. */
    public double rollerPathHeightM(double rollerLoadKn, double widthM, double shoeLengthM) {
        Require.positive("shoe length (m)", shoeLengthM);
        return Math.sqrt(3 * rollerLoadKn * widthM / (2000 * shoeLengthM * allowedMpa()));
    }

    /** 100 (6.1 + 0.15 s − ln(σ_y/k)) / 3, with s = 0.005 M − 1. */
    public double baseThicknessMm() {
        return 100 * (6.1 + 0.15 * (0.005 * machineMassT - 1) - Math.log(allowedMpa())) / 3;
    }

    /** √(2 P_t / (τ π lugs)). */
    public double pinDiameterM(double allowedShearMpa, double lugs) {
        Require.positive("allowed shear stress (MPa)", allowedShearMpa);
        return Math.sqrt(2 * tractiveForceKn() / (1000 * allowedShearMpa * Math.PI * Require.positive("lugs", lugs)));
    }

    public static double boreM(double pinDiameterM) {
        return pinDiameterM + 0.005;
    }

    /** d/2 + P_t / (b σ). */
    public double lugRadiusM(double pinDiameterM, double widthM, double allowedTensionMpa) {
        Require.positive("allowed tensile stress (MPa)", allowedTensionMpa);
        return pinDiameterM / 2 + tractiveForceKn() / (1000 * widthM * allowedTensionMpa);
    }

    private double weightKn() {
        return machineMassT * Undercarriage.GRAVITY;
    }

    private double allowedMpa() {
        return yieldMpa / requiredFactor;
    }
}
