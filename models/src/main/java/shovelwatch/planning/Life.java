package shovelwatch.planning;

import shovelwatch.reliability.Quantiles;
import shovelwatch.reliability.RemainingLife;

/**
 * A part's chance of lasting, which passes exactly through its forecast's P10, P50 and P90. A forecast already allows
 * for the part having lasted so far. {@link RemainingLife} allows for that once more, which would understate the risk,
 * so its chances are stretched back onto the quantiles.
 */
final class Life {
    private static final double[] STATED = {1, 0.9, 0.5, 0.1, 0};

    private final RemainingLife shape;
    private final double[] drawn;

    Life(Quantiles left, double ageHours) {
        shape = new RemainingLife(left, ageHours);
        double[] at = {1, shape.survival(left.p10()), shape.survival(left.p50()), shape.survival(left.p90()), 0};
        boolean distinct = at[0] > at[1] && at[1] > at[2] && at[2] > at[3] && at[3] > at[4];
        drawn = distinct ? at : STATED;
    }

    /** Whether the median has run out. */
    boolean isOver() {
        return shape.isOver();
    }

    double survival(double hours) {
        double chance = shape.survival(hours);
        int above = 0;
        while (above < drawn.length - 2 && chance < drawn[above + 1]) {
            above++;
        }
        double share = (drawn[above] - chance) / (drawn[above] - drawn[above + 1]);
        return Math.max(0, STATED[above] - share * (STATED[above] - STATED[above + 1]));
    }
}
