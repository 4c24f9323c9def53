package shovelwatch.reliability;

import org.hipparchus.distribution.continuous.NormalDistribution;
import shovelwatch.input.Require;

/** A normal stress against a normal strength: R = Φ((μ_strength − μ_stress) / √(s_strength² + s_stress²)). */
public record StressStrength(double stressMpa, double stressSdMpa, double strengthMpa, double strengthSdMpa) {
    public StressStrength {
        Require.notNegative("stress (MPa)", stressMpa);
        Require.notNegative("standard deviation of the stress (MPa)", stressSdMpa);
        Require.positive("strength (MPa)", strengthMpa);
        Require.positive("standard deviation of the strength (MPa)", strengthSdMpa);
    }

    public double reliability() {
        return new NormalDistribution()
                .cumulativeProbability((strengthMpa - stressMpa) / Math.hypot(strengthSdMpa, stressSdMpa));
    }
}
