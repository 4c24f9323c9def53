package shovelwatch.vibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.testing.Desk.T0;
import static shovelwatch.vibration.Bench.details;
import static shovelwatch.vibration.Bench.figure;
import static shovelwatch.vibration.Bench.minute;
import static shovelwatch.vibration.Bench.snapshots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.health.Chart;
import shovelwatch.health.Finding;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;
import shovelwatch.testing.HoistCycle;

class OrderTrackingTest {
    static final Map<String, Object> SPEED = Map.of("kind", "speed", "unit", "rpm", "rate_hz", 10);
    static final Map<String, Object> TRACKED = Desk.with(Bench.BEARING, "speed_sensor", "n");

    private static final double[] SIMULATED = Records.impacts(
            1, 120_000, 12_000, Records.SKF_6205.frequencyHz(BearingFault.OUTER_RACE, HoistCycle.TOP_RPM));

    static Desk desk(Map<String, Object> speed, Map<String, Object> part) {
        return new Desk(Map.of("v", Desk.with(Bench.SENSOR, "continuous", true), "n", speed), Map.of("part", part));
    }

    /** Each second's speed follows its vibration. */
    static Desk pass(Desk desk, int pass, double[] record, double recordHz, List<SampleBlock> speed) {
        List<SampleBlock> vibration = HoistCycle.vibration(T0, pass, record, recordHz);
        for (int i = 0; i < vibration.size(); i++) {
            desk.send("v", vibration.get(i)).send("n", i < speed.size() ? List.of(speed.get(i)) : List.of());
        }
        return desk;
    }

    private static Desk passes(Desk desk, int from, int to, IntFunction<List<SampleBlock>> speed) {
        IntStream.range(from, to).forEach(pass -> pass(desk, pass, SIMULATED, 12_000, speed.apply(pass)));
        return desk;
    }

    private static List<SampleBlock> changed(int pass, DoubleUnaryOperator change) {
        return HoistCycle.speed(T0, pass).stream()
                .map(block -> SampleBlock.of(
                        block.start(),
                        10,
                        Arrays.stream(block.values()).map(change).toArray()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"bearing-inner-race-12khz.txt, inner-race", "bearing-outer-race-12khz.txt, outer-race"})
    void aMeasuredFaultIsNamedOnAHoistAndNoOtherEverIs(String file, String fault) {
        double[] record = Records.measured(file, 1);
        Desk desk = desk(SPEED, TRACKED);
        for (int pass = 0; pass < 20; pass++) {
            Object named = details(pass(desk, pass, record, 12_000, HoistCycle.speed(T0, pass)))
                    .get("likely_fault");
            assertThat(named).as("pass %d", pass).isIn(fault, pass < 4 ? null : fault);
        }
        assertThat(desk.restart().rules()).containsExactly("bearing-fault");
        assertThat(desk.monitor().charts().get("part"))
                .filteredOn(chart -> chart.id().equals("order-spectrum"))
                .flatExtracting(Chart::markers)
                .extracting(Chart.Mark::label)
                .contains("BPFO", "BPFI", "BSF", "FTF");
    }

    @Test
    void theHealthyBearingRaisesNothingOnAHoist() {
        assertThat(healthyPasses(40)).isEmpty();
    }

    /** Every alarm or doubt from the fourth pass on. */
    static List<String> healthyPasses(int passes) {
        double[] record = Records.measured("bearing-healthy-48khz.txt", 1);
        Desk desk = desk(SPEED, TRACKED);
        List<String> said = new ArrayList<>();
        for (int pass = 0; pass < passes; pass++) {
            String when = "pass " + pass + ": ";
            pass(desk, pass, record, 48_000, HoistCycle.speed(T0, pass))
                    .findings()
                    .forEach(finding -> said.add(when + finding.message()));
            if (pass > 2 && !details(desk).get("bearing_check").equals("no-fault")) {
                said.add(when + details(desk).get("bearing_doubt"));
            }
        }
        return said;
    }

    @Test
    void speedThatComesLongBeforeOrAfterItsVibrationGivesTheSameFault() {
        List<SampleBlock> speed = IntStream.range(0, 12)
                .boxed()
                .flatMap(pass -> HoistCycle.speed(T0, pass).stream())
                .toList();
        Desk early = passes(desk(SPEED, TRACKED).send("n", speed).restart(), 0, 12, pass -> List.of());
        Desk late = passes(desk(SPEED, TRACKED), 0, 12, pass -> List.of());
        assertThat(details(late)).containsEntry("bearing_check", "doubtful").containsEntry("bearing_doubt", "no-speed");
        assertThat(late.component("part").reason()).contains("cannot be called sound");
        late.restart().send("n", Desk.disordered(speed, new Random(1)));
        for (Desk desk : List.of(early, late)) {
            assertThat(details(desk))
                    .containsEntry("likely_fault", "outer-race")
                    .doesNotContainKey("bearing_doubt");
        }
    }

    @ParameterizedTest
    @CsvSource({"missing, no-speed", "stuck, speed-mismatch", "scaled, unexplained", "zero, too-slow"})
    void aSpeedThatFailsRaisesADoubtAndClearsNoAlarm(String failure, String doubt) {
        Desk desk = passes(desk(SPEED, TRACKED), 0, 6, pass -> HoistCycle.speed(T0, pass));
        assertThat(desk.rules()).containsExactly("bearing-fault");
        passes(desk, 6, failure.equals("zero") ? 70 : 50, pass -> switch (failure) {
            case "missing" -> List.of();
            case "stuck" -> changed(pass, rpm -> 1200);
            case "scaled" -> changed(pass, rpm -> 1.2 * rpm);
            default -> changed(pass, rpm -> 0);
        });
        assertThat(details(desk)).containsEntry("bearing_doubt", doubt);
        assertThat(desk.rules()).contains("bearing-unchecked");
        assertThat(desk.monitor().assess(Desk.START).findings())
                .extracting(Finding::rule)
                .contains("bearing-fault");
    }

    @Test
    void aTachometerOnAnotherShaftServesAsWell() {
        Desk desk = desk(Map.of("kind", "tachometer"), Desk.with(TRACKED, "pulses_per_turn", 4, "speed_ratio", 0.5));
        passes(desk, 0, 6, pass -> {
            double[] volts = new double[HoistCycle.PASS_SECONDS * 5000];
            double pulses = 0;
            for (int i = 0; i < volts.length; i++) {
                pulses += Math.abs(HoistCycle.rpm(pass * HoistCycle.PASS_SECONDS + i / 5000.0)) * 8 / 60 / 5000;
                volts[i] = pulses % 1 < 0.3 ? 24 : 0;
            }
            return Desk.blocks(T0 + pass * Micros.SECOND * HoistCycle.PASS_SECONDS, 5000, volts, () -> 5000);
        });
        assertThat(details(desk)).containsEntry("likely_fault", "outer-race");
    }

    @Test
    void aFaultTooFaintForOneCaptureShowsInTheirMean() {
        Desk desk = Bench.desk(Bench.SENSOR, Bench.BEARING);
        double hz = Records.SKF_6205.frequencyHz(BearingFault.OUTER_RACE, Records.RIG_RPM);
        int alone = 0;
        for (int at = 0; at < 15; at++) {
            double[] signal = Records.noise(at, 900, 0.3);
            Arrays.setAll(
                    signal,
                    i -> signal[i]
                            * (1
                                    + 0.22 * Math.cos(2 * Math.PI * hz * i / 3000)
                                    + 0.18 * Math.cos(4 * Math.PI * hz * i / 3000)));
            alone += VibrationAnalysis.of(signal, 3000)
                            .diagnose(Records.SKF_6205, Records.RIG_RPM)
                            .isPresent()
                    ? 1
                    : 0;
            desk.send("v", SampleBlock.of(minute(at), 3000, signal));
        }
        assertThat(alone).isLessThan(5);
        assertThat(desk.findings())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("outer race", "the mean of");
    }

    @Test
    void noiseShowsNoFaultInItsMeanEvenIfOneSnapshotIsSentOverAndOver() {
        for (int seed = 0; seed < 40; seed++) {
            Desk desk = Bench.desk(Bench.SENSOR, Bench.BEARING);
            for (int at = 0; at < 8; at++) {
                desk.send("v", SampleBlock.of(minute(at), 3000, Records.noise(100 * seed + seed % 2 * at, 900, 0.3)));
            }
            assertThat(desk.rules()).as("seed %d", seed).isEmpty();
        }
    }

    @Test
    void aFasterShiftIsNoRiseButALouderOneAtTheSameSpeedIs() {
        Desk desk = new Desk(
                Map.of("v", Bench.SENSOR, "n", SPEED), Map.of("part", Desk.with(Bench.PART, "speed_sensor", "n")));
        shift(desk, 0, 6, 900, 0.1);
        shift(desk, 6, 12, 1500, 0.3);
        assertThat(figure(desk, "shaft_rpm")).isEqualTo(1500);
        assertThat((List<?>) details(desk).get("baseline_by_speed")).hasSize(2);
        desk.send("v", snapshots(720, 780, 10, 0.3)).send("n", steady(720, 780, 900));
        assertThat(desk.restart().findings())
                .filteredOn(finding -> finding.rule().equals("vibration-rising"))
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("usual at 900 rpm");
    }

    @Test
    void aSpeedThatFreezesPutsASoundBearingInDoubtButOneThatWasAlwaysSteadyDoesNot() {
        Desk varying = new Desk(Map.of("v", Bench.SENSOR, "n", SPEED), Map.of("part", TRACKED));
        Desk fixed = new Desk(Map.of("v", Bench.SENSOR, "n", SPEED), Map.of("part", TRACKED));
        for (int at = 0; at < 22; at++) {
            SampleBlock noise = SampleBlock.of(minute(at), 3000, Records.noise(at, 3000, 0.1));
            varying.send("v", noise).send("n", steady(at, at + 1, at < 12 ? 900 + 300 * (at % 3) : 1000));
            fixed.send("v", noise).send("n", steady(at, at + 1, 1000));
            assertThat(details(varying).get("bearing_check"))
                    .as("minute %d", at)
                    .isEqualTo(at < 21 ? "no-fault" : "doubtful");
        }
        assertThat(details(varying.restart())).containsEntry("bearing_doubt", "speed-frozen");
        assertThat(varying.rules()).containsExactly("bearing-unchecked");
        assertThat(details(fixed)).containsEntry("bearing_check", "no-fault");
        varying.send("v", SampleBlock.of(minute(22), 3000, Records.noise(22, 3000, 0.1)))
                .send("n", steady(22, 23, 1400));
        assertThat(details(varying)).containsEntry("bearing_check", "no-fault");
    }

    @Test
    void aRiseIsSeenThoughTheSpeedHasFallenToZeroButAStandstillIsNone() {
        Desk desk = new Desk(
                Map.of("v", Bench.SENSOR, "n", SPEED), Map.of("part", Desk.with(Bench.PART, "speed_sensor", "n")));
        shift(desk, 0, 6, 900, 0.1);
        shift(desk, 6, 7, 0, 0.02);
        assertThat(desk.component("part").reason()).doesNotContain("standstill");
        desk.send("v", snapshots(420, 450, 1, 0.3)).send("n", steady(420, 450, 0));
        assertThat(desk.rules()).contains("vibration-rising");
        assertThat(desk.component("part").reason()).contains("its speed reads a standstill");
    }

    @Test
    void aFewMinutesWithNoCaptureToCheckAreNoDoubt() {
        Desk desk = Bench.desk(Bench.SENSOR, Bench.BEARING);
        for (int at = 0; at < 8; at++) {
            desk.send("v", SampleBlock.of(minute(at), 3000, Records.noise(at, at < 4 ? 3000 : 40, 0.1)));
        }
        assertThat(details(desk)).containsEntry("bearing_check", "no-fault");
    }

    @Test
    void aBearingThatOnlyEverGetsOverallLevelsIsSaidToBeUnchecked() {
        Desk desk = Bench.desk(Map.of("kind", "vibration", "unit", "mm/s"), Bench.BEARING);
        IntStream.range(0, 30).forEach(at -> desk.send("v", SampleBlock.spot(minute(at), 4.5)));
        assertThat(desk.rules()).containsExactly("bearing-unchecked");
    }

    @Test
    void aCurrentLoopGivesOverallVelocityHoweverFastItIsPolled() {
        Desk desk =
                Bench.desk(Map.of("kind", "vibration", "unit", "mA", "at_4ma_mm_s", 0, "at_20ma_mm_s", 50), Bench.PART);
        double[] milliamperes = new double[100];
        Arrays.setAll(milliamperes, i -> 18.4 + 0.01 * Math.sin(i));
        desk.send("v", SampleBlock.of(T0, 50, milliamperes));
        assertThat(figure(desk, "velocity_rms_mm_s")).isCloseTo(45, withinPercentage(0.1));
    }

    @Test
    void aSpikeDoesNotHideATachometersPulses() {
        double[] volts = new double[10_000];
        Arrays.setAll(volts, i -> i % 100 < 5 ? 5 : 0);
        volts[1234] = 60;
        volts[7777] = -40;
        assertThat(ShaftSpeed.ofPulses(volts, 5000, 2).rpmAt(1)).isCloseTo(1500, withinPercentage(0.1));
    }

    private static void shift(Desk desk, int fromHour, int toHour, double rpm, double rmsG) {
        for (int at = 60 * fromHour; at < 60 * toHour; at += 10) {
            desk.send("v", snapshots(at, at + 1, 1, rmsG)).send("n", steady(at, at + 10, rpm));
            assertThat(desk.rules()).as("minute %d", at).isEmpty();
        }
    }

    private static SampleBlock steady(int fromMinute, int toMinute, double rpm) {
        double[] values = new double[60 * (toMinute - fromMinute)];
        Arrays.fill(values, rpm);
        return SampleBlock.of(minute(fromMinute), 1, values);
    }

    @Test
    void aGearsLineIsNoBearingFaultOnceItsTeethAreKnownAndItsMeshIsTrended() {
        // An idler that turns 3.6 times as fast as the shaft knocks once a turn, next to the outer race's 3.585.
        double shaftHz = Records.RIG_RPM / 60;
        double[] signal = Records.impacts(1, 48_000, 12_000, 3.6 * shaftHz);
        Arrays.setAll(signal, i -> signal[i] + 0.5 * Math.sin(2 * Math.PI * 36 * shaftHz * i / 12_000));
        SampleBlock block = SampleBlock.of(T0, 12_000, signal);
        assertThat(Bench.desk(Bench.SENSOR, Bench.BEARING).send("v", block).rules())
                .contains("bearing-fault");
        Desk desk = Bench.desk(Bench.SENSOR, Desk.with(Bench.BEARING, "gears", List.of("36:10")))
                .send("v", block);
        assertThat(desk.rules()).isEmpty();
        assertThat(details(desk)).containsEntry("bearing_doubt", "unresolved");
        Chart trend = desk.monitor().charts().get("part").stream()
                .filter(chart -> chart.id().equals("mesh-1-trend"))
                .findFirst()
                .orElseThrow();
        assertThat(trend.lines().get(0).y().get(0)).isCloseTo(0.5, withinPercentage(20));
    }

    @Test
    void aBearingWithNoSpeedOrAMisspeltPairOfGearsIsRefused() {
        Map<String, Object> geometry = Map.of("elements", 9, "element_diameter_mm", 7.94, "pitch_diameter_mm", 39.04);
        assertThatThrownBy(() -> Bench.desk(Bench.SENSOR, Desk.with(Bench.PART, "bearing", geometry)))
                .hasMessageContaining("speed_sensor")
                .hasMessageContaining("shaft_rpm");
        assertThatThrownBy(() -> desk(SPEED, Desk.with(TRACKED, "gears", List.of("32/96"))))
                .hasMessageContaining("such as 32:96");
    }
}
