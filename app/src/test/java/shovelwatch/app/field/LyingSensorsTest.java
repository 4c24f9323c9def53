package shovelwatch.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.app.field.Machine.HANDLE;
import static shovelwatch.app.field.Machine.HOUR;
import static shovelwatch.app.field.Machine.METER;
import static shovelwatch.app.field.Machine.PLAY;
import static shovelwatch.app.field.Machine.TRUNNION;
import static shovelwatch.app.field.Machine.at;
import static shovelwatch.app.field.Machine.strain;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;

/** Simulated sensors that go on sending after they have failed. */
class LyingSensorsTest {
    private static final String SWING = "swing: {kind: swing-angle, unit: deg, rate_hz: 1}";

    private static Machine digs(double hours, boolean withSwing, DoubleUnaryOperator gauge) {
        Machine machine = new Machine(METER + ", " + strain(1, "") + (withSwing ? ", " + SWING : ""), HANDLE)
                .stream("strain", 0, hours * HOUR, 1, 600, gauge)
                        .poll("hours", 0, hours * HOUR, 600, t -> 1000 + t / HOUR);
        return withSwing ? machine.stream("swing", 0, hours * HOUR, 1, 600, t -> Machine.digging(t) / 12) : machine;
    }

    private static double damagePerHour(Machine machine) {
        return (double) machine.part("handle").details().get("damage_per_hour");
    }

    @ParameterizedTest
    @CsvSource({"0.05, true, 2.4, 10", "1e-6, true, 2.4, 10", "0, true, 0.5, 1", "0.05, false, 3, 12"})
    void anUnstuckGaugeIsAFaultAndLeavesTheRateOfDamageAsItWas(double left, boolean withSwing, double from, double to) {
        Machine unstuck = digs(to, withSwing, t -> Machine.digging(t) * (t < from * HOUR ? 1 : left));

        unstuck.restart().hasFault("strain", "come loose");
        assertThat(damagePerHour(unstuck))
                .isCloseTo(damagePerHour(digs(from, withSwing, Machine::digging)), withinPercentage(3));
        assertThat(unstuck.part("handle").measuredShare()).isCloseTo(from / to, within(0.02));
    }

    @Test
    void anUnstuckGaugeIsStillKnownOnceItsHoursAreFoldedIntoDays() {
        Machine machine = digs(48, true, Machine::digging);
        double before = damagePerHour(machine);
        for (double from = 48 * HOUR; from < 1400 * HOUR; from += 100 * HOUR) {
            machine.stream("strain", from, from + 100 * HOUR, 0.1, 10 * HOUR, t -> 0.05 * Machine.digging(t))
                    .poll("hours", from, from + 100 * HOUR, 10 * HOUR, t -> 1000 + t / HOUR)
                    .hasFault("strain", "come loose");
        }
        assertThat(damagePerHour(machine.restart())).isCloseTo(before, withinPercentage(1));
    }

    @Test
    void aGaugeInTheWrongUnitFromTheStartGivesNoLife() {
        Machine machine = digs(1, true, t -> Machine.digging(t) * 1e-6).hasFault("strain", "its unit is wrong");
        assertThat(machine.part("handle").measuredShare()).isNull();
    }

    @Test
    void aRecordedChangeOfSensorEndsItsFaultAndSetsANewUsualLevel() {
        Machine machine = digs(8, true, t -> Machine.digging(t) * (t < 4 * HOUR ? 1 : 0.2));
        machine.hasFault("strain", "far less")
                .monitor
                .record(MaintenanceEvent.correction(
                        EventType.SENSOR_REPLACED, "strain", Micros.instant(at(5 * HOUR)), null, Map.of(), "", ""));
        assertThat(machine.faults()).isEmpty();
        assertThat(machine.part("handle").measuredShare()).isCloseTo(7 / 8.0, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void aGaugeThatHasAlwaysClippedIsAFault(double sign) {
        digs(7, false, t -> sign * Math.min(600, Machine.digging(t))).hasFault("strain", "amplifier is at its limit");
        assertThat(digs(7, false, t -> sign * Machine.digging(t)).faults()).isEmpty();
    }

    @Test
    void aProbeThatSendsInchesIsAFaultUntilItIsRescaled() {
        Machine machine = new Machine(METER + ", " + PLAY, TRUNNION)
                .poll("hours", 0, 10 * HOUR, HOUR, t -> t / HOUR)
                .poll("play", 0, 10 * HOUR, HOUR, t -> (1.9 + 0.01 * Math.sin(t)) / 25.4);
        machine.hasFault("play", "its unit is wrong")
                .monitor
                .record(MaintenanceEvent.correction(
                        EventType.RESCALED, "play", Micros.instant(at(0)), null, Map.of("factor", 25.4), "", ""));
        assertThat(machine.faults()).isEmpty();
        assertThat(machine.rules()).contains("play-limit");
    }

    @Test
    void aGaugeThatTriplesIsAFaultAndIsCounted() {
        Machine machine = digs(15, false, t -> Machine.digging(t) * (t < 14 * HOUR ? 1 : 3.5));
        assertThat(machine.hasFault("strain", "times as far").rules()).contains("overload");
    }

    @ParameterizedTest
    @ValueSource(doubles = {32_767, -32_768, 9999, -8192})
    void oneImpossibleSampleAddsNoDamageWithNoScreeningSet(double code) {
        Machine clean = new Machine(strain(100, ""), HANDLE).stream("strain", 0, 300, 100, 1, Machine::digging);
        Machine machine = new Machine(strain(100, ""), HANDLE)
                .stream("strain", 0, 300, 100, 1, t -> t == 150 ? code : Machine.digging(t));
        assertThat(machine.part("handle").damage())
                .isCloseTo(clean.part("handle").damage(), withinPercentage(0.01));
        assertThat(machine.rules()).contains("sensor-fault").doesNotContain("overload");
    }

    @ParameterizedTest
    @CsvSource({"-800, 60, false", "800, 600, true", "-800, 3598, false", "0, 600, false", "0, 67, true"})
    void aZeroThatMovesAcrossARestartIsAFault(double shift, double restart, boolean filledWithBadSamples) {
        Machine machine = new Machine(strain(20, ", screening: {zero_jump_ue: 500}"), HANDLE)
                .stream("strain", 0, restart, 20, 1, Machine::digging).stream(
                        "strain", restart, restart + (filledWithBadSamples ? 5 : 0), 20, 1, t -> Double.NaN)
                        .stream(
                                "strain",
                                restart + 5,
                                restart + 65,
                                20,
                                1,
                                t -> shift + SensorTimeTest.overload(t, restart + 50));
        if (shift == 0) {
            assertThat(machine.faults()).noneMatch(fault -> fault.message().contains("zero"));
        } else {
            machine.restart().hasFault("strain", "its zero moved");
        }
    }

    private static Machine metered(DoubleUnaryOperator meter) {
        return new Machine(METER + ", " + strain(1, ""), HANDLE)
                .stream("strain", 0, 8 * HOUR, 1, 600, Machine::digging)
                        .poll("hours", 0, 8 * HOUR, 60, t -> meter.applyAsDouble(t / HOUR));
    }

    @ParameterizedTest
    @CsvSource({
        "0, frozen",
        "0.0167, its unit is wrong",
        "0.6, runs slow",
        "3600, seconds",
        "60, minutes",
        "2, unit or scale"
    })
    void hoursComeFromTheGaugeWhileTheMeterIsFrozenOrInTheWrongUnit(double pace, String cause) {
        Machine machine = metered(hours -> 5000 + pace * hours).hasFault("hours", cause);
        assertThat(machine.part("handle").ageHours()).isCloseTo(8, within(0.05));
        assertThat(machine.health().operatingHoursBasis()).isEqualTo("activity");
        assertThat(machine.rules()).doesNotContain("short-life");
        assertThat(machine.faults()).hasSize(1);
    }

    @Test
    void aMeterInSecondsWithNoOtherSensorIsNotCalledTheBasis() {
        Machine machine = new Machine(METER + ", " + PLAY, TRUNNION).poll("hours", 0, 240 * HOUR, HOUR, t -> t);
        assertThat(machine.hasFault("hours", "seconds").health().operatingHoursBasis())
                .isEqualTo("elapsed-time");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 4})
    void aMeterThatCountsInCoarseStepsIsCopedWith(double step) {
        Machine machine = metered(hours -> 5000 + step * Math.floor(hours / step + 1e-9));
        assertThat(machine.faults()).isEmpty();
        assertThat(machine.part("handle").ageHours()).isCloseTo(8, within(0.05));
    }

    @Test
    void aFlagThatIsWiredTheOtherWayRoundIsOverruled() {
        Machine machine = new Machine("running: {kind: running}, " + strain(1, ""), HANDLE)
                .stream("strain", 0, 48 * HOUR, 1, 600, t -> t / HOUR % 24 < 8 ? Machine.digging(t) : Math.sin(t))
                        .poll("running", 0, 48 * HOUR - 60, 60, t -> t / HOUR % 24 < 8 ? 0 : 1);
        assertThat(machine.hasFault("running", "other way round").faults()).hasSize(1);
        assertThat(machine.part("handle").ageHours()).isCloseTo(16, within(0.1));
    }

    @Test
    void aProbeThatStopsWanderingIsFrozenButACoarseOneIsNot() {
        for (boolean coarse : new boolean[] {false, true}) {
            Machine machine = new Machine(METER + ", " + PLAY, TRUNNION)
                    .poll("hours", 0, 200 * HOUR, HOUR, t -> t / HOUR)
                    .poll(
                            "play",
                            0,
                            200 * HOUR,
                            HOUR,
                            t -> coarse
                                    ? 0.5 + Math.floor(t / HOUR / 28) / 100
                                    : 0.5 + 0.004 * Math.sin(Math.min(t, 180 * HOUR)));
            if (coarse) {
                assertThat(machine.faults()).isEmpty();
            } else {
                machine.hasFault("play", "frozen");
            }
        }
    }

    /** A probe read each minute, with a noise of 0.01 mm, on a machine that works until an hour. */
    private static Machine probed(double hours, double worksUntil, DoubleBinaryOperator hourAndNoise) {
        Random random = new Random(1);
        return new Machine(METER + ", " + PLAY, TRUNNION)
                .poll("hours", 0, hours * HOUR, HOUR, t -> Math.min(t / HOUR, worksUntil)).stream(
                        "play",
                        0,
                        hours * HOUR,
                        1 / 60.0,
                        HOUR,
                        t -> hourAndNoise.applyAsDouble(t / HOUR, 0.01 * random.nextGaussian()));
    }

    private static List<String> doubtsOfPlay(Machine machine) {
        return machine.alarms().stream()
                .filter(alarm -> alarm.component().equals("play"))
                .map(alarm -> alarm.rule() + " " + alarm.severity())
                .toList();
    }

    @Test
    void aNoisyProbeThatFreezesAtWorkIsNotedWithinTwoHoursAndThenAFault() {
        DoubleBinaryOperator frozen = (hour, noise) -> hour < 3.5 ? 1 + noise : 1.003;
        assertThat(doubtsOfPlay(probed(5, 99, frozen))).containsExactly("sensor-disagrees INFO");
        probed(17, 99, frozen).hasFault("play", "frozen");
        assertThat(doubtsOfPlay(probed(17, 3.5, frozen))).as("parked").isEmpty();
        assertThat(doubtsOfPlay(probed(30, 99, (hour, noise) -> Math.rint(10 * (1.05 + hour / 200 + noise)) / 10)))
                .as("coarse")
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1.0, 0.95, INFO", "1.7, 1.55, WARNING", "2.3, 0.1, WARNING"})
    void aProbeThatStepsBackIsDoubtedUntilThePartIsMeasured(double from, double to, String severity) {
        DoubleBinaryOperator slipped = (hour, noise) -> (hour < 20.5 ? from : to) + noise;
        Machine machine = probed(24, 99, slipped);
        assertThat(doubtsOfPlay(machine.restart())).containsExactly("probe-stepped " + severity);
        assertThat(doubtsOfPlay(probed(24, 20.5, slipped)))
                .as("a joint at rest")
                .isEmpty();

        machine.monitor.record(MaintenanceEvent.of(
                EventType.INSPECTED, "trunnion", Micros.instant(at(23.5 * HOUR)), Map.of("value_mm", to), "", ""));
        assertThat(doubtsOfPlay(machine)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 60})
    void aValueFlaggedAsBadIsAFaultAndClearsNoAlarm(double later) {
        Machine machine = new Machine(PLAY, TRUNNION).read("play", 0, 2.5);
        machine.read("play", later, Double.NaN).read("play", later, Double.NaN);
        assertThat(machine.hasFault("play", "flagged as bad").rules()).contains("play-limit");
        assertThat(machine.sensor("play").badSamples()).isEqualTo(1);
    }

    @Test
    void aSensorThatSendsOnlyBadSamplesIsAFaultHoweverGoodItsDayWas() {
        digs(20, false, t -> t < 20 * HOUR - 120 ? Machine.digging(t) : Double.NaN)
                .hasFault("strain", "flagged as bad");
    }

    private static Machine swings(double hours, DoubleUnaryOperator swing, DoubleUnaryOperator gauge) {
        return new Machine(SWING + ", " + strain(1, ""), HANDLE)
                .stream("strain", 0, hours * HOUR, 1, 600, gauge).stream("swing", 0, hours * HOUR, 1, 600, swing);
    }

    @ParameterizedTest
    @CsvSource({"2.3, 4.5, 0", "1, 3, 0.01745", "0, 7, 0"})
    void aDeadSwingBesideALoneGaugeIsAFaultAndLosesNoHours(double from, double to, double left) {
        Machine machine = swings(to, t -> Machine.digging(t) / 12 * (t < from * HOUR ? 1 : left), Machine::digging);
        assertThat(machine.hasFault("swing", "frozen or dead").faults()).hasSize(1);
        assertThat(machine.part("handle").ageHours()).isCloseTo(to, within(0.05));
    }

    @Test
    void roughTrammingIsOnlyNotedAndItsHoursCount() {
        Machine machine = swings(
                7, t -> t < 2 * HOUR ? Machine.digging(t) / 12 : 0, t -> Machine.digging(t) * (t < 2 * HOUR ? 1 : 0.5));
        assertThat(machine.faults()).isEmpty();
        assertThat(machine.alarms()).anyMatch(alarm -> alarm.message().contains("no swing"));
        assertThat(machine.part("handle").ageHours()).isCloseTo(7, within(0.05));
    }

    @Test
    void diggingInTheSameClockHoursDoesNotMakeRoughTrammingADeadSwing() {
        DoublePredicate trams = t -> t > 2.2 * HOUR && t < 3.8 * HOUR;
        Machine machine = swings(
                5,
                t -> trams.test(t) ? 0 : Machine.digging(t) / 12,
                t -> Machine.digging(t) * (trams.test(t) ? 0.5 : 1));
        assertThat(machine.faults()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, true", "0.3, false"})
    void aShaftAngleThatStandsIsAFaultOnlyUnderTheUsualTorque(double load, boolean fault) {
        Machine machine = new Machine(Roster.keys("srs-470", ""))
                .poll("hours", 0, 3 * HOUR, 60, t -> t / HOUR).stream(
                        "shaft-torque",
                        0,
                        3 * HOUR,
                        0.2,
                        60,
                        t -> Machine.digging(t) / 300 * (t < 2.5 * HOUR ? 1 : load))
                        .stream("shaft-angle", 0, 3 * HOUR, 0.2, 60, t -> 6 * Math.min(t, 2.5 * HOUR) % 360);
        assertThat(machine.faults().stream().anyMatch(alarm -> alarm.component().equals("shaft-angle")))
                .isEqualTo(fault);
    }

    /** It swings across the encoder's wrap, is parked on it, and then swings a little way beside it. */
    @ParameterizedTest
    @ValueSource(doubles = {0, -180})
    void anEncoderThatWrapsIsNoFaultAndAgesNoParkedMachine(double wrap) {
        DoubleUnaryOperator angle = t -> t < 3 * HOUR
                ? Machine.digging(t) / 12
                : t < 11 * HOUR ? 0.05 * Math.sin(t) : 40 + Machine.digging(t) / 30;
        Machine machine = swings(
                19,
                t -> wrap + (angle.applyAsDouble(t) + 360) % 360,
                t -> t >= 3 * HOUR && t < 11 * HOUR ? Math.sin(t) : Machine.digging(t));
        assertThat(machine.restart().faults()).isEmpty();
        assertThat(machine.part("handle").ageHours()).isCloseTo(11, within(0.05));
    }

    @Test
    void aSwingThatIsPolledWithNoRateStillVouches() {
        new Machine("swing: {kind: swing-angle, unit: deg}, " + strain(1, ""), HANDLE)
                .stream("strain", 0, HOUR, 1, 600, t -> Machine.digging(t) * (t < HOUR / 2 ? 1 : 0.05))
                        .poll("swing", 0, HOUR, 2, t -> Machine.digging(t) / 12)
                        .hasFault("strain", "come loose");
    }
}
