package shovelwatch.wear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How wear bends: the share of its life a part has used at each share of the allowed wear. Both run from 0 to 1. On
 * this clock a part's path is straight, whether it runs in, runs away or both.
 */
final class Shape {
    private static final int BANDS = 64;

    /** The clock runs on to twice the limit, for the reading that first exceeds it, and is straight beyond. */
    private static final int TABLE = 2 * BANDS;

    static final Shape STRAIGHT = new Shape(wear -> 1, Math.log(0.4), false);

    /** Straight; exponential, which covers crack growth; powers of time; and running-in that ends in steady wear. */
    static final List<Shape> STANDARD = standard();

    private final double[] clock = new double[TABLE + 1];
    private final double logPrior;
    private final boolean learned;

    /** {@code dwell} is the time spent per unit of wear at each level, to any scale. */
    Shape(DoubleUnaryOperator dwell, double logPrior, boolean learned) {
        for (int band = 0; band < TABLE; band++) {
            clock[band + 1] = clock[band] + dwell.applyAsDouble((band + 0.5) / BANDS);
        }
        double life = clock[BANDS];
        Arrays.setAll(clock, i -> clock[i] / life);
        this.logPrior = logPrior;
        this.learned = learned;
    }

    private static List<Shape> standard() {
        List<Shape> shapes = new ArrayList<>(List.of(STRAIGHT));
        for (double bend : new double[] {-0.5, -1, -1.5, -2, -3, -4, 0.5, 1, 1.5, 2, 3, 4, 5.5}) {
            shapes.add(new Shape(wear -> Math.exp(bend * wear), Math.log(0.06) - Math.abs(bend) / 3, false));
        }
        for (double power : new double[] {-1, -0.6, -0.3, 0.3, 0.6, 1, 1.5, 2.2}) {
            shapes.add(new Shape(wear -> Math.pow(wear + 0.03, power), Math.log(0.04) - Math.abs(power) / 2, false));
        }
        for (double runIn : new double[] {0.12, 0.25, 0.4}) {
            shapes.add(new Shape(wear -> 0.15 + 1 / (1 + Math.exp(6 - 6 * wear / runIn)), Math.log(0.03), false));
        }
        return List.copyOf(shapes);
    }

    double logPrior() {
        return logPrior;
    }

    /** Whether this shape was drawn from the histories and so carries their sampling error. */
    boolean learned() {
        return learned;
    }

    double used(double wear) {
        int band = band(wear);
        return clock[band] + (wear * BANDS - band) * (clock[band + 1] - clock[band]);
    }

    /** The derivative of {@link #used}. */
    double dwell(double wear) {
        int band = band(wear);
        return (clock[band + 1] - clock[band]) * BANDS;
    }

    /** The logarithm of the time left over the time left at the present rate: positive where wear slows. */
    double bendAhead(double wear) {
        return wear > 0.999 ? 0 : Math.log((1 - used(wear)) / ((1 - wear) * dwell(wear)));
    }

    /** The inverse of {@link #used}. */
    double wear(double used) {
        int found = Arrays.binarySearch(clock, used);
        int band = Math.max(0, Math.min(TABLE - 1, found >= 0 ? found : -found - 2));
        return (band + (used - clock[band]) / (clock[band + 1] - clock[band])) / BANDS;
    }

    private static int band(double wear) {
        return (int) Math.max(0, Math.min(TABLE - 1, wear * BANDS));
    }
}
