package shovelwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** Signals of two million samples, far more turns than a branch predictor can learn. */
final class Signals {
    static final int SAMPLES = 1 << 21;

    private Signals() {}

    /** {@code white}, {@code band-limited}, {@code dig-cycle}, or the path of a record. */
    static double[] named(String name) throws IOException {
        return switch (name) {
            case "white" -> whiteNoise();
            case "band-limited" -> bandLimitedNoise();
            case "dig-cycle" -> digCycle();
            default -> recorded(Path.of(name));
        };
    }

    /** Simulated strain at 100 Hz: a 30 s cycle, ringing and noise, in a logger's steps of 0.25. */
    private static double[] digCycle() {
        double[] signal = bandLimitedNoise();
        Random random = new Random(2);
        Arrays.setAll(
                signal,
                i -> 0.25
                        * Math.rint(4
                                * (400
                                        + 300 * Math.sin(2 * Math.PI * i / 3000)
                                        + signal[i]
                                        + 3 * random.nextGaussian())));
        return signal;
    }

    /** Simulated acceleration in g: noise, and impacts that ring at 3 kHz. */
    static double[] damagedBearing(double rateHz, double impactHz) {
        double[] signal = whiteNoise();
        for (int i = 0; i < SAMPLES; i++) {
            double since = (i / rateHz) % (1 / impactHz);
            signal[i] = signal[i] / 300 + Math.exp(-800 * since) * Math.sin(2 * Math.PI * 3000 * since);
        }
        return signal;
    }

    private static double[] whiteNoise() {
        Random random = new Random(1);
        double[] signal = new double[SAMPLES];
        Arrays.setAll(signal, i -> 30 * random.nextGaussian());
        return signal;
    }

    /** White noise through a fourth-order Butterworth low-pass at a twentieth of the sampling rate. */
    private static double[] bandLimitedNoise() {
        double[] signal = whiteNoise();
        double k = Math.tan(Math.PI / 20);
        for (double angle : new double[] {Math.PI / 8, 3 * Math.PI / 8}) {
            double damping = 2 * Math.cos(angle) * k;
            double a0 = 1 + damping + k * k;
            double first = 0;
            double second = 0;
            for (int i = 0; i < SAMPLES; i++) {
                double in = signal[i] * k * k / a0;
                signal[i] = in + first;
                first = 2 * in - 2 * (k * k - 1) / a0 * signal[i] + second;
                second = in - (1 - damping + k * k) / a0 * signal[i];
            }
        }
        return signal;
    }

    /** The second column of a CSV file with one header line, repeated to full length. */
    private static double[] recorded(Path file) throws IOException {
        double[] record = Files.readAllLines(file).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
                .toArray();
        double[] signal = new double[SAMPLES];
        Arrays.setAll(signal, i -> record[i % record.length]);
        return signal;
    }
}
