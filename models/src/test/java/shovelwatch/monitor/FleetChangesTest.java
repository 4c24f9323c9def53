package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.testing.Desk.T0;
import static shovelwatch.testing.Desk.with;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.health.ComponentHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** What each change of the fleet file does to the past. The yardstick is a monitor that had the new file all along. */
class FleetChangesTest {
    private static final Map<String, Object> STRAIN = Map.of("kind", "strain", "unit", "ue");
    private static final Map<String, Object> PLAY = Map.of("kind", "displacement", "unit", "mm");
    private static final Map<String, Object> CURVE =
            Map.of("endurance_limit_mpa", 60, "knee_cycles", 1e5, "slope", 3.57);
    private static final Map<String, Object> HANDLE = Map.of("type", "fatigue", "sensor", "gauge", "curve", CURVE);
    private static final Map<String, Object> BUSH = Map.of("type", "wear", "sensor", "gauge", "limit_mm", 2.0);
    private static final double MPA_PER_UE = 0.21;

    /** Two hours of noise on a slow swell, times a factor. */
    private static SampleBlock load(int fromHour, double factor) {
        Random random = new Random(fromHour);
        return SampleBlock.of(
                T0 + fromHour * Micros.HOUR,
                1,
                IntStream.range(0, 7200)
                        .mapToDouble(i -> factor * (300 + 200 * Math.sin(i / 40.0) + 150 * random.nextGaussian()))
                        .toArray());
    }

    private static Desk desk(Map<String, Object> sensor, Map<String, Object> part) {
        return new Desk(Map.of("gauge", sensor), Map.of("part", part));
    }

    private static Desk loaded(Map<String, Object> part) {
        return desk(STRAIN, part).send("gauge", load(0, 1));
    }

    private static Desk change(Desk desk, Map<String, Object> sensor, Map<String, Object> part) {
        return desk.describe(Map.of("gauge", sensor), Map.of("part", part));
    }

    private static double damage(Desk desk) {
        return desk.component("part").damage();
    }

    private static void assertExact(double actual, double expected) {
        assertThat(actual).isPositive().isCloseTo(expected, withinPercentage(1e-7));
    }

    static Stream<Map<String, Object>> corrections() {
        return Stream.of(
                with(HANDLE, "curve", with(CURVE, "slope", 8)),
                with(
                        HANDLE,
                        "curve",
                        with(CURVE, "endurance_limit_mpa", 45, "knee_cycles", 2e6),
                        "hypothesis",
                        "haibach"),
                with(HANDLE, "curve", Map.of("detail_category_mpa", 71)),
                with(HANDLE, "noise_gate_mpa", 40),
                with(HANDLE, "goodman", Map.of("tensile_strength_mpa", 600)),
                with(HANDLE, "concentration_factor", 1.3),
                with(HANDLE, "youngs_modulus_gpa", 200));
    }

    @ParameterizedTest
    @MethodSource("corrections")
    void aCorrectionEvaluatesThePastAnewAndSaysSo(Map<String, Object> corrected) {
        Desk desk = change(loaded(HANDLE), STRAIN, corrected);
        assertThat(damage(desk))
                .isCloseTo(damage(loaded(corrected)), withinPercentage(corrected.containsKey("goodman") ? 3 : 1));

        ComponentHealth later = desk.send("gauge", load(2, 1)).restart().component("part");
        assertThat((double) later.details().get("reevaluated_cycles"))
                .isCloseTo(later.cycles() / 2, withinPercentage(5));
        assertThat(later.reason()).contains("evaluated anew");
    }

    @Test
    void cyclesUnderAGateAreStillThereWhenItIsLowered() {
        Desk desk = change(loaded(with(HANDLE, "noise_gate_mpa", 80)), STRAIN, HANDLE);
        assertThat(desk.component("part").cycles())
                .isEqualTo(loaded(HANDLE).component("part").cycles());
    }

    @Test
    void aCorrectionThatIsTakenBackLeavesTheExactSums() {
        Desk desk = change(loaded(HANDLE), STRAIN, with(HANDLE, "curve", with(CURVE, "slope", 5)))
                .send("gauge", load(2, 0));
        assertExact(damage(change(desk, STRAIN, HANDLE)), damage(loaded(HANDLE).send("gauge", load(2, 0))));
    }

    @Test
    void anotherHypothesisOrTypeOnTheSameCurveIsExact() {
        for (Hypothesis hypothesis : Hypothesis.values()) {
            Map<String, Object> changed = with(HANDLE, "hypothesis", hypothesis.id(), "type", "handle");
            Desk desk = change(loaded(HANDLE), STRAIN, changed);
            assertExact(damage(desk), damage(loaded(changed)));
            assertThat(desk.component("part").details()).doesNotContainKey("reevaluated_cycles");
        }
    }

    @Test
    void aCrackTakesOverTheLoadingThatAFatiguePartCountedAndSaysSo() {
        Map<String, Object> crack = Map.of("type", "crack", "sensor", "gauge", "critical_mm", 40);
        List<ComponentHealth> both = Stream.of(change(loaded(HANDLE), STRAIN, crack), loaded(crack))
                .map(desk -> {
                    desk.monitor()
                            .record(MaintenanceEvent.of(
                                    EventType.INSPECTED, "part", Desk.START, Map.of("crack_mm", 2.0), "", ""));
                    return desk.component("part");
                })
                .toList();
        assertThat(both.get(0).remainingHours().p50())
                .isCloseTo(both.get(1).remainingHours().p50(), withinPercentage(1));
        assertThat(both.get(0).details()).containsKey("reevaluated_cycles");
    }

    @Test
    void aCalibrationOrUnitAppliesFromThenOn() {
        double expected = damage(loaded(HANDLE).send("gauge", load(2, 2)));
        Desk calibrated = change(loaded(HANDLE), with(STRAIN, "scale", 2), HANDLE);
        assertExact(damage(calibrated), damage(loaded(HANDLE)));
        assertExact(damage(calibrated.send("gauge", load(2, 1))), expected);
        assertExact(
                damage(change(loaded(HANDLE), with(STRAIN, "unit", "mm/m"), HANDLE)
                        .send("gauge", load(2, 0.002))),
                expected);
    }

    @Test
    void aSensorOfAnotherKindStartsAnewAndThePartKeepsItsDamage() {
        ComponentHealth before = loaded(HANDLE).component("part");
        Desk desk = change(loaded(HANDLE), Map.of("kind", "stress", "unit", "MPa"), HANDLE);
        assertThat(desk.health().sensors().get("gauge").samples()).isZero();
        assertExact(damage(desk), before.damage());
        assertExact((double) desk.component("part").details().get("peak_stress_mpa"), (double)
                before.details().get("peak_stress_mpa"));

        desk.send("gauge", load(2, MPA_PER_UE)).restart();
        assertExact(damage(desk), before.damage() + damage(desk(STRAIN, HANDLE).send("gauge", load(2, 1))));
        assertThat((double) desk.component("part").details().get("measured_hours"))
                .isCloseTo((double) before.details().get("measured_hours") * 2, withinPercentage(30));
    }

    @Test
    void anEarlierSensorsCyclesKeepTheirScaleFollowTheCurveAndAreNotCountedTwice() {
        Map<String, Object> sensors = Map.of("gauge", STRAIN, "spare", STRAIN);
        Map<String, Object> moved = with(HANDLE, "sensor", "spare", "concentration_factor", 2);
        Desk desk = loaded(HANDLE).describe(sensors, Map.of("part", moved)).send("spare", load(0, 0.5));
        assertExact(damage(desk), damage(loaded(HANDLE)));

        Map<String, Object> curve = with(CURVE, "slope", 5);
        desk.describe(sensors, Map.of("part", with(moved, "curve", curve)));
        assertThat(damage(desk)).isCloseTo(damage(loaded(with(HANDLE, "curve", curve))), withinPercentage(1));
        assertExact(damage(change(desk, STRAIN, HANDLE)), damage(loaded(HANDLE)));
    }

    @Test
    void aSensorAndComponentThatComeBackCarryOnAndTheTimeBetweenIsUnmeasured() {
        Desk desk = loaded(HANDLE).describe(Map.of("other", PLAY), Map.of()).send("other", SampleBlock.spot(T0, 1));
        change(desk, STRAIN, HANDLE).send("gauge", List.of(load(0, 1), load(3, 1)));
        assertExact(damage(desk), damage(loaded(HANDLE).send("gauge", load(3, 1))));
        assertThat(desk.health().sensors().get("gauge").unmeasuredSeconds()).isEqualTo(3600);
    }

    @Test
    void aComponentAddedLaterCountsFromThen() {
        Desk desk = new Desk(Map.of("gauge", STRAIN), Map.of()).send("gauge", load(0, 1));
        change(desk, STRAIN, HANDLE).send("gauge", List.of(load(0, 1), load(2, 1)));
        assertExact(damage(desk), damage(desk(STRAIN, HANDLE).send("gauge", load(2, 1))));
    }

    @Test
    void screeningThatIsTurnedOnDoesNotTakeARepeatForNew() {
        Desk desk = change(loaded(HANDLE), with(STRAIN, "screening", Map.of("spike_ue", 100)), HANDLE)
                .send("gauge", load(0, 1));
        assertThat(desk.health().sensors().get("gauge").samples()).isEqualTo(7200);
        assertExact(damage(desk), damage(loaded(HANDLE)));
    }

    private static SampleBlock wear(int fromHour, int hours) {
        return SampleBlock.of(
                T0 + fromHour * Micros.HOUR,
                1 / 3600.0,
                IntStream.range(fromHour, fromHour + hours)
                        .mapToDouble(hour -> 0.2 + 0.001 * hour)
                        .toArray());
    }

    private static Desk worn(Map<String, Object> part) {
        return desk(PLAY, part).send("gauge", wear(0, 500));
    }

    @Test
    void aMovedLimitIsAsIfItHadAlwaysBeenThere() {
        Map<String, Object> tighter = with(BUSH, "limit_mm", 1.0);
        assertThat(change(worn(BUSH), PLAY, tighter).component("part"))
                .isEqualTo(worn(tighter).component("part"))
                .isNotEqualTo(worn(BUSH).component("part"));
        Map<String, Object> watchful = with(HANDLE, "overload_mpa", 150);
        assertThat(change(loaded(HANDLE), STRAIN, watchful).findings())
                .isEqualTo(loaded(watchful).findings())
                .anyMatch(finding -> finding.rule().equals("overload"));
    }

    @Test
    void aPlaySensorsNewZeroIsAStepAndNoWear() {
        Desk desk = change(worn(BUSH), with(PLAY, "offset", 0.5), BUSH).send("gauge", wear(500, 100));
        ComponentHealth steady =
                worn(with(BUSH, "limit_mm", 1.5)).send("gauge", wear(500, 100)).component("part");
        assertThat(desk.component("part").valueMm()).isCloseTo(steady.valueMm() + 0.5, within(1e-9));
        assertThat(desk.component("part").remainingHours().p50())
                .isCloseTo(steady.remainingHours().p50(), withinPercentage(5));
    }

    @Test
    void wearIsReadFromTheWholePastOfTheSensorNowNamed() {
        Map<String, Object> sensors = Map.of("gauge", PLAY, "spare", PLAY);
        Desk desk = new Desk(sensors, Map.of("part", BUSH))
                .send("gauge", SampleBlock.spot(T0, 1.9))
                .send("spare", wear(0, 500));
        desk.describe(sensors, Map.of("part", with(BUSH, "sensor", "spare")));
        assertThat(desk.component("part").remainingHours())
                .isEqualTo(worn(BUSH).component("part").remainingHours());
    }

    @Test
    void anIdThatServedAnotherKindOrTypeIsNeverMisreadAndItsPastComesBack() {
        Desk desk = change(loaded(HANDLE), PLAY, BUSH);
        assertThat(desk.component("part").valueMm()).isNull();
        assertThat(desk.send("gauge", wear(0, 500)).component("part"))
                .isEqualTo(worn(BUSH).component("part"));
        assertThat(change(desk, STRAIN, HANDLE).component("part"))
                .isEqualTo(loaded(HANDLE).component("part"));
    }
}
