package shovelwatch.vibration;

import java.util.Arrays;

/**
 * Takes envelopes from one unbroken piece of acceleration, in the bands where a bearing's impacts may ring. After Randall
 * and Antoni (2011) for spectral kurtosis, and Borghesani et al. (2013) for cepstrum prewhitening.
 */
final class Demodulator {
    private static final int MOST_BANDS = 32;
    /** The share of each end that is faded out, or the step to the padding would be an impact in every band. */
    private static final double FADE = 0.02;

    private final double rateHz;
    private final int samples;
    private final int length;
    private final double[] plain;
    private final double[] whitened;

    /** Evenly spaced values from the start of the piece, taken from the band between two frequencies. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
    record Signal(double[] values, double rateHz, double fromHz, double toHz) {}

    Demodulator(double[] record, int from, int samples, double rateHz) {
        this.rateHz = rateHz;
        this.samples = samples;
        length = Fourier.powerOfTwoFrom(samples);
        double mean = Arrays.stream(record, from, from + samples).sum() / samples;
        plain = new double[length];
        for (int i = 0; i < samples; i++) {
            double inside = (Math.min(i, samples - 1 - i) + 0.5) / (FADE * samples);
            plain[i] = (record[from + i] - mean) * (inside < 1 ? inside * inside * (3 - 2 * inside) : 1);
        }
        Fourier.plan(length).realForward(plain);
        plain[0] = 0;
        plain[1] = 0;
        // Every line gets the same size, which removes gear tones and resonances and leaves the timing of impacts.
        whitened = new double[length];
        for (int line = 1; line < length / 2; line++) {
            double scale = 1 / (Fourier.magnitude(plain, line) + Double.MIN_NORMAL);
            whitened[2 * line] = plain[2 * line] * scale;
            whitened[2 * line + 1] = plain[2 * line + 1] * scale;
        }
    }

    /**
     * @param narrowestHz a narrower band could not hold a fault's harmonics
     * @param pieces the kurtosis is the median of so many pieces, so that one knock or a change of level picks no band
     */
    Signal envelope(Band band, double narrowestHz, int pieces) {
        double[] spectrum = band.isWhitened() ? whitened : plain;
        return switch (band) {
            case FIXED -> {
                double linesPerHz = Math.min(1, rateHz / (2 * Segment.ENVELOPE_TO_HZ)) * length / rateHz;
                int first = (int) (Segment.ENVELOPE_FROM_HZ * linesPerHz);
                yield envelope(
                        spectrum, first, Math.min(length / 2, (int) (Segment.ENVELOPE_TO_HZ * linesPerHz)) - first);
            }
            case WHITENED -> envelope(spectrum, 0, length / 2);
            case KURTOSIS, WHITENED_KURTOSIS -> mostImpulsive(spectrum, narrowestHz, pieces);
        };
    }

    /** The acceleration itself, up to a frequency. */
    Signal below(double hz) {
        int lines = (int) Math.min(length / 2.0, hz * length / rateHz + 1);
        int size = Fourier.powerOfTwoFrom(6.0 * lines);
        double[] complex = inverse(plain, 0, lines, size);
        double[] values = new double[used(size)];
        Arrays.setAll(values, i -> 2 * complex[2 * i] / length);
        return new Signal(values, rateHz * size / length, 0, lines * rateHz / length);
    }

    private Signal mostImpulsive(double[] spectrum, double narrowestHz, int pieces) {
        int all = length / 2;
        int bestFirst = 0;
        int bestWidth = all;
        double best = Double.NEGATIVE_INFINITY;
        double narrowest = Math.max(Math.max(32, (double) all / MOST_BANDS), narrowestHz * length / rateHz);
        for (int width = all / 2; width >= narrowest; width /= 2) {
            for (int first = 0; first + width <= all; first += width / 2) {
                double kurtosis = kurtosis(inverse(spectrum, first, width, width), used(width), pieces);
                if (kurtosis > best) {
                    best = kurtosis;
                    bestFirst = first;
                    bestWidth = width;
                }
            }
        }
        return envelope(spectrum, bestFirst, bestWidth);
    }

    private static double kurtosis(double[] complex, int count, int pieces) {
        int margin = (int) (FADE * count) + 1;
        int each = (count - 2 * margin) / pieces;
        double[] found = new double[pieces];
        for (int piece = 0; piece < pieces; piece++) {
            double second = 0;
            double fourth = 0;
            for (int i = margin + piece * each, end = i + each; i < end; i++) {
                double power = complex[2 * i] * complex[2 * i] + complex[2 * i + 1] * complex[2 * i + 1];
                second += power;
                fourth += power * power;
            }
            found[piece] = each * fourth / (second * second);
        }
        Arrays.sort(found);
        return found[(pieces - 1) / 2];
    }

    private Signal envelope(double[] spectrum, int first, int width) {
        int size = Fourier.powerOfTwoFrom(1.3 * width);
        double[] complex = inverse(spectrum, first, width, size);
        double[] values = new double[used(size)];
        Arrays.setAll(values, i -> Fourier.magnitude(complex, i));
        return new Signal(values, rateHz * size / length, first * rateHz / length, (first + width) * rateHz / length);
    }

    private static double[] inverse(double[] spectrum, int first, int width, int size) {
        double[] complex = new double[2 * size];
        System.arraycopy(spectrum, 2 * first, complex, 0, 2 * width);
        Fourier.plan(size).complexInverse(complex, false);
        return complex;
    }

    /** How many of {@code size} values lie before the padding. */
    private int used(int size) {
        return (int) Math.ceil((double) size * samples / length);
    }
}
