package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.monitor.Trunnion.at;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** Four hours of load, of which the second was read twice too high. */
class CorrectedLoadTest {
    @ParameterizedTest
    @CsvSource({"RESCALED, 1, 2, 4", "EXCLUDED, 1, 2, 3", "EXCLUDED, 1.1, 1.2, 3"})
    void aLateCorrectionTakesTheErrorOutOfDamageAndOverloadsUntilItIsWithdrawn(
            EventType type, double from, double until, double soundHours) {
        Desk desk = new Desk(
                Map.of("x", Desk.with(Fixtures.STRESS, "rate_hz", 0.1)),
                Map.of("handle", Desk.with(Fixtures.HANDLE, "overload_mpa", 150)));
        double[] stress = IntStream.range(0, 4 * 360)
                .mapToDouble(i -> i % 2 * (i / 360 == 1 ? 200 : 100))
                .toArray();
        desk.send("x", SampleBlock.of(at(0), 0.1, stress));
        double wrong = desk.component("handle").damage();
        MaintenanceEvent event = MaintenanceEvent.correction(
                type,
                "x",
                Micros.instant(at(from)),
                Micros.instant(at(until)),
                type == EventType.RESCALED ? Map.of(MaintenanceEvent.FACTOR, 0.5) : Map.of(),
                "",
                "");

        desk.monitor().record(event);
        assertThat(desk.component("handle").damage()).isCloseTo(soundHours * 180e6, withinPercentage(1));
        assertThat(desk.rules().contains("overload")).isEqualTo(from > 1);

        desk.monitor().withdraw(event.id());
        assertThat(desk.component("handle").damage()).isEqualTo(wrong);
    }
}
