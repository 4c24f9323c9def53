package shovelwatch.planning;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.ServiceRecord;
import shovelwatch.health.Severity;
import shovelwatch.health.ShovelHealth;
import shovelwatch.reliability.Quantiles;
import shovelwatch.reliability.Survivor;

/** Fleets and their figures, made up for the planner. */
final class Mine {
    static final Instant NOW = Instant.parse("2026-03-01T08:00:00Z");
    static final LocalDate TODAY = LocalDate.of(2026, 3, 1);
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

    /** Shovels by id, each with these components' keys, and the {@code planning} key. */
    static Fleet fleet(Map<String, Map<String, Object>> shovels, Map<String, Object> planning) {
        Map<String, Object> described = new TreeMap<>();
        shovels.forEach((id, components) ->
                described.put(id, Map.of("downtime_cost_per_hour", DOWNTIME_PER_HOUR, "components", components)));
        return Fleet.parse(Section.of("fleet", Map.of("shovels", described, "planning", planning)));
    }

    static Map<String, Object> component(String type, Prices prices, int leadDays) {
        Map<String, Object> costs = new TreeMap<>(prices.keys());
        costs.put("lead_time_days", leadDays);
        return Map.of("type", type, "costs", costs);
    }

    static Finding alarm(String component, String rule, Severity severity, Instant at) {
        return new Finding(
                component, rule, Finding.Kind.CONDITION, severity, true, "Why.", "Do this.", at, false, 0, 0);
    }

    /** A structure with a lognormal whole life, that has lasted so far. */
    static ComponentHealth structure(double medianHours, double age, double ageWhenClean) {
        Survivor survivor = new Survivor(age / medianHours, ageWhenClean / medianHours);
        return part(survivor.remaining(0.46, 0.46).map(share -> share * medianHours), age, "measured");
    }

    static ComponentHealth part(@Nullable Quantiles remaining, double age, String basis) {
        return new ComponentHealth(
                "part", "wear", null, null, null, null, null, remaining, null, basis, "Why.", null, NOW, null, age,
                Map.of(), List.of(), List.of());
    }

    static ComponentHealth fitted(ComponentHealth part, Instant installed) {
        return new ComponentHealth(
                "part",
                "wear",
                null,
                null,
                null,
                null,
                null,
                part.remainingHours(),
                null,
                part.basis(),
                "Why.",
                null,
                NOW,
                installed,
                part.ageHours(),
                Map.of(),
                List.of(),
                List.of());
    }

    static ComponentHealth part(double median, double logSd, double age) {
        return part(Quantiles.lognormal(median, logSd), age, "measured");
    }

    static ShovelHealth shovel(Map<String, ComponentHealth> parts) {
        return shovel("s", NOW, 0, parts);
    }

    static ShovelHealth shovel(String id, Instant asOf, double hours, Map<String, ComponentHealth> parts) {
        return new ShovelHealth(
                id,
                id,
                null,
                asOf,
                hours,
                "hour-meter",
                UTILISATION,
                Map.of(),
                parts,
                new ServiceRecord(NOW, 0, Map.of(), 0, 0, 0),
                List.of());
    }
}
