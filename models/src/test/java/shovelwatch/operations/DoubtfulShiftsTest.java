package shovelwatch.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.operations.PassesTest.HANDLE;
import static shovelwatch.operations.PassesTest.STRAIN;
import static shovelwatch.operations.PassesTest.SWING;
import static shovelwatch.operations.PassesTest.pieces;
import static shovelwatch.operations.PassesTest.shifts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** Three simulated shifts of two hours, in the second of which something is wrong with a gauge. */
class DoubtfulShiftsTest {
    private static final int RATE = 2;
    private static final int HOUR = 3600 * RATE;
    private static final Map<String, ?> MINE = Map.of("shifts", Map.of("A", "08:00", "B", "10:00", "C", "12:00"));

    private final double[] strain = new double[6 * HOUR];
    private final double[] swing = new double[6 * HOUR];
    private final Desk desk = new Desk(Map.of("strain", STRAIN, "swing", SWING), Map.of("handle", HANDLE)).inMine(MINE);

    DoubtfulShiftsTest() {
        Arrays.setAll(strain, i -> 450 * (1 - Math.cos(2 * Math.PI * i / 60)) + Math.sin(i));
        Arrays.setAll(swing, i -> 45 * (1 - Math.cos(2 * Math.PI * (i - 10) / 60)));
    }

    private Desk sent(List<SampleBlock> load) {
        return desk.send("swing", pieces(swing, RATE, 600)).send("strain", load);
    }

    private Desk sent() {
        return sent(pieces(strain, RATE, 600));
    }

    private static Instant minute(int minute) {
        return Desk.START.plusSeconds(60L * minute);
    }

    private void correct(EventType type, int from, Instant until, Map<String, Double> values) {
        desk.monitor().record(MaintenanceEvent.correction(type, "strain", minute(from), until, values, "", ""));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 4})
    void aFrozenOrLooseGaugeLeavesDamageAndOverloadsUnknown(double noise) {
        Random dice = new Random(1);
        for (int i = 2 * HOUR; i < 4 * HOUR; i++) {
            strain[i] = noise * dice.nextGaussian();
        }
        List<Shift> shifts = shifts(sent());

        assertThat(shifts.get(1).damage().get("handle")).isNull();
        assertThat(shifts.get(1).overloads()).isNull();
        assertThat(shifts.get(1).unmeasuredSeconds()).isEqualTo(7200);
        Shift sound = shifts.get(2);
        assertThat(sound.overloads()).isZero();
        assertThat(sound.damagePer1000Passes().get("handle"))
                .isCloseTo(sound.damage().get("handle") * 1000 / 240, withinPercentage(1));
    }

    @Test
    void passesThatOnlyTheSwingSawDoNotThinTheDamage() {
        List<SampleBlock> load = new ArrayList<>(pieces(strain, RATE, 600));
        load.subList(13, 22).clear();
        Shift shift = shifts(sent(load)).get(1);

        assertThat(shift.passes()).isCloseTo(240, withinPercentage(1));
        assertThat(shift.unmeasuredSeconds()).isCloseTo(5400, within(2.0));
        assertThat(shift.workingSeconds() + shift.waitingSeconds() + shift.unmeasuredSeconds())
                .isEqualTo(7200);
        assertThat(shift.damage().get("handle")).isPositive();
        assertThat(shift.damagePer1000Passes().get("handle")).isNull();
    }

    @Test
    void aPartWhoseOwnGaugeWasMissingHasNoDamageByThePass() {
        List<SampleBlock> other = new ArrayList<>(pieces(strain, RATE, 600));
        other.subList(13, 22).clear();
        desk.describe(
                        Map.of("strain", STRAIN, "other", STRAIN, "swing", SWING),
                        new TreeMap<>(Map.of("handle", HANDLE, "stay", Desk.with(HANDLE, "sensor", "other"))))
                .inMine(MINE);
        Shift shift = shifts(sent().send("other", other)).get(1);

        assertThat(shift.damagePer1000Passes().get("handle")).isPositive();
        assertThat(shift.damagePer1000Passes().get("stay")).isNull();
    }

    @Test
    void anHourThatALateCorrectionDropsIsUnmeasured() {
        shifts(sent());
        correct(EventType.EXCLUDED, 130, minute(133), Map.of());
        Shift shift = shifts(desk).get(1);

        assertThat(shift.unmeasuredSeconds()).isCloseTo(3600, within(2.0));
        assertThat(shift.damagePer1000Passes().get("handle")).isNull();
    }

    @Test
    void anOverloadBesideAnExclusionStaysInItsShift() {
        Arrays.fill(strain, 2 * HOUR + 30, 2 * HOUR + 33, 2100);
        shifts(sent());
        correct(EventType.EXCLUDED, 150, minute(210), Map.of());
        Shift shift = shifts(desk).get(1);

        assertThat(shift.damage().get("handle")).isNull();
        assertThat(shift.overloads()).isOne();
    }

    @Test
    void aPassWaitsForItsLoadWhenTheSwingComesFirstButNotForADeadGauge() {
        List<SampleBlock> loads = pieces(strain, RATE, 60);
        List<SampleBlock> swings = pieces(swing, RATE, 60);
        List<Pass> offered = new ArrayList<>();
        Runnable offer = () -> offered.addAll(desk.monitor()
                .operations()
                .passesAfter(
                        offered.isEmpty()
                                ? Long.MIN_VALUE
                                : Micros.of(offered.get(offered.size() - 1).start())));
        desk.send("strain", loads.subList(0, 5)).send("swing", swings.subList(0, 5));
        for (int minute = 5; minute < 20; minute++) {
            desk.send("swing", swings.get(minute));
            offer.run();
            desk.send("strain", loads.get(minute));
            offer.run();
        }
        assertThat(offered)
                .hasSizeBetween(36, 40)
                .allSatisfy(pass -> assertThat(pass.damage()).isPositive());

        int rated = offered.size();
        desk.send("swing", swings.subList(20, 22));
        offer.run();
        assertThat(offered.subList(rated, offered.size()))
                .hasSizeBetween(3, 5)
                .last()
                .extracting(Pass::damage)
                .isNull();
    }

    @Test
    void theCabIsNotToldTheDamageOfReadingsThatAreKnownToBeTooLow() {
        correct(EventType.RESCALED, 120, minute(600), Map.of(MaintenanceEvent.FACTOR, 2.0));
        sent().health();

        assertThat(desk.monitor().operations().passesAfter(Long.MIN_VALUE))
                .isNotEmpty()
                .allSatisfy(pass -> assertThat(pass.damage()).isNull());
    }
}
