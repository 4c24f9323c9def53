package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.health.Finding;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class GapWindowTest {
    private final Desk desk = new Desk(Map.of("x", Map.of("kind", "stress", "unit", "MPa", "rate_hz", 1)), Map.of());

    private void send(int fromHour, int toHour) {
        for (int hour = fromHour; hour < toHour; hour++) {
            double[] signal = IntStream.range(0, 3600)
                    .mapToDouble(i -> 50 * Math.sin(i / 4.0))
                    .toArray();
            desk.send("x", SampleBlock.of(Desk.T0 + hour * Micros.HOUR, 1, signal));
        }
    }

    private List<String> gapsAt(double hour) {
        return desk.monitor().assess(Micros.instant(Desk.T0 + Math.round(hour * Micros.HOUR))).findings().stream()
                .filter(finding -> finding.rule().equals("data-gap"))
                .map(Finding::message)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGapBehindALongBacklogIsReportedForAnHour(boolean restarted) {
        send(0, 1);
        assertThat(gapsAt(1)).isEmpty();
        if (restarted) {
            desk.restart();
        }
        send(47, 52);
        assertThat(gapsAt(52)).hasSize(1);
        assertThat(gapsAt(52.9)).hasSize(1);
        assertThat(gapsAt(53.1)).isEmpty();
    }

    @Test
    void aBacklogThatFillsTheGapEndsIt() {
        send(0, 1);
        gapsAt(1);
        send(3, 6);
        assertThat(gapsAt(6)).hasSize(1);
        send(1, 3);
        assertThat(gapsAt(6.1)).isEmpty();
    }

    @Test
    void aHistoryInPiecesRaisesNothing() {
        send(0, 1);
        gapsAt(52);
        send(47, 52);
        assertThat(gapsAt(52)).isEmpty();
    }
}
