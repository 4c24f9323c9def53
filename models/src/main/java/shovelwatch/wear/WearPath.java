package shovelwatch.wear;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/** The wear of one part against its age, in any units. Time 0 is when the part was new. Immutable. */
public final class WearPath {
    private final double[] times;
    private final double[] values;

    /** Times may repeat but never fall. Both arrays are copied. */
    public WearPath(double[] times, double[] values) {
        if (times.length != values.length) {
            throw new IllegalArgumentException(times.length + " times for " + values.length + " values");
        }
        this.times = times.clone();
        this.values = values.clone();
        for (int i = 0; i < times.length; i++) {
            Require.finite("a reading's time", times[i]);
            Require.finite("a reading's value", values[i]);
            if (i > 0 && times[i] < times[i - 1]) {
                throw new BadInputException("Readings must be in order of time, but " + Text.number(times[i])
                        + " follows " + Text.number(times[i - 1]) + ".");
            }
        }
    }

    public int size() {
        return times.length;
    }

    public double time(int index) {
        return times[index];
    }

    public double value(int index) {
        return values[index];
    }

    /** The readings taken at or before {@code time}. */
    public WearPath until(double time) {
        int count = 0;
        while (count < times.length && times[count] <= time) {
            count++;
        }
        return count == times.length ? this : slice(0, count);
    }

    /**
     * This path in at most {@code maxPoints} points (4 or more), each the trimmed mean of neighbouring readings. A
     * path that is short enough is returned as it is, so thinning twice changes nothing. A history thinned to
     * {@link WearForecaster#HISTORY_POINTS} gives exactly the forecast of the whole one.
     */
    public WearPath thinned(int maxPoints) {
        Require.inRange("the number of points", maxPoints, 4, Integer.MAX_VALUE);
        if (size() <= maxPoints) {
            return this;
        }
        double[] keptTimes = new double[maxPoints];
        double[] keptValues = new double[maxPoints];
        int kept = 0;
        int from = 0;
        for (int bin = 1; bin <= maxPoints; bin++) {
            int to = from;
            while (to < size() && (bin == maxPoints || position(to) * maxPoints < bin)) {
                to++;
            }
            if (to > from) {
                double[] sorted = Arrays.copyOfRange(values, from, to);
                Arrays.sort(sorted);
                keptTimes[kept] = middleMean(times, from, to);
                keptValues[kept++] = middleMean(sorted, 0, sorted.length);
            }
            from = to;
        }
        return new WearPath(Arrays.copyOf(keptTimes, kept), Arrays.copyOf(keptValues, kept));
    }

    /** From 0 to 1, half by count and half by time, so that neither a burst nor a sparse stretch is lumped together. */
    private double position(int index) {
        double byCount = index / (size() - 1.0);
        double span = times[size() - 1] - times[0];
        return span > 0 ? (byCount + (times[index] - times[0]) / span) / 2 : byCount;
    }

    private static double middleMean(double[] sorted, int from, int to) {
        int trim = (to - from + 1) / 4;
        double sum = 0;
        for (int i = from + trim; i < to - trim; i++) {
            sum += sorted[i] - sorted[from + trim];
        }
        return Math.min(sorted[to - 1], sorted[from + trim] + sum / (to - from - 2 * trim));
    }

    /** When the path first rises to {@code level}, interpolated between readings; empty if it never does. */
    public OptionalDouble timeAt(double level) {
        for (int i = 0; i < size(); i++) {
            if (values[i] >= level) {
                double back = i == 0 ? 0 : (values[i] - level) / (values[i] - values[i - 1]);
                double before = times[Math.max(0, i - 1)];
                return OptionalDouble.of(Math.max(before, times[i] - back * (times[i] - before)));
            }
        }
        return OptionalDouble.empty();
    }

    /** For a path whose values rise strictly: the time at a value, or the nearer end's. */
    double risingTimeAt(double value) {
        return interpolated(values, times, value);
    }

    /** The value at a time, or the nearer end's. */
    double valueAt(double time) {
        return interpolated(times, values, time);
    }

    private static double interpolated(double[] from, double[] to, double at) {
        int found = Arrays.binarySearch(from, at);
        int next = found >= 0 ? found : -found - 1;
        if (found >= 0 || next == 0 || next == from.length) {
            return to[Math.min(next, from.length - 1)];
        }
        return to[next - 1] + (at - from[next - 1]) / (from[next] - from[next - 1]) * (to[next] - to[next - 1]);
    }

    WearPath only(IntPredicate index) {
        return new WearPath(
                IntStream.range(0, size()).filter(index).mapToDouble(this::time).toArray(),
                IntStream.range(0, size())
                        .filter(index)
                        .mapToDouble(this::value)
                        .toArray());
    }

    WearPath mapTimes(DoubleUnaryOperator rising) {
        return new WearPath(Arrays.stream(times).map(rising).toArray(), values);
    }

    WearPath slice(int from, int to) {
        return new WearPath(Arrays.copyOfRange(times, from, to), Arrays.copyOfRange(values, from, to));
    }

    WearPath mapValues(DoubleUnaryOperator change) {
        return new WearPath(times, Arrays.stream(values).map(change).toArray());
    }

    /** This path with a reading put before its first. */
    WearPath startingFrom(double time, double value) {
        return new WearPath(
                DoubleStream.concat(DoubleStream.of(time), Arrays.stream(times)).toArray(),
                DoubleStream.concat(DoubleStream.of(value), Arrays.stream(values))
                        .toArray());
    }

    /** With the sign of each value changed, so that a thickness that falls becomes a quantity that rises. */
    public WearPath mirrored() {
        return mapValues(value -> -value);
    }

    double lastTime() {
        return times[size() - 1];
    }

    double lastValue() {
        return values[size() - 1];
    }

    /** An order that depends on the contents alone. */
    static int compare(WearPath one, WearPath other) {
        int byValues = Arrays.compare(one.values, other.values);
        return byValues != 0 ? byValues : Arrays.compare(one.times, other.times);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WearPath path && Arrays.equals(times, path.times) && Arrays.equals(values, path.values);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(times) + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return "WearPath" + Arrays.toString(times) + Arrays.toString(values);
    }
}
