package shovelwatch.fatigue;

import shovelwatch.input.Require;

/**
 * Stress at one fibre of a turning gear shaft (Marinković and Petrović, 2004): torsion τ = 16T/(πd³), bending σ =
 * 32M/(πd³) · sin(φ + φ₀), and the equivalent √(σ² + (α₀τ)²).
 *
 * @param bendingPerTorque M/T, which the gear's tooth forces and the bearings' spacing fix
 * @param enduranceRatio α₀, endurance in bending over endurance in torsion
 * @param phaseRad φ₀, the fibre's angle from the neutral axis when the shaft's angle reads 0
 */
public record ShaftSection(double diameterMm, double bendingPerTorque, double enduranceRatio, double phaseRad) {
    public ShaftSection {
        Require.positive("shaft diameter (mm)", diameterMm);
        Require.notNegative("bending moment per torque", bendingPerTorque);
        Require.positive("endurance ratio", enduranceRatio);
        Require.finite("phase", phaseRad);
    }

    public double torsionMpa(double torqueNm) {
        return 16_000 * torqueNm / (Math.PI * diameterMm * diameterMm * diameterMm);
    }

    public double bendingMpa(double torqueNm, double angleRad) {
        return 2 * bendingPerTorque * torsionMpa(torqueNm) * Math.sin(angleRad + phaseRad);
    }

    public double equivalentMpa(double torqueNm, double angleRad) {
        double bending = bendingMpa(torqueNm, angleRad);
        double torsion = enduranceRatio * torsionMpa(torqueNm);
        return Math.sqrt(bending * bending + torsion * torsion);
    }

    /** The equivalent stress of whichever fibre is farthest from the neutral axis. */
    public double peakMpa(double torqueNm) {
        return equivalentMpa(torqueNm, Math.PI / 2 - phaseRad);
    }
}
