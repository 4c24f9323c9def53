package shovelwatch.planning;

import shovelwatch.reliability.RemainingLife;

/**
 * What it is expected to cost to renew one part on each of the {@link Days}.
 *
 * <pre>
 * cost(t) = F(t) · unplanned + (1 − F(t)) · planned + g · E[max(R − t, 0)]
 * </pre>
 *
 * R is the remaining life and F its distribution. The last term prices the life thrown away at g, the least cost per
 * hour that this part's whole life can achieve. By itself a part therefore gets the date of the renewal-reward optimum.
 * The planned stop's downtime is kept apart, because jobs share it.
 */
final class Renewal {
    private final double part;
    private final double stopHours;
    private final double stopCost;
    private final double failureCost;
    private final boolean failed;
    private final boolean dueNow;
    private final double[] survival = new double[Days.COUNT];
    private final double[] hoursRun = new double[Days.COUNT];
    private final double expectedHours;
    private final double costPerHour;

    /** What the fleet file says that a renewal takes. */
    record Prices(double part, double plannedHours, double unplannedHours, double downtimePerHour) {}

    /** A part that has {@code failed} makes its stop today, and that stop is the unplanned one. */
    Renewal(Prices prices, RemainingLife life, double ageHours, double hoursPerDay, boolean failed) {
        part = prices.part;
        stopHours = failed ? prices.unplannedHours : prices.plannedHours;
        stopCost = stopHours * prices.downtimePerHour;
        failureCost = part + prices.unplannedHours * prices.downtimePerHour;
        this.failed = failed;
        dueNow = failed || life.isOver();
        survival[0] = 1;
        double least = ageHours > 0 ? (part + stopCost) / ageHours : Double.POSITIVE_INFINITY;
        for (int day = 1; day < Days.COUNT && !dueNow; day++) {
            double step = (Days.at(day) - Days.at(day - 1)) * hoursPerDay;
            survival[day] = life.survival(Days.at(day) * hoursPerDay);
            hoursRun[day] = hoursRun[day - 1] + step * (survival[day - 1] + survival[day]) / 2;
            double cost = risk(day) * failureCost + survival[day] * (part + stopCost);
            least = Math.min(least, cost / (ageHours + hoursRun[day]));
        }
        costPerHour = dueNow ? 0 : least;
        expectedHours = hoursRun[Days.COUNT - 1] + hoursBeyond(life, Days.at(Days.COUNT - 1) * hoursPerDay);
    }

    /** Without these, the last of the days would seem to throw nothing away. */
    private static double hoursBeyond(RemainingLife life, double hours) {
        double sum = 0;
        for (double from = hours; from < 1e4 * hours && life.survival(from) > 1e-9; from *= 1.05) {
            sum += 0.05 * from * life.survival(1.025 * from);
        }
        return sum;
    }

    /** The expected cost without the planned stop's downtime; infinite on a day that the part cannot wait for. */
    double ownCost(int day) {
        if (dueNow && day > 0) {
            return Double.POSITIVE_INFINITY;
        }
        return risk(day) * failureCost + survival[day] * part + costPerHour * hoursThrownAway(day);
    }

    /** The expected downtime cost of a stop made for this part alone. */
    double downtimeCost(int day) {
        return survival[day] * stopCost;
    }

    /** The chance of failing before the stop. */
    double risk(int day) {
        return 1 - survival[day];
    }

    double hoursThrownAway(int day) {
        return expectedHours - hoursRun[day];
    }

    double stopHours() {
        return stopHours;
    }

    double plannedCost() {
        return part + stopCost;
    }

    double failureCost() {
        return failureCost;
    }

    boolean hasFailed() {
        return failed;
    }

    boolean isDueNow() {
        return dueNow;
    }
}
