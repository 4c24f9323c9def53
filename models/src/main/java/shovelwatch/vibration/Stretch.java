package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A part of a record in which the shaft turned one way, fast enough, with the angle that it had reached at each time. */
final class Stretch {
    /** Fewer turns cannot show that there is no fault. */
    static final double FEWEST_TURNS = 8;

    private static final double STEP_SECONDS = 0.005;
    private static final int MOST_SAMPLES = 1 << 20;
    private static final double MOST_TURNS = 512;
    /** Far below a stretch's highest speed impacts are weak, and an error in the speed is large. */
    private static final double SLOWEST_SHARE = 0.3;

    final int from;
    final int samples;
    final double topRpm;
    private final double seconds;
    /** At even steps from the first sample to past the last. */
    private final double[] turnsAt;

    private Stretch(int from, int step, double rateHz, double[] rpm) {
        this.from = from;
        samples = step * rpm.length;
        seconds = samples / rateHz;
        topRpm = Arrays.stream(rpm).map(Math::abs).max().orElseThrow();
        turnsAt = new double[rpm.length + 1];
        for (int i = 0; i < rpm.length; i++) {
            turnsAt[i + 1] = turnsAt[i] + Math.abs(rpm[i]) / 60 * step / rateHz;
        }
    }

    static List<Stretch> within(double[] samples, double rateHz, ShaftSpeed speed, double minRpm) {
        int step = (int) Math.max(1, STEP_SECONDS * rateHz);
        double[] rpm = new double[samples.length / step];
        Arrays.setAll(
                rpm, i -> isFinite(samples, i * step, step) ? speed.rpmAt((i + 0.5) * step / rateHz) : Double.NaN);
        List<Stretch> stretches = new ArrayList<>();
        for (int[] run : runs(rpm, 0, rpm.length, Math.max(minRpm, Double.MIN_NORMAL))) {
            double top = Arrays.stream(rpm, run[0], run[1]).map(Math::abs).max().orElseThrow();
            for (int[] fast : runs(rpm, run[0], run[1], SLOWEST_SHARE * top)) {
                int length = fast[1] - fast[0];
                double turns = Math.abs(Arrays.stream(rpm, fast[0], fast[1]).sum()) / 60 * step / rateHz;
                int parts = (int) Math.ceil(Math.max(turns / MOST_TURNS, (double) length * step / MOST_SAMPLES));
                int each = length / parts;
                // A snapshot that is short as a whole may still show a fault.
                boolean enough = turns >= FEWEST_TURNS || (length == rpm.length && turns >= 2);
                for (int part = 0; enough && part < parts && each * step >= Segment.FEWEST_SAMPLES; part++) {
                    int first = fast[0] + part * each;
                    stretches.add(
                            new Stretch(first * step, step, rateHz, Arrays.copyOfRange(rpm, first, first + each)));
                }
            }
        }
        return stretches;
    }

    private static boolean isFinite(double[] samples, int from, int count) {
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += samples[i];
        }
        return Double.isFinite(sum);
    }

    private static List<int[]> runs(double[] rpm, int from, int to, double least) {
        List<int[]> runs = new ArrayList<>();
        for (int start = from, end; start < to; start = Math.max(end, start + 1)) {
            end = start;
            while (end < to && rpm[end] * Math.signum(rpm[start]) >= least) {
                end++;
            }
            if (end > start) {
                runs.add(new int[] {start, end});
            }
        }
        return runs;
    }

    double turns() {
        return turnsAt[turnsAt.length - 1];
    }

    double meanRpm() {
        return 60 * turns() / seconds;
    }

    /**
     * A signal of this stretch at even steps of angle. Each value is the mean over its step, which keeps down what is
     * too fast for the steps.
     */
    double[] againstAngle(Demodulator.Signal signal, int count) {
        double[] values = signal.values();
        double[] resampled = new double[count];
        double perKnot = seconds / (turnsAt.length - 1) * signal.rateHz();
        double reached = 0;
        int knot = 0;
        for (int i = 0; i < count; i++) {
            double angle = (i + 1) * turns() / count;
            while (knot < turnsAt.length - 2 && turnsAt[knot + 1] < angle) {
                knot++;
            }
            double until = perKnot * (knot + (angle - turnsAt[knot]) / (turnsAt[knot + 1] - turnsAt[knot]));
            double sum = 0;
            for (int sample = (int) reached; sample < until; sample++) {
                double share = (sample + 1 < until ? sample + 1 : until) - (sample > reached ? sample : reached);
                sum += share * values[Math.min(sample, values.length - 1)];
            }
            resampled[i] = sum / (until - reached);
            reached = until;
        }
        return resampled;
    }
}
