package shovelwatch.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.component.Loads.detail;
import static shovelwatch.testing.Desk.T0;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Severity;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class HandlePartTest {
    private static final Map<String, Object> HANDLE = Map.of(
            "type",
            "handle",
            "sensor",
            "x",
            "curve",
            Map.of("endurance_limit_mpa", 290, "knee_cycles", 1e5, "slope", 3.57));

    private static Desk desk(Object... settings) {
        return new Desk(Map.of("x", Loads.STRESS, "hours", Loads.METER), Map.of("handle", Desk.with(HANDLE, settings)));
    }

    private static ComponentHealth after(Desk desk, List<SampleBlock> hours) {
        return Loads.working(desk, hours.size()).send("x", hours).component("handle");
    }

    @Test
    void scatterOfTheLoadingWidensTheLifeAndLeavesItsMedian() {
        List<SampleBlock> uneven = IntStream.range(0, 100)
                .mapToObj(hour -> hour % 2 == 0 ? Loads.hour(hour, 109, -159, 159) : Loads.hour(hour, 109, -249, 249))
                .toList();
        ComponentHealth handle = after(desk(), uneven);
        Quantiles materialAlone = after(desk("type", "fatigue"), uneven).remainingHours();
        assertThat(handle.remainingHours().p50()).isCloseTo(materialAlone.p50(), withinPercentage(1e-9));
        assertThat(handle.remainingHours().p10()).isLessThan(0.6 * materialAlone.p10());
        assertThat(detail(handle, "life_sd_hours")).isCloseTo(2537.1, withinPercentage(3));
    }

    @Test
    void aDetailCategoryLastsTwoMillionCyclesOfItsRange() {
        ComponentHealth weld = after(desk("curve", Map.of("detail_category_mpa", 80)), Loads.hours(1, 1000, 0, 80));
        assertThat(weld.damage()).isCloseTo(999.5 / 2e6, withinPercentage(1e-6));
    }

    @Test
    void goodmanRaisesATensileCycleAndTheGateDropsASmallOne() {
        Desk corrected = desk("goodman", Map.of("tensile_strength_mpa", 500), "noise_gate_mpa", 20);
        ComponentHealth handle = after(corrected, List.of(Loads.hour(0, 100, 0, 200), Loads.hour(1, 500, 190, 200)));
        assertThat(handle.cycles()).isEqualTo(99.5);
        assertThat(detail(handle, "equivalent_amplitude_mpa"))
                .isCloseTo(100 / (1 - 100.0 / 500), withinPercentage(1e-6));
    }

    @Test
    void aPeakFarAboveTheUsualIsAnOverloadEvenUnderTheLimit() {
        Desk desk = desk("overload_mpa", 390, "overload_times_usual", 1.6, "noise_gate_mpa", 20);
        after(desk, Loads.hours(2, 109, -20, 80));
        assertThat(desk.rules()).isEmpty();
        desk.send("x", SampleBlock.of(T0 + 2 * Micros.HOUR, 1, -20, 160, -20));
        assertThat(desk.findings()).singleElement().satisfies(overload -> {
            assertThat(overload.severity()).isEqualTo(Severity.WARNING);
            assertThat(overload.message()).endsWith("an overload of 160 MPa was 2 times the usual peak of 80 MPa.");
        });
    }

    @Test
    void theNewestHundredOverloadsAreOfferedAsTheirHoursFillIn() {
        Desk desk = desk("overload_mpa", 390);
        for (int hour = 0; hour < 120; hour++) {
            desk.send("x", SampleBlock.of(T0 + hour * Micros.HOUR, 1, 0, hour % 10 == 0 ? 100 : -400, 0));
        }
        assertThat(overloadHours(desk))
                .hasSize(100)
                .startsWith(119L)
                .endsWith(9L)
                .doesNotContain(110L);

        desk.send("x", SampleBlock.of(T0 + 119 * Micros.HOUR + 10 * Micros.MINUTE, 1, 0, 400, 0));
        assertThat(overloadHours(desk))
                .hasSize(100)
                .startsWith(119L, 119L, 118L)
                .endsWith(11L);
    }

    private static List<Long> overloadHours(Desk desk) {
        return desk.findings().stream()
                .filter(finding -> finding.rule().equals("overload"))
                .map(finding -> (Micros.of(finding.at()) - T0) / Micros.HOUR)
                .toList();
    }

    @Test
    void theFirstPassAfterStandingIsNoOverload() {
        Desk desk = desk("overload_times_usual", 1.6, "noise_gate_mpa", 20);
        after(desk, Loads.hours(3, 1000, 4, 5));
        assertThat(desk.send("x", SampleBlock.of(T0 + 3 * Micros.HOUR, 1, 0, 200, 0, 200))
                        .rules())
                .isEmpty();
    }

    @Test
    void secondsOfLoadingDoNotCondemnAnOldPart() {
        Desk desk = desk("hours_before_monitoring", 2000).send("x", SampleBlock.of(T0, 1, -200, 200, -200));
        assertThat(desk.component("handle").basis()).isEqualTo("few-readings");
        assertThat(desk.rules()).isEmpty();
    }
}
