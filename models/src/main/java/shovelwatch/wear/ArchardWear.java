package shovelwatch.wear;

import shovelwatch.input.Require;

/** Archard's law: depth = k · (pressure / hardness) · sliding distance. */
public record ArchardWear(double coefficient, double hardnessMpa) {
    public ArchardWear {
        Require.positive("wear coefficient", coefficient);
        Require.inRange("wear coefficient", coefficient, 0, 1);
        Require.positive("hardness (MPa)", hardnessMpa);
    }

    /** With the hardness as a Brinell number, at 9.8 MPa each. */
    public static ArchardWear brinell(double coefficient, double hardnessHb) {
        return new ArchardWear(coefficient, 9.8 * Require.inRange("hardness (HB)", hardnessHb, 5, 750));
    }

    public double depthMm(double pressureMpa, double slidingMm) {
        return coefficient * pressureMpa / hardnessMpa * slidingMm;
    }
}
