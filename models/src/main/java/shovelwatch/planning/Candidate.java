package shovelwatch.planning;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.input.Text;
import shovelwatch.planning.Plan.Action;
import shovelwatch.reliability.Quantiles;
import shovelwatch.reliability.RemainingLife;

/** One part on its way into the plan: what is known of it, and the words for what is decided. */
final class Candidate {
    /** A part whose P10 lies further off than this many days will outlast the machine. */
    private static final double HORIZON_DAYS = 30 * 365.25;

    private final Shovel shovel;
    private final ComponentSpec spec;
    private final ComponentHealth health;
    private final @Nullable LocalDate today;
    private final double hoursPerDay;
    private final @Nullable RemainingLife life;
    private final @Nullable Renewal renewal;
    private final int p10Days;

    Candidate(
            Shovel shovel, ComponentSpec spec, ComponentHealth health, @Nullable LocalDate today, double hoursPerDay) {
        this.shovel = shovel;
        this.spec = spec;
        this.health = health;
        this.today = today;
        this.hoursPerDay = hoursPerDay;
        Quantiles remaining = health.remainingHours();
        double age = Objects.requireNonNullElse(health.ageHours(), 0.0);
        p10Days = remaining == null ? Integer.MAX_VALUE : (int) (remaining.p10() / hoursPerDay);
        life = remaining == null || today == null || p10Days > HORIZON_DAYS ? null : new RemainingLife(remaining, age);
        Renewal.Prices prices = prices();
        renewal = life == null || prices == null ? null : new Renewal(prices, life, age, hoursPerDay, failed());
    }

    private Renewal.@Nullable Prices prices() {
        Double part = spec.costs().part();
        Double planned = spec.costs().plannedStopHours();
        Double unplanned = spec.costs().unplannedStopHours();
        Double downtime = shovel.downtimeCostPerHour();
        return part == null || planned == null || unplanned == null || downtime == null
                ? null
                : new Renewal.Prices(part, planned, unplanned, downtime);
    }

    String id() {
        return spec.id();
    }

    /** Null without a forecast or without costs. */
    @Nullable
    Renewal renewal() {
        return renewal;
    }

    boolean comesDue() {
        return life != null;
    }

    int p10Days() {
        return p10Days;
    }

    @Nullable
    Double stopHours() {
        return failed() ? spec.costs().unplannedStopHours() : spec.costs().plannedStopHours();
    }

    private boolean failed() {
        return health.basis().equals("failed");
    }

    Plan.Job undated() {
        String reason = health.remainingHours() == null
                ? "No forecast. " + health.reason()
                : today == null ? "The shovel has sent nothing to count dates from." : "Not due within 30 years.";
        return job(Action.NONE, null, List.of(), null, reason);
    }

    Plan.Job leftToFail() {
        Renewal costs = requireNonNull(renewal);
        boolean worthForeseeing = costs.plannedCost() < costs.failureCost();
        return job(
                worthForeseeing ? Action.WATCH : Action.RUN_TO_FAILURE,
                null,
                List.of(),
                new Figures(0, costs.failureCost(), costs.failureCost()),
                (worthForeseeing
                                ? "The forecast is too wide for any date to pay. Go on measuring and inspecting: a date comes if it narrows."
                                : "A planned stop costs as much as the failure.")
                        + " Have the spare by " + date(p10Days) + ", its P10.");
    }

    /** In a stop on an index of {@link Days}, with its share of that stop's downtime cost. */
    Plan.Job costed(int day, double downtimeShare, List<String> others) {
        Renewal costs = requireNonNull(renewal);
        Figures figures =
                new Figures(costs.hoursThrownAway(day), costs.ownCost(day) + downtimeShare, costs.failureCost());
        Integer alone = StopSearch.together(List.of(costs)).day();
        String reason =
                "Stopping then leaves a " + percent(costs.risk(day)) + " chance of failing first and throws away about "
                        + Text.number(Math.rint(figures.hoursThrownAway), 2) + " h of life.";
        if (alone == null) {
            reason += " It is worth doing only in a stop that is made anyway.";
        } else if (alone != day) {
            reason += " By itself it would be done on " + date(Days.at(alone)) + ", but sharing the stop costs less.";
        } else {
            reason += day == 0 ? " Waiting adds more risk than it saves." : " No other day is expected to cost less.";
        }
        return scheduled(Days.at(day), others, figures, reason);
    }

    Plan.Job uncosted(int inDays, List<String> others) {
        Map<String, @Nullable Double> needed = new LinkedHashMap<>();
        needed.put("costs.part", spec.costs().part());
        needed.put("costs.planned_stop_hours", spec.costs().plannedStopHours());
        needed.put("costs.unplanned_stop_hours", spec.costs().unplannedStopHours());
        needed.put("the shovel's downtime_cost_per_hour", shovel.downtimeCostPerHour());
        needed.values().removeIf(Objects::nonNull);
        return scheduled(
                inDays,
                others,
                null,
                (inDays == p10Days ? "This is the P10 date." : "It joins a stop shortly before its P10 date.")
                        + " For the cheapest date, the fleet file needs " + String.join(", ", needed.keySet()) + ".");
    }

    private Plan.Job scheduled(int inDays, List<String> others, @Nullable Figures figures, String why) {
        String reason =
                failed() ? "It is recorded as failed." : requireNonNull(life).isOver() ? "Its life is used up." : why;
        Double lead = spec.costs().leadTimeDays();
        if (lead != null && lead > inDays) {
            reason += " The spare takes " + Text.number(lead)
                    + " days: order it today unless it is in stock or on its way.";
        }
        if (health.basis().equals("design-prior")) {
            reason += " The forecast rests on design figures, so the date will move as readings come.";
        }
        return job(failed() ? Action.REPAIR : Action.RENEW, inDays, others, figures, reason);
    }

    private record Figures(double hoursThrownAway, double cost, double failureCost) {}

    private Plan.Job job(
            Action action, @Nullable Integer inDays, List<String> others, @Nullable Figures figures, String reason) {
        // The spare of a part without a date should be there by its P10.
        Integer neededIn = inDays == null && life != null ? Integer.valueOf(p10Days) : inDays;
        Double lead = spec.costs().leadTimeDays();
        return new Plan.Job(
                shovel.id(),
                shovel.name(),
                spec.id(),
                spec.name(),
                action,
                inDays == null ? null : date(inDays),
                inDays,
                neededIn == null || lead == null ? null : date(neededIn - (int) Math.ceil(lead)),
                others,
                health.remainingHours(),
                health.basis(),
                health.asOf(),
                inDays == null || life == null || life.isOver() ? null : 1 - life.survival(inDays * hoursPerDay),
                figures == null ? null : figures.hoursThrownAway,
                figures == null ? null : figures.cost,
                figures == null ? null : figures.failureCost,
                figures == null ? null : figures.failureCost - figures.cost,
                reason);
    }

    private LocalDate date(int inDays) {
        return requireNonNull(today).plusDays(inDays);
    }

    private static String percent(double chance) {
        return chance < 0.001 ? "negligible" : Text.number(100 * chance, 2) + " %";
    }
}
