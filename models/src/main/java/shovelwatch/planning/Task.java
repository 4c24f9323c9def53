package shovelwatch.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Costs;
import shovelwatch.fleet.Resources;
import shovelwatch.health.Finding;
import shovelwatch.planning.Decision.Verb;
import shovelwatch.planning.Plan.Action;

/** A job in search of its day: what each day would cost it, beside the downtime that it may share. */
final class Task {
    /** The weight of a job whose length the fleet file does not give. */
    private static final double NOMINAL_HOURS = 8;

    /** A job leaves its date in the previous plan only to save this share of what it costs. */
    private static final double WORTH_MOVING = 0.01;

    private static final double LONGEST_LEAD_DAYS = 30 * 365;

    final Part part;
    final Work work;
    final Action action;

    /** Why it is needed, in sentences. */
    final String why;

    boolean urgent;
    List<Finding> alarms = List.of();

    /** The day by which it is needed; for a replacement by forecast, its own cheapest day. */
    int due;

    /** Null unless its day is chosen by expected cost. */
    @Nullable
    ReplacementCost costCurve;

    /** The planner's decision that holds; null while the job is only proposed. */
    @Nullable
    Decision decided;

    private final @Nullable Integer previous;
    private final double[] cost;
    private int keep = -1;
    private double worthKeeping;

    /** {@code previous} is its day in the previous plan. */
    Task(Part part, Work work, Action action, String why, @Nullable Integer previous) {
        this.part = part;
        this.work = work;
        this.action = action;
        this.why = why;
        this.previous = previous;
        cost = new double[part.days.count()];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
    }

    /**
     * Asks for the job by a day. Being late costs more than sharing a stop can save.
     *
     * @param earlyDays being this many days early wastes as much as the job's own stop costs
     */
    Task by(int day, int from, double earlyDays) {
        Days days = part.days;
        due = days.notAfter(steady(day));
        for (int index = days.indexOf(Math.max(days.today, Math.min(due, steady(from))));
                index < cost.length;
                index++) {
            int late = days.at(index) - due;
            cost[index] = late > 0 ? late * lateness() : -late * (1 + stopCost()) / earlyDays;
        }
        return this;
    }

    /** Asks for it at once. */
    Task now() {
        urgent = true;
        return by(part.days.today, part.days.today, 1);
    }

    /** Lets its expected cost choose a day from {@code from} on, with each day past {@code latest} counted as late. */
    Task cheapest(ReplacementCost costs, int best, int from, int latest) {
        Days days = part.days;
        costCurve = costs;
        due = best;
        for (int index = days.indexOf(Math.max(days.today, from)); index < cost.length; index++) {
            cost[index] = costs.ownCost(index) + Math.max(0, days.at(index) - latest) * lateness();
        }
        return this;
    }

    /** A limit that has moved only a little past the job's previous day leaves it there. */
    int steady(int day) {
        return previous != null && !urgent && Math.abs(day - previous) <= (previous - part.days.today) / 10
                ? previous
                : day;
    }

    private double lateness() {
        double dayLost = part.days.hoursPerDay() * Part.rate(part.shovel);
        return urgent ? 10 * (stopCost() + dayLost) : stopCost() + dayLost / 10;
    }

    /** Applies the planner's word and the shutdown rule, once the costs are set. */
    Task settle() {
        Days days = part.days;
        for (Decision decision : part.decisions(work)) {
            decided = decision.verb() == Verb.NUMBER ? decided : decision.verb() == Verb.REOPEN ? null : decision;
        }
        if (decided != null && !decided.pins() && hasWorsenedSince(decided)) {
            decided = null;
        }
        Integer pinned = pinnedDay();
        for (int index = 0; index < cost.length; index++) {
            if (pinned != null) {
                cost[index] = days.at(index) == pinned ? 0 : Double.POSITIVE_INFINITY;
            } else if (!urgent && !days.isOpen(index)) {
                cost[index] = Double.POSITIVE_INFINITY;
            }
        }
        if (previous != null && !urgent && days.at(days.indexOf(previous)) == previous) {
            keep = days.indexOf(previous);
            worthKeeping = WORTH_MOVING * (stopCost() + Objects.requireNonNullElse(price(), 0.0));
        }
        return this;
    }

    /** Whether it has become urgent, or has a new alarm, since the planner saw it. */
    boolean hasWorsenedSince(Decision decision) {
        return (urgent && !decision.seen().urgent())
                || alarms.stream()
                        .anyMatch(alarm -> alarm.at().isAfter(decision.seen().asOf()));
    }

    @Nullable
    Integer pinnedDay() {
        return decided != null && decided.pins() ? Days.of(Objects.requireNonNull(decided.date())) : null;
    }

    boolean isDeclined() {
        return decided != null && !decided.pins();
    }

    /** As the search counts it; infinite at an index that it cannot have. */
    double cost(int index) {
        return cost[index] - pull(index);
    }

    /** What it is worth not to move the job from its date in the previous plan. */
    double pull(int index) {
        return index == keep ? worthKeeping : 0;
    }

    /** The chance that the job is still to be done when its day comes. */
    double goesAhead(int index) {
        return costCurve == null ? 1 : 1 - costCurve.risk(index);
    }

    /** The chance of failure before a day. It is unknown while the part has an alarm that its forecast does not count. */
    @Nullable
    Double riskBy(int day) {
        return alarms.stream().allMatch(alarm -> Policy.END_OF_LIFE.contains(alarm.rule())) ? part.riskBy(day) : null;
    }

    /** Null where the fleet file does not say. */
    @Nullable
    Double statedHours() {
        Costs costs = part.spec.costs();
        if (work.inspects()) {
            return part.inspection.stopHours();
        }
        return work == Work.BREAKDOWN
                ? costs.unplannedStopHours()
                : repairsInPlace() && costs.repairStopHours() != null
                        ? costs.repairStopHours()
                        : costs.plannedStopHours();
    }

    double hours() {
        return Objects.requireNonNullElse(statedHours(), NOMINAL_HOURS);
    }

    private double stopCost() {
        return hours() * Part.rate(part.shovel);
    }

    /** Without downtime; null where the fleet file does not say. */
    @Nullable
    Double price() {
        if (work.inspects()) {
            return part.inspection.cost();
        }
        return repairsInPlace() ? part.spec.costs().repair() : part.spec.costs().part();
    }

    private boolean repairsInPlace() {
        return work == Work.REPLACE
                && action == Action.REPAIR
                && part.spec.costs().repair() != null;
    }

    /** The name of the spare that it takes, if it takes one. */
    @Nullable
    String spare() {
        return work.inspects() || repairsInPlace() ? null : Resources.spareOf(part.spec);
    }

    static int leadDays(Part part) {
        return (int) Math.ceil(Math.min(
                LONGEST_LEAD_DAYS, Objects.requireNonNullElse(part.spec.costs().leadTimeDays(), 0.0)));
    }

    /** The day on which a spare that is ordered today comes. */
    int orderedSpareDay() {
        return part.days.today + (spare() == null ? 0 : leadDays(part));
    }

    String id() {
        return work.id(part.shovel.id(), part.spec.id());
    }
}
