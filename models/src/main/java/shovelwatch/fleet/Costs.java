package shovelwatch.fleet;

import org.jspecify.annotations.Nullable;

/**
 * What replacing a part takes, in the fleet's currency. Null where the fleet file does not say.
 *
 * @param spare the name under which its spare is stocked, where that is not the component's {@code like}
 * @param repair the price of repairing a crack in place; with it a cracked structure is repaired, and needs no spare
 */
public record Costs(
        @Nullable Double part,
        @Nullable Double plannedStopHours,
        @Nullable Double unplannedStopHours,
        @Nullable Double leadTimeDays,
        @Nullable String spare,
        @Nullable Double repair,
        @Nullable Double repairStopHours) {
    public Costs(
            @Nullable Double part,
            @Nullable Double plannedStopHours,
            @Nullable Double unplannedStopHours,
            @Nullable Double leadTimeDays) {
        this(part, plannedStopHours, unplannedStopHours, leadTimeDays, null, null, null);
    }

    static Costs parse(Section costs) {
        return new Costs(
                amount(costs, "part"),
                amount(costs, "planned_stop_hours"),
                amount(costs, "unplanned_stop_hours"),
                amount(costs, "lead_time_days"),
                costs.optionalText("spare"),
                amount(costs, "repair"),
                amount(costs, "repair_stop_hours"));
    }

    private static @Nullable Double amount(Section costs, String key) {
        return costs.has(key) ? costs.inRange(key, 0, 0, 1e15) : null;
    }
}
