package shovelwatch.vibration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import shovelwatch.input.Require;

/** How fast a shaft turned during a record, in signed rpm, against seconds from the record's start. */
public final class ShaftSpeed {
    /** Faster readings are averaged over this time, in which no drive changes much. */
    static final double STEP_SECONDS = 0.02;
    /** Across a longer gap the speed is unknown, unless the readings are known to be that far apart. */
    static final double LONGEST_GAP_SECONDS = 2.5;

    private final double[] seconds;
    /** Straight between the points. NaN marks a gap. */
    private final double[] rpm;

    private final boolean measured;

    ShaftSpeed(double[] seconds, double[] rpm, boolean measured) {
        this.seconds = seconds;
        this.rpm = rpm;
        this.measured = measured;
    }

    /** A steady speed that is stated and not measured, and so may be a few percent off. */
    public static ShaftSpeed nominal(double rpm) {
        Require.positive("shaft speed (rpm)", rpm);
        return new ShaftSpeed(new double[] {-1, 1e12}, new double[] {rpm, rpm}, false);
    }

    /** From evenly spaced readings, with NaN where there is none. A slower reading that is repeated in every row counts once. */
    public static ShaftSpeed sampled(double[] rpm, double rateHz) {
        int each = (int) Math.max(1, STEP_SECONDS * Require.positive("sampling rate (Hz)", rateHz));
        int held = (int) Math.min(usualRepeats(rpm), LONGEST_GAP_SECONDS * rateHz / 2);
        int taken = -1;
        Points points = new Points();
        for (int from = 0; from < rpm.length; from += each) {
            double sum = 0;
            double at = 0;
            int count = 0;
            for (int i = from; i < Math.min(rpm.length, from + each); i++) {
                if (Double.isFinite(rpm[i]) && (taken < 0 || rpm[i] != rpm[taken] || i - taken >= held)) {
                    taken = i;
                    sum += rpm[i];
                    at += i;
                    count++;
                }
            }
            if (count > 0) {
                points.add(at / count / rateHz, sum / count, Math.max(LONGEST_GAP_SECONDS, 1.5 / rateHz));
            }
        }
        return points.done((each + held) / rateHz);
    }

    /** The median number of rows for which a value stays. */
    private static int usualRepeats(double[] rpm) {
        int[] changes = IntStream.range(1, rpm.length)
                .filter(i -> Double.isFinite(rpm[i]) && rpm[i] != rpm[i - 1])
                .toArray();
        return IntStream.range(1, changes.length)
                .map(i -> changes[i] - changes[i - 1])
                .sorted()
                .skip(changes.length / 2)
                .findFirst()
                .orElse(1);
    }

    /** From a tachometer's waveform, of any level. The pulses of one turn need not be evenly spaced. */
    public static ShaftSpeed ofPulses(double[] waveform, double rateHz, int pulsesPerTurn) {
        Require.positive("sampling rate (Hz)", rateHz);
        Require.inRange("pulses per turn", pulsesPerTurn, 1, 100_000);
        return Pulses.speed(waveform, rateHz, pulsesPerTurn);
    }

    /** The speed of a shaft that turns {@code ratio} times for each turn of this one. */
    public ShaftSpeed times(double ratio) {
        Require.positive("speed ratio", ratio);
        return new ShaftSpeed(
                seconds, Arrays.stream(rpm).map(each -> each * ratio).toArray(), measured);
    }

    boolean isMeasured() {
        return measured;
    }

    /** NaN where it is unknown. */
    double rpmAt(double time) {
        int found = Arrays.binarySearch(seconds, time);
        if (found >= 0) {
            return rpm[found];
        }
        int next = -found - 1;
        if (next == 0 || next == seconds.length) {
            return Double.NaN;
        }
        double share = (time - seconds[next - 1]) / (seconds[next] - seconds[next - 1]);
        return rpm[next - 1] + share * (rpm[next] - rpm[next - 1]);
    }

    /** Evenly spread over the first so many seconds, whatever the direction; NaN where it is unknown. */
    double[] over(double duration, int count) {
        double[] speeds = new double[count];
        Arrays.setAll(speeds, i -> Math.abs(rpmAt((i + 0.5) * duration / count)));
        return speeds;
    }

    /** Gathers readings in the order of their times. */
    static final class Points {
        private final DoubleStream.Builder seconds = DoubleStream.builder();
        private final DoubleStream.Builder rpm = DoubleStream.builder();
        private double last = Double.NaN;

        /** The way from the reading before is unknown if it is longer than {@code longestGap}. */
        void add(double time, double speed, double longestGap) {
            if (time - last > longestGap) {
                seconds.add((time + last) / 2);
                rpm.add(Double.NaN);
            }
            seconds.add(time);
            rpm.add(speed);
            last = time;
        }

        /** The first and the last reading hold for {@code reach} seconds more. */
        ShaftSpeed done(double reach) {
            double[] times = seconds.build().toArray();
            double[] speeds = rpm.build().toArray();
            return times.length == 0
                    ? new ShaftSpeed(times, speeds, true)
                    : new ShaftSpeed(widened(times, reach + 1e-6), widened(speeds, 0), true);
        }

        private static double[] widened(double[] values, double by) {
            double[] wider = new double[values.length + 2];
            System.arraycopy(values, 0, wider, 1, values.length);
            wider[0] = values[0] - by;
            wider[values.length + 1] = values[values.length - 1] + by;
            return wider;
        }
    }
}
