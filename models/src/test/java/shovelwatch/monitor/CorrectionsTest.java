package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.maintenance.EventType.EXCLUDED;
import static shovelwatch.maintenance.EventType.REPLACED;
import static shovelwatch.maintenance.EventType.RESCALED;
import static shovelwatch.maintenance.EventType.SENSOR_REPLACED;
import static shovelwatch.monitor.Trunnion.RATE;
import static shovelwatch.monitor.Trunnion.at;

import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.ComponentHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;
import shovelwatch.wear.WearPath;

/** Corrections of the past, against the same simulated signals with nothing wrong. */
class CorrectionsTest {
    private static final int HOURS = 168;

    private static Desk handle(Object... settings) {
        return new Desk(
                Map.of("x", Desk.with(Fixtures.STRESS, "rate_hz", 0.05), "hours", Fixtures.METER),
                Map.of(
                        "handle",
                        Desk.with(
                                Desk.with(
                                        Fixtures.REAL_HANDLE,
                                        "overload_mpa",
                                        400,
                                        "curve",
                                        Map.of("endurance_limit_mpa", 290, "knee_cycles", 1e4, "slope", 3.57)),
                                settings)));
    }

    /** A week of passes of 140 to 240 MPa, read with a gain and a zero that depend on the hour. */
    private static Desk digs(Desk desk, DoubleUnaryOperator gain, DoubleUnaryOperator zero) {
        Random random = new Random(1);
        double[] stress = IntStream.range(0, 180 * HOURS)
                .mapToDouble(
                        i -> (i % 2 == 0 ? 1 : -1) * (140 + 100 * random.nextDouble()) * gain.applyAsDouble(i / 180.0)
                                + zero.applyAsDouble(i / 180.0))
                .toArray();
        return desk.send("x", SampleBlock.of(at(0), 0.05, stress))
                .send(
                        "hours",
                        SampleBlock.of(
                                at(0),
                                1 / 3600.0,
                                IntStream.rangeClosed(0, HOURS).asDoubleStream().toArray()));
    }

    private static Desk gained(Desk desk, double from, double to, double gain) {
        return digs(desk, hour -> hour >= from && hour < to ? gain : 1, hour -> 0);
    }

    private static ComponentHealth sound(Object... settings) {
        return gained(handle(settings), 0, 0, 1).component("handle");
    }

    private static MaintenanceEvent correct(
            Desk desk, EventType type, double from, @Nullable Double to, Map<String, Double> values) {
        MaintenanceEvent event = MaintenanceEvent.correction(
                type, "x", Micros.instant(at(from)), to == null ? null : Micros.instant(at(to)), values, "", "");
        desk.monitor().record(event);
        return event;
    }

    @ParameterizedTest
    @ValueSource(strings = {"miner-elementary", "haibach"})
    void threeDaysOfDoubledStrainAreRightOnceRescaledAndWrongAgainOnceThatIsWithdrawn(String hypothesis) {
        Desk desk = gained(handle("hypothesis", hypothesis), 48, 120, 2);
        ComponentHealth wrong = desk.component("handle");
        assertThat(wrong.lifeUsed()).isGreaterThan(1.7);
        assertThat(desk.rules()).contains("damage-used", "overload");

        MaintenanceEvent event = correct(desk, RESCALED, 48, 120.0, Map.of("factor", 0.5));
        ComponentHealth right = sound("hypothesis", hypothesis);
        assertThat(desk.component("handle").lifeUsed()).isCloseTo(right.lifeUsed(), withinPercentage(0.5));
        assertThat(desk.restart().component("handle").remainingHours().p50())
                .isCloseTo(right.remainingHours().p50(), withinPercentage(0.5));
        assertThat(desk.rules()).doesNotContain("damage-used", "overload");

        desk.monitor().withdraw(event.id());
        assertThat(desk.component("handle").damage()).isEqualTo(wrong.damage());
        assertThat(desk.rules()).contains("damage-used", "overload");
    }

    @Test
    void aRescaleThatRunsOnCorrectsReadingsToComeAndBringsOutTheirOverloads() {
        Desk desk = handle("overload_mpa", 230);
        correct(desk, RESCALED, 0, null, Map.of("factor", 2.0));
        assertThat(gained(desk, 0, HOURS, 0.5).component("handle").damage())
                .isCloseTo(sound().damage(), withinPercentage(0.5));
        assertThat(desk.rules()).contains("overload");
    }

    @Test
    void aRescaleEnteredLateIsPlacedToTheNearestHour() {
        Desk desk = gained(handle(), 48.4, 119.6, 2);
        correct(desk, RESCALED, 48.4, 119.6, Map.of("factor", 0.5));
        assertThat(desk.component("handle").damage()).isCloseTo(sound().damage(), withinPercentage(100.0 / HOURS));
        assertThat(desk.rules()).doesNotContain("overload");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 10})
    void anExcludedPeriodIsUnmeasuredAndTakenAtTheRateOfTheRest(double gain) {
        Desk desk = gained(handle(), 48.3, 119.7, gain);
        correct(desk, EXCLUDED, 48.3, 119.7, Map.of());
        ComponentHealth health = desk.component("handle");
        assertThat(health.measuredShare()).isCloseTo(96.0 / HOURS, within(0.001));
        assertThat(health.lifeUsed()).isCloseTo(sound().lifeUsed(), withinPercentage(2));
        assertThat(desk.rules()).doesNotContain("damage-used", "overload");
    }

    @Test
    void anExclusionThatRunsOnIsNotForgotten() {
        Desk desk = gained(handle(), 0, 0, 1);
        correct(desk, EXCLUDED, 100, null, Map.of());
        assertThat(desk.findings())
                .anyMatch(finding ->
                        finding.component().equals("x") && finding.message().contains("excluded"));
        correct(desk, EXCLUDED, 100, 120.0, Map.of());
        assertThat(desk.rules()).doesNotContain("sensor-excluded");
    }

    @Test
    void theStepOfAGaugeZeroedAnewIsNoCycle() {
        Desk desk = digs(handle(), hour -> 1, hour -> hour < 100.5 ? 0 : 1500);
        assertThat(desk.component("handle").damage()).isGreaterThan(1.01 * sound().damage());
        correct(desk, SENSOR_REPLACED, 100.5, null, Map.of());
        ComponentHealth health = desk.component("handle");
        assertThat((double) health.details().get("largest_amplitude_mpa")).isLessThan(240);
        assertThat(health.lifeUsed()).isCloseTo(sound().lifeUsed(), withinPercentage(0.3));
    }

    @Test
    void rescaledPlayCorrectsTheForecastAndWhatLikePartsLearn() {
        Trunnion part = new Trunnion(1).wears(0, 2000, 0.4, 2 * RATE);
        ComponentHealth wrong = part.health();
        assertThat(part.rules()).contains("play-limit");
        MaintenanceEvent event = part.correct(RESCALED, 0, null, Map.of("factor", 0.5));
        assertThat(part.rules()).isEmpty();
        assertThat(part.p50()).isCloseTo(1.8 / RATE - 2000, withinPercentage(5));
        WearPath taught = part.desk.monitor().wearPaths().get("trunnion").get(0);
        assertThat(taught.value(taught.size() - 1)).isCloseTo(0.92, within(0.03));

        part.desk.monitor().withdraw(event.id());
        assertThat(part.health()).isEqualTo(wrong);
    }

    @Test
    void excludedPlayRaisesNothingAndTeachesTheNextPartNothing() {
        Trunnion part = new Trunnion(1).wears(0, 1000, 0.2).wears(1000, 1300, 0.562, 20 * RATE);
        assertThat(part.rules()).contains("play-limit");
        part.correct(EXCLUDED, 999.5, 1299.5, Map.of());
        assertThat(part.rules()).isEmpty();
        assertThat(part.health().valueMm()).isCloseTo(0.56, within(0.06));
        assertThat(part.p50()).isCloseTo(1.8 / RATE - 1300, withinPercentage(10));

        assertThat(part.wears(1300, 1500, 0.67).health().measuredShare()).isCloseTo(0.8, within(0.01));

        part.record(REPLACED, 1499.5);
        assertThat(part.wears(1500, 1502, 0.2).p50()).isCloseTo(1.8 / RATE, withinPercentage(20));
    }
}
