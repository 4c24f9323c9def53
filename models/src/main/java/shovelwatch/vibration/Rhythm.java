package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Checks a speed against the vibration. Over a few turns regular impacts make a line whatever the speed does. If that
 * line is gone from the order spectrum of the whole stretch, the speed that was given is not theirs.
 */
final class Rhythm {
    private static final double TURNS = 8;
    private static final double BRIEF_SECONDS = 0.25;
    private static final double LOWEST_LINE = 6;
    private static final int MOST_PIECES = 7;
    private static final double STANDS_OUT = 4;
    private static final double LEAST_DEPTH = 0.25;
    /** Slip blurs a true line too, but not below this share of its depth. */
    private static final double SURVIVES = 0.4;

    private Rhythm() {}

    static boolean isLost(Demodulator.Signal envelope, Spectrum orders, double meanRpm, GearTrain gears) {
        double shaftHz = meanRpm / 60;
        // A shaft that is said to be slow may be a fast one under a wrong ratio.
        return isLost(envelope, Math.min(BRIEF_SECONDS, TURNS / shaftHz), orders, shaftHz, gears)
                || (TURNS / shaftHz > 2 * BRIEF_SECONDS && isLost(envelope, TURNS / shaftHz, orders, shaftHz, gears));
    }

    private static boolean isLost(
            Demodulator.Signal envelope, double seconds, Spectrum orders, double shaftHz, GearTrain gears) {
        int length = Fourier.powerOfTwoFrom(0.7 * seconds * envelope.rateHz());
        int pieces = Math.min(MOST_PIECES, envelope.values().length / length);
        if (pieces < 2) {
            return false;
        }
        double lineHz = envelope.rateHz() / length;
        List<Spectrum.Peak> lines = new ArrayList<>();
        for (int piece = 0; piece < pieces; piece++) {
            int from = piece * (envelope.values().length / pieces);
            double[] values = Arrays.copyOfRange(envelope.values(), from, from + length);
            double mean = Moments.of(values, 0, length).mean();
            Spectrum brief = new Spectrum(lineHz, Fourier.amplitudes(Fourier.plan(length), values, mean, (int)
                    (Segment.ENVELOPE_TOP_HZ / lineHz)));
            lines.add(brief.peaks(LOWEST_LINE * lineHz, brief.topHz()).stream()
                    .limit(1)
                    .filter(peak -> brief.prominence(peak) >= STANDS_OUT
                            && !isMesh(peak.frequencyHz() / shaftHz, gears)
                            && !isMains(peak.frequencyHz(), lineHz / 4))
                    .map(peak -> new Spectrum.Peak(peak.frequencyHz(), peak.amplitude() / mean))
                    .findFirst()
                    .orElse(new Spectrum.Peak(0, 0)));
        }
        lines.sort(Comparator.comparingDouble(Spectrum.Peak::amplitude));
        Spectrum.Peak usual = lines.get(pieces / 2);
        return usual.amplitude() >= LEAST_DEPTH
                && (usual.frequencyHz() / shaftHz > orders.topHz()
                        || orders.peaks(LOWEST_LINE * lineHz / shaftHz, orders.topHz()).stream()
                                .limit(1)
                                .allMatch(peak -> peak.amplitude() < SURVIVES * usual.amplitude()));
    }

    /** Motors hum at twice the mains frequency, and rectifiers at six and twelve times, whatever the speed. */
    static boolean isMains(double hz, double toleranceHz) {
        return DoubleStream.of(100, 120, 300, 360, 600, 720)
                .anyMatch(hum -> Math.abs(hz - hum) <= toleranceHz + 0.001 * hum);
    }

    private static boolean isMesh(double order, GearTrain gears) {
        return IntStream.range(0, gears.pairs().size())
                .mapToDouble(pair -> order / gears.meshOrder(pair))
                .anyMatch(multiple -> Math.abs(multiple / Math.rint(multiple) - 1) < 0.1);
    }
}
