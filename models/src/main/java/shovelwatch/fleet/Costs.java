package shovelwatch.fleet;

import org.jspecify.annotations.Nullable;

/** What renewing a part takes, in the fleet's currency. Null where the fleet file does not say. */
public record Costs(
        @Nullable Double part,
        @Nullable Double plannedStopHours,
        @Nullable Double unplannedStopHours,
        @Nullable Double leadTimeDays) {
    static Costs parse(Section costs) {
        return new Costs(
                amount(costs, "part"),
                amount(costs, "planned_stop_hours"),
                amount(costs, "unplanned_stop_hours"),
                amount(costs, "lead_time_days"));
    }

    private static @Nullable Double amount(Section costs, String key) {
        return costs.has(key) ? costs.inRange(key, 0, 0, 1e15) : null;
    }
}
