package shovelwatch.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.planning.Mine.part;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ComponentHealth;
import shovelwatch.planning.Mine.Prices;
import shovelwatch.planning.Plan.Action;
import shovelwatch.planning.Plan.Job;
import shovelwatch.reliability.Quantiles;
import shovelwatch.reliability.RemainingLife;

class PlanTest {
    private static final Prices USUAL = new Prices(50_000, 24, 96);
    private static final LocalDate TODAY = LocalDate.of(2026, 3, 1);
    private static final int SEARCHED_DAYS = 70;

    private static Plan plan(Map<String, Object> costs, Map<String, ComponentHealth> parts) {
        Fleet fleet = Mine.fleet(parts.keySet().stream().collect(Collectors.toMap(id -> id, id -> costs)));
        return Plan.of(fleet, List.of(Mine.shovel(parts)));
    }

    /** A part with a lognormal remaining life, whose costs are worked out in closed form. */
    private static final class Known {
        final Prices prices;
        final ComponentHealth health;
        final double[] risk = new double[SEARCHED_DAYS];
        final double[] lifeThrownAway = new double[SEARCHED_DAYS];
        final double failure;

        Known(Random random) {
            double median = 100 + 850 * random.nextDouble();
            double logSd = 0.1 + 0.3 * random.nextDouble();
            double age = 200 + 1500 * random.nextDouble();
            double planned = 4 + random.nextInt(30);
            prices = new Prices(1e4 + 4e5 * random.nextDouble(), planned, planned * (2 + 3 * random.nextDouble()));
            health = part(median, logSd, age);
            failure = prices.part() + prices.unplannedHours() * Mine.DOWNTIME_PER_HOUR;
            NormalDistribution normal = new NormalDistribution();
            double mean = median * Math.exp(logSd * logSd / 2);
            double perHour = Double.POSITIVE_INFINITY;
            for (int day = 0; day < SEARCHED_DAYS; day++) {
                double hours = day * 24 * Mine.UTILISATION;
                double z = Math.log(hours / median) / logSd;
                risk[day] = normal.cumulativeProbability(z);
                lifeThrownAway[day] = mean * normal.cumulativeProbability(logSd - z) - hours * (1 - risk[day]);
                double cost =
                        risk[day] * failure + (1 - risk[day]) * (prices.part() + planned * Mine.DOWNTIME_PER_HOUR);
                perHour = Math.min(perHour, cost / (age + mean - lifeThrownAway[day]));
            }
            for (int day = 0; day < SEARCHED_DAYS; day++) {
                lifeThrownAway[day] *= perHour;
            }
        }
    }

    /** The expected cost of giving each part a day, summed over every way in which the parts can fail or last. */
    private static double cost(List<Known> parts, int... days) {
        double expected = 0;
        for (int failed = 0; failed < 1 << days.length; failed++) {
            double chance = 1;
            double cost = 0;
            for (int i = 0; i < days.length; i++) {
                Known part = parts.get(i);
                boolean fails = (failed >> i & 1) == 1;
                chance *= fails ? part.risk[days[i]] : 1 - part.risk[days[i]];
                double paidFor = 0;
                for (int other = 0; other < i; other++) {
                    if (days[other] == days[i] && (failed >> other & 1) == 0) {
                        paidFor = Math.max(paidFor, parts.get(other).prices.plannedHours());
                    }
                }
                cost += part.lifeThrownAway[days[i]]
                        + (fails
                                ? part.failure
                                : part.prices.part()
                                        + Math.max(0, part.prices.plannedHours() - paidFor) * Mine.DOWNTIME_PER_HOUR);
            }
            expected += chance * cost;
        }
        return expected;
    }

    @Test
    void thePlanIsTheCheapestOfEveryDayForEveryPart() {
        Random random = new Random(7);
        Set<Integer> stopCounts = new HashSet<>();
        for (int shovel = 0; shovel < 12; shovel++) {
            List<Known> parts = List.of(new Known(random), new Known(random), new Known(random));
            double least = Double.POSITIVE_INFINITY;
            for (int all = 0; all < SEARCHED_DAYS * SEARCHED_DAYS * SEARCHED_DAYS; all++) {
                least = Math.min(
                        least,
                        cost(
                                parts,
                                all % SEARCHED_DAYS,
                                all / SEARCHED_DAYS % SEARCHED_DAYS,
                                all / SEARCHED_DAYS / SEARCHED_DAYS));
            }
            Plan plan = Plan.of(
                    Mine.fleet(Map.of(
                            "a",
                            parts.get(0).prices.keys(),
                            "b",
                            parts.get(1).prices.keys(),
                            "c",
                            parts.get(2).prices.keys())),
                    List.of(Mine.shovel(
                            Map.of("a", parts.get(0).health, "b", parts.get(1).health, "c", parts.get(2).health))));
            int[] days = plan.jobs().stream()
                    .sorted(Comparator.comparing(Job::component))
                    .mapToInt(Job::dueInDays)
                    .toArray();
            assertThat(cost(parts, days)).isCloseTo(least, withinPercentage(1e-9));
            assertThat(plan.expectedCost()).isCloseTo(least, withinPercentage(0.01));
            assertThat(plan.saving())
                    .isCloseTo(parts.stream().mapToDouble(part -> part.failure).sum() - least, withinPercentage(0.02));
            stopCounts.add(plan.stops().size());
        }
        assertThat(stopCounts)
                .as("both grouping and keeping apart were called for")
                .contains(1, 2);
    }

    @Test
    void jobsDueCloseTogetherShareAStopAndSayWhy() {
        Plan plan = plan(
                USUAL.keys(),
                Map.of("a", part(1000, 0.1, 4000), "b", part(1300, 0.1, 4000), "c", part(9000, 0.1, 100)));
        assertThat(plan.stops()).extracting(Plan.Stop::components).containsExactly(List.of("a", "b"), List.of("c"));
        assertThat(plan.stops().get(0).hours()).isEqualTo(24);
        assertThat(plan.stops().get(0).groupingSaving()).isBetween(200_000.0, 240_000.0);
        Job moved = plan.jobs().get(1);
        assertThat(moved.togetherWith()).containsExactly("a");
        assertThat(moved.reason()).contains("By itself it would be done on 2026-04-28");
        assertThat(moved.orderBy()).isEqualTo(moved.date().minusDays(20));
    }

    @Test
    void manyPartsAreStillGrouped() {
        Map<String, ComponentHealth> parts = IntStream.range(0, 2 * StopSearch.EXACT_UP_TO)
                .boxed()
                .collect(Collectors.toMap(i -> "p" + i, i -> part(i % 2 == 0 ? 500 + i : 20_000 + i, 0.1, 1000)));
        assertThat(plan(USUAL.keys(), parts).stops())
                .hasSize(2)
                .allSatisfy(stop -> assertThat(stop.components()).hasSize(StopSearch.EXACT_UP_TO));
    }

    @Test
    void aDearerFailureBringsTheDateForward() {
        Map<String, ComponentHealth> parts = Map.of("a", part(2000, 0.3, 3000));
        assertThat(plan(new Prices(50_000, 24, 500).keys(), parts).jobs().get(0).date())
                .isBefore(plan(USUAL.keys(), parts).jobs().get(0).date());
    }

    @Test
    void aFailureThatCostsNoMoreThanAPlannedStopIsWaitedFor() {
        Plan plan = plan(new Prices(50_000, 24, 24).keys(), Map.of("a", part(2000, 0.3, 3000)));
        assertThat(plan.stops()).isEmpty();
        assertThat(plan.jobs().get(0))
                .extracting(Job::action, Job::date, Job::saving)
                .containsExactly(Action.RUN_TO_FAILURE, null, 0.0);
        assertThat(plan.jobs().get(0).orderBy()).isAfter(TODAY);
    }

    @Test
    void aPartWhoseForecastIsStillTooWideIsWatchedAndNotGivenUp() {
        Map<String, Object> costs = new Prices(2000, 36, 72).keys();
        assertThat(plan(costs, Map.of("a", part(5000, 1.1, 10))).jobs().get(0).action())
                .isEqualTo(Action.WATCH);
        assertThat(plan(costs, Map.of("a", part(2000, 0.25, 3000)))
                        .jobs()
                        .get(0)
                        .action())
                .isEqualTo(Action.RENEW);
    }

    @Test
    void aPartThatMayLastCenturiesIsNotBookedForTheLastDaySearched() {
        Plan plan = plan(new Prices(2000, 24, 72).keys(), Map.of("a", part(180_000, 0.85, 100)));
        assertThat(plan.stops()).isEmpty();
    }

    @Test
    void aBreakdownIsRepairedTodayAndAPartNearlyDueIsDoneInItsShadow() {
        Plan plan =
                plan(USUAL.keys(), Map.of("a", part(new Quantiles(0, 0, 0), 900, "failed"), "b", part(800, 0.1, 4000)));
        assertThat(plan.stops())
                .singleElement()
                .extracting(Plan.Stop::date, Plan.Stop::hours)
                .containsExactly(TODAY, 96.0);
        assertThat(plan.jobs()).extracting(Job::action).containsExactly(Action.REPAIR, Action.RENEW);
        assertThat(plan.jobs().get(0).saving()).isZero();
        assertThat(plan.jobs().get(1).reason()).contains("order it today");
    }

    @Test
    void aPartPastItsLimitIsDueTodayWhateverTheCosts() {
        Job job = plan(
                        new Prices(50_000, 24, 24).keys(),
                        Map.of("a", part(new Quantiles(0, 0, 0), 900, "limit-reached")))
                .jobs()
                .get(0);
        assertThat(job).extracting(Job::action, Job::date).containsExactly(Action.RENEW, TODAY);
    }

    @Test
    void withoutCostsTheDateIsTheP10AndTheMissingKeysAreNamed() {
        Plan plan = plan(
                Map.of("part", 100),
                Map.of(
                        "a",
                        part(new Quantiles(1690, 2000, 2500), 0, "measured"),
                        "b",
                        part(new Quantiles(1800, 2000, 2500), 0, "measured")));
        assertThat(plan.stops()).singleElement().extracting(Plan.Stop::date).isEqualTo(TODAY.plusDays(100));
        assertThat(plan.saving()).isNull();
        assertThat(plan.jobs().get(0).failureRisk()).isCloseTo(0.1, within(0.01));
        assertThat(plan.jobs().get(0).reason()).endsWith("needs costs.planned_stop_hours, costs.unplanned_stop_hours.");
    }

    @Test
    void partsWithNoForecastOrNoEndInSightAreListedWithTheReason() {
        Plan plan = plan(USUAL.keys(), Map.of("a", part(null, 0, "none"), "b", part(1e200, 0.5, 10)));
        assertThat(plan.jobs())
                .extracting(Job::reason)
                .containsExactly("No forecast. Why.", "Not due within 30 years.");
        assertThat(plan.stops()).isEmpty();
    }

    @Test
    void theDistributionBehindThePlanIsExactForALognormalWholeLife() {
        NormalDistribution normal = new NormalDistribution();
        for (double age : new double[] {500, 2500}) {
            RemainingLife life =
                    new RemainingLife(Quantiles.lognormal(3000, 0.5).map(total -> Math.max(0, total - age)), age);
            DoubleUnaryOperator lasting = total -> normal.cumulativeProbability(Math.log(3000 / total) / 0.5);
            for (double ahead : new double[] {100, 1000, 6000}) {
                assertThat(life.survival(ahead))
                        .isCloseTo(lasting.applyAsDouble(age + ahead) / lasting.applyAsDouble(age), within(1e-9));
            }
        }
    }
}
