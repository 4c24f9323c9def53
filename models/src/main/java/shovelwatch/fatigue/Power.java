package shovelwatch.fatigue;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Raises positive numbers to one fixed exponent p, as damage sums do for every cycle. A whole exponent multiplies. Any
 * other splits the base as 2^e · c · (1 + r), with c the nearest of 256 points from 1 to 2 and so |r| ≤ 2⁻⁹; the first
 * two powers come from tables and the third from its binomial series. The relative error is below 10⁻¹².
 */
public final class Power {
    private static final int MANTISSA_BITS = 52;
    private static final int POINT_BITS = 8;
    private static final int POINTS = 1 << POINT_BITS;
    /** Bases from 2⁻³⁰ to 2³⁰ and exponents up to 32 are tabled; their powers cannot overflow. */
    private static final int OCTAVES = 30;

    private static final double LARGEST_EXPONENT = 32;
    private static final int MOST_TABLES_KEPT = 256;
    private static final Map<Double, Tables> TABLES = new ConcurrentHashMap<>();

    private final double exponent;
    private final int whole;
    private final @Nullable Tables tables;

    public Power(double exponent) {
        this.exponent = exponent;
        boolean tabled = exponent > 0 && exponent <= LARGEST_EXPONENT;
        this.whole = tabled && exponent == Math.rint(exponent) ? (int) exponent : 0;
        if (TABLES.size() > MOST_TABLES_KEPT) {
            TABLES.clear();
        }
        this.tables = tabled && whole == 0 ? TABLES.computeIfAbsent(exponent, Tables::new) : null;
    }

    public double of(double base) {
        if (whole == 2 || whole == 3) {
            return whole == 2 ? base * base : base * base * base;
        }
        if (whole == 0) {
            return tables == null ? Math.pow(base, exponent) : tables.raise(base);
        }
        double result = base;
        for (int i = 1; i < whole; i++) {
            result *= base;
        }
        return result;
    }

    private static final class Tables {
        private static final double[] INVERSE_POINT =
                IntStream.range(0, POINTS).mapToDouble(i -> 1 / point(i)).toArray();
        private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
        private static final long ONE = Double.doubleToRawLongBits(1);

        private final double exponent;
        private final double[] ofOctave = new double[2 * OCTAVES];
        private final double[] ofPoint = new double[POINTS];
        private final double[] binomial = new double[7];

        Tables(double exponent) {
            this.exponent = exponent;
            Arrays.setAll(ofOctave, i -> Math.pow(Math.scalb(1.0, i - OCTAVES), exponent));
            Arrays.setAll(ofPoint, i -> Math.pow(point(i), exponent));
            binomial[0] = 1;
            for (int k = 1; k < binomial.length; k++) {
                binomial[k] = binomial[k - 1] * (exponent - k + 1) / k;
            }
        }

        private static double point(int i) {
            return 1 + (i + 0.5) / POINTS;
        }

        double raise(double base) {
            long bits = Double.doubleToRawLongBits(base);
            int octave = (int) (bits >>> MANTISSA_BITS) - Double.MAX_EXPONENT + OCTAVES;
            if (octave < 0 || octave >= ofOctave.length) {
                return Math.pow(base, exponent);
            }
            int point = (int) (bits >>> (MANTISSA_BITS - POINT_BITS)) & (POINTS - 1);
            double r = Double.longBitsToDouble((bits & MANTISSA) | ONE) * INVERSE_POINT[point] - 1;
            double square = r * r;
            double[] b = binomial;
            double series = 1 + b[1] * r + square * (b[2] + b[3] * r + square * (b[4] + b[5] * r + square * b[6]));
            return ofOctave[octave] * ofPoint[point] * series;
        }
    }
}
