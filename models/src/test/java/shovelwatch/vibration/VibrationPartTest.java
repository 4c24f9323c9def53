package shovelwatch.vibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.testing.Desk.T0;

import java.util.Map;
import org.junit.jupiter.api.Test;
import shovelwatch.health.Chart;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class VibrationPartTest {
    private static final Map<String, Object> SENSOR = Map.of("kind", "vibration", "unit", "g", "rate_hz", 12_000);

    @Test
    void aSensorThatNoComponentReadsIsWatchedAgainstItsOwnBaseline() {
        Desk desk = new Desk(Map.of("v", SENSOR), Map.of());
        for (int i = 0; i < 30; i++) {
            desk.send("v", SampleBlock.of(T0 + i * 10L * Micros.MINUTE, 12_000, Records.noise(i, 2400, 0.2)));
        }
        assertThat((Double) desk.component("v").details().get("rms_g")).isCloseTo(0.2, withinPercentage(3));
        assertThat(desk.rules()).isEmpty();
        for (int i = 30; i < 33; i++) {
            desk.send("v", SampleBlock.of(T0 + i * 10L * Micros.MINUTE, 12_000, Records.noise(i, 2400, 0.6)));
        }
        assertThat(desk.restart().rules()).containsExactly("vibration-rising");
        assertThat(desk.monitor().charts().get("v")).extracting(Chart::id).contains("spectrum", "envelope-spectrum");
    }
}
