package shovelwatch.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.maintenance.EventType.FAILED;
import static shovelwatch.maintenance.EventType.REPLACED;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class ReliabilityTest {
    private static final Map<String, Object> PART = Map.of("type", "wear", "limit_mm", 2);

    private final Desk desk =
            new Desk(Map.of("hours", Map.of("kind", "hour-meter", "unit", "h")), Map.of("a", PART, "b", PART));

    private void meter(double hour, double reading) {
        desk.send("hours", SampleBlock.spot(Desk.T0 + Math.round(hour * Micros.HOUR), 30_000 + reading));
    }

    private void record(EventType type, String component, int hour, Map<String, Double> values) {
        desk.monitor()
                .record(MaintenanceEvent.of(type, component, Desk.START.plus(Duration.ofHours(hour)), values, "", ""));
    }

    @Test
    void thePublishedMtbfAndRepairTimeGiveThePublishedAvailability() {
        meter(0, 0);
        meter(9000, 9000);
        record(FAILED, "a", 9000, Map.of());
        record(REPLACED, "a", 9050, Map.of());
        meter(9050, 9000);
        record(FAILED, "b", 15_000, Map.of("downtime_hours", 50.0));
        record(REPLACED, "b", 15_500, Map.of());
        record(REPLACED, "a", 16_000, Map.of("downtime_hours", 900.0));
        meter(20_000, 19_000);
        Reliability found = Reliability.of(desk.health());
        assertThat(found.mtbfHours()).isCloseTo(9500, within(1e-3));
        assertThat(found.mttrHours()).isCloseTo(50, within(1e-3));
        assertThat(found.availability()).isCloseTo(0.9948, within(5e-5));
        assertThat(found.operationalAvailability()).isCloseTo(0.95, within(1e-6));
        assertThat(found.mtbfLowerHours()).isCloseTo(38_000 / 10.645, within(1.0));
        assertThat(found.mtbfUpperHours()).isCloseTo(38_000 / 1.06362, within(1.0));
        assertThat(found.withoutForecast()).containsExactly("a", "b");
        assertThat(found.nextWeek().withoutStop())
                .isCloseTo(Math.exp(-168 * desk.health().utilisation() / 9500), within(1e-6));
    }

    @Test
    void partsThatAreDownTogetherMakeOneBreakdown() {
        meter(0, 0);
        record(FAILED, "a", 100, Map.of("downtime_hours", 30.0));
        record(FAILED, "a", 101, Map.of());
        record(FAILED, "b", 110, Map.of("downtime_hours", 30.0));
        assertThat(Reliability.of(desk.health()))
                .extracting(Reliability::breakdowns, Reliability::mttrHours)
                .containsExactly(1, 40.0);
    }

    @Test
    void withNoFailureThereIsABoundAndNoMtbf() {
        assertThat(Reliability.of(desk.health()))
                .extracting(Reliability::availability, Reliability::mtbfLowerHours, Reliability::nextWeek)
                .containsOnlyNulls();
        meter(0, 0);
        meter(1000, 1000);
        Reliability found = Reliability.of(desk.health());
        assertThat(found.mtbfHours()).isNull();
        assertThat(found.availability()).isNull();
        assertThat(found.operationalAvailability()).isNull();
        assertThat(found.mtbfLowerHours()).isCloseTo(1000 / Math.log(10), within(0.01));
        assertThat(found.nextWeek()).as("nothing is known of any part").isNull();
    }

    @Test
    void theChanceOfRunningOnIsThatOfEveryPartLasting() {
        double month = 30 * 24 * Mine.UTILISATION;
        Reliability found = Reliability.of(Mine.shovel(Map.of(
                "a",
                Mine.part(new Quantiles(month, 2 * month, 4 * month), 0, "measured"),
                "b",
                Mine.part(month, 0.2, 0))));
        assertThat(found.nextMonth().withoutStop()).isCloseTo(0.9 * 0.5, within(1e-9));
        assertThat(found.nextMonth().weakest()).isEqualTo("b");
        assertThat(found.nextWeek().withoutStop()).isBetween(0.999, 1.0);
    }
}
