package shovelwatch.app.sim;

import java.util.SplittableRandom;
import shovelwatch.app.config.SimulatedSignal;

/**
 * Vibration in g: noise, a shaft's rotation and a gear mesh. A damaged bearing adds impacts that ring the housing; they
 * grow over the days before the simulation starts. All figures are assumed.
 */
record Accelerometer(SimulatedSignal signal, Shifts shifts, Dice dice) {
    private static final double SHAFT_HZ = 24.5;
    private static final double MESH_HZ = 19 * SHAFT_HZ;
    private static final double HOUSING_HZ = 3100;
    private static final double RING_SECONDS = 0.0008;
    private static final double FAULT_GROWS_SECONDS = 2 * 86_400;
    private static final double STANDING_SHARE = 0.02;

    double[] record(double from, double rateHz, int samples) {
        SplittableRandom random = dice.generator(Math.round(from * 1000));
        boolean works = shifts.works(from);
        double level = signal.high() * (works ? random.nextDouble(0.92, 1.08) : STANDING_SHARE);
        double impact = works && signal.faultHz() > 0
                ? signal.faultG() * Math.max(0, Math.min(1, 1 + from / FAULT_GROWS_SECONDS))
                : 0;
        double housingHz = Math.min(HOUSING_HZ, 0.3 * rateHz);
        double[] values = new double[samples];
        for (int i = 0; i < samples; i++) {
            double t = from + i / rateHz;
            values[i] = level * (0.93 * random.nextGaussian() + 0.2 * wave(SHAFT_HZ * t) + 0.48 * wave(MESH_HZ * t));
            if (impact > 0) {
                double since = fraction(t * signal.faultHz()) / signal.faultHz();
                values[i] += impact * Math.exp(-since / RING_SECONDS) * wave(housingHz * since);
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
