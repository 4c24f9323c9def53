package shovelwatch.workorders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shovelwatch.health.ServiceRecord;
import shovelwatch.health.ShovelHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.planning.Reliability;
import shovelwatch.planning.ShovelFacts;
import shovelwatch.reliability.LifeData;
import shovelwatch.reliability.MeanLife;
import shovelwatch.workorders.WorkOrder.Kind;

class OrderTotalsTest {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    /** Monitored from day 100 to day 110. */
    private static final ShovelHealth HEALTH = new ShovelHealth(
            "a",
            "A",
            null,
            day(110),
            200.0,
            "hour-meter",
            0.8,
            Map.of(),
            Map.of(),
            new ServiceRecord(day(100), 200, Map.of(), 1, 10, 0),
            List.of());

    private int made;

    private static Instant day(double day) {
        return START.plus(Duration.ofMinutes(Math.round(day * 1440)));
    }

    private WorkOrder order(double day, Kind kind, Double downtime) {
        return new WorkOrder("o" + made++, "", day(day), kind, "Rope", true, "", null, downtime);
    }

    private static OrderHistory history(WorkOrder... orders) {
        return new OrderHistory(List.of(orders), ZoneOffset.UTC);
    }

    private static OrderTotals totals(List<MaintenanceEvent> events, WorkOrder... orders) {
        return OrderTotals.of(history(orders), HEALTH, events, 4380);
    }

    @Test
    void ordersOfOneDayOrThatOverlapAreOneBreakdownAndTheOpeningOneIsLeftOut() {
        OrderTotals totals = totals(
                List.of(),
                order(0, Kind.BREAKDOWN, 50.0),
                order(10, Kind.BREAKDOWN, 2.0),
                order(10, Kind.BREAKDOWN, 3.0),
                order(20.25, Kind.BREAKDOWN, 8.0),
                order(20.5, Kind.BREAKDOWN, 4.0),
                order(30, Kind.PLANNED, 12.0),
                order(40, Kind.VOID, 99.0));
        assertThat(totals).isEqualTo(new OrderTotals(day(0), day(30), 30 * 12, 30 * 12, 2, 0, 15.0, 12));
    }

    @Test
    void aBreakdownWithNoDowntimeNeverCountsAsNone() {
        WorkOrder opening = order(0, Kind.PLANNED, null);
        WorkOrder silent = order(5, Kind.UNKNOWN, null);
        assertThat(totals(List.of(), opening, silent).breakdownHours()).isNull();
        assertThat(totals(List.of(), opening, silent, order(9, Kind.BREAKDOWN, 6.0))
                        .breakdownHours())
                .isEqualTo(12);
    }

    @Test
    void monitoredHoursAndRecordedFailuresAreNotCountedTwice() {
        OrderTotals totals = totals(
                List.of(MaintenanceEvent.of(EventType.FAILED, "handle", day(105.4))),
                order(90, Kind.PLANNED, null),
                order(105, Kind.BREAKDOWN, 10.0),
                order(107, Kind.BREAKDOWN, 1.0));
        assertThat(totals).isEqualTo(new OrderTotals(day(90), day(107), 10 * 12, 10 * 12 + 200, 1, 0, 1.0, 0));
    }

    private static Reliability reliability(WorkOrder... orders) {
        return Reliability.withOrders(ShovelFacts.of(HEALTH), totals(List.of(), orders));
    }

    @Test
    void ordersAndRecordedFailuresOfOnePeriodAreAdded() {
        Reliability found = reliability(order(102, Kind.BREAKDOWN, 4.0), order(107, Kind.BREAKDOWN, 1.0));
        assertThat(found.breakdowns()).isEqualTo(3);
        assertThat(found.mtbfHours()).isCloseTo(200 / 3.0, within(1e-9));
        assertThat(found.mtbfLowerHours()).isCloseTo(MeanLife.of(200, 3, 0.8).lower(), within(1e-9));
        assertThat(found.mttrHours()).isCloseTo(5, within(1e-9));
        assertThat(found.availability()).isCloseTo(200 / 215.0, within(1e-9));
    }

    @Test
    void hoursLongAfterTheLastOrderDoNotThinItsBreakdownsOut() {
        Reliability found = reliability(
                order(0, Kind.PLANNED, null), order(5, Kind.BREAKDOWN, 4.0), order(10, Kind.BREAKDOWN, 2.0));
        assertThat(found.operatingHours()).isEqualTo(120 + 200);
        assertThat(found.mtbfHours()).isCloseTo(1 / (2 / 120.0 + 1 / 320.0), within(1e-9));
        assertThat(found.availability()).isCloseTo(1 / (1 + 6 / 120.0 + 10 / 320.0), within(1e-9));
    }

    @Test
    void breakdownsOfUnknownLengthLeaveAvailabilityUnknown() {
        Reliability found = reliability(order(102, Kind.BREAKDOWN, null));
        assertThat(found.mtbfHours()).isCloseTo(100, within(1e-9));
        assertThat(found.mttrHours()).isNull();
        assertThat(found.availability()).isNull();
        assertThat(reliability(order(102, Kind.BREAKDOWN, 0.0)).availability())
                .as("a column that nobody fills in")
                .isNull();
    }

    @Test
    void yearsWithNoOrdersAreNeitherHoursNorLife() {
        WorkOrder[] orders = {
            order(1000, Kind.PLANNED, null),
            order(1010, Kind.BREAKDOWN, 1.0),
            order(2000, Kind.BREAKDOWN, 1.0),
            order(2005, Kind.PLANNED, null)
        };
        assertThat(totals(List.of(), orders).estimatedHours()).isEqualTo(15 * 12);
        assertThat(history(orders).lives("rope"))
                .containsExactly(
                        new LifeData.Group(10, true, 1),
                        new LifeData.Group(0, false, 1),
                        new LifeData.Group(5, false, 1),
                        new LifeData.Group(0, false, 1));
    }
}
