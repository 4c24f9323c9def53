package shovelwatch.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.component.Loads.detail;
import static shovelwatch.testing.Desk.T0;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class TrackShoesPartTest {
    private static final Map<String, Object> TILT = Map.of("kind", "inclination", "unit", "deg");

    private final Desk desk = new Desk(
            Map.of("pitch", TILT, "roll", TILT, "load", Map.of("kind", "load", "unit", "kN"), "hours", Loads.METER),
            Map.of(
                    "tracks",
                    Map.of(
                            "type",
                            "track-shoes",
                            "pitch_sensor",
                            "pitch",
                            "roll_sensor",
                            "roll",
                            "load_sensor",
                            "load",
                            "roller_load_kn",
                            889.3,
                            "spares",
                            Map.of("shoes", 74, "mean_life_weeks", 13.108, "life_sd_weeks", 4.204))));

    @Test
    void timeBelowTheFactorIsTheSameInAnyOrder() {
        // 12° is too steep only under the heavier load: from minute 50 to minute 80.
        double[] pitch = IntStream.range(0, 720)
                .mapToDouble(i -> i >= 180 && i < 480 ? -12 : 2)
                .toArray();
        double[] load = IntStream.range(0, 7200)
                .mapToDouble(s -> s >= 3000 && s % 30 == 0 ? 1000 : 600)
                .toArray();
        Loads.disordered(
                desk,
                Map.of("pitch", Desk.blocks(T0, 0.1, pitch, () -> 7), "load", Desk.blocks(T0, 1, load, () -> 95)));
        assertThat(detail(desk.component("tracks"), "hours_below_required")).isEqualTo(0.5);
        assertThat(desk.rules()).doesNotContain("shoe-safety");
    }

    @Test
    void aSteepBenchTellsTheOperatorToLevel() {
        assertThat(desk.send("pitch", SampleBlock.spot(T0, 13)).findings())
                .singleElement()
                .satisfies(alarm -> {
                    assertThat(alarm.message()).contains("1.26, against 1.4 required (pitch 13°, roller load 889 kN)");
                    assertThat(alarm.action()).startsWith("Level the machine or the ground");
                });
    }

    @Test
    void aLargerCrossCrackIsNeverRatedSafer() {
        for (int depth = 5; depth <= 75; depth += 10) {
            Loads.inspect(desk, "tracks", T0 + depth, Map.of(MaintenanceEvent.CRACK_MM, (double) depth));
            assertThat(detail(desk.component("tracks"), "reduction")).isCloseTo(1 / 1.62, within(1e-9));
        }
    }

    @Test
    void aCrackThatFailsOnLevelGroundAsksForANewShoeUntilItIsCleared() {
        desk.send("pitch", SampleBlock.spot(T0, 1));
        Loads.inspect(desk, "tracks", T0, Map.of(MaintenanceEvent.LENGTHWISE_CRACK_MM, 40.0));
        assertThat(desk.findings())
                .isNotEmpty()
                .allSatisfy(alarm -> assertThat(alarm.action()).startsWith("Change the cracked shoe"));
        Loads.inspect(desk, "tracks", T0 + 1, Map.of(MaintenanceEvent.LENGTHWISE_CRACK_MM, 0.0));
        assertThat(desk.rules()).isEmpty();
    }

    @Test
    void aRollOutsideTheTableGetsItsRangeAndNoFactor() {
        desk.send("roll", SampleBlock.spot(T0, -9));
        assertThat(desk.component("tracks").details()).doesNotContainKey("safety_factor");
        assertThat(desk.findings())
                .singleElement()
                .satisfies(alarm ->
                        assertThat(alarm.message()).contains("machine roll (°) is 9, but must be from 0 to 7"));
    }

    @Test
    void changedShoesFailAtTheSteadyRate() {
        Loads.working(desk, 1189);
        assertThat(detail(desk.component("tracks"), "expected_failures")).isCloseTo(34.0, within(0.1));
        Loads.inspect(desk, "tracks", T0, Map.of(MaintenanceEvent.SHOES_CHANGED, 74.0));
        assertThat(detail(desk.component("tracks"), "expected_failures")).isCloseTo(74 * 4 / 13.108, within(1e-9));
    }
}
