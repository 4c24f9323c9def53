package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.maintenance.EventType.ADJUSTED;
import static shovelwatch.maintenance.EventType.INSPECTED;
import static shovelwatch.maintenance.EventType.RESCALED;
import static shovelwatch.maintenance.EventType.SENSOR_REPLACED;
import static shovelwatch.monitor.Trunnion.RATE;
import static shovelwatch.monitor.Trunnion.at;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.Finding;
import shovelwatch.health.SensorHealth;
import shovelwatch.health.Severity;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** What is made of a simulated play probe that moves, lies or is changed. */
class PlayProbeTest {
    private final Trunnion part = new Trunnion(1, "design_wear_mm_per_1000h", 0.362);

    /** At 1 Hz: 0.15 mm at rest, and open for 5 s of each 33 s pass. */
    private static double[] passes(int minutes, double openMm) {
        Random random = new Random(minutes);
        return IntStream.range(0, 60 * minutes)
                .mapToDouble(second ->
                        (second % 33 >= 10 && second % 33 < 15 ? openMm : 0.15) + 0.01 * random.nextGaussian())
                .toArray();
    }

    private void sends(double hour, double[] gap) {
        part.desk.send("play", SampleBlock.of(at(hour), 1, gap));
    }

    private void assertDoubt(String rule, Severity severity, String words) {
        assertThat(part.doubts()).singleElement().satisfies(doubt -> {
            assertThat(new Object[] {doubt.rule(), doubt.severity(), doubt.kind()})
                    .containsExactly(rule, severity, Finding.Kind.INSTRUMENT);
            assertThat(doubt.message()).contains(words);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 300})
    void playIsHowFarTheJointOpensInWhateverMessagesItComes(int size) {
        List<SampleBlock> blocks = Desk.blocks(at(0.95), 1, passes(8, 2.3), () -> size).stream()
                .map(block -> size == 1 ? SampleBlock.spot(block.start(), block.values()[0]) : block)
                .toList();
        part.desk.send("play", Desk.disordered(blocks, new Random(1))).restart();
        assertThat(part.rules()).containsExactly("play-limit");

        Trunnion whole = new Trunnion(1);
        whole.desk.send("play", SampleBlock.of(at(0.95), 1, passes(8, 2.3)));
        assertThat(part.health().valueMm())
                .isCloseTo(2.3, within(0.03))
                .isEqualTo(whole.health().valueMm());
    }

    @Test
    void neitherRestNorLightWorkTakesPlayBackButTurningTheNutDoes() {
        sends(0, passes(180, 0.15));
        sends(3, passes(60, 2.3));
        sends(4, passes(180, 0.7));
        sends(7, passes(180, 0.15));
        assertThat(part.health().valueMm()).isCloseTo(2.3, within(0.03));
        assertThat(part.rules()).containsExactly("play-limit");
        part.record(ADJUSTED, 10);
        sends(10, passes(120, 0.15));
        sends(12, passes(120, 0.7));
        assertThat(part.health().valueMm()).isCloseTo(0.7, within(0.03));
        assertThat(part.rules()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.15, 1.0})
    void aFewKnocksAreNoPlay(double openMm) {
        double[] gap = passes(60, openMm);
        IntStream.of(100, 1500, 1530, 3500).forEach(second -> gap[second] = 3);
        sends(0, gap);
        assertThat(part.health().valueMm()).isCloseTo(openMm, within(0.04));
        assertThat(part.rules()).isEmpty();
    }

    @Test
    void aNoisyProbeOnAParkedMachineNeitherLowersThePlayNorMakesAStep() {
        Random random = new Random(1);
        double[] parked = random.doubles(48 * 3600, 0.03, 0.27).toArray();
        sends(0, parked);
        sends(48, passes(120, 1.2));
        sends(50, parked);
        assertThat(part.health().valueMm()).isCloseTo(1.2, within(0.03));
        sends(98, passes(120, 1.2));
        assertThat(part.rules()).isEmpty();
    }

    @Test
    void aJointThatWasTightAtWorkAndThenOpensHasALooseNut() {
        IntStream.rangeClosed(0, 14).forEach(hour -> part.desk.send("hours", SampleBlock.spot(at(hour), hour)));
        sends(0, passes(12 * 60, 0.2));
        sends(12, passes(120, 1.2));
        assertThat(part.rules()).containsExactly("play-sudden-rise");
    }

    @Test
    void wearIsForecastFromTheOpening() {
        for (int hour = 0; hour <= 1000; hour += 10) {
            part.desk.send("hours", SampleBlock.spot(at(hour), hour));
            sends(hour, passes(5, 0.6 + 2 * RATE * hour));
        }
        assertThat(part.p50()).isCloseTo(1.4 / (2 * RATE) - 1000, withinPercentage(10));
    }

    @Test
    void aReversedProbeIsAFaultUntilItIsRescaled() {
        IntStream.range(0, 30).forEach(hour -> part.reads(hour, -2.7 - RATE * hour));
        assertDoubt("probe-reversed", Severity.WARNING, "-2.71 mm");
        assertThat(part.desk.health().sensors().get("play").status()).isEqualTo(SensorHealth.Status.FAULTY);
        assertThat(part.health().valueMm()).isNull();
        assertThat(part.health().basis()).isEqualTo("design-prior");
        assertThat(part.desk.monitor().wearPaths().get("trunnion")).isEmpty();

        part.correct(RESCALED, 0, null, Map.of("factor", -1.0));
        assertThat(part.doubts()).isEmpty();
        assertThat(part.rules()).containsExactly("play-limit");
    }

    @Test
    void aProbeThatTurnsNegativeClearsNoAlarm() {
        part.reads(0, 2.3).reads(0.1, -2.3).reads(1, -2.3);
        assertThat(part.rules()).containsExactly("play-limit");
        assertDoubt("probe-reversed", Severity.WARNING, "never below zero");
    }

    @Test
    void aReversedProbeOnAMovingJointIsAFaultToo() {
        sends(0, passes(10, -2.3));
        assertDoubt("probe-reversed", Severity.WARNING, "never below zero");
    }

    @Test
    void playThatCreepsDownIsAFaultAndLengthensNoLife() {
        part.wears(0, 1200, 1.2, -RATE);
        assertDoubt("probe-reversed", Severity.WARNING, "crept down");
        assertThat(part.health().valueMm()).isGreaterThan(1.1);
        assertThat(part.p50()).isLessThan(0.8 / RATE);
    }

    private void frozen(int from, int to) {
        IntStream.range(from, to).forEach(hour -> part.reads(hour, 1.213));
    }

    @Test
    void aFeelerGaugeOutranksAFrozenProbeUntilThatIsChanged() {
        frozen(0, 100);
        part.record(INSPECTED, 99.5, 2.1).reads(99.51, 1.213);
        frozen(100, 200);
        assertThat(part.health().valueMm()).isEqualTo(2.1);
        assertThat(part.rules()).containsExactly("play-limit");
        assertDoubt("probe-disagrees", Severity.WARNING, "read 1.21 mm when 2.10 mm was measured by hand");
        assertThat(part.desk.monitor().wearPaths().get("trunnion")).isEmpty();

        part.record(ADJUSTED, 199.5, 0.5);
        frozen(200, 250);
        assertThat(part.health().valueMm()).isEqualTo(0.5);
        assertDoubt("probe-disagrees", Severity.WARNING, "disagree");

        part.correct(SENSOR_REPLACED, 249.5, null, Map.of());
        assertThat(part.wears(250, 300, 0.52).doubts()).isEmpty();
        assertThat(part.health().valueMm()).isCloseTo(0.54, within(0.06));
        assertThat(part.rules()).isEmpty();
    }

    @Test
    void aProbeIsProvedRightByAHandReadingThatAgrees() {
        part.wears(0, 1000, 0.2).record(INSPECTED, 999.5, 1.56).wears(1000, 1050, 0.562);
        assertThat(part.health().valueMm()).isEqualTo(1.56);
        part.record(INSPECTED, 1049.5, 0.6).wears(1050, 1100, 0.58);
        assertThat(part.doubts()).isEmpty();
        assertThat(part.rules()).isEmpty();
        assertThat(part.p50()).isCloseTo(1.8 / RATE - 1100, withinPercentage(10));
    }

    @Test
    void aProbeJustUnderTheLimitDoesNotTakeBackAHandReadingJustOverIt() {
        part.reads(0, 1.9).record(INSPECTED, 0.5, 2.02).reads(1, 1.9);
        assertThat(part.health().valueMm()).isEqualTo(2.02);
    }

    @Test
    void aProbeThatIsNotBelievedStillRaisesThePlay() {
        part.wears(0, 100, 1.0)
                .record(INSPECTED, 99.5, 0.5)
                .wears(100, 150, 1.04)
                .reads(150, 2.8);
        assertThat(part.health().valueMm()).isCloseTo(2.26, within(0.06));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.92, -0.4, 0.5})
    void theStepOfAChangedProbeIsNoWearAndAHandReadingSetsItsZero(double step) {
        part.wears(0, 2000, 0.2).wears(2000, 2100, 0.924 + step);
        assertThat(part.rules()).singleElement().asString().startsWith("play-sudden");
        part.correct(SENSOR_REPLACED, 1998.5, null, Map.of());
        assertThat(part.rules()).isEmpty();
        assertThat(part.p50()).isCloseTo(1.8 / RATE - 2100, withinPercentage(10));
        assertThat(part.health().valueMm()).isCloseTo(0.96, within(0.07));
        assertDoubt("probe-unconfirmed", Severity.INFO, "carried on");

        part.record(INSPECTED, 2099.5, 1.46).wears(2100, 2110, 0.96 + step);
        assertThat(part.doubts()).isEmpty();
        assertThat(part.rules()).isEmpty();
        assertThat(part.health().valueMm()).isCloseTo(1.46, within(0.07));
        assertThat((double) part.health().details().get("rate_mm_per_1000h")).isCloseTo(0.362, withinPercentage(10));
    }

    @Test
    void aNewProbeThatReadsPastTheLimitRaisesTheAlarm() {
        part.wears(0, 100, 1.2).correct(SENSOR_REPLACED, 99.5, null, Map.of());
        assertThat(part.wears(100, 110, 2.2).rules()).containsExactly("play-limit");
        assertDoubt("probe-unconfirmed", Severity.WARNING, "more than before");
    }

    @Test
    void aNewProbeThatReadsWhatTheOldOneDidBeforeItFailedIsBelieved() {
        part.wears(0, 1000, 0.2).wears(1000, 1050, 5).correct(SENSOR_REPLACED, 1049.5, null, Map.of());
        assertThat(part.wears(1050, 1100, 0.58).rules()).isEmpty();
        assertThat(part.doubts()).isEmpty();
        assertThat(part.p50()).isCloseTo(1.8 / RATE - 1100, withinPercentage(10));
    }
}
