package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.monitor.Trunnion.at;

import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.health.ShovelHealth;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class OperatingClockTest {
    private final Desk desk = new Desk(
            Map.of(
                    "hours", Fixtures.METER,
                    "running", Map.of("kind", "running"),
                    "swing", Map.of("kind", "swing-angle", "unit", "deg", "rate_hz", 0.1),
                    "strain", Map.of("kind", "strain", "unit", "ue", "rate_hz", 0.1),
                    "play", Fixtures.PLAY),
            Map.of("trunnion", Fixtures.TRUNNION));

    /** Ten hours of a signal that moves for the first {@code working} of them. */
    private void moves(String sensor, int working) {
        desk.send(
                sensor,
                SampleBlock.of(
                        at(0),
                        0.1,
                        IntStream.range(0, 3600)
                                .mapToDouble(i -> i < 360 * working ? 90 * (i % 2) : 0)
                                .toArray()));
    }

    private void reads(String sensor, double... hoursAndValues) {
        for (int i = 0; i < hoursAndValues.length; i += 2) {
            desk.send(sensor, SampleBlock.spot(at(hoursAndValues[i]), hoursAndValues[i + 1]));
        }
    }

    private void assertAge(String basis, double hours) {
        assertThat(desk.health().operatingHoursBasis()).isEqualTo(basis);
        assertThat(desk.component("trunnion").ageHours()).isCloseTo(hours, within(0.03));
    }

    @Test
    void eachBetterSourceOfHoursTakesOverFromTheLast() {
        reads("play", 0, 0.2, 10, 0.2);
        assertAge("elapsed-time", 10 * 6200 / 8760.0);
        moves("strain", 3);
        assertAge("activity", 3);
        moves("swing", 4);
        assertAge("activity", 4);
        reads("running", 0, 1, 2.5, 0, 7.5, 1, 10, 0);
        assertAge("running-flag", 5);
        reads("hours", 0, 41_000, 10, 41_006);
        assertAge("hour-meter", 6);
        assertThat(desk.health().operatingHours()).isCloseTo(41_006, within(0.03));
    }

    @Test
    void anExchangedHourMeterTakesNoHoursAway() {
        reads("hours", 0, 41_000, 10, 41_010, 11, 0, 21, 10);
        assertAge("hour-meter", 20 + 6200 / 8760.0);
    }

    @Test
    void oneMisreadMeterValueAddsNoYears() {
        reads("hours", 0, 100, 10, 110, 11, 99_999, 12, 112, 20, 120);
        assertAge("hour-meter", 18 + 2 * 6200 / 8760.0);
    }

    @Test
    void datesFollowTheUtilisationOnceAMonthIsKnown() {
        for (int day = 0; day <= 30; day++) {
            reads("hours", 24 * day, 6 * day);
            reads("play", 24 * day, 0.2 + 0.036 * day);
        }
        ShovelHealth health = desk.health();
        assertThat(health.utilisation()).isEqualTo(0.25);
        assertThat((double) Duration.between(
                                health.asOf(),
                                desk.component("trunnion").remainingDates().p50())
                        .toHours())
                .isCloseTo(20 * 24, within(24.0));
    }
}
