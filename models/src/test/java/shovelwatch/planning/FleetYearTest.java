package shovelwatch.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static shovelwatch.planning.SimulatedShovel.HOURS_A_DAY;
import static shovelwatch.planning.SimulatedShovel.KINDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ComponentHealth;
import shovelwatch.planning.SimulatedShovel.Kind;
import shovelwatch.planning.SimulatedShovel.Part;
import shovelwatch.planning.SimulatedShovel.Policy;
import shovelwatch.planning.SimulatedShovel.Year;
import shovelwatch.reliability.Quantiles;
import shovelwatch.wear.WearForecaster;
import shovelwatch.wear.WearPath;

/** The comparison in the manual is this one with {@code -Dshovelwatch.shovels=200}. */
class FleetYearTest {
    private static final int SHOVELS = Integer.getInteger("shovelwatch.shovels", 10);
    private static final int[] INTERVALS = {60, 90, 120, 150, 180, 210, 240, 270, 300, 360, 420, 480};

    private final RandomDataGenerator random = new RandomDataGenerator(1);
    private final List<SimulatedShovel> shovels =
            Stream.generate(() -> new SimulatedShovel(random)).limit(SHOVELS).toList();

    @Test
    void aSimulatedYearCostsLessByThePlanThanByTheBestFixedIntervalsOrByRunningToFailure() {
        Year toFailure = year(() -> (day, kind, age) -> false);
        Year fixed = bestFixedIntervals();
        Year planned = year(ByThePlan::new);
        System.out.println("Simulated year of " + SHOVELS + " shovels\n  to failure " + toFailure
                + "\n  best fixed intervals " + fixed + "\n  plan " + planned);
        assertThat(planned.cost()).isLessThan(fixed.cost());
        assertThat(fixed.cost()).isLessThan(toFailure.cost());
    }

    private Year year(Supplier<Policy> policy) {
        return shovels.stream()
                .map(shovel -> shovel.run(policy.get()))
                .reduce(Year::plus)
                .orElseThrow();
    }

    /** Chosen with hindsight on these very lives: by each part's age, or by the calendar, where stops coincide. */
    private Year bestFixedIntervals() {
        List<Year> years = new ArrayList<>();
        for (int bushing : INTERVALS) {
            for (int pin : Arrays.copyOf(INTERVALS, 6)) {
                for (int handle : Arrays.copyOfRange(INTERVALS, 4, INTERVALS.length)) {
                    int[] every = {bushing, pin, handle};
                    years.add(year(() -> (day, kind, age) -> age >= every[kind]));
                    years.add(year(() -> (day, kind, age) -> day > 0 && day % every[kind] == 0));
                }
            }
        }
        return Collections.min(years, Comparator.comparingDouble(Year::cost));
    }

    /** Follows a plan made weekly and at each breakdown, from the real forecaster with four earlier lives of each kind. */
    private final class ByThePlan implements Policy {
        private final Fleet fleet = Mine.fleet(KINDS.stream()
                .collect(Collectors.toMap(Kind::id, kind -> kind.prices().keys())));
        private final List<List<WearPath>> histories = KINDS.stream()
                .map(kind -> Stream.generate(() -> Part.of(kind, random).inspections())
                        .limit(4)
                        .toList())
                .toList();
        private final Map<WearPath, Quantiles> forecasts = new HashMap<>();
        private final Map<String, Integer> dueOn = new HashMap<>();

        @Override
        public void look(int day, Part[] parts, int[] ageDays) {
            if (day % 7 != 0
                    && IntStream.range(0, parts.length).allMatch(kind -> ageDays[kind] < parts[kind].lifeDays())) {
                return;
            }
            Map<String, ComponentHealth> healths = new HashMap<>();
            for (int kind = 0; kind < parts.length; kind++) {
                double age = ageDays[kind] * HOURS_A_DAY;
                healths.put(
                        KINDS.get(kind).id(),
                        ageDays[kind] >= parts[kind].lifeDays()
                                ? Mine.part(new Quantiles(0, 0, 0), age, "failed")
                                : Mine.part(
                                        life(kind, parts[kind], age).map(total -> Math.max(0, total - age)),
                                        age,
                                        "measured"));
            }
            for (Plan.Job job : Plan.of(fleet, List.of(Mine.shovel(healths))).jobs()) {
                dueOn.put(job.component(), job.dueInDays() == null ? -1 : day + job.dueInDays());
            }
        }

        private Quantiles life(int kind, Part part, double age) {
            return KINDS.get(kind).cracks()
                    ? Quantiles.lognormal(part.usualHours(), SimulatedShovel.STRENGTH_LOG_SD)
                    : forecasts.computeIfAbsent(
                            part.inspections().until(age),
                            known -> WearForecaster.forecast(known, 1, histories.get(kind), null)
                                    .life());
        }

        @Override
        public boolean renews(int day, int kind, int ageDays) {
            return dueOn.get(KINDS.get(kind).id()) == day;
        }
    }
}
