package shovelwatch.testing;

import java.util.Arrays;
import java.util.List;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** A simulated hoist, which reverses twice in each pass, and a record of steady speed warped to follow it. */
public final class HoistCycle {
    public static final int PASS_SECONDS = 30;
    public static final double RATE_HZ = 12_000;
    public static final double TOP_RPM = 1797;

    private static final double[] TIMES = {0, 2, 9, 11, 14, 17, 22, 25, 27, 30};
    private static final double[] SPEEDS = {0, 0.8, 0.55, 1, 0.95, -0.9, -1.1, 0, 0, 0};

    private HoistCycle() {}

    /** Each pass is a little faster or slower than the last. */
    public static double rpm(double seconds) {
        double t = seconds % PASS_SECONDS;
        int next = 1;
        while (TIMES[next] <= t) {
            next++;
        }
        double share = (t - TIMES[next - 1]) / (TIMES[next] - TIMES[next - 1]);
        return TOP_RPM
                * (1 + 0.1 * Math.sin(Math.floor(seconds / PASS_SECONDS)))
                * (SPEEDS[next - 1] + share * (SPEEDS[next] - SPEEDS[next - 1]));
    }

    /** One pass of speed at 10 Hz, in blocks of a second. */
    public static List<SampleBlock> speed(long origin, int pass) {
        double[] rpm = new double[10 * PASS_SECONDS];
        Arrays.setAll(rpm, i -> rpm(pass * PASS_SECONDS + i / 10.0));
        return Desk.blocks(origin + pass * Micros.SECOND * PASS_SECONDS, 10, rpm, () -> 10);
    }

    /** One pass of a record that was taken at the top speed, played as fast as the shaft turns, in blocks of a second. */
    public static List<SampleBlock> vibration(long origin, int pass, double[] record, double recordHz) {
        double[] warped = new double[(int) (PASS_SECONDS * RATE_HZ)];
        double at = 7919.0 * pass;
        double step = 0;
        for (int i = 0; i < warped.length; i++) {
            if (i % 12 == 0) {
                step = Math.abs(rpm(pass * PASS_SECONDS + (i + 6) / RATE_HZ)) / TOP_RPM * recordHz / RATE_HZ;
            }
            at += step;
            int before = (int) at;
            double first = record[before % record.length];
            warped[i] = first + (at - before) * (record[(before + 1) % record.length] - first);
        }
        return Desk.blocks(origin + pass * Micros.SECOND * PASS_SECONDS, RATE_HZ, warped, () -> (int) RATE_HZ);
    }
}
