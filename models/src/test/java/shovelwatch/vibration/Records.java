package shovelwatch.vibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import shovelwatch.testing.Needs;

/** Measured and simulated acceleration for the tests. */
final class Records {
    /** The SKF 6205 of the Case Western Reserve University rig. */
    static final Bearing SKF_6205 = new Bearing(9, 7.94, 39.04, 0);

    static final double RIG_RPM = 1796;

    private Records() {}

    static double[] measured(String file, int column) {
        try {
            return Files.readAllLines(Needs.data("vibration/" + file)).stream()
                    .filter(line -> !Character.isLetter(line.charAt(0)))
                    .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column - 1]))
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Simulated samples with a given RMS and kurtosis: bounded noise, and two spikes of the height that makes it so. */
    static double[] withShape(double[] boundedNoise, double rms, double kurtosis) {
        double[] signal = boundedNoise.clone();
        int n = signal.length;
        Moments rest = Moments.of(signal, 2, n);
        double low = 0;
        double high = 100;
        for (int round = 0; round < 40; round++) {
            double spike = (low + high) / 2;
            boolean over =
                    rest.plus(Moments.of(new double[] {spike, -spike}, 0, 2)).kurtosis() > kurtosis;
            low = over ? low : spike;
            high = over ? spike : high;
        }
        signal[0] = low;
        signal[1] = -low;
        double scale = rms / Moments.of(signal, 0, n).rms();
        Arrays.setAll(signal, i -> scale * signal[i]);
        return signal;
    }

    static double[] noise(long seed, int samples, double rms) {
        Random random = new Random(seed);
        double[] signal = new double[samples];
        Arrays.setAll(signal, i -> rms * random.nextGaussian());
        return signal;
    }

    /** Noise, and impacts that ring at 3 kHz. */
    static double[] impacts(long seed, int samples, double rateHz, double impactHz) {
        double[] signal = noise(seed, samples, 0.05);
        for (int i = 0; i < samples; i++) {
            double since = (i / rateHz) % (1 / impactHz);
            signal[i] += Math.exp(-800 * since) * Math.sin(2 * Math.PI * 3000 * since);
        }
        return signal;
    }
}
