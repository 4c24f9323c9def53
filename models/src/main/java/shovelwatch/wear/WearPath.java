package shovelwatch.wear;

import java.util.Arrays;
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
        return count == times.length ? this : new WearPath(Arrays.copyOf(times, count), Arrays.copyOf(values, count));
    }

    /**
     * This path in at most {@code maxPoints} points (4 or more), over the same span of time. A path that is short
     * enough is returned as it is, so thinning twice changes nothing. A history thinned to
     * {@link WearForecaster#HISTORY_POINTS} gives exactly the forecast of the whole one.
     */
    public WearPath thinned(int maxPoints) {
        Require.inRange("the number of points", maxPoints, 4, Integer.MAX_VALUE);
        if (size() <= maxPoints) {
            return this;
        }
        double[] keptTimes = new double[maxPoints];
        double[] keptValues = new double[maxPoints];
        for (int i = 0; i < maxPoints; i++) {
            int index = (int) ((long) i * (size() - 1) / (maxPoints - 1));
            keptTimes[i] = times[index];
            keptValues[i] = values[index];
        }
        return new WearPath(keptTimes, keptValues);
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
