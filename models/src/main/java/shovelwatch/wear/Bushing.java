package shovelwatch.wear;

import shovelwatch.input.Require;

/**
 * The plain bearing of a centre trunnion (Stetsenko, 2026). The radial load spreads over its projected area, and it
 * slides by the swing angle times its radius.
 *
 * @param playPerWear axial play gained per depth of radial wear; the thesis takes 1
 */
public record Bushing(double diameterMm, double lengthMm, ArchardWear wear, double playPerWear) {
    public Bushing {
        Require.positive("bushing diameter (mm)", diameterMm);
        Require.positive("bushing length (mm)", lengthMm);
        Require.positive("play per wear", playPerWear);
    }

    public double pressureMpa(double radialLoadKn) {
        return 1000 * Require.notNegative("radial load (kN)", radialLoadKn) / (diameterMm * lengthMm);
    }

    public double slidingMm(double swingDeg) {
        return Math.toRadians(Require.notNegative("swing angle (°)", swingDeg)) * diameterMm / 2;
    }

    /** The play gained by swinging through {@code swingDeg} in all, both ways counted. */
    public double playGainMm(double radialLoadKn, double swingDeg) {
        return playPerWear * wear.depthMm(pressureMpa(radialLoadKn), slidingMm(swingDeg));
    }
}
