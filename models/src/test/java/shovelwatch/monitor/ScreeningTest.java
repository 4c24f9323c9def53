package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static shovelwatch.testing.Desk.T0;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.fatigue.AstmCount;
import shovelwatch.health.Finding;
import shovelwatch.health.SensorHealth;
import shovelwatch.testing.Desk;

/** Each fault is named, adds no damage and raises an instrument alarm; real load passes. */
class ScreeningTest {
    private static final Map<String, Object> SCREENED = Desk.with(
            Fixtures.STRESS,
            "screening",
            Map.of(
                    "min_mpa",
                    -1000,
                    "max_mpa",
                    1000,
                    "clip_max_mpa",
                    800,
                    "spike_mpa",
                    50,
                    "zero_jump_mpa",
                    300,
                    "stuck_after_s",
                    5));

    private final double[] signal = Fixtures.digging(12_000, new Random(1));
    private final double cleanDamage = sent(SCREENED).component("handle").damage();

    private Desk sent(Map<String, Object> sensor) {
        return Fixtures.handle(sensor).send("x", Desk.blocks(T0, 100, signal, () -> 100));
    }

    private void assertScreenedOut(Map<String, Long> faults) {
        Desk desk = sent(SCREENED);
        SensorHealth sensor = desk.health().sensors().get("x");
        assertThat(sensor.faults()).containsAllEntriesOf(faults);
        assertThat(desk.component("handle").damage()).isBetween(0.99 * cleanDamage, 1.001 * cleanDamage);
        assertThat(sensor.unmeasuredSeconds())
                .isEqualTo(sensor.badSamples() / 100.0)
                .isPositive();
        assertThat(desk.findings())
                .anyMatch(
                        finding -> finding.rule().equals("sensor-fault") && finding.kind() == Finding.Kind.INSTRUMENT);
    }

    @Test
    void aSoundSignalHasNoFault() {
        assertThat(sent(SCREENED).health().sensors().get("x").faults()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "NaN, bad-quality",
        "-1000000, dead-code",
        "9999.9999, dead-code",
        "-1001, out-of-range",
        "Infinity, out-of-range",
        "800, clipped",
        "700, spike",
        "-700, spike"
    })
    void aBadSampleIsNamedAndAddsNoDamage(double value, String fault) {
        signal[4500] = value;
        assertScreenedOut(Map.of(fault, 1L));
    }

    @Test
    void aSpikeAsTheCableMakesContactAgainIsStillASpike() {
        Arrays.fill(signal, 4480, 4499, -1_000_000);
        signal[4499] = 250;
        assertScreenedOut(Map.of("dead-code", 19L, "spike", 1L));
    }

    @Test
    void aStuckValueIsLeftOutFromItsFirstSample() {
        Arrays.fill(signal, 4250, 4750, 600);
        assertScreenedOut(Map.of("stuck", 500L));
    }

    @Test
    void noCycleSpansAJumpOfTheZero() {
        for (int i = 4500; i < signal.length; i++) {
            signal[i] -= 600;
        }
        Desk desk = sent(SCREENED);
        assertEquals(Map.of("zero-jump", 1L), desk.health().sensors().get("x").faults());
        assertThat(desk.component("handle").damage()).isBetween(0.8 * cleanDamage, cleanDamage);
    }

    @Test
    void aRealOverloadCountsInFull() {
        for (int i = 0; i <= 30; i++) {
            signal[3735 + i] += 300 * Math.sin(Math.PI * i / 30);
        }
        Desk desk = sent(SCREENED);
        assertThat(desk.health().sensors().get("x").faults()).isEmpty();
        assertEquals(
                AstmCount.sum(Arrays.copyOfRange(signal, 2, signal.length - 1), 3),
                desk.component("handle").damage(),
                1e-9 * cleanDamage);
    }

    @Test
    void aBlowThatRisesInOneSampleAndRingsOnIsCountedAndReported() {
        for (int i = 0; i < 40; i++) {
            signal[3750 + i] += 200 * Math.exp(-i / 8.0);
        }
        Desk desk = sent(SCREENED);
        assertEquals(Map.of("doubtful", 1L), desk.health().sensors().get("x").faults());
        assertThat(desk.component("handle").damage()).isGreaterThan(2 * cleanDamage);
        assertThat(desk.rules()).contains("sensor-fault");
    }

    @Test
    void rulesThatCouldDropARealSampleAreOffUnlessSet() {
        signal[4500] = 700;
        Arrays.fill(signal, 6000, 9000, 1);
        Fixtures.assertCounts(sent(Fixtures.STRESS), signal);
    }

    @Test
    void aDeadCodeIsKnownAsSentWhateverTheCalibration() {
        signal[4500] = -1_000_000;
        assertEquals(
                Map.of("dead-code", 1L),
                sent(Desk.with(Fixtures.STRESS, "scale", 1e-4))
                        .health()
                        .sensors()
                        .get("x")
                        .faults());
    }
}
