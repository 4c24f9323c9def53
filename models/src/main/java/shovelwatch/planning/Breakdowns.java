package shovelwatch.planning;

import org.jspecify.annotations.Nullable;
import shovelwatch.health.ServiceRecord;
import shovelwatch.reliability.MeanLife;
import shovelwatch.workorders.OrderTotals;

/**
 * A shovel's breakdowns, from its own record and from work orders. Their rates are added, each over the hours in which such
 * a breakdown would be known, so hours long after the last import do not pass for hours without trouble.
 *
 * @param hours all operating hours, monitored or estimated
 * @param down the hours that the recorded breakdowns lasted
 */
record Breakdowns(
        double hours,
        int recorded,
        double down,
        double planned,
        @Nullable OrderTotals orders) {
    static Breakdowns of(@Nullable ServiceRecord service, @Nullable OrderTotals orders) {
        double estimated = orders == null ? 0 : orders.estimatedHours();
        return service == null
                ? new Breakdowns(estimated, 0, 0, 0, orders)
                : new Breakdowns(
                        estimated + service.operatingHours(),
                        service.breakdowns(),
                        service.breakdownHours(),
                        service.plannedHours(),
                        orders);
    }

    int count() {
        return recorded + ordered();
    }

    /** Null with no operating hours. */
    @Nullable
    MeanLife mtbf(double confidence) {
        if (hours <= 0) {
            return null;
        }
        if (count() == 0) {
            return MeanLife.of(hours / weight(), 0, confidence);
        }
        // The bounds are those of the plain count that has the same relative variance as the weighted one.
        double weighted = recorded + ordered() * weight();
        long like = Math.round(weighted * weighted / (recorded + ordered() * weight() * weight()));
        return MeanLife.of(hours * ((double) like / weighted), like, confidence);
    }

    /** Null with no breakdown, or if the work orders give no downtime. */
    @Nullable
    Double mttr() {
        Double stood = stood();
        return count() == 0 || stood == null ? null : stood / (recorded + ordered() * weight());
    }

    /** Null with no standstill on record: that nobody entered one does not show that there was none. */
    @Nullable
    Double availability(boolean withPlanned) {
        Double stood = stood();
        double byPlan = planned + (orders == null ? 0 : orders.plannedHours() * weight());
        double alsoDown = withPlanned ? byPlan : 0;
        return hours <= 0 || stood == null || (count() == 0 && alsoDown == 0)
                ? null
                : hours / (hours + stood + alsoDown);
    }

    private @Nullable Double stood() {
        if (orders == null) {
            return down;
        }
        Double ordered = orders.breakdownHours();
        return ordered == null ? null : down + ordered * weight();
    }

    private int ordered() {
        return orders == null ? 0 : orders.breakdowns();
    }

    /** How many of all the hours each hour that the orders cover stands for. */
    private double weight() {
        return orders == null || orders.coveredHours() <= 0 ? 1 : hours / orders.coveredHours();
    }
}
