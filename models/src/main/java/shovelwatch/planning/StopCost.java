package shovelwatch.planning;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import shovelwatch.planning.Plan.Money;

/**
 * Shares one stop's downtime among its jobs. Failed parts bear what their repair takes anyway. The rest falls on the
 * other jobs, in proportion to what a stop of their own would cost.
 */
final class StopCost {
    private final List<Task> priced;
    private final int index;
    private final double freeHours;
    private final double rate;

    /** {@code tasks} are longest first. */
    StopCost(List<Task> tasks, int index, double freeHours, double rate) {
        priced = tasks.stream().filter(StopCost::isPriced).toList();
        this.index = index;
        this.freeHours = freeHours;
        this.rate = rate;
    }

    static boolean isPriced(Task task) {
        return task.price() != null && task.statedHours() != null && task.part.shovel.downtimeCostPerHour() != null;
    }

    @Nullable
    Money moneyOf(Task task) {
        if (!isPriced(task)) {
            return null;
        }
        double price = requireNonNull(task.price());
        boolean failed = task.work == Work.BREAKDOWN;
        double repairs = priced.stream()
                .filter(each -> each.work == Work.BREAKDOWN)
                .mapToDouble(this::alone)
                .max()
                .orElse(0);
        double downtime = (failed ? repairs : alone(priced.get(0)) - repairs)
                * share(task, each -> (each.work == Work.BREAKDOWN) == failed ? alone(each) : 0);
        ReplacementCost costCurve = task.costCurve;
        if (costCurve == null) {
            return Money.of(price, downtime, 0, 0);
        }
        // A part that fails first is not replaced again, so the stop may be shorter than planned.
        double spared =
                (alone(priced.get(0)) - expected()) * share(task, each -> (1 - each.goesAhead(index)) * alone(each));
        return Money.of(
                price,
                downtime,
                costCurve.risk(index) * (costCurve.failureCost() - price) - spared,
                costCurve.lostLife(index));
    }

    private double alone(Task task) {
        return Math.max(0, task.hours() - freeHours) * rate;
    }

    private double expected() {
        double cost = 0;
        double longerOnesFailed = 1;
        for (Task task : priced) {
            cost += longerOnesFailed * task.goesAhead(index) * alone(task);
            longerOnesFailed *= 1 - task.goesAhead(index);
        }
        return cost;
    }

    private double share(Task task, ToDoubleFunction<Task> weight) {
        double all = priced.stream().mapToDouble(weight).sum();
        return all > 0 ? weight.applyAsDouble(task) / all : 0;
    }
}
