package shovelwatch.vibration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Fourier transforms, with their plans kept where they can be: a plan costs more than a transform. */
final class Fourier {
    private static final int LONGEST_KEPT = 1 << 18;
    private static final Map<Integer, DoubleFFT_1D> PLANS = new HashMap<>();

    static {
        // Left alone, JTransforms starts a pool of threads that keeps the program from ending.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fourier() {}

    /** Only plans for powers of two are shared: they are never written to. */
    static DoubleFFT_1D plan(int length) {
        if (length > LONGEST_KEPT || Integer.bitCount(length) != 1) {
            return new DoubleFFT_1D(length);
        }
        synchronized (PLANS) {
            return PLANS.computeIfAbsent(length, size -> new DoubleFFT_1D(size));
        }
    }

    static int powerOfTwoFrom(double least) {
        return Integer.highestOneBit(Math.max(2, (int) Math.ceil(least) - 1)) << 1;
    }

    /** The amplitudes of a signal's first lines under a Hann window, about {@code mean}, which line 0 holds. */
    static double[] amplitudes(DoubleFFT_1D plan, double[] signal, double mean, int lines) {
        int n = signal.length;
        double[] packed = new double[n];
        double turn = 2 * Math.cos(2 * Math.PI / n);
        double cosine = 1;
        double before = turn / 2;
        for (int i = 0; i < n; i++) {
            packed[i] = (signal[i] - mean) * (1 - cosine);
            double next = turn * cosine - before;
            before = cosine;
            cosine = next;
        }
        plan.realForward(packed);
        double[] amplitudes = new double[Math.min(n / 2, lines)];
        Arrays.setAll(amplitudes, i -> i == 0 ? mean : 2 * magnitude(packed, i) / n);
        return amplitudes;
    }

    static double magnitude(double[] complex, int i) {
        return Math.sqrt(complex[2 * i] * complex[2 * i] + complex[2 * i + 1] * complex[2 * i + 1]);
    }
}
