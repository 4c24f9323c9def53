package shovelwatch.planning;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.ServiceRecord;
import shovelwatch.health.ShovelHealth;
import shovelwatch.reliability.Quantiles;

/** Fleets and their figures, made up for the planner. */
final class Mine {
    static final Instant NOW = Instant.parse("2026-03-01T08:00:00Z");
    static final double DOWNTIME_PER_HOUR = 10_000;
    static final double UTILISATION = 0.7;

    private Mine() {}

    /** What renewing a component takes. */
    record Prices(double part, double plannedHours, double unplannedHours) {
        Map<String, Object> keys() {
            return Map.of(
                    "part",
                    part,
                    "planned_stop_hours",
                    plannedHours,
                    "unplanned_stop_hours",
                    unplannedHours,
                    "lead_time_days",
                    20);
        }
    }

    /** One shovel, "s", with these components' {@code costs} keys. */
    static Fleet fleet(Map<String, Map<String, Object>> costs) {
        Map<String, Object> components = new TreeMap<>();
        costs.forEach((id, keys) -> components.put(id, Map.of("type", "wear", "costs", keys)));
        return Fleet.parse(Section.of(
                "fleet",
                Map.of(
                        "shovels",
                        Map.of("s", Map.of("downtime_cost_per_hour", DOWNTIME_PER_HOUR, "components", components)))));
    }

    static ComponentHealth part(@Nullable Quantiles remaining, double age, String basis) {
        return new ComponentHealth(
                "part", "wear", null, null, null, null, null, remaining, null, basis, "Why.", null, NOW, null, age,
                Map.of(), List.of(), List.of());
    }

    static ComponentHealth part(double median, double logSd, double age) {
        return part(Quantiles.lognormal(median, logSd), age, "measured");
    }

    static ShovelHealth shovel(Map<String, ComponentHealth> parts) {
        return new ShovelHealth(
                "s",
                "s",
                null,
                NOW,
                0.0,
                "hour-meter",
                UTILISATION,
                Map.of(),
                parts,
                new ServiceRecord(NOW, 0, Map.of(), 0, 0, 0),
                List.of());
    }
}
