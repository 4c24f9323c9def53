package shovelwatch.vibration;

import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * The first four moments and the extremes of a set of samples. Sets merge by Pébay's formulas (Sandia report
 * SAND2008-6212), so the indicators of a signal do not depend on how it was cut, beyond rounding. Sums are central,
 * so gravity or a sensor's bias costs no precision.
 *
 * @param m2 Σ(x − mean)²; {@code m3} and {@code m4} are the sums of the third and fourth powers
 */
public record Moments(long count, double mean, double m2, double m3, double m4, double min, double max) {
    public static final Moments NONE = new Moments(0, 0, 0, 0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** Of the finite samples from {@code from} (inclusive) to {@code to} (exclusive). */
    public static Moments of(double[] samples, int from, int to) {
        int count = 0;
        double sum = 0;
        double min = NONE.min;
        double max = NONE.max;
        for (int i = from; i < to; i++) {
            double x = samples[i];
            if (Double.isFinite(x)) {
                count++;
                sum += x;
                if (x < min) {
                    min = x;
                }
                if (x > max) {
                    max = x;
                }
            }
        }
        if (count == 0) {
            return NONE;
        }
        double mean = min == max ? min : sum / count;
        double m2 = 0;
        double m3 = 0;
        double m4 = 0;
        for (int i = from; i < to; i++) {
            if (Double.isFinite(samples[i])) {
                double d = samples[i] - mean;
                double square = d * d;
                m2 += square;
                m3 += square * d;
                m4 += square * square;
            }
        }
        return new Moments(count, mean, m2, m3, m4, min, max);
    }

    public Moments plus(Moments other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        long n = count + other.count;
        double a = (double) count / n;
        double b = (double) other.count / n;
        double d = other.mean - mean;
        double between = n * a * b * d * d;
        return new Moments(
                n,
                mean + b * d,
                m2 + other.m2 + between,
                m3 + other.m3 + between * d * (a - b) + 3 * d * (a * other.m2 - b * m2),
                m4
                        + other.m4
                        + between * d * d * (a * a - a * b + b * b)
                        + 6 * d * d * (a * a * other.m2 + b * b * m2)
                        + 4 * d * (a * other.m3 - b * m3),
                Math.min(min, other.min),
                Math.max(max, other.max));
    }

    /** Of the same samples, each times a factor above zero. */
    Moments times(double factor) {
        double square = factor * factor;
        return new Moments(
                count,
                mean * factor,
                m2 * square,
                m3 * square * factor,
                m4 * square * square,
                min * factor,
                max * factor);
    }

    /** About the mean. Needs two samples. */
    public @Nullable Double rms() {
        return count < 2 || !Double.isFinite(m2) ? null : Math.sqrt(m2 / count);
    }

    /** 3 for Gaussian noise, more for impacts. A flat signal has none. */
    public @Nullable Double kurtosis() {
        double kurtosis = count * m4 / (m2 * m2);
        return Double.isFinite(kurtosis) ? kurtosis : null;
    }

    /** The largest distance from the mean over the RMS. A flat signal has none. */
    public @Nullable Double crestFactor() {
        Double rms = rms();
        return rms == null || rms == 0 ? null : Math.max(max - mean, mean - min) / rms;
    }

    void write(ByteWriter out) {
        out.putLong(count)
                .putDouble(mean)
                .putDouble(m2)
                .putDouble(m3)
                .putDouble(m4)
                .putDouble(min)
                .putDouble(max);
    }

    static Moments read(ByteReader in) {
        return new Moments(
                in.getLong(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble());
    }
}
