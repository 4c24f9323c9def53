package shovelwatch.app.sim;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.config.SimulatedSignal;

/**
 * Vibration: noise, a shaft's rotation and a gear mesh, which on a hoist rise and fall with its speed. A damaged bearing
 * adds impacts that ring the housing; they grow over the days before the simulation starts. All figures are assumed.
 *
 * @param hoist null for a shaft that holds its speed
 */
record Accelerometer(
        SimulatedSignal signal,
        Shifts shifts,
        Dice dice,
        DigCycle cycle,
        @Nullable Hoist hoist) {
    private static final int TEETH = 19;
    private static final double HOUSING_HZ = 3100;
    private static final double RING_SECONDS = 0.0008;
    private static final double FAULT_GROWS_SECONDS = 2 * 86_400;
    private static final double STANDING_SHARE = 0.02;
    /** What the rest of the machine shakes a standing hoist by. */
    private static final double BACKGROUND_SHARE = 0.3;

    /** In g, or as {@code velocity} in mm/s, where the shaft's own rotation prevails. */
    double[] record(double from, double rateHz, int samples, boolean velocity) {
        SplittableRandom random = dice.generator(Math.round(from * 1000));
        boolean works = shifts.works(from);
        double level = signal.high() * (works ? random.nextDouble(0.92, 1.08) : STANDING_SHARE);
        double impact = works && signal.faultHz() > 0
                ? signal.faultG() * Math.max(0, Math.min(1, 1 + from / FAULT_GROWS_SECONDS))
                : 0;
        double housingHz = Math.min(HOUSING_HZ, 0.3 * rateHz);
        double topHz = (hoist == null ? Hoist.USUAL_RPM : hoist.topRpm()) / 60;
        double[] values = new double[samples];
        for (int i = 0; i < samples; i++) {
            double t = from + i / rateHz;
            double speed = hoist == null ? 1 : cycle.hoist(t);
            double run = hoist == null ? t : cycle.hoisted(t);
            double turns = topHz * run;
            values[i] = level
                    * (hoist == null ? 1 : BACKGROUND_SHARE + (1 - BACKGROUND_SHARE) * Math.abs(speed))
                    * (velocity
                            ? 0.02 * random.nextGaussian() + 1.3 * wave(turns) + 0.55 * wave(2 * turns)
                            : 0.93 * random.nextGaussian() + 0.2 * wave(turns) + 0.48 * wave(TEETH * turns));
            if (impact > 0 && speed != 0) {
                double since =
                        fraction(Math.signum(speed) * run * signal.faultHz()) / (signal.faultHz() * Math.abs(speed));
                values[i] += impact * Math.abs(speed) * Math.exp(-since / RING_SECONDS) * wave(housingHz * since);
            }
        }
        return values;
    }

    private static double wave(double turns) {
        return Math.sin(2 * Math.PI * fraction(turns));
    }

    private static double fraction(double turns) {
        return turns - Math.floor(turns);
    }
}
