package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.maintenance.EventType.INSPECTED;
import static shovelwatch.monitor.Trunnion.at;

import java.time.Instant;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class AgeTest {
    private static final double USUAL = 6200 / 8760.0;

    private static Desk shovel(double hoursBefore) {
        return new Desk(
                Map.of("x", Fixtures.STRESS, "play", Fixtures.PLAY, "hours", Fixtures.METER),
                Map.of(
                        "handle",
                        Desk.with(Fixtures.REAL_HANDLE, "hours_before_monitoring", hoursBefore),
                        "trunnion",
                        Desk.with(Fixtures.TRUNNION, "hours_before_monitoring", hoursBefore)));
    }

    private static Desk digs(Desk desk, double hour) {
        return desk.send("x", SampleBlock.of(at(hour), 100, Fixtures.digging(3000, new Random(1))))
                .send("play", SampleBlock.spot(at(hour), 0.5));
    }

    @Test
    void anOldInspectionAgesItsOwnPartAndNoOther() {
        Desk desk = digs(shovel(1000), 0);
        desk.record(INSPECTED, "trunnion", at(-500 * 24));
        assertThat(desk.component("handle").ageHours()).isCloseTo(1000, within(0.1));
        assertThat(desk.component("trunnion").ageHours()).isCloseTo(500 * 24 * USUAL, within(0.1));
    }

    @Test
    void anInspectionWithinTheHoursBeforeMonitoringAddsNone() {
        Desk desk = digs(shovel(1000), 0);
        desk.record(INSPECTED, "trunnion", at(-100));
        assertThat(desk.component("trunnion").ageHours()).isCloseTo(1000, within(0.1));
    }

    @Test
    void aReadingFromAClockThatWasNotSetAgesNothing() {
        Desk desk = digs(shovel(1000), 0)
                .send("play", SampleBlock.spot(Micros.of(Instant.parse("2012-01-01T00:00:00Z")), 0.5));
        assertThat(desk.component("handle").ageHours()).isCloseTo(1000, within(0.1));
        assertThat(desk.component("trunnion").ageHours()).isCloseTo(1000, within(0.1));
        assertThat(desk.health().operatingHours()).isLessThan(1);
    }

    @Test
    void aGaugeFittedLaterStartsFromItsHoursBeforeMonitoringButNotBelowWhatTheMeterSaw() {
        for (double before : new double[] {0, 5000}) {
            Desk desk = shovel(before)
                    .send("hours", SampleBlock.spot(at(0), 0))
                    .send("hours", SampleBlock.spot(at(1000), 800));
            assertThat(digs(desk, 1000).component("handle").ageHours()).isCloseTo(Math.max(before, 800), within(0.1));
        }
    }

    @Test
    void secondsOfPlayDoNotEarnTheBasisMeasured() {
        Trunnion part = new Trunnion(1, "design_wear_mm_per_1000h", 0.362);
        for (int second = 0; second <= 74; second++) {
            part.reads(0.99 + second / 3600.0, 0.2 + second * 0.001);
        }
        assertThat(part.health().basis()).isEqualTo("design-prior");
        assertThat(part.rules()).isEmpty();

        Trunnion bare = new Trunnion(1);
        for (int second = 0; second <= 74; second++) {
            bare.reads(0.99 + second / 3600.0, 0.2 + second * 0.001);
        }
        assertThat(bare.health().basis()).isNotEqualTo("measured");
        assertThat(bare.rules()).isEmpty();
    }

    @Test
    void utilisationStartsFromTheHoursPerYearAndFollowsTheRecordAsItGrows() {
        Desk desk = shovel(0);
        double meter = 0;
        double before = USUAL;
        for (int day = 0; day <= 100; day++) {
            desk.send("hours", SampleBlock.spot(at(24 * day), meter));
            meter += day < 2 ? 17 : day < 7 ? 0 : 10;
            double utilisation = desk.health().utilisation();
            assertThat(utilisation).as("day %d", day).isCloseTo(before, withinPercentage(5));
            if (day == 7) {
                assertThat(utilisation).as("after five idle days").isBetween(0.85 * USUAL, USUAL);
            }
            before = utilisation;
        }
        assertThat(before).isCloseTo(10 / 24.0, within(1e-9));
    }
}
