package shovelwatch.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.app.field.Machine.HANDLE;
import static shovelwatch.app.field.Machine.HOUR;
import static shovelwatch.app.field.Machine.PLAY;
import static shovelwatch.app.field.Machine.TRUNNION;
import static shovelwatch.app.field.Machine.at;
import static shovelwatch.app.field.Machine.block;
import static shovelwatch.app.field.Machine.strain;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.SensorHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** Simulated loggers whose times and rates are wrong. */
class SensorTimeTest {
    private static final String SCREENED = ", screening: {spike_ue: 400, stuck_after_s: 300}";

    /** A smooth rise to 2300 µε, which is 483 MPa. */
    static double overload(double seconds, double peakAt) {
        double share = Math.exp(-Math.pow((seconds - peakAt) / 0.3, 2));
        return (1 - share) * Machine.digging(seconds) + share * 2300;
    }

    @ParameterizedTest
    @CsvSource({"60, false, false", "120, true, false", "90, true, true", "3000, false, true"})
    void anOverloadInRepeatedTimeAlarms(double setBack, boolean screened, boolean restarted) {
        Machine machine = new Machine(strain(100, screened ? SCREENED : ""), HANDLE)
                .stream("strain", 0, 3100, 100, 10, Machine::digging);
        double damage = machine.part("handle").damage();
        double from = 3100 - setBack;

        (restarted ? machine.restart() : machine)
                .stream("strain", from, from + 30, 100, 1, t -> overload(t + setBack, 3115.5));

        assertThat(machine.hasFault("strain", "set back").restart().rules()).contains("overload");
        assertThat(machine.part("handle").damage()).isEqualTo(damage);
        assertThat(machine.sensor("strain").unmeasuredSeconds()).isPositive();
    }

    private static final double YEAR = 365 * 24 * HOUR;

    /** Ten minutes on time, and five more that are dated a year back, with an overload in their first block. */
    private static Machine setBackAYear(double secondsBetweenArrivals) {
        Machine machine = new Machine(strain(10, ""), HANDLE).stream("strain", 0, 600, 10, 10, Machine::digging);
        for (int i = 0; i < 30; i++) {
            double[] values =
                    block(600 + 10 * i, 610 + 10 * i, 10, t -> overload(t, 605)).values();
            machine.send("strain", SampleBlock.of(at(10 * i - YEAR), 10, values), at(610 + i * secondsBetweenArrivals));
        }
        return machine;
    }

    @Test
    void aClockSetBackBeforeTheRecordIsAFaultAndHidesNoOverload() {
        assertThat(setBackAYear(10).restart().hasFault("strain", "set back").rules())
                .contains("overload");
    }

    @Test
    void aBacklogIsNoClockSetBack() {
        assertThat(setBackAYear(5).rules()).doesNotContain("sensor-clock", "overload");
    }

    @Test
    void misdatedReadingsAgeNoPartOnceTheyAreExcluded() {
        Machine machine = setBackAYear(10);
        machine.monitor.record(MaintenanceEvent.correction(
                EventType.EXCLUDED,
                "strain",
                Micros.instant(at(-YEAR - HOUR)),
                Micros.instant(at(-YEAR + HOUR)),
                Map.of(),
                "",
                ""));
        assertThat(machine.part("handle").ageHours()).isCloseTo(600 / HOUR, within(0.02));
    }

    @Test
    void playPastItsLimitAlarmsUnderLastYearsDate() {
        Machine machine = new Machine(PLAY, TRUNNION).poll("play", 0, 600, 60, t -> 1.0);
        for (int second = 660; second <= 780; second += 60) {
            machine.send("play", SampleBlock.spot(at(second - YEAR), 3.0), at(second));
        }
        assertThat(machine.hasFault("play", "set back").rules()).contains("play-limit");
    }

    @Test
    void otherValuesOfTheUsualSizeAreAConflictToo() {
        new Machine(strain(100, ""), HANDLE)
                .stream("strain", 0, 600, 100, 1, Machine::digging)
                        .send("strain", block(500.373, 501.373, 100, t -> Machine.digging(t + 100)))
                        .hasFault("strain", "set back");
    }

    @Test
    void aFrozenClockIsAFaultAndHidesNoOverload() {
        Machine machine = new Machine(strain(100, ""), HANDLE).stream("strain", 0, 60, 100, 1, Machine::digging);
        for (int second = 60; second < 90; second++) {
            double[] values =
                    block(second, second + 1, 100, t -> overload(t, 80.5)).values();
            machine.send("strain", SampleBlock.of(at(60), 100, values), at(second + 1));
        }
        assertThat(machine.hasFault("strain", "stands still").rules()).contains("overload");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", SCREENED, ", clock_jitter_ms: 20"})
    void trueRepeatsAreNoConflictHoweverTheyAreCutOrRounded(String settings) {
        Random random = new Random(1);
        double[] signal = block(3500, 3700, 100, t -> Machine.digging(t) + random.nextGaussian())
                .values();
        signal[777] = 3000;
        signal[9999] = Double.NaN;
        Machine machine = new Machine(strain(100, settings), HANDLE.replace("400", "900"));
        for (SampleBlock block : Desk.disordered(Desk.blocks(at(3500), 100, signal, () -> 100), random)) {
            long jitter = Math.floorMod(block.start() / 1000 * 7919, 4001) - 2000L;
            machine.send("strain", block.retimed(block.start() + jitter, block.end() + jitter));
        }
        double damage = machine.part("handle").damage();
        for (int i = 0; i < signal.length; i++) {
            signal[i] = (float) signal[i];
        }
        for (Machine each : List.of(machine, machine)) {
            Desk.blocks(at(3500), 100, signal, () -> 1 + random.nextInt(300))
                    .forEach(part -> each.send("strain", part));
            assertThat(each.restart().faults()).isEmpty();
        }
        assertThat(machine.part("handle").damage()).isEqualTo(damage);
    }

    @ParameterizedTest
    @CsvSource({"0.0001, 1", "0.0001, 100", "0.01, 100", "0.1, 100"})
    void aBlockWithAnImpossibleRateHidesNoLaterOne(double rateHz, int samples) {
        Machine machine = new Machine(strain(100, ""), HANDLE).stream("strain", 0, 60, 100, 1, Machine::digging);
        double[] values = block(60, 60 + samples / 100.0, 100, Machine::digging).values();

        machine.send("strain", SampleBlock.of(at(60), rateHz, values), at(61)).stream(
                "strain", 61, 120, 100, 1, Machine::digging);

        assertThat(machine.hasFault("strain", "rate_hz").sensor("strain").samples())
                .isEqualTo(11_900 + samples);
    }

    @Test
    void aPlausibleRateOfTheMessagesOwnHolds() {
        Machine machine = new Machine(strain(100, ""), HANDLE).stream("strain", 0, 600, 10, 60, Machine::digging);
        assertThat(machine.faults()).isEmpty();
        assertThat(machine.sensor("strain").unmeasuredSeconds()).isZero();
    }

    @Test
    void aSlowReadingWithATinyRateHidesNoLaterOne() {
        Machine machine = new Machine(PLAY, TRUNNION).send("play", SampleBlock.of(at(0), 0.0001, 1.0));
        assertThat(machine.read("play", 60, 3.0).rules()).contains("play-limit");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1800})
    void playDatedAheadHidesNoLaterReading(double now) {
        Machine machine = new Machine(PLAY, TRUNNION).send("play", SampleBlock.spot(at(now + 55 * 60), 1.0), at(now));

        machine.read("play", now + 1, 3.0).restart();

        assertThat(machine.hasFault("play", "55 minutes ahead").rules()).contains("play-limit");
        assertThat(machine.part("trunnion").valueMm()).isEqualTo(3.0);
        assertThat(machine.read("play", now + HOUR, 3.1).sensor("play").samples())
                .isEqualTo(3);
    }

    @Test
    void aClockThatIsAlwaysAheadLosesNothing() {
        Machine machine = new Machine(PLAY, TRUNNION);
        for (int minute = 0; minute < 10; minute++) {
            machine.send("play", SampleBlock.spot(at(1800 + 60 * minute), 1 + minute / 1000.0), at(60 * minute));
        }
        assertThat(machine.faults()).isEmpty();
        assertThat(machine.sensor("play").samples()).isEqualTo(10);
    }

    @Test
    void playPastItsLimitAlarmsUnderATimeThatIsTaken() {
        Machine machine = new Machine(PLAY, TRUNNION).poll("play", 0, 600, 60, t -> 1.0);

        machine.read("play", 540, 3.0).read("play", 540, 3.0).read("play", 600, 1.0);

        assertThat(machine.hasFault("play", "other values").rules()).contains("play-limit");
        assertThat(machine.sensor("play").samples()).isEqualTo(12);
    }

    @Test
    void tenHertzUnderWholeSecondTimesIsAFaultAndGivesNoMeasuredLife() {
        Machine machine = new Machine(strain(10, ""), HANDLE);
        for (int i = 0; i < 6000; i++) {
            machine.read("strain", Math.floor(i / 10.0), Machine.digging(i / 10.0));
        }
        assertThat(machine.hasFault("strain", "other values").part("handle").remainingHours())
                .isNull();
        assertThat(machine.sensor("strain").status()).isEqualTo(SensorHealth.Status.FAULTY);
    }

    @ParameterizedTest
    @ValueSource(strings = {", rate_hz: 100", ""})
    void strainSentOnlyWhenItMovesKeepsItsDamageButGivesNoLife(String rate) {
        Machine whole = new Machine(strain(100, ""), HANDLE).stream("strain", 0, 900, 100, 10, Machine::digging);
        Machine machine = new Machine("strain: {kind: strain, unit: ue" + rate + "}", HANDLE);
        double sent = Double.NaN;
        for (int i = 0; i < 90_000; i++) {
            if (!(Math.abs(Machine.digging(i / 100.0) - sent) < 20)) {
                sent = Machine.digging(i / 100.0);
                machine.read("strain", i / 100.0, sent);
            }
        }
        assertThat(machine.hasFault("strain", "unevenly").part("handle").remainingHours())
                .isNull();
        assertThat(machine.part("handle").damage() / whole.part("handle").damage())
                .isCloseTo(1, within(0.1));
    }
}
