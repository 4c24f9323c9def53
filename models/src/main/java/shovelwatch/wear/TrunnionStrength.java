package shovelwatch.wear;

import shovelwatch.input.Require;

/** One section of a trunnion's shaft in bending and torsion: σ_eq = K √(σ² + 3τ²), against the endurance limit. */
public record TrunnionStrength(double momentKnm, double stressMpa, double safetyFactor) {
    public static TrunnionStrength of(
            double diameterMm, double momentKnm, double torqueKnm, double concentration, double enduranceLimitMpa) {
        double modulusMm3 = Math.PI * Math.pow(Require.positive("shaft diameter (mm)", diameterMm), 3) / 32;
        double bending = 1e6 * Require.positive("bending moment (kN·m)", momentKnm) / modulusMm3;
        double torsion = 1e6 * Require.notNegative("friction torque (kN·m)", torqueKnm) / (2 * modulusMm3);
        double stress = Require.inRange("stress concentration factor", concentration, 1, 10)
                * Math.sqrt(bending * bending + 3 * torsion * torsion);
        return new TrunnionStrength(
                momentKnm, stress, Require.positive("endurance limit (MPa)", enduranceLimitMpa) / stress);
    }
}
