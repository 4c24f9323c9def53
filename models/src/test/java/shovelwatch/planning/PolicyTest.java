package shovelwatch.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.planning.Mine.NOW;
import static shovelwatch.planning.Mine.TODAY;
import static shovelwatch.planning.Mine.alarm;
import static shovelwatch.planning.Mine.component;
import static shovelwatch.planning.Mine.part;
import static shovelwatch.planning.Mine.structure;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.planning.Decision.Verb;
import shovelwatch.planning.Mine.Prices;
import shovelwatch.planning.Plan.Action;
import shovelwatch.planning.Plan.Job;
import shovelwatch.planning.Plan.Spare.Source;
import shovelwatch.planning.Plan.Status;
import shovelwatch.planning.Plan.Warning;
import shovelwatch.planning.Plan.Warning.Kind;
import shovelwatch.reliability.Quantiles;

/** What a planner expects of the plan. Each test describes a small mine, changes it, and plans again. */
class PolicyTest {
    private static final Prices USUAL = new Prices(50_000, 24, 96);
    private static final ComponentHealth WORN = part(1500, 0.15, 4000);

    private final Map<String, Map<String, Object>> components = new TreeMap<>();
    private final Map<String, Map<String, ComponentHealth>> healths = new TreeMap<>();
    private final Map<String, Object> planning = new HashMap<>();
    private final List<Finding> alarms = new ArrayList<>();
    private final List<MaintenanceEvent> events = new ArrayList<>();
    private final List<Decision> decisions = new ArrayList<>();
    private Instant now = NOW;
    private double hours;

    private void has(String shovel, String id, Map<String, Object> keys, ComponentHealth health) {
        components.computeIfAbsent(shovel, unused -> new TreeMap<>()).put(id, keys);
        healths.computeIfAbsent(shovel, unused -> new TreeMap<>()).put(id, health);
    }

    private void has(String id, String type, ComponentHealth health) {
        has("s", id, component(type, USUAL, 20), health);
    }

    private Fleet fleet() {
        return Mine.fleet(components, planning);
    }

    /** Alarms, events and decisions are those of the shovel "s". */
    private ShovelFacts facts(String id) {
        var health = Mine.shovel(id, now, hours, healths.get(id));
        return id.equals("s") ? new ShovelFacts(health, alarms, events, decisions) : ShovelFacts.of(health);
    }

    private Plan planAfter(Plan previous) {
        return Plan.of(fleet(), healths.keySet().stream().map(this::facts).toList(), null, previous);
    }

    private Plan plan() {
        return planAfter(null);
    }

    private Job job(String id) {
        return plan().jobs().stream()
                .filter(job -> job.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private Decider decider() {
        return new Decider(fleet(), facts("s"), plan().today(), now, "planner");
    }

    private void decide(String id, Verb verb, LocalDate date, String workOrder) {
        decisions.add(decider().onJob(job(id), verb, date, workOrder, "Because."));
    }

    private void record(EventType type, String component, Map<String, Double> values) {
        events.add(MaintenanceEvent.of(type, component, now, values, "", ""));
    }

    private void passDays(int days) {
        now = now.plus(Duration.ofDays(days));
    }

    @Test
    void aYoungHandleIsInspectedAndNotScrappedToShareAStop() {
        has("s", "bushing", component("wear", new Prices(2000, 36, 72), 0), part(500, 0.15, 3000));
        has("handle", "handle", structure(12_000, 2000, 0));
        assertThat(plan().jobs())
                .extracting(Job::component, Job::action)
                .containsExactlyInAnyOrder(tuple("bushing", Action.RENEW), tuple("handle", Action.INSPECT));
        assertThat(job("s~handle~inspect").detectionChance()).isEqualTo(0.9);
        assertThat(job("s~handle~inspect").reason()).contains("found in time with a chance of 99 %");
    }

    @Test
    void twoInspectionsFallInTheLastFifthOfAnyLifeButTheVeryShortest() {
        List<Double> inspectedAt = new ArrayList<>();
        for (double age = 0; age < 20_000; ) {
            has("handle", "handle", structure(8000, age, age));
            int days = job("s~handle~inspect").dueInDays();
            passDays(days);
            age += days * 24 * Mine.UTILISATION;
            inspectedAt.add(age);
            record(EventType.INSPECTED, "handle", Map.of());
        }
        for (double life = 8000 * Math.exp(-2.33 * 0.46) * 1.02; life < 20_000; life += 10) {
            double end = life;
            assertThat(inspectedAt.stream().filter(age -> age >= 0.8 * end && age <= end))
                    .as("a life of %s h, inspected at %s", life, inspectedAt)
                    .hasSizeBetween(2, 3);
        }
    }

    @Test
    void aStructureWhoseCracksAreHardToFindIsReplacedForItsRisk() {
        Map<String, Object> keys = new HashMap<>(component("shaft", new Prices(10_000, 24, 400), 20));
        keys.put("inspection", Map.of("detection_chance", 0.2));
        has("s", "shaft", keys, structure(12_000, 2000, 0));
        assertThat(plan().jobs()).extracting(Job::action).containsExactly(Action.INSPECT, Action.RENEW);
        assertThat(job("s~shaft~replace").dueInDays() * 24 * Mine.UTILISATION).isGreaterThan(4000);
    }

    @Test
    void aCrackedHandleIsReplacedWhenItsSpareComesAndThePlanSaysSoFirst() {
        has("handle", "handle", part(null, 2000, "cracked"));
        record(EventType.INSPECTED, "handle", Map.of("crack_mm", 12.0));
        alarms.add(alarm("handle", "crack-found", Severity.CRITICAL, NOW));
        assertThat(plan().jobs())
                .extracting(Job::action, Job::dueInDays)
                .containsExactly(tuple(Action.INSPECT, 1), tuple(Action.RENEW, 20));
        assertThat(plan().warnings().get(0))
                .extracting(Warning::kind, Warning::severity)
                .containsExactly(Kind.SPARE_LATE, Severity.CRITICAL);

        planning.put("spares", Map.of("handle", Map.of("in_stock", 1)));
        assertThat(plan().jobs()).extracting(Job::action, Job::dueInDays).containsExactly(tuple(Action.RENEW, 0));
        assertThat(plan().warnings()).isEmpty();
    }

    @Test
    void aCrackWithARepairPriceIsRepairedTodayWithoutASpare() {
        Map<String, Object> costs = new HashMap<>(USUAL.keys());
        costs.putAll(Map.of("repair", 4000, "repair_stop_hours", 10));
        has("s", "boom", Map.of("type", "fatigue", "costs", costs), part(null, 2000, "cracked"));
        record(EventType.INSPECTED, "boom", Map.of("crack_length_mm", 80.0));
        assertThat(job("s~boom~replace"))
                .extracting(
                        Job::action, Job::date, Job::spare, job -> job.money().cash())
                .containsExactly(Action.REPAIR, TODAY, null, 104_000.0);
    }

    @Test
    void everyConditionAlarmHasAJobAndTheChanceOfRunningOnNamesWhatItLeavesOut() {
        has("bearing", "vibration", part(null, 0, "none"));
        has("shoes", "track-shoes", part(null, 0, "none"));
        has("handle", "handle", structure(12_000, 2000, 0));
        has("nut", "wear", WORN);
        has("s", "liner", component("wear", new Prices(100, 8, 8), 0), part(300, 0.2, 3000));
        alarms.add(alarm("bearing", "bearing-fault", Severity.WARNING, NOW));
        alarms.add(alarm("bearing", "vibration-rising", Severity.WARNING, NOW));
        alarms.add(alarm("shoes", "shoe-safety", Severity.CRITICAL, NOW));
        alarms.add(alarm("handle", "overload", Severity.WARNING, NOW));
        alarms.add(alarm("nut", "a-rule-of-a-plug-in", Severity.WARNING, NOW));
        alarms.add(alarm("liner", "short-life", Severity.WARNING, NOW));
        assertThat(plan().jobs().stream()
                        .filter(job -> job.date() != null && !job.alarms().isEmpty()))
                .extracting(Job::component, Job::action)
                .containsExactlyInAnyOrder(
                        tuple("bearing", Action.RENEW),
                        tuple("shoes", Action.INSPECT),
                        tuple("handle", Action.INSPECT),
                        tuple("nut", Action.INSPECT),
                        tuple("liner", Action.INSPECT));
        assertThat(job("s~shoes~check").date()).isEqualTo(TODAY);
        assertThat(job("s~bearing~replace").alarms()).containsExactly("bearing-fault", "vibration-rising");
        assertThat(job("s~handle~check").failureRisk()).isNull();
        assertThat(Reliability.withAlarms(facts("s")).leftOut()).containsExactly("bearing", "handle", "nut", "shoes");
    }

    @Test
    void aPartThatWillNotLastUntilItsSpareIsStillPlannedAndWarnedOf() {
        has("s", "bushing", component("wear", USUAL, 60), part(500, 0.15, 4000));
        Plan plan = plan();
        assertThat(plan.jobs().get(0)).extracting(Job::date, Job::orderBy).containsExactly(TODAY.plusDays(60), TODAY);
        assertThat(plan.warnings().get(0).risk()).isGreaterThan(0.99);
        assertThat(plan.jobs().get(0).reason())
                .startsWith("It will probably not last")
                .contains("Meanwhile");
    }

    @Test
    void theOneSpareGoesToTheShovelThatNeedsItMostAndAFittedOneIsGone() {
        has("s", "bushing", component("wear", USUAL, 60), part(1000, 0.15, 4000));
        has("t", "bushing", component("wear", USUAL, 60), part(400, 0.15, 4000));
        planning.put("spares", Map.of("bushing", Map.of("in_stock", 1, "counted_on", TODAY.minusDays(9))));
        assertThat(plan().jobs())
                .extracting(Job::shovel, job -> job.spare().source())
                .containsExactly(tuple("t", Source.IN_STOCK), tuple("s", Source.TO_ORDER));
        assertThat(plan().orders()).extracting(Plan.Order::shovel).containsExactly("s");
        record(EventType.REPLACED, "bushing", Map.of());
        assertThat(plan().jobs()).extracting(Job::dueInDays).containsExactly(60, 60);
    }

    @Test
    void aLargeFleetKeepsWithinItsCrewsAndSpares() {
        Random random = new Random(3);
        for (int shovel = 0; shovel < 60; shovel++) {
            has(
                    "s" + shovel,
                    "bushing",
                    component("wear", new Prices(5000, 36, 96), 30),
                    part(200 + 3000 * random.nextDouble(), 0.2, 4000));
            has("s" + shovel, "handle", component("handle", USUAL, 60), structure(9000, 6000 * random.nextDouble(), 0));
        }
        planning.put("shovels_down_at_once", 2);
        planning.put("spares", Map.of("bushing", Map.of("in_stock", 3)));
        Plan plan = plan();
        Map<LocalDate, Set<String>> down = new HashMap<>();
        for (Plan.Stop stop : plan.stops()) {
            for (int day = 0; 24 * day < stop.hours(); day++) {
                down.computeIfAbsent(stop.date().plusDays(day), unused -> new HashSet<>())
                        .add(stop.shovel());
            }
        }
        assertThat(down.values()).allMatch(shovels -> shovels.size() <= 2);
        assertThat(plan.jobs().stream().filter(job -> job.action() == Action.RENEW && job.dueInDays() < 30))
                .hasSize(3);
    }

    @Test
    void cashIsThePartsAndTheDowntimeBeyondTheShutdown() {
        has("a", "wear", WORN);
        has("b", "wear", part(1600, 0.15, 4000));
        planning.put("shutdowns", List.of(Map.of("from", TODAY.plusDays(55), "hours", 20)));
        Plan plan = plan();
        assertThat(plan.stops())
                .extracting(Plan.Stop::date, Plan.Stop::inShutdown)
                .containsExactly(tuple(TODAY.plusDays(55), true));
        assertThat(plan.money().cash()).isCloseTo(2 * 50_000 + 4 * Mine.DOWNTIME_PER_HOUR, within(0.01));
        assertThat(plan.jobs())
                .allMatch(job -> job.money().risk() > 0 && job.money().lostLife() > 0);
    }

    @Test
    void aJobIsSaidToBeHeldUpOnlyIfItHadNoEarlierDay() {
        has("s", "bushing", component("wear", new Prices(2000, 36, 72), 0), part(1900, 0.2, 1000));
        LocalDate alone = job("s~bushing~replace").date();
        planning.put("shutdowns", List.of(Map.of("from", alone.plusDays(18), "hours", 36)));
        assertThat(job("s~bushing~replace").date()).isEqualTo(alone.plusDays(18));
        assertThat(plan().warnings()).isEmpty();
        planning.put("only_in_shutdowns", true);
        assertThat(plan().warnings()).extracting(Warning::kind).containsExactly(Kind.JOB_LATE);
        assertThat(job("s~bushing~replace").reason()).contains("waits for a crew or a shutdown");
    }

    @Test
    void aStructureThatIsRepairedInPlaceHasNoSpareOrdered() {
        has("handle", "handle", structure(12_000, 2000, 0));
        Map<String, Object> costs = new HashMap<>(USUAL.keys());
        costs.put("repair", 4000);
        has("s", "boom", Map.of("type", "fatigue", "costs", costs), structure(12_000, 2000, 0));
        assertThat(plan().orders()).extracting(Plan.Order::component).containsExactly("handle");
    }

    @Test
    void datesDoNotJumpWithEachReadingButFollowARealChange() {
        Random random = new Random(5);
        Set<List<LocalDate>> steady = new HashSet<>();
        Set<List<LocalDate>> afresh = new HashSet<>();
        Plan plan = null;
        for (int reading = 0; reading < 30; reading++) {
            double noise = 1 + 0.03 * (2 * random.nextDouble() - 1);
            has("bushing", "wear", part(1500 * noise, 0.15, 4000));
            has("handle", "handle", structure(20_000 * noise, 2000, 0));
            plan = planAfter(plan);
            steady.add(plan.jobs().stream().map(Job::date).toList());
            afresh.add(plan().jobs().stream().map(Job::date).toList());
        }
        assertThat(afresh).hasSizeGreaterThan(10);
        assertThat(steady).hasSize(1);
        has("bushing", "wear", part(1000, 0.15, 4000));
        assertThat(planAfter(plan).jobs().get(0).date())
                .isEqualTo(job("s~bushing~replace").date());
    }

    @Test
    void anAcceptedJobStaysPutWarnsAsItsRiskGrowsAndEndsWithTheWork() {
        has("bushing", "wear", WORN);
        LocalDate date = job("s~bushing~replace").date();
        decide("s~bushing~replace", Verb.ACCEPT, null, "WO-1");
        assertThat(plan().warnings()).isEmpty();

        has("bushing", "wear", part(1000, 0.15, 4000));
        assertThat(job("s~bushing~replace"))
                .extracting(Job::date, Job::status, Job::workOrder)
                .containsExactly(date, Status.ACCEPTED, "WO-1");
        assertThat(plan().warnings()).extracting(Warning::kind).containsExactly(Kind.RISK_GREW);

        passDays(100);
        assertThat(job("s~bushing~replace").date()).isEqualTo(date);
        assertThat(plan().warnings()).extracting(Warning::kind).containsExactly(Kind.OVERDUE);

        record(EventType.REPLACED, "bushing", Map.of());
        assertThat(job("s~bushing~replace"))
                .extracting(Job::status, Job::workOrder)
                .containsExactly(Status.PROPOSED, null);
    }

    @Test
    void aJobMovedAheadOfItsSpareStaysThereWithAWarningAndOthersMakeRoom() {
        has("bushing", "wear", WORN);
        has("t", "bushing", component("wear", USUAL, 20), WORN);
        planning.put("shovels_down_at_once", 1);
        LocalDate taken = job("t~bushing~replace").date();
        decide("s~bushing~replace", Verb.MOVE, taken, null);
        assertThat(job("t~bushing~replace").date()).isNotEqualTo(taken);
        decide("s~bushing~replace", Verb.MOVE, TODAY.plusDays(3), null);
        assertThat(plan().warnings()).extracting(Warning::kind).containsExactly(Kind.SPARE_LATE);
        assertThatThrownBy(() -> decide("s~bushing~replace", Verb.MOVE, TODAY.minusDays(1), null))
                .hasMessageContaining("must be from 2026-03-01");
    }

    @Test
    void aDeclinedJobStaysInSightAndComesBackWhenItTurnsUrgent() {
        has("bushing", "wear", WORN);
        decide("s~bushing~replace", Verb.DECLINE, null, null);
        assertThat(job("s~bushing~replace")).extracting(Job::status, Job::date).containsExactly(Status.DECLINED, null);
        assertThat(plan().stops()).isEmpty();
        has("bushing", "wear", part(new Quantiles(0, 0, 0), 5000, "limit-reached"));
        assertThat(job("s~bushing~replace").status()).isEqualTo(Status.PROPOSED);
    }

    @Test
    void aShovelOutOfServiceDoesNotAgeUnlessItIsSeenToRun() {
        has("bushing", "wear", part(6000, 0.1, 500));
        LocalDate working = job("s~bushing~replace").date();
        decisions.add(decider().outOfService(TODAY.plusDays(30), "Flooded."));
        assertThat(job("s~bushing~replace").date()).isEqualTo(working.plusDays(30));
        assertThat(Outage.of(fleet(), facts("s").health(), decisions, TODAY.plusDays(30)))
                .isNull();
        decisions.add(decider().outOfService(null, "Flooded."));
        assertThat(plan().stops()).isEmpty();
        assertThat(Outage.of(fleet(), facts("s").health(), decisions, TODAY).holds())
                .isTrue();
        hours = 40;
        assertThat(Outage.of(fleet(), facts("s").health(), decisions, TODAY).holds())
                .isFalse();
        assertThat(job("s~bushing~replace").date()).isEqualTo(working);
        assertThat(plan().warnings()).extracting(Warning::kind).containsExactly(Kind.DOUBT);
    }

    @Test
    void aSilentShovelIsTakenToHaveWorkedAndItsSpareIsOrderedFromToday() {
        has("bushing", "wear", WORN);
        Job fresh = job("s~bushing~replace");
        Plan later = Plan.of(fleet(), List.of(facts("s")), TODAY.plusDays(30), null);
        assertThat(later.jobs().get(0).date()).isEqualTo(fresh.date());
        Plan tooLate = Plan.of(fleet(), List.of(facts("s")), TODAY.plusDays(80), null);
        assertThat(tooLate.jobs().get(0).date()).isEqualTo(TODAY.plusDays(100));
        assertThat(tooLate.warnings()).extracting(Warning::kind).containsExactly(Kind.SPARE_LATE);
    }

    @Test
    void aSlipInThePlanningKeysIsNamed() {
        has("bushing", "wear", WORN);
        planning.put("spares", Map.of("bushng", Map.of("in_stock", 1)));
        assertThatThrownBy(this::fleet).hasMessageContaining("Did you mean \"bushing\"");
        planning.put("spares", Map.of("bushing", Map.of("in_stock", 1.5)));
        assertThatThrownBy(this::fleet).hasMessageContaining("whole number");
        planning.put("spares", Map.of("bushing", Map.of("on_order", List.of("14.03.2026"))));
        assertThatThrownBy(this::fleet).hasMessageContaining("a date such as 2026-03-14");
    }

    @Test
    void aLongSilenceDoesNotMakeAWornPartLookSafe() {
        has("bushing", "wear", WORN);
        LocalDate later = TODAY.plusDays(400);
        assertThat(Plan.of(fleet(), List.of(facts("s")), later, null).warnings())
                .singleElement()
                .satisfies(warning -> {
                    assertThat(warning.severity()).isEqualTo(Severity.CRITICAL);
                    assertThat(warning.risk()).isGreaterThan(0.99);
                });
        assertThat(Reliability.on(TODAY, fleet(), facts("s"), null).nextWeek().withoutStop())
                .isGreaterThan(0.99);
        assertThat(Reliability.on(later, fleet(), facts("s"), null).nextWeek().withoutStop())
                .isLessThan(0.01);
        decisions.add(decider().outOfService(null, "Flooded."));
        assertThat(Reliability.on(later, fleet(), facts("s"), null).nextWeek().withoutStop())
                .isGreaterThan(0.99);
    }

    @Test
    void movingAJobPastItsPartsEndDoesNotSilenceThePlan() {
        has("bushing", "wear", WORN);
        decide("s~bushing~replace", Verb.MOVE, TODAY.plusDays(65), null);
        assertThat(plan().warnings()).isEmpty();
        decide("s~bushing~replace", Verb.MOVE, TODAY.plusYears(2), null);
        has("handle", "handle", structure(12_000, 2000, 0));
        record(EventType.INSPECTED, "handle", Map.of("crack_mm", 6.0));
        planning.put("spares", Map.of("handle", Map.of("on_order", List.of("2026-02-20"))));
        assertThat(job("s~handle~replace").reason()).contains("was due on 2026-02-20");
        decide("s~handle~replace", Verb.MOVE, TODAY.plusDays(200), null);
        assertThat(plan().warnings())
                .filteredOn(warning -> warning.severity() == Severity.CRITICAL)
                .extracting(Warning::component)
                .containsExactlyInAnyOrder("bushing", "handle");
        decisions.add(decider().outOfService(null, "Waits for a crane."));
        assertThat(plan().warnings()).isEmpty();
    }
}
