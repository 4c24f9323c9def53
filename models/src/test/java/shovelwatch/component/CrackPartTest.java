package shovelwatch.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.testing.Desk.T0;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.testing.Desk;

class CrackPartTest {
    /** The closed form for m = 3, from 3 to 20 mm at 60 MPa and 1000 cycles an hour. */
    private static final double LIFE_HOURS = 2
            * (1 / Math.sqrt(0.003) - 1 / Math.sqrt(0.02))
            / (1.65e-11 * Math.pow(1.12 * 60 * Math.sqrt(Math.PI), 3))
            / 1000;

    private final Desk desk = new Desk(
            Map.of("x", Loads.STRESS, "hours", Loads.METER),
            Map.of("crack", Map.of("type", "crack", "sensor", "x", "critical_mm", 20)));

    private void found(int hour, double mm) {
        Loads.inspect(desk, "crack", T0 + hour * Micros.HOUR, Map.of(MaintenanceEvent.CRACK_MM, mm));
    }

    @Test
    void growthSinceALateEnteredInspectionFollowsTheClosedForm() {
        Loads.disordered(Loads.working(desk, 100), Map.of("x", Loads.hours(100, 1000, 10, 70)));
        found(40, 3);
        ComponentHealth crack = desk.component("crack");
        assertThat(crack.remainingHours().p50()).isCloseTo(LIFE_HOURS - 60, withinPercentage(0.01));
        double grown = 1 / Math.sqrt(3) - 60 / LIFE_HOURS * (1 / Math.sqrt(3) - 1 / Math.sqrt(20));
        assertThat(crack.valueMm()).isCloseTo(1 / (grown * grown), withinPercentage(0.01));
    }

    @Test
    void unmeasuredHoursGrowTheCrackAndBringTheInspectionDue() {
        found(0, 3);
        desk.send("x", Loads.hours(20, 1000, 10, 70));
        assertThat(Loads.working(desk, 20).findings())
                .extracting(Finding::severity)
                .containsExactly(Severity.INFO);
        assertThat(Loads.working(desk, 250).findings())
                .filteredOn(alarm -> alarm.kind() == Finding.Kind.CONDITION)
                .singleElement()
                .satisfies(alarm -> {
                    assertThat(alarm.severity()).isEqualTo(Severity.WARNING);
                    assertThat(alarm.action()).startsWith("Measure the crack now");
                });
    }

    @Test
    void aCrackPastItsCriticalSizeStopsTheMachine() {
        found(0, 25);
        assertThat(desk.findings()).extracting(Finding::severity).containsExactly(Severity.CRITICAL);
    }

    @Test
    void aCriticalSizePastTheSectionsCorrectionIsRefused() {
        assertThatThrownBy(() -> new Desk(
                        Map.of("x", Loads.STRESS),
                        Map.of("crack", Map.of("type", "crack", "sensor", "x", "critical_mm", 20, "section_mm", 22))))
                .hasMessageContaining("critical_mm is 20, but must be from 0 to 17.6");
    }

    @Test
    void anInspectionThatFindsNothingEndsTheWatch() {
        found(0, 3);
        assertThat(desk.rules()).containsExactly("crack-growth");
        found(1, 0);
        assertThat(desk.rules()).isEmpty();
    }

    private ComponentHealth afterSixDays(double fromMm, double toMm, int cyclesPerHour) {
        found(0, fromMm);
        Loads.working(desk, 144);
        if (cyclesPerHour > 0) {
            desk.send("x", Loads.hours(144, cyclesPerHour, 10, 70));
        }
        found(144, toMm);
        return desk.component("crack");
    }

    /** With m = 3, the hours from 8 to 20 mm of a crack that took 144 from 2 to 8. */
    private static final double AT_THAT_PACE =
            144 * (1 / Math.sqrt(8) - 1 / Math.sqrt(20)) / (1 / Math.sqrt(2) - 1 / Math.sqrt(8));

    @ParameterizedTest
    @ValueSource(ints = {0, 40})
    void measuredGrowthOverrulesTheLawWithOrWithoutALoadSignal(int cyclesPerHour) {
        assertThat(afterSixDays(2, 8, cyclesPerHour).remainingHours().p50())
                .isCloseTo(AT_THAT_PACE, withinPercentage(10));
        assertThat(desk.findings())
                .filteredOn(alarm -> alarm.rule().equals("crack-growth"))
                .extracting(Finding::severity)
                .containsExactly(Severity.WARNING);
    }

    @Test
    void growthWithinTheErrorOfSizingLeavesTheLawAsItIs() {
        assertThat(Loads.detail(afterSixDays(2, 2.2, 40), "growth_factor")).isBetween(0.9, 1.2);
    }

    @Test
    void aCrackThatRestsIsStillTakenToGrow() {
        assertThat(Loads.detail(afterSixDays(10, 10, 1000), "growth_factor")).isEqualTo(0.5);
    }

    @Test
    void aCrackThatSpeedsUpIsJudgedByItsLatestGrowth() {
        found(-2000, 2);
        assertThat(afterSixDays(2, 8, 40).remainingHours().p50()).isCloseTo(AT_THAT_PACE, withinPercentage(10));
    }
}
