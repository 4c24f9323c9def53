package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.maintenance.EventType.INSPECTED;
import static shovelwatch.maintenance.EventType.REPLACED;

import org.junit.jupiter.api.Test;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;

/** A simulated liner that wears from 30 mm to its limit of 20 mm in 2000 h. */
class ThicknessTest {
    private static final double RATE = -0.005;

    private final Trunnion liner = new Trunnion(1, "initial_mm", 30, "limit_mm", 20, "design_wear_mm_per_1000h", 2.5);

    @Test
    void theDesignRateHoldsUntilMeasuredWearTakesOver() {
        assertThat(liner.wears(0, 1, 30, RATE).health().basis()).isEqualTo("design-prior");
        assertThat(liner.p50()).isCloseTo(4000, withinPercentage(2));

        ComponentHealth health = liner.wears(1, 801, 30, RATE).health();
        assertThat(health.basis()).isEqualTo("measured");
        assertThat(health.remainingHours().p50()).isCloseTo(1200, withinPercentage(3));
        assertThat(health.valueMm()).isCloseTo(26, within(0.1));
        assertThat(health.limitMm()).isEqualTo(20);
        assertThat(health.lifeUsed()).isCloseTo(0.4, within(0.01));
        assertThat((double) health.details().get("worn_mm")).isCloseTo(4, within(0.1));
        assertThat((double) health.details().get("rate_mm_per_1000h")).isCloseTo(5, withinPercentage(3));
        assertThat(liner.rules()).isEmpty();
        assertThat(liner.doubts()).isEmpty();
    }

    @Test
    void aThinLinerRaisesAWarningAndThenACriticalAlarm() {
        liner.record(INSPECTED, 0, 30).record(INSPECTED, 900, 25.5).record(INSPECTED, 1700, 21.5);
        assertThat(alarm("play-limit").severity()).isEqualTo(Severity.WARNING);
        assertThat(alarm("play-limit").message()).contains("hickness is 21.50 mm and reaches the 20.00 mm limit");

        liner.record(INSPECTED, 2050, 19.75);
        assertThat(liner.desk.findings()).extracting(Finding::severity).contains(Severity.CRITICAL);
        assertThat(liner.p50()).isZero();
    }

    private Finding alarm(String rule) {
        return liner.desk.findings().stream()
                .filter(finding -> finding.rule().equals(rule))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSuddenLossIsCriticalAndASuddenGainAsksWhetherWorkWasDone() {
        liner.wears(0, 400, 30, RATE).wears(400, 410, 25, RATE);
        assertThat(alarm("play-sudden-rise").message()).containsPattern("dropped from 2[78].\\d+ mm to 2[45]");
        liner.wears(410, 420, 30, RATE);
        assertThat(alarm("play-sudden-fall").message()).contains("hickness grew");
    }

    @Test
    void aHandReadingOutranksAProbeThatReadsTooThick() {
        liner.wears(0, 400, 30, RATE).record(INSPECTED, 399.5, 19.5);
        assertThat(liner.health().valueMm()).isEqualTo(19.5);
        assertThat(liner.doubts())
                .singleElement()
                .satisfies(doubt -> assertThat(doubt.message()).contains("when 19.50 mm was measured by hand"));
    }

    @Test
    void aHandReadingFarThickerThanNewIsRejectedUntilTheNext() {
        liner.record(INSPECTED, 0, 30).record(INSPECTED, 400, 28).record(INSPECTED, 800, 26);
        liner.record(INSPECTED, 1200, 240);
        assertThat(liner.health().valueMm()).isEqualTo(26);
        assertThat(liner.p50()).isCloseTo(800, withinPercentage(10));
        assertThat(alarm("play-sudden-fall").severity()).isEqualTo(Severity.WARNING);
        assertThat(alarm("play-sudden-fall").message()).contains("240.00 mm");
        assertThat(liner.record(INSPECTED, 1201, 24).rules()).doesNotContain("play-sudden-fall");
    }

    @Test
    void aProbeThatReadsFarThickerThanNewIsNotBelieved() {
        liner.wears(0, 50, 99, 0);
        assertThat(liner.health().valueMm()).isNull();
        assertThat(liner.doubts()).extracting(Finding::rule).containsExactly("probe-reversed");
    }

    @Test
    void aGainThatEndsAWarningIsAWarningAndDoesNotLengthenP10() {
        liner.record(INSPECTED, 0, 30).record(INSPECTED, 900, 25.5).record(INSPECTED, 1700, 21.5);
        liner.record(INSPECTED, 1800, 27);
        assertThat(alarm("play-sudden-fall").severity()).isEqualTo(Severity.WARNING);
        assertThat(liner.health().remainingHours().p10()).isLessThan(200);
        assertThat(liner.health().reason()).contains("No recorded work");
    }

    @Test
    void aPastLifeIsSharedAsThicknessAndTeachesTheNextLiner() {
        liner.wears(0, 1000, 30, 2 * RATE).record(REPLACED, 999.5);
        liner.wears(1000, 1002, 30, RATE);
        assertThat(liner.health().basis()).isEqualTo("fleet");
        assertThat(liner.p50()).isCloseTo(1000, withinPercentage(10));
        assertThat(liner.desk.monitor().wearPaths().get("trunnion").get(0).value(0))
                .isCloseTo(30, within(0.2));
    }
}
