package shovelwatch.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static shovelwatch.operations.PassesTest.HANDLE;
import static shovelwatch.operations.PassesTest.STRAIN;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shovelwatch.operations.Activity.State;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class ActivityTest {
    private final Desk metered = new Desk(
            Map.of(
                    "hours",
                    Map.of("kind", "hour-meter", "unit", "h"),
                    "play",
                    Map.of("kind", "displacement", "unit", "mm")),
            Map.of("bush", Map.of("type", "wear", "sensor", "play", "limit_mm", 2)));

    private static State at(Desk desk, int minute) {
        desk.monitor().assess(Desk.START.plusSeconds(60L * minute));
        return desk.monitor()
                .operations()
                .activity(Desk.START.plusSeconds(60L * minute))
                .state();
    }

    private void read(int minute, double hours) {
        metered.send("hours", List.of(SampleBlock.spot(Desk.T0 + minute * Micros.MINUTE, hours)));
    }

    @Test
    void assumedHoursAreNoSignOfRunning() {
        assertThat(at(metered, 0)).isEqualTo(State.UNKNOWN);
        read(0, 100);
        assertThat(at(metered, 1)).as("one reading of the meter").isEqualTo(State.UNKNOWN);
    }

    @Test
    void anHourMeterShowsRunningThenIdleThenDownAndItsSilenceNothing() {
        read(0, 100);
        read(59, 100.98);
        assertThat(at(metered, 59)).isEqualTo(State.RUNNING);
        read(75, 100.98);
        assertThat(at(metered, 75)).isEqualTo(State.IDLE);
        read(100, 100.98);
        assertThat(at(metered, 100)).isEqualTo(State.DOWN);
        assertThat(at(metered, 200)).isEqualTo(State.UNKNOWN);
    }

    @Test
    void aGaugeShowsDiggingThenIdleAndItsSilenceNothing() {
        double[] strain = new double[2 * 60 * 40];
        Arrays.setAll(strain, i -> (i < 2 * 60 * 30 ? 450 * (1 - Math.cos(2 * Math.PI * i / 60)) : 0) + Math.sin(i));
        List<SampleBlock> minutes = PassesTest.pieces(strain, 2, 60);
        Desk desk = new Desk(Map.of("strain", STRAIN), Map.of("handle", HANDLE));

        assertThat(at(desk.send("strain", minutes.subList(0, 30)), 30)).isEqualTo(State.DIGGING);
        assertThat(at(desk.send("strain", minutes.subList(30, 40)), 40)).isEqualTo(State.IDLE);
        assertThat(at(desk, 50)).isEqualTo(State.UNKNOWN);
    }
}
