package shovelwatch.app.sim;

/**
 * When a machine works: for the first part of every four hours, so that it runs its hours a year. Times are seconds
 * from the start of the simulation, at which it is at work.
 */
final class Shifts {
    static final double PERIOD = 4 * 3600;

    private final double working;
    private final double offset;

    Shifts(double hoursPerYear, Dice dice) {
        working = DigCycle.SECONDS * Math.ceil(PERIOD * hoursPerYear / 8760 / DigCycle.SECONDS);
        offset = DigCycle.SECONDS * Math.floor((0.1 + 0.3 * dice.share(0)) * working / DigCycle.SECONDS);
    }

    long number(double seconds) {
        return (long) Math.floor((seconds + offset) / PERIOD);
    }

    boolean works(double seconds) {
        return into(seconds) < working;
    }

    /** The time to the nearer end of the spell of work; 0 outside one. */
    double depth(double seconds) {
        return working == PERIOD ? PERIOD : Math.max(0, Math.min(into(seconds), working - into(seconds)));
    }

    /** Operating hours since the start; negative before it. */
    double hours(double seconds) {
        return (number(seconds) * working + Math.min(into(seconds), working) - offset) / 3600;
    }

    /** The time at which {@link #hours} reaches a value. */
    double secondsAt(double hours) {
        double worked = 3600 * hours + offset;
        double spells = Math.floor(worked / working);
        return spells * PERIOD + (worked - spells * working) - offset;
    }

    private double into(double seconds) {
        return seconds + offset - number(seconds) * PERIOD;
    }
}
