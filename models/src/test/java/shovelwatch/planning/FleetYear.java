package shovelwatch.planning;

import static shovelwatch.planning.SimulatedPit.HOURS_A_DAY;
import static shovelwatch.planning.SimulatedPit.KINDS;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;
import shovelwatch.health.ComponentHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.planning.SimulatedPit.Kind;
import shovelwatch.planning.SimulatedPit.Part;
import shovelwatch.planning.SimulatedPit.Place;
import shovelwatch.planning.SimulatedPit.Policy;
import shovelwatch.planning.SimulatedPit.Year;
import shovelwatch.reliability.Quantiles;
import shovelwatch.wear.WearForecaster;
import shovelwatch.wear.WearPath;

/** One draw of {@link SimulatedPit}s, and their year under each policy. */
final class FleetYear {
    private static final int[] INTERVALS = {60, 90, 120, 150, 180, 210, 240, 270, 300, 360, 420, 480};
    private static final int NEVER = 100_000;

    private final RandomDataGenerator random;
    private final List<SimulatedPit> pits;

    FleetYear(int size, long seed) {
        random = new RandomDataGenerator(seed);
        pits = Stream.generate(() -> new SimulatedPit(random)).limit(size).toList();
    }

    Year toFailure() {
        return year(() -> (day, place) -> NEVER);
    }

    Year fixedReplacements() {
        return bestFixedIntervals(Arrays.copyOfRange(INTERVALS, 4, INTERVALS.length), false);
    }

    Year fixedWithHandlesInspected() {
        return bestFixedIntervals(new int[] {15, 30, 45, 60, 90}, true);
    }

    Year planned() {
        return year(ByThePlan::new);
    }

    private Year year(Supplier<Policy> policy) {
        return pits.stream()
                .map(pit -> pit.run(policy.get()))
                .reduce(Year::plus)
                .orElseThrow();
    }

    /** Chosen with hindsight on these very lives: by each part's age, or by the calendar, where stops coincide. */
    private Year bestFixedIntervals(int[] handles, boolean inspected) {
        List<Year> years = new ArrayList<>();
        for (int bushing : INTERVALS) {
            for (int pin : Arrays.copyOf(INTERVALS, 6)) {
                for (int handle : handles) {
                    int[] every = {bushing, pin, handle};
                    years.add(year(() -> new Fixed(every, false, inspected)));
                    years.add(year(() -> new Fixed(every, true, inspected)));
                }
            }
        }
        return Collections.min(years, Comparator.comparingDouble(Year::cost));
    }

    /** With {@code inspected}, the handle's interval is that of its inspections, and it is replaced when cracked. Its spare is ordered at half its median life. */
    private static final class Fixed implements Policy {
        private final int[] every;
        private final boolean byCalendar;
        private final boolean inspected;

        Fixed(int[] every, boolean byCalendar, boolean inspected) {
            this.every = every;
            this.byCalendar = byCalendar;
            this.inspected = inspected;
        }

        /** Each shovel has its own days of the calendar, so that they do not queue for the crew. */
        private int dueIn(int day, Place place, int daysSince) {
            int interval = every[place.kind];
            return byCalendar
                    ? interval - Math.floorMod(day - daysSince - 3 * place.shovel, interval) - daysSince
                    : interval - daysSince;
        }

        @Override
        public int replacesIn(int day, Place place) {
            if (inspected && KINDS.get(place.kind).cracks()) {
                return place.crackFound ? 0 : NEVER;
            }
            return dueIn(day, place, place.ageDays);
        }

        @Override
        public boolean ordersEarly(int day, Place place) {
            Kind kind = KINDS.get(place.kind);
            return inspected && kind.cracks() && place.ageDays * HOURS_A_DAY >= kind.medianHours() / 2;
        }

        @Override
        public boolean inspects(int day, Place place) {
            return inspected
                    && KINDS.get(place.kind).cracks()
                    && !place.crackFound
                    && dueIn(day, place, place.ageDays - place.inspectedAtAge) <= 0;
        }
    }

    /**
     * Follows a plan made weekly, and at each breakdown or crack, from the real forecaster with four earlier lives of
     * each kind.
     */
    private final class ByThePlan implements Policy {
        private final List<List<WearPath>> histories = KINDS.stream()
                .map(kind -> Stream.generate(() -> Part.of(kind, random).readings())
                        .limit(4)
                        .toList())
                .toList();
        private final Map<WearPath, Quantiles> forecasts = new HashMap<>();
        private final Map<Place, Due> replacements = new HashMap<>();
        private final Map<Place, Due> inspections = new HashMap<>();
        private final Map<Place, Due> orders = new HashMap<>();
        private Plan plan;
        private long troubles;

        /** For the part that was fitted as this number, in a plan of this day. */
        private record Due(int day, int fitted, int planned) {}

        @Override
        public void look(int day, List<Place> places, List<List<Integer>> spares) {
            long before = troubles;
            troubles = places.stream()
                    .filter(place -> place.hasFailed() || place.crackFound)
                    .count();
            if (places.isEmpty() || (day % 7 != 0 && troubles <= before)) {
                return;
            }
            Map<String, Map<String, Object>> components = new TreeMap<>();
            List<ShovelFacts> facts = new ArrayList<>();
            for (int first = 0; first < places.size(); first += KINDS.size()) {
                facts.add(facts(day, places.subList(first, first + KINDS.size())));
                components.put("s" + places.get(first).shovel, components());
            }
            Map<String, Object> stock = new HashMap<>();
            for (int kind = 0; kind < KINDS.size(); kind++) {
                stock.put(
                        KINDS.get(kind).id(),
                        Map.of(
                                "on_order",
                                spares.get(kind).stream()
                                        .map(Mine.TODAY::plusDays)
                                        .toList()));
            }
            plan = Plan.of(
                    Mine.fleet(components, Map.of("shovels_down_at_once", 1, "spares", stock)), facts, null, plan);
            replacements.clear();
            inspections.clear();
            orders.clear();
            for (Plan.Order order : plan.orders()) {
                int by = (int) ChronoUnit.DAYS.between(Mine.TODAY, order.orderBy());
                Place place = place(places, order.shovel(), order.component());
                orders.put(place, new Due(by, place.fitted, day));
            }
            for (Plan.Job job : plan.jobs()) {
                if (job.date() != null) {
                    Place place = place(places, job.shovel(), job.component());
                    (job.action() == Plan.Action.INSPECT ? inspections : replacements)
                            .put(place, new Due(day + job.dueInDays(), place.fitted, day));
                }
            }
        }

        private Place place(List<Place> places, String shovel, String component) {
            return places.stream()
                    .filter(place -> component.equals(KINDS.get(place.kind).id()) && shovel.equals("s" + place.shovel))
                    .findFirst()
                    .orElseThrow();
        }

        private Map<String, Object> components() {
            Map<String, Object> components = new HashMap<>();
            for (Kind kind : KINDS) {
                Map<String, Object> keys = new HashMap<>(
                        Mine.component(kind.cracks() ? "handle" : "wear", kind.prices(), kind.leadDays()));
                keys.put(
                        "inspection",
                        Map.of("cost", SimulatedPit.INSPECTION_COST, "stop_hours", SimulatedPit.INSPECTION_HOURS));
                components.put(kind.id(), keys);
            }
            return components;
        }

        private ShovelFacts facts(int day, List<Place> shovel) {
            Map<String, ComponentHealth> healths = new HashMap<>();
            List<MaintenanceEvent> events = new ArrayList<>();
            for (Place place : shovel) {
                String id = KINDS.get(place.kind).id();
                healths.put(id, Mine.fitted(health(place), time(day - place.ageDays)));
                if (place.inspectedOn >= 0) {
                    Map<String, Double> found = Map.of(MaintenanceEvent.CRACK_MM, place.crackFound ? 5.0 : 0);
                    events.add(MaintenanceEvent.of(EventType.INSPECTED, id, time(place.inspectedOn), found, "", ""));
                }
            }
            return new ShovelFacts(
                    Mine.shovel("s" + shovel.get(0).shovel, time(day), 0, healths), List.of(), events, List.of());
        }

        private Instant time(int day) {
            return Mine.NOW.plus(Duration.ofDays(day));
        }

        private ComponentHealth health(Place place) {
            double age = place.ageDays * HOURS_A_DAY;
            if (place.hasFailed()) {
                return Mine.part(new Quantiles(0, 0, 0), age, "failed");
            }
            if (KINDS.get(place.kind).cracks()) {
                return place.crackFound
                        ? Mine.part(null, age, "cracked")
                        : Mine.structure(place.part.usualHours(), age, place.inspectedAtAge * HOURS_A_DAY);
            }
            Quantiles life = forecasts.computeIfAbsent(
                    place.part.readings().until(age),
                    known -> WearForecaster.forecast(known, 1, histories.get(place.kind), null)
                            .life());
            return Mine.part(life.map(total -> Math.max(0, total - age)), age, "measured");
        }

        @Override
        public int replacesIn(int day, Place place) {
            Due due = replacements.get(place);
            return due == null || due.fitted != place.fitted ? NEVER : due.day - day;
        }

        @Override
        public boolean inspects(int day, Place place) {
            Due due = inspections.get(place);
            return due != null && due.fitted == place.fitted && due.day <= day && place.inspectedOn < due.planned;
        }

        @Override
        public boolean ordersEarly(int day, Place place) {
            Due due = orders.get(place);
            return due != null && due.fitted == place.fitted && due.day <= day;
        }

        @Override
        public boolean measuresWear() {
            return true;
        }
    }
}
