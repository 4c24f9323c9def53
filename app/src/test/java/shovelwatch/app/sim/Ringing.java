package shovelwatch.app.sim;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** Finds the frequency at which a signal rings. */
public final class Ringing {
    private static final int SEGMENT = 2048;

    private Ringing() {}

    /** The centre of the half-power band of the averaged spectrum's highest peak above 5 Hz. */
    public static double hertz(double[] signal, double rateHz) {
        double[] power = new double[SEGMENT / 2];
        for (int from = 0; from + SEGMENT <= signal.length; from += SEGMENT) {
            double[] lines = Arrays.copyOfRange(signal, from, from + SEGMENT);
            new DoubleFFT_1D(SEGMENT).realForward(lines);
            for (int line = (int) (5 * SEGMENT / rateHz); line < power.length; line++) {
                power[line] += Math.pow(Math.hypot(lines[2 * line], lines[2 * line + 1]), 2);
            }
        }
        double half = Arrays.stream(power).max().orElseThrow() / 2;
        return IntStream.range(0, power.length)
                        .filter(line -> power[line] >= half)
                        .average()
                        .orElseThrow()
                * rateHz
                / SEGMENT;
    }
}
