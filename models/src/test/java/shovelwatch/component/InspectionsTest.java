package shovelwatch.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.maintenance.EventType.RESTORED;
import static shovelwatch.testing.Desk.T0;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.EventType;
import shovelwatch.reliability.Quantiles;
import shovelwatch.reliability.Survivor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** What a person found on a part, and how long it has lasted, against what its model says. All loads are simulated. */
class InspectionsTest {
    /** A hundred cycles of ±100 MPa an hour use it up in 1000 h. */
    private static final Map<String, Object> HANDLE = Map.of(
            "type",
            "handle",
            "sensor",
            "x",
            "overload_mpa",
            400,
            "curve",
            Map.of("endurance_limit_mpa", 100, "knee_cycles", 1e5, "slope", 3));

    private static Desk handle(Object... settings) {
        return new Desk(
                Map.of("x", Loads.STRESS, "hours", Loads.METER),
                Map.of("handle", Desk.with(HANDLE, settings), "pin", Map.of("type", "wear", "limit_mm", 3)));
    }

    private static Desk digs(Desk desk, int hours) {
        return Loads.working(desk, hours).send("x", Loads.hours(hours, 100, -100, 100));
    }

    private static long at(double hour) {
        return T0 + Math.round(hour * Micros.HOUR);
    }

    private static Quantiles left(Desk desk) {
        return desk.component("handle").remainingHours();
    }

    private static Severity worst(Desk desk, String rule) {
        return desk.findings().stream()
                .filter(finding -> finding.rule().equals(rule))
                .map(Finding::severity)
                .max(Severity::compareTo)
                .orElse(null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"crack_mm", "crack_length_mm"})
    void aCrackedHandleIsCriticalWithNoLifeAndKeepsItsOverloadUntilItIsFoundClean(String size) {
        Desk desk = digs(handle(), 10).send("x", Loads.hour(10, 100, -100, 450));
        Loads.working(desk, 11);
        Loads.inspect(desk, "handle", at(11), Map.of(size, 12.0));
        Loads.inspect(desk, "handle", at(12), Map.of());

        ComponentHealth cracked = desk.restart().component("handle");
        assertThat(worst(desk, "crack-found")).isEqualTo(Severity.CRITICAL);
        assertThat(desk.rules()).contains("overload");
        assertThat(cracked.remainingHours()).isNull();
        assertThat(cracked.lifeUsed()).isNull();
        assertThat(cracked.basis()).isEqualTo("cracked");
        assertThat(cracked.details())
                .containsEntry("crack_mm", 12.0)
                .doesNotContainKey("life_at_means_hours")
                .doesNotContainKey("life_at_measured_loading_hours");

        Loads.inspect(desk, "handle", at(13), Map.of("crack_mm", 0.0));
        assertThat(desk.rules()).doesNotContain("crack-found", "overload");
        assertThat(desk.component("handle").details()).containsKey("last_clean_inspection");
        assertThat(left(desk)).isNotNull();
    }

    @Test
    void aCleanInspectionOfTheSameInstantClearsNoCrack() {
        for (double mm = 1; mm <= 8; mm++) {
            Desk desk = handle();
            Loads.inspect(desk, "pin", at(0), Map.of("crack_mm", mm));
            Loads.inspect(desk, "pin", at(0), Map.of("crack_mm", 0.0));
            assertThat(desk.restart().rules()).contains("crack-found");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCrackThatShrinksIsAWarningUntilItIsMeasuredAgainOrGroundBack(boolean ground) {
        Desk desk = digs(
                new Desk(
                        Map.of("x", Loads.STRESS, "hours", Loads.METER),
                        Map.of("crack", Map.of("type", "crack", "sensor", "x", "critical_mm", 40))),
                10);
        Loads.inspect(desk, "crack", at(1), Map.of("crack_mm", 12.0));
        Loads.inspect(desk, "crack", at(9), Map.of("crack_mm", 1.2));
        assertThat(worst(desk, "crack-growth")).isEqualTo(Severity.WARNING);

        if (ground) {
            desk.record(EventType.ADJUSTED, "crack", at(8));
        } else {
            Loads.inspect(desk, "crack", at(9.5), Map.of("crack_mm", 1.2));
        }
        assertThat(worst(desk, "crack-growth")).isEqualTo(Severity.INFO);
    }

    @Test
    void aCrackOnAPartOfAnyTypeIsCriticalUntilItIsRepaired() {
        Desk desk = handle();
        Loads.inspect(desk, "pin", at(0), Map.of("crack_mm", 3.0));
        assertThat(worst(desk, "crack-found")).isEqualTo(Severity.CRITICAL);
        desk.record(RESTORED, "pin", at(1));
        assertThat(desk.rules()).doesNotContain("crack-found");
    }

    @Test
    void aPartThatHasLastedSevenTenthsOfItsDesignLifeHasLifeLeftAndMoreAfterACleanInspection() {
        Desk desk = Loads.working(handle("design_life_hours", 10_000, "hours_before_monitoring", 6999), 1);
        Quantiles lasted = left(desk);
        assertThat(lasted.p10()).isCloseTo(830, withinPercentage(1));
        assertThat(lasted.p50()).isCloseTo(4360, withinPercentage(1));
        assertThat(desk.rules()).doesNotContain("short-life", "damage-used");

        Loads.inspect(desk, "handle", at(1), Map.of());
        assertThat(left(desk)).as("nobody says that they looked for cracks").isEqualTo(lasted);
        Loads.inspect(desk, "handle", at(1), Map.of("crack_mm", 0.0));
        assertThat(left(desk).p10()).isGreaterThan(2 * lasted.p10());
        assertThat(left(desk).p50()).isGreaterThan(lasted.p50());
    }

    @Test
    void aPartPastItsDesignLifeAsksForAnInspection() {
        Desk desk = Loads.working(handle("design_life_hours", 10_000, "hours_before_monitoring", 12_000), 1);
        assertThat(worst(desk, "damage-used")).isEqualTo(Severity.WARNING);
    }

    @Test
    void aCleanInspectionLetsAUsedUpPartDigOnOnlyUntilTheNextIsDue() {
        Desk desk = digs(handle("hours_before_monitoring", 1190), 10);
        assertThat(worst(desk, "damage-used")).isEqualTo(Severity.CRITICAL);
        Loads.inspect(desk, "handle", at(10), Map.of("crack_mm", 0.0));
        assertThat(worst(desk, "damage-used")).isEqualTo(Severity.WARNING);
        assertThat(worst(digs(desk, 170), "damage-used")).isEqualTo(Severity.CRITICAL);
    }

    @Test
    void theQuantilesAreThoseOfSimulatedPartsThatLastedAndWereFoundClean() {
        Random random = new Random(1);
        double[] left = DoubleStream.generate(() -> Math.exp(0.46 * random.nextGaussian()))
                .filter(life -> life > 0.8 && (0.8 * life > 0.75 || random.nextInt(10) == 0))
                .limit(40_000)
                .map(life -> life - 0.8)
                .sorted()
                .toArray();
        Quantiles found = new Survivor(0.8, 0.75).remaining(0.46, 0.46);
        assertThat(found.p10()).isCloseTo(left[4000], withinPercentage(2));
        assertThat(found.p50()).isCloseTo(left[20_000], withinPercentage(2));
        assertThat(found.p90()).isCloseTo(left[36_000], withinPercentage(2));
    }

    @Test
    void neitherFurtherUseNorDoubtLengthensALife() {
        double before = Double.POSITIVE_INFINITY;
        for (double used = 0; used < 50; used += 0.05) {
            Quantiles known = new Survivor(used, 0).remaining(0.46, 0.46);
            Quantiles doubted = new Survivor(used, 0).remaining(0.46, 1.5);
            assertThat(known.p50()).isLessThan(before).isEqualTo(doubted.p50());
            assertThat(doubted.p10()).isPositive().isLessThanOrEqualTo(known.p10());
            before = known.p50();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 30, 390})
    void secondsOfAnyLoadingLeaveTheDesignLifeAndRaiseNothing(double amplitude) {
        for (int samples : new int[] {5, 740}) {
            double[] stress = new double[samples];
            Arrays.setAll(stress, i -> i % 20 < 2 ? amplitude : -amplitude);
            Desk designed = handle("design_life_hours", 10_000).send("x", SampleBlock.of(T0, 10, stress));
            assertThat(designed.component("handle").basis()).isEqualTo("design-prior");
            assertThat(left(designed).p50()).isCloseTo(10_000, withinPercentage(10));

            Desk bare = handle().send("x", SampleBlock.of(T0, 10, stress));
            assertThat(bare.component("handle").basis()).isEqualTo("few-readings");
            assertThat(left(bare).p90() / left(bare).p10()).isGreaterThan(50);
            assertThat(bare.rules()).doesNotContain("short-life", "damage-used");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 10_000})
    void theDesignLifeGivesWayHourByHourToTheMeasuredOne(double design) {
        Desk desk = handle("design_life_hours", design);
        double miss = Math.log(10);
        for (int hours = 1; hours <= 8; hours++) {
            ComponentHealth health = digs(desk, hours).component("handle");
            double now = Math.abs(Math.log(health.remainingHours().p50() / (1000 - hours)));
            assertThat(now).isLessThan(miss).isGreaterThan(miss - 1.1);
            assertThat(health.basis()).isEqualTo(hours < 3 ? "design-prior" : "measured");
            miss = now;
        }
        assertThat(miss).isCloseTo(0, within(0.002));
    }
}
