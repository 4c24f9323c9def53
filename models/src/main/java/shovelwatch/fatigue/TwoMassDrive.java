package shovelwatch.fatigue;

import shovelwatch.input.Require;

/**
 * A drive as two inertias joined by a damped torsion spring, all reduced to the gearbox's input shaft (Marinković and
 * Petrović, 2004). Inertias are in kg·m², stiffness in N·m/rad and damping in N·m·s.
 */
public record TwoMassDrive(double motorInertia, double wheelInertia, double stiffness, double damping) {
    /** The bucket-wheel drive of the SRs 470. */
    public static final TwoMassDrive SRS_470 = new TwoMassDrive(17.2, 6.25, 86_210, 14);

    public TwoMassDrive {
        Require.positive("motor inertia (kg·m²)", motorInertia);
        Require.positive("wheel inertia (kg·m²)", wheelInertia);
        Require.positive("stiffness (N·m/rad)", stiffness);
        Require.notNegative("damping (N·m·s)", damping);
    }

    /** √(c (J₁ + J₂) / (J₁ J₂)) / 2π. */
    public double naturalFrequencyHz() {
        return Math.sqrt(stiffness / reducedInertia()) / (2 * Math.PI);
    }

    public double dampingRatio() {
        return damping / (2 * Math.sqrt(stiffness * reducedInertia()));
    }

    private double reducedInertia() {
        return motorInertia * wheelInertia / (motorInertia + wheelInertia);
    }
}
