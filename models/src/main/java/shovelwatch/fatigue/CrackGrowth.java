package shovelwatch.fatigue;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Require;

/**
 * Paris's law: da/dN = C · ΔK^m, with ΔK = Y · Δσ · √(πa). Whole ranges count and there is no threshold, as suits a
 * weld under residual tension. The variables then separate: growth depends on the cycles only through their
 * <em>loading</em> Σ n·Δσ^m (in MPa^m), whatever their order.
 *
 * @param coefficient C, in metres a cycle with ΔK in MPa·√m
 * @param geometryFactor Y of a crack that is small against the section
 * @param sectionMm the size at which the crack would sever the section, raising Y by √sec(πa / 2W); null for a wide one
 */
public record CrackGrowth(
        double coefficient,
        double exponent,
        double geometryFactor,
        @Nullable Double sectionMm) {
    /** The next inspection is due when this share of the P10 life is gone, so a crack is seen again before it fails. */
    public static final double INSPECTION_SHARE = 0.5;

    /** The correction for a finite section holds up to this share of it. */
    public static final double HIGHEST_SECTION_SHARE = 0.8;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(32, 0, 1);

    public CrackGrowth {
        Require.positive("Paris coefficient", coefficient);
        Require.inRange("Paris exponent", exponent, 1.5, 8);
        Require.positive("geometry factor", geometryFactor);
        if (sectionMm != null) {
            Require.positive("section size (mm)", sectionMm);
        }
    }

    /** K in MPa·√m. */
    public double stressIntensity(double stressMpa, double sizeMm) {
        double secant = sectionMm == null ? 1 : 1 / Math.cos(Math.PI * sizeMm / (2 * sectionMm));
        return geometryFactor * stressMpa * Math.sqrt(Math.PI * sizeMm / 1000 * secant);
    }

    /** The size at which the peak stress breaks the part, or where the section's correction ends if that is sooner. */
    public double criticalSizeMm(double toughness, double peakStressMpa) {
        Require.positive("fracture toughness (MPa·√m)", toughness);
        Require.positive("peak stress (MPa)", peakStressMpa);
        double inWideSection = 1000 / Math.PI * Math.pow(toughness / (geometryFactor * peakStressMpa), 2);
        if (sectionMm == null) {
            return inWideSection;
        }
        double largest = Math.min(inWideSection, HIGHEST_SECTION_SHARE * sectionMm);
        return stressIntensity(peakStressMpa, largest) <= toughness
                ? largest
                : new BrentSolver(1e-9).solve(200, a -> stressIntensity(peakStressMpa, a) - toughness, 0, largest);
    }

    /** The loading that grows a crack from one size to another: ∫ da / (C · K₁^m), with K₁ at 1 MPa, over ln a. */
    public double loadingToGrow(double fromMm, double toMm) {
        Require.positive("crack size (mm)", fromMm);
        Require.positive("critical crack size (mm)", toMm);
        Require.inRange("crack size (mm)", fromMm, 0, toMm);
        if (sectionMm != null) {
            Require.inRange("critical crack size (mm)", toMm, 0, HIGHEST_SECTION_SHARE * sectionMm);
        }
        double span = Math.log(toMm / fromMm);
        return RULE.integrate(share -> {
            double sizeMm = fromMm * Math.exp(share * span);
            return span * sizeMm / 1000 / (coefficient * Math.pow(stressIntensity(1, sizeMm), exponent));
        });
    }

    /** The size after some loading, up to {@code criticalMm}. */
    public double sizeAfterMm(double fromMm, double loading, double criticalMm) {
        if (Require.notNegative("loading", loading) >= loadingToGrow(fromMm, criticalMm)) {
            return criticalMm;
        }
        return loading == 0
                ? fromMm
                : new BrentSolver(1e-9).solve(200, a -> loadingToGrow(fromMm, a) - loading, fromMm, criticalMm);
    }
}
