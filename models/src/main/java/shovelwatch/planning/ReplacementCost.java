package shovelwatch.planning;

/**
 * What it is expected to cost to replace one part at each index of its {@link Days}.
 *
 * <pre>
 * cost(t) = F(t) · unplanned + (1 − F(t)) · planned + g · E[max(R − t, 0)]
 * </pre>
 *
 * R is the remaining life and F its distribution. The last term prices the life thrown away at g, the least cost per
 * hour that this part's whole life can achieve. By itself a part therefore gets the date of the renewal-reward optimum.
 * The planned stop's downtime is kept apart, because jobs share it.
 */
final class ReplacementCost {
    /** A part is left to fail unless a planned stop saves this share of the failure's cost. */
    private static final double WORTH_PLANNING = 0.001;

    private static final int STEPS_TO_TODAY = 16;

    private final double part;
    private final double stopCost;
    private final double failureCost;
    private final double[] survival;
    private final double[] hoursRun;
    private final double expectedHours;
    private final double costPerHour;

    /**
     * @param stopCost the downtime of a planned stop for this part alone
     * @param failureCost all that it costs if the life ends first
     */
    ReplacementCost(double part, double stopCost, double failureCost, Life life, double ageHours, Days days) {
        this.part = part;
        this.stopCost = stopCost;
        this.failureCost = failureCost;
        survival = new double[days.count()];
        hoursRun = new double[days.count()];
        double hours = days.hoursBy(days.today);
        double run = 0;
        for (int step = 0; step < STEPS_TO_TODAY && hours > 0; step++) {
            run += hours / STEPS_TO_TODAY * life.survival((step + 0.5) * hours / STEPS_TO_TODAY);
        }
        double lasting = life.survival(hours);
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < survival.length; index++) {
            double by = days.hoursBy(days.at(index));
            survival[index] = lasting < 1e-12 ? 0 : life.survival(by);
            run += (by - hours) * (lasting + survival[index]) / 2;
            hoursRun[index] = run;
            hours = by;
            lasting = survival[index];
            if (ageHours + run > 0) {
                least = Math.min(least, (risk(index) * failureCost + lasting * (part + stopCost)) / (ageHours + run));
            }
        }
        costPerHour = Double.isFinite(least) ? least : 0;
        expectedHours = run + hoursBeyond(life, hours);
    }

    /** Without these, the last of the days would seem to throw nothing away. */
    private static double hoursBeyond(Life life, double hours) {
        double sum = 0;
        for (double from = hours; from < 1e4 * hours && life.survival(from) > 1e-9; from *= 1.05) {
            sum += 0.05 * from * life.survival(1.025 * from);
        }
        return sum;
    }

    /** The expected cost without the planned stop's downtime. */
    double ownCost(int index) {
        return risk(index) * failureCost + survival[index] * part + lostLife(index);
    }

    /** The cheapest index, from one on, for a stop of its own; −1 if none is cheaper than waiting for the end. */
    int best(int from) {
        int best = -1;
        double least = failureCost * (1 - WORTH_PLANNING);
        for (int index = from; index < survival.length; index++) {
            double cost = ownCost(index) + survival[index] * stopCost;
            if (cost < least) {
                least = cost;
                best = index;
            }
        }
        return best;
    }

    /** The chance that the life ends before the stop. */
    double risk(int index) {
        return 1 - survival[index];
    }

    double hoursThrownAway(int index) {
        return expectedHours - hoursRun[index];
    }

    double lostLife(int index) {
        return costPerHour * hoursThrownAway(index);
    }

    double failureCost() {
        return failureCost;
    }
}
