package shovelwatch.vibration;

import shovelwatch.input.Require;

/**
 * A rolling bearing whose inner ring turns with the shaft, after Randall and Antoni, "Rolling element bearing
 * diagnostics: a tutorial", Mechanical Systems and Signal Processing 25 (2011).
 *
 * @param elements balls or rollers in one row
 */
public record Bearing(int elements, double elementDiameterMm, double pitchDiameterMm, double contactAngleDeg) {
    public Bearing {
        Require.inRange("number of rolling elements", elements, 3, 500);
        Require.positive("pitch diameter (mm)", pitchDiameterMm);
        Require.positive("rolling element diameter (mm)", elementDiameterMm);
        Require.inRange(
                "rolling element diameter (mm)", elementDiameterMm, 0, pitchDiameterMm * Math.sin(Math.PI / elements));
        Require.inRange("contact angle (degrees)", contactAngleDeg, 0, 90);
    }

    /** How often a fault is struck at a speed. */
    public double frequencyHz(BearingFault fault, double shaftRpm) {
        return order(fault) * Require.positive("shaft speed (rpm)", shaftRpm) / 60;
    }

    /**
     * How often a fault is struck, without slip. With r = (d/D)·cos φ, for each turn of the shaft: cage (1 − r)/2, outer
     * race n(1 − r)/2, inner race n(1 + r)/2, and a rolling element, which meets both races in a spin, (D/d)(1 − r²).
     */
    public double order(BearingFault fault) {
        double r = elementDiameterMm / pitchDiameterMm * Math.cos(Math.toRadians(contactAngleDeg));
        return switch (fault) {
            case CAGE -> (1 - r) / 2;
            case OUTER_RACE -> elements * (1 - r) / 2;
            case INNER_RACE -> elements * (1 + r) / 2;
            case ROLLING_ELEMENT -> pitchDiameterMm / elementDiameterMm * (1 - r * r);
        };
    }
}
