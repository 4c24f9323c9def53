package shovelwatch.wear;

import shovelwatch.input.Require;

/** The radial load on a centre trunnion, F = k_d (digging + slewing + imbalance) (Stetsenko, 2026). */
public record TrunnionLoads(double diggingKn, double slewingKn, double imbalanceKn, double dynamicFactor) {
    public TrunnionLoads {
        Require.notNegative("digging load (kN)", diggingKn);
        Require.notNegative("slewing load (kN)", slewingKn);
        Require.notNegative("imbalance load (kN)", imbalanceKn);
        Require.inRange("dynamic factor", dynamicFactor, 1, 5);
    }

    /** The share of the digging force that reaches the trunnion, the digging force being a share of the hoist's. */
    public static double digging(double hoistForceKn, double hoistShare, double trunnionShare) {
        return Require.notNegative("hoist force (kN)", hoistForceKn)
                * Require.inRange("share of the hoist force", hoistShare, 0, 1)
                * Require.inRange("share reaching the trunnion", trunnionShare, 0, 1);
    }

    /** The platform's inertia: mass × angular acceleration × radius of its centre of mass. */
    public static double slewing(double massT, double accelerationRadS2, double radiusM) {
        return Require.notNegative("platform mass (t)", massT)
                * Require.notNegative("slewing acceleration (rad/s²)", accelerationRadS2)
                * Require.notNegative("radius of the platform's mass (m)", radiusM);
    }

    /** The platform's weight off centre, carried over the arm of the support. */
    public static double imbalance(double weightKn, double eccentricityM, double armM) {
        return Require.notNegative("platform weight (kN)", weightKn)
                * Require.notNegative("eccentricity (m)", eccentricityM)
                / Require.positive("support arm (m)", armM);
    }

    public double radialKn() {
        return dynamicFactor * (diggingKn + slewingKn + imbalanceKn);
    }
}
