package shovelwatch.app.sim;

import java.util.SplittableRandom;

/**
 * A rope shovel at the face: dig, swing loaded, dump, swing back. No two passes are alike, each crew digs a little
 * harder or softer, the dipper now and then strikes a rock, and the shovel waits between trucks. All figures are assumed.
 */
final class DigCycle {
    static final double SECONDS = 30;

    /** Loads are shares of the way from an empty dipper to a usual pass's peak. */
    private static final double AT_REST = 0.08;

    private static final double CARRYING = 0.7;
    private static final double STRIKE = 0.25;
    private static final double STRIKE_CHANCE = 0.03;
    private static final double BOULDER = 1;
    private static final double ROUGH = 0.14;
    private static final double WAIT_CHANCE = 0.6;
    private static final int PASSES_PER_TRUCK = 6;
    private static final double[] HOIST_SPEEDS = {0, 0.75, 0.55, 0.9, 0.8, 0, 0, -0.9, -1, 0};

    private final Shifts shifts;
    private final Habits habits;
    private final Dice dice;
    private Pass pass;

    /** Times are seconds into the pass. */
    private record Pass(
            long number,
            boolean digs,
            double dug,
            double swung,
            double dumped,
            double peak,
            double trough,
            double strike,
            double swing) {}

    DigCycle(Shifts shifts, Habits habits, Dice dice) {
        this.habits = habits;
        this.shifts = shifts;
        this.dice = dice;
        pass = plan(0);
    }

    /** The load on the handle and the dipper. */
    double load(double seconds) {
        Pass now = passAt(seconds);
        double t = seconds - now.number * SECONDS;
        if (!now.digs) {
            return AT_REST;
        }
        double hardest = 0.75 * now.dug;
        if (t < hardest) {
            double chatter = 0.015 * Math.sin(Math.PI * t / hardest) * Math.sin(2 * Math.PI * 2.3 * t);
            return ease(AT_REST, now.peak, t / hardest) + chatter;
        }
        if (t < now.swung) {
            return ease(now.peak, CARRYING, (t - hardest) / (now.dug - hardest))
                    + now.strike * ringing(t - hardest, 4, 0.3);
        }
        if (t < now.dumped) {
            return ease(CARRYING, now.trough, (t - now.swung) / (now.dumped - now.swung));
        }
        return ease(now.trough, AT_REST, (t - now.dumped) / (SECONDS - now.dumped))
                + 0.02 * ringing(t - now.dumped, 1.2, 1.5);
    }

    /** The platform's angle from the face, as a share of the widest swing. */
    double swing(double seconds) {
        Pass now = passAt(seconds);
        double t = seconds - now.number * SECONDS;
        if (!now.digs || t < now.dug) {
            return 0;
        }
        return t < now.dumped
                ? ease(0, now.swing, (t - now.dug) / (now.swung - now.dug))
                : ease(now.swing, 0, (t - now.dumped) / (SECONDS - now.dumped));
    }

    /** The hoist's speed as a share of its highest: up through the bank, held while dumping, and down to the next cut. */
    double hoist(double seconds) {
        return hoisting(seconds, false);
    }

    /** The integral of {@link #hoist} since the pass began, in seconds at full speed. */
    double hoisted(double seconds) {
        return hoisting(seconds, true);
    }

    private double hoisting(double seconds, boolean integral) {
        Pass now = passAt(seconds);
        double t = seconds - now.number * SECONDS;
        double[] times = {0, 2, now.dug, now.dug + 2, now.swung - 2, now.swung, now.dumped, now.dumped + 2, 28, SECONDS
        };
        double covered = 0;
        for (int i = 1; now.digs && i < times.length; i++) {
            double from = HOIST_SPEEDS[i - 1];
            double within = Math.min(t, times[i]) - times[i - 1];
            double speed = from + (HOIST_SPEEDS[i] - from) * within / (times[i] - times[i - 1]);
            covered += within * (from + speed) / 2;
            if (t <= times[i]) {
                return integral ? covered : speed;
            }
        }
        return 0;
    }

    /** The load's turning points alone: the peak in the first half of a pass, the trough in the second. */
    double loadTurn(double seconds) {
        Pass now = passAt(seconds);
        return !now.digs ? AT_REST : firstHalf(now, seconds) ? now.peak + 0.8 * now.strike : now.trough;
    }

    double swingTurn(double seconds) {
        Pass now = passAt(seconds);
        return now.digs && !firstHalf(now, seconds) ? now.swing : 0;
    }

    private static boolean firstHalf(Pass pass, double seconds) {
        return seconds - pass.number * SECONDS < SECONDS / 2;
    }

    private Pass passAt(double seconds) {
        long number = (long) Math.floor(seconds / SECONDS);
        if (number != pass.number) {
            pass = plan(number);
        }
        return pass;
    }

    private Pass plan(long number) {
        SplittableRandom random = dice.generator(number);
        double start = number * SECONDS;
        boolean waits =
                Math.floorMod(number, PASSES_PER_TRUCK) == PASSES_PER_TRUCK - 1 && random.nextDouble() < WAIT_CHANCE;
        boolean boulder = habits.strikesBoulder(start);
        double crew = habits.isRough(start) ? ROUGH : 0.06 * dice.named("crew").signed(shifts.number(start));
        double dug = random.nextDouble(8, 12);
        double swung = dug + random.nextDouble(6.5, 8.5);
        return new Pass(
                number,
                shifts.works(start) && (boulder || !waits),
                dug,
                swung,
                swung + random.nextDouble(2.5, 3.5),
                1 + crew + random.nextDouble(-0.08, 0.08),
                random.nextDouble(-0.03, 0.03),
                boulder ? BOULDER : random.nextDouble() < STRIKE_CHANCE ? STRIKE * random.nextDouble(0.5, 1) : 0,
                random.nextDouble(0.8, 1));
    }

    private static double ease(double from, double to, double share) {
        double x = Math.min(1, share);
        return from + (to - from) * x * x * (3 - 2 * x);
    }

    private static double ringing(double seconds, double hertz, double decaySeconds) {
        return Math.exp(-seconds / decaySeconds) * Math.sin(2 * Math.PI * hertz * seconds);
    }
}
