package shovelwatch.ingest.file.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The curves with which loggers turn raw numbers into values. */
final class Curves {
    private Curves() {}

    /** The coefficients start with the constant. */
    static DoubleUnaryOperator polynomial(double... coefficients) {
        return raw -> {
            double value = 0;
            for (int i = coefficients.length - 1; i >= 0; i--) {
                value = value * raw + coefficients[i];
            }
            return value;
        };
    }

    /** Straight lines between points in any order, level beyond the first and the last. */
    static DoubleUnaryOperator table(double[] raws, double[] values) throws FormatException {
        if (raws.length != values.length || raws.length == 0) {
            throw new FormatException(
                    "a scale's table has " + raws.length + " inputs and " + values.length + " values.");
        }
        int[] order = IntStream.range(0, raws.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> raws[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] x = Arrays.stream(order).mapToDouble(i -> raws[i]).toArray();
        double[] y = Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
        return raw -> {
            int found = Arrays.binarySearch(x, raw);
            int above = -found - 1;
            if (found >= 0 || above == 0 || above == x.length) {
                return Double.isNaN(raw) ? raw : y[found >= 0 ? found : Math.max(0, above - 1)];
            }
            return y[above - 1] + (y[above] - y[above - 1]) * (raw - x[above - 1]) / (x[above] - x[above - 1]);
        };
    }
}
