package shovelwatch.benchmarks;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.ServiceRecord;
import shovelwatch.health.ShovelHealth;
import shovelwatch.planning.Plan;
import shovelwatch.reliability.Quantiles;

/** One plan of a simulated fleet with parts of all ages, too few spares and crews, and a shutdown every four weeks. */
@State(Scope.Thread)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class PlanBenchmark extends AllocatingBenchmark {
    private static final Instant NOW = Instant.parse("2026-03-01T08:00:00Z");
    private static final LocalDate TODAY = LocalDate.of(2026, 3, 1);

    private record Kind(String id, String type, double lifeHours, double price, double stopHours, int leadDays) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("handle", "handle", 20_000, 400_000, 24, 120),
            new Kind("boom", "fatigue", 40_000, 8000, 30, 14),
            new Kind("bushing", "wear", 5000, 80_000, 36, 45),
            new Kind("pin", "wear", 3000, 20_000, 8, 14),
            new Kind("sheave", "wear", 8000, 18_000, 12, 40),
            new Kind("rope", "wear", 2000, 30_000, 6, 7));

    @Param({"20", "200"})
    public int shovels;

    private final List<ShovelHealth> healths = new ArrayList<>();
    private Fleet fleet = fleet(1);

    @Setup
    public void simulate() {
        Random random = new Random(1);
        fleet = fleet(shovels);
        for (String id : fleet.shovels().keySet()) {
            Map<String, ComponentHealth> parts = new TreeMap<>();
            KINDS.forEach(kind -> parts.put(kind.id(), part(kind, random)));
            ServiceRecord service = new ServiceRecord(NOW, 0, Map.of(), 0, 0, 0);
            healths.add(
                    new ShovelHealth(id, id, null, NOW, 0.0, "hour-meter", 0.7, Map.of(), parts, service, List.of()));
        }
    }

    private static Fleet fleet(int size) {
        Map<String, Object> components = new TreeMap<>();
        Map<String, Object> spares = new TreeMap<>();
        for (Kind kind : KINDS) {
            Map<String, Object> costs = Map.of(
                    "part", kind.price(),
                    "planned_stop_hours", kind.stopHours(),
                    "unplanned_stop_hours", 4 * kind.stopHours(),
                    "lead_time_days", kind.leadDays());
            components.put(kind.id(), Map.of("type", kind.type(), "costs", costs));
            spares.put(kind.id(), Map.of("in_stock", size / 40, "on_order", List.of(TODAY.plusDays(10))));
        }
        Map<String, Object> described = new TreeMap<>();
        for (int shovel = 0; shovel < size; shovel++) {
            described.put("s" + shovel, Map.of("downtime_cost_per_hour", 10_000, "components", components));
        }
        Map<String, Object> planning = Map.of(
                "shovels_down_at_once", Math.max(1, size / 25),
                "shutdowns", List.of(Map.of("from", TODAY.plusDays(6), "hours", 12, "every_days", 28)),
                "spares", spares);
        return Fleet.parse(Section.of("fleet", Map.of("shovels", described, "planning", planning)));
    }

    private static ComponentHealth part(Kind kind, Random random) {
        double age = 0.98 * kind.lifeHours() * random.nextDouble();
        Quantiles left = Quantiles.lognormal(kind.lifeHours() - age, 0.25);
        return new ComponentHealth(
                kind.id(),
                kind.type(),
                null,
                null,
                null,
                null,
                null,
                left,
                null,
                "measured",
                "",
                null,
                NOW,
                null,
                age,
                Map.of(),
                List.of(),
                List.of());
    }

    @Benchmark
    public Plan plan() {
        return Plan.of(fleet, healths);
    }
}
