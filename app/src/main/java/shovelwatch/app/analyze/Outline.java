package shovelwatch.app.analyze;

import java.util.Arrays;

/** The lowest and highest sample in each of up to 2000 equal stretches of a signal of any length, so no peak is lost. */
final class Outline implements Analysis {
    private static final int STRETCHES = 2000;

    private final double[] lows = new double[STRETCHES];
    private final double[] highs = new double[STRETCHES];
    private long width = 1;
    private long left;
    private int size;

    @Override
    public void add(double[] samples, int count) {
        for (int i = 0; i < count; i++) {
            if (left == 0) {
                startStretch();
            }
            left--;
            if (samples[i] < lows[size - 1]) {
                lows[size - 1] = samples[i];
            }
            if (samples[i] > highs[size - 1]) {
                highs[size - 1] = samples[i];
            }
        }
    }

    private void startStretch() {
        if (size == STRETCHES) {
            size /= 2;
            width *= 2;
            for (int i = 0; i < size; i++) {
                lows[i] = Math.min(lows[2 * i], lows[2 * i + 1]);
                highs[i] = Math.max(highs[2 * i], highs[2 * i + 1]);
            }
        }
        lows[size] = Double.POSITIVE_INFINITY;
        highs[size++] = Double.NEGATIVE_INFINITY;
        left = width;
    }

    /** Samples in a stretch. */
    long width() {
        return width;
    }

    /** Infinite for a stretch with no good sample, as {@link #highs} are. */
    double[] lows() {
        return Arrays.copyOf(lows, size);
    }

    double[] highs() {
        return Arrays.copyOf(highs, size);
    }
}
