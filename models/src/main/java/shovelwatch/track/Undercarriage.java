package shovelwatch.track;

import shovelwatch.input.Require;

/** A many-roller undercarriage, and the load one of its rollers puts on a shoe. */
public record Undercarriage(double machineMassT, double trackLengthM, double trackMassKgPerM, double tensionKn) {
    /** As the dissertation takes it, in m/s². */
    static final double GRAVITY = 9.8;

    public Undercarriage {
        Require.positive("machine mass (t)", machineMassT);
        Require.positive("track length (m)", trackLengthM);
        Require.inRange("track mass (kg/m)", trackMassKgPerM, 0, 500 * machineMassT / trackLengthM);
        Require.notNegative("track tension (kN)", tensionKn);
    }

    /** 1.05 ((M/2 − Lρ) g + P₀) / n, with n rollers of one side bearing: 1.5 on three points of support. */
    public double rollerLoadKn(double rollers) {
        double sideKn = (machineMassT / 2 - trackLengthM * trackMassKgPerM / 1000) * GRAVITY + tensionKn;
        return 1.05 * sideKn / Require.inRange("rollers bearing on one side", rollers, 1, 50);
    }
}
