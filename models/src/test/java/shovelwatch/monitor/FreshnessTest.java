package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.health.Finding;
import shovelwatch.health.SensorHealth;
import shovelwatch.health.Severity;
import shovelwatch.health.ShovelHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** Old figures must neither look fresh nor move without a reading. */
class FreshnessTest {
    private final Desk desk = new Desk(
            Map.of("play", Fixtures.PLAY, "hours", Fixtures.METER, "x", Fixtures.STRESS),
            Map.of("trunnion", Fixtures.TRUNNION, "handle", Fixtures.REAL_HANDLE));

    private static long at(double hour) {
        return Trunnion.at(hour);
    }

    private void wearsFor1000Hours() {
        for (int hour = 0; hour <= 1000; hour += 20) {
            desk.send("hours", SampleBlock.spot(at(hour), hour))
                    .send("play", SampleBlock.spot(at(hour), 0.2 + Trunnion.RATE * hour));
        }
    }

    @Test
    void workRecordedLongAfterTheLastReadingNeitherAgesOtherPartsNorRefreshesTheShovel() {
        wearsFor1000Hours();
        ShovelHealth before = desk.health();

        desk.record(EventType.REPLACED, "handle", at(8000));
        desk.record(EventType.LUBRICATED, "trunnion", at(8000));

        ShovelHealth after = desk.health();
        assertThat(after.components().get("trunnion"))
                .isEqualTo(before.components().get("trunnion"));
        assertThat(after.operatingHours()).isEqualTo(1000);
        assertThat(after.asOf()).isEqualTo(before.asOf());
        assertThat(after.components().get("handle").ageHours()).isZero();
        assertThat(desk.rules()).doesNotContain("short-life");
    }

    @Test
    void aStopIsNotAskedForBeforeADayThatHasBegun() {
        double[] stress = IntStream.range(0, 100_000)
                .mapToDouble(i -> i % 2 == 0 ? 220 : -220)
                .toArray();
        desk.send("x", SampleBlock.of(at(0), 10, stress));

        assertThat(desk.component("handle").remainingHours().p10()).isBetween(1.0, 10.0);
        assertThat(desk.findings())
                .filteredOn(finding -> finding.rule().equals("short-life"))
                .singleElement()
                .satisfies(finding -> assertThat(finding.action()).endsWith("stop as soon as you can."));
    }

    @Test
    void aMeasurementByHandIsAReadingLikeAnyOther() {
        wearsFor1000Hours();
        Instant later = Micros.instant(at(2000));

        desk.monitor()
                .record(MaintenanceEvent.of(
                        EventType.INSPECTED, "trunnion", later, Map.of(MaintenanceEvent.VALUE_MM, 0.9), "", ""));

        assertThat(desk.health().asOf()).isEqualTo(later);
    }

    @Test
    void badSamplesDoNotMakeAPartsFiguresLookFresh() {
        desk.send("play", SampleBlock.spot(at(0), 1.0)).send("play", SampleBlock.spot(at(500), Double.NaN));

        assertThat(desk.component("trunnion").valueMm()).isEqualTo(1.0);
        assertThat(desk.component("trunnion").asOf()).isEqualTo(Desk.START);
    }

    @Test
    void damageIsUnknownWhileEverySampleHasBeenBad() {
        desk.send("x", SampleBlock.of(at(0), 100, Double.NaN, -1_000_000));

        assertThat(desk.component("handle").damage()).isNull();
        assertThat(desk.component("handle").lifeUsed()).isNull();
    }

    @Test
    void oneBadSampleInThousandsLeavesASensorOk() {
        double[] signal = Fixtures.digging(3000, new Random(1));
        signal[7] = Double.NaN;

        desk.send("x", SampleBlock.of(at(0), 100, signal));

        assertThat(desk.health().sensors().get("x").status()).isEqualTo(SensorHealth.Status.OK);
        assertThat(desk.findings())
                .singleElement()
                .extracting(Finding::severity)
                .isEqualTo(Severity.INFO);
    }
}
