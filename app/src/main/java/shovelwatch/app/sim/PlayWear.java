package shovelwatch.app.sim;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.hipparchus.analysis.solvers.BrentSolver;
import shovelwatch.app.config.SimulatedSignal;

/**
 * Play against operating hours, counted from the start of the simulation. A bushing runs in, wears steadily, then ever
 * faster. Earlier ones were renewed when worn, each after a life of its own; the present one wears on until renewed.
 */
final class PlayWear {
    private static final int PAST_LIVES = 12;
    private static final double SAME_JOB_HOURS = 0.001;

    /** Past this share of its life, a bushing wears no faster. */
    private static final double WORN_THROUGH = 1.2;

    private final SimulatedSignal signal;
    private final double usualLifeHours;

    /** Each life's length by the hour at which it began. */
    private final NavigableMap<Double, Double> lives = new TreeMap<>();

    PlayWear(SimulatedSignal signal, Dice dice) {
        this.signal = signal;
        usualLifeHours = (signal.high() - signal.low()) / signal.wearMmPerHour();
        double worn = (signal.start() - signal.low()) / (signal.high() - signal.low());
        double began = worn == 0
                ? 0
                : -usualLifeHours * new BrentSolver().solve(200, age -> worn(age) - worn, 0, 2 * worn + 1);
        lives.put(began, usualLifeHours);
        for (int past = 0; past < PAST_LIVES; past++) {
            double length = usualLifeHours * (1 + 0.2 * dice.signed(past));
            began -= length;
            lives.put(began, length);
        }
    }

    double mm(double hours) {
        Map.Entry<Double, Double> life = lives.floorEntry(hours);
        return life == null ? signal.low() : signal.at(worn((hours - life.getKey()) / life.getValue()));
    }

    /** The hours at which a new part went in. */
    Set<Double> renewals() {
        return Set.copyOf(lives.keySet());
    }

    /** A renewal that is known already, or that came before the present part's, changes nothing. */
    void renew(double hours) {
        if (hours > lives.lastKey() + SAME_JOB_HOURS) {
            lives.put(hours, usualLifeHours);
        }
    }

    /** From 0 to 1 as the share of life goes from 0 to 1. */
    private static double worn(double age) {
        double late = Math.min(age, WORN_THROUGH);
        return 0.1 * (1 - Math.exp(-age / 0.05)) + 0.72 * age + 0.18 * late * late * (3 * age - 2 * late);
    }
}
