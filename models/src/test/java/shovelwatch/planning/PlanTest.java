package shovelwatch.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.planning.Mine.part;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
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

    private static Plan plan(Map<String, Object> costs, Map<String, ComponentHealth> parts) {
        Fleet fleet = Mine.fleet(parts.keySet().stream().collect(Collectors.toMap(id -> id, id -> costs)));
        return Plan.of(fleet, List.of(Mine.shovel(parts)));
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
        Map<String, Object> atHand = Map.of("part", 50_000, "planned_stop_hours", 24, "unplanned_stop_hours", 96);
        Plan plan = plan(atHand, Map.of("a", part(new Quantiles(0, 0, 0), 900, "failed"), "b", part(800, 0.1, 4000)));
        assertThat(plan.stops())
                .singleElement()
                .extracting(Plan.Stop::date, Plan.Stop::hours)
                .containsExactly(TODAY, 96.0);
        assertThat(plan.jobs()).extracting(Job::action).containsExactly(Action.REPAIR, Action.RENEW);
        assertThat(plan.jobs().get(0).saving()).isZero();
        assertThat(plan.jobs().get(1).money().downtime()).isZero();
    }

    @Test
    void aPartPastItsLimitIsDueAsSoonAsItsSpareComesWhateverTheCosts() {
        Job job = plan(
                        new Prices(50_000, 24, 24).keys(),
                        Map.of("a", part(new Quantiles(0, 0, 0), 900, "limit-reached")))
                .jobs()
                .get(0);
        assertThat(job).extracting(Job::action, Job::date).containsExactly(Action.RENEW, TODAY.plusDays(20));
        assertThat(job.reason()).startsWith("It needs replacing now, and no spare can come before 2026-03-21");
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
    void aForecastThatAllowsForSurvivalIsNotAllowedForItTwice() {
        Quantiles left = Mine.structure(8000, 8000, 0).remainingHours();
        Life life = new Life(left, 8000);
        assertThat(new RemainingLife(left, 8000).survival(left.p10())).isGreaterThan(0.92);
        assertThat(life.survival(left.p10())).isCloseTo(0.9, within(1e-9));
        assertThat(life.survival(left.p90())).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void theDistributionDrawnThroughQuantilesIsExactForALognormalWholeLife() {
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
