package shovelwatch.vibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/**
 * A bearing fault that an envelope spectrum shows, and the evidence for it.
 *
 * @param expectedHz the fault's frequency by geometry and speed
 * @param foundHz where the peak is
 * @param prominence the peak's amplitude over the noise around it
 * @param depth the peak's amplitude over the envelope's mean
 * @param harmonics how many of the first three multiples of the peak stand out, itself included
 */
public record Diagnosis(
        BearingFault fault, double expectedHz, double foundHz, double prominence, double depth, int harmonics) {
    /** Rolling elements slip by 1 to 2 %. */
    private static final double SLIP = 0.02;
    /** How well a peak is placed between two lines. */
    private static final double PLACING_LINES = 0.25;
    /** Under a Hann window a slower fault merges with the mean, and its harmonics with each other. */
    private static final double LOWEST_LINE = 4;

    private static final double LEAST_PROMINENCE = 4;
    private static final double LEAST_HARMONIC_PROMINENCE = 2.5;
    private static final double LEAST_DEPTH = 0.15;

    /**
     * The strongest fault, if any. A peak counts only if it lies at the fault's frequency, stands out, has a harmonic
     * and is not better explained as a multiple of the shaft speed, which healthy machines show too.
     */
    static Optional<Diagnosis> find(Spectrum envelope, Bearing bearing, double shaftRpm) {
        return Arrays.stream(BearingFault.values())
                .flatMap(fault -> match(envelope, fault, bearing.frequencyHz(fault, shaftRpm), shaftRpm / 60).stream())
                .max(Comparator.comparingDouble(Diagnosis::depth));
    }

    private static Optional<Diagnosis> match(Spectrum envelope, BearingFault fault, double expectedHz, double shaftHz) {
        double placingHz = PLACING_LINES * envelope.resolutionHz();
        if (expectedHz < LOWEST_LINE * envelope.resolutionHz()) {
            return Optional.empty();
        }
        double reachHz = Math.max(SLIP * expectedHz, placingHz);
        double mean = envelope.amplitudes()[0];
        for (Spectrum.Peak peak : envelope.peaks(expectedHz - reachHz, expectedHz + reachHz)) {
            double hz = peak.frequencyHz();
            boolean shaftOrder =
                    Math.abs(Math.IEEEremainder(hz, shaftHz)) <= Math.max(Math.abs(hz - expectedHz), placingHz);
            int harmonics = 1;
            for (int order = 2; order <= 3; order++) {
                harmonics += standsOut(envelope, order * hz, order * Math.max(placingHz, 0.002 * hz)) ? 1 : 0;
            }
            double prominence = peak.amplitude() / Math.max(envelope.floorAt(hz), 1e-6 * mean);
            double depth = peak.amplitude() / mean;
            if (!shaftOrder && harmonics > 1 && prominence >= LEAST_PROMINENCE && depth >= LEAST_DEPTH) {
                return Optional.of(new Diagnosis(fault, expectedHz, hz, prominence, depth, harmonics));
            }
        }
        return Optional.empty();
    }

    private static boolean standsOut(Spectrum envelope, double hz, double reachHz) {
        return envelope.peaks(hz - reachHz, hz + reachHz).stream()
                .anyMatch(peak -> peak.amplitude() >= LEAST_HARMONIC_PROMINENCE * envelope.floorAt(hz));
    }
}
