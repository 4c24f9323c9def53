package shovelwatch.fatigue;

import shovelwatch.input.Require;

/** Strength over the largest stress: against fracture (R_m / σ_max) and against yield. */
public record StaticSafety(double fracture, double yielding) {
    public static StaticSafety of(double tensileStrengthMpa, double yieldStrengthMpa, double maxStressMpa) {
        Require.positive("tensile strength (MPa)", tensileStrengthMpa);
        Require.positive("yield strength (MPa)", yieldStrengthMpa);
        Require.inRange("yield strength (MPa)", yieldStrengthMpa, 0, tensileStrengthMpa);
        Require.positive("largest stress (MPa)", maxStressMpa);
        return new StaticSafety(tensileStrengthMpa / maxStressMpa, yieldStrengthMpa / maxStressMpa);
    }
}
