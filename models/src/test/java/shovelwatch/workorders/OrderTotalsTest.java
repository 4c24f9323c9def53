package shovelwatch.workorders;

import static org.assertj.core.api.Assertions.assertThat;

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
import shovelwatch.reliability.LifeData;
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
        assertThat(totals).isEqualTo(new OrderTotals(day(0), day(30), 30 * 12, 2, 0, 15.0, 12));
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
        assertThat(totals).isEqualTo(new OrderTotals(day(90), day(107), 10 * 12, 1, 0, 1.0, 0));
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
