package shovelwatch.vibration;

import shovelwatch.monitor.Situation;
import shovelwatch.signal.Micros;

/** What the machine was doing. Vibration is compared only with that of the same state. */
enum WorkingState {
    DIGGING,
    /** Some work, or not yet known to be none. It is judged as digging, and no baseline is learned from it. */
    MIXED,
    IDLE,
    /** The sensor feels next to nothing, so there is nothing to judge. */
    STOPPED;

    /** An hour meter shows that work has begun only at its next tick. */
    private static final long IDLE_CONFIRMED_AFTER = 30 * Micros.MINUTE;

    private static final double NO_WORK = 0.001;

    /** By the operating clock, and so by the hour meter, running flag, swing or strain. Without those it is digging. */
    static WorkingState of(Period period, Situation situation, double stoppedBelow) {
        Double rms = period.rms();
        if (rms == null || rms <= stoppedBelow) {
            return STOPPED;
        }
        if (situation.clock().basis().equals("elapsed-time")
                || workedShare(situation, period.start(), period.end()) >= 0.5) {
            return DIGGING;
        }
        long confirmed = period.end() + IDLE_CONFIRMED_AFTER;
        return confirmed <= situation.now() && workedShare(situation, period.start(), confirmed) < NO_WORK
                ? IDLE
                : MIXED;
    }

    /** The newest period's state in a word, by the last half hour that the clock has readings of. */
    static String describe(Period newest, Situation situation, double stoppedBelow) {
        WorkingState state = of(newest, situation, stoppedBelow);
        long known = Math.min(newest.end(), situation.clock().knownUntil());
        if (state == STOPPED
                || situation.clock().basis().equals("elapsed-time")
                || known < newest.start() - 2 * Micros.HOUR) {
            return state == STOPPED ? "stopped" : "digging";
        }
        double share = workedShare(situation, known - IDLE_CONFIRMED_AFTER, known);
        return share >= 0.5 ? "digging" : share < NO_WORK ? "idle" : "partly-idle";
    }

    boolean isJudgedAs(WorkingState baseline) {
        return this == baseline || (this == MIXED && baseline == DIGGING);
    }

    private static double workedShare(Situation situation, long from, long to) {
        return situation.clock().hoursBetween(from, to) * Micros.HOUR / (to - from);
    }
}
