package shovelwatch.app.report;

import static shovelwatch.app.report.Markup.note;
import static shovelwatch.app.report.Markup.stacked;
import static shovelwatch.app.report.Markup.tag;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.report.Markup.Column;
import shovelwatch.app.report.Week.Of;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.planning.Reliability;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.workorders.WorkOrder;

/** The week's maintenance events and imported work orders. */
record WorkDone(Week week) {
    private record Row(
            Instant ts,
            String part,
            Object what,
            String details,
            @Nullable Double downtime,
            String source) {}

    Markup section() {
        return Markup.section(
                "done",
                "Work done",
                Markup.<Of<Row>>table(
                        week.each(this::rows).stream()
                                .sorted(Comparator.comparing(row -> row.item().ts))
                                .toList(),
                        "No work is on record for this period.",
                        List.of(
                                new Column<>("Day", 14, row -> week.day(row.item().ts)),
                                new Column<>("Where", 21, row -> row.shovel().with(row.item().part)),
                                new Column<>("Work", 36, row -> stacked(row.item().what, row.item().details)),
                                new Column<>(">Downtime", 11, row -> Figures.amount(row.item().downtime, "h")),
                                new Column<>("Record", 18, row -> row.item().source))),
                note(reach()));
    }

    private List<Row> rows(ShovelWeek shovel) {
        return Stream.concat(
                        shovel.events().stream()
                                .filter(entry -> !entry.event().type().corrects())
                                .map(entry -> row(shovel, entry)),
                        shovel.orders().stream().map(WorkDone::row))
                .toList();
    }

    private Row row(ShovelWeek shovel, EventEntry entry) {
        MaintenanceEvent event = entry.event();
        String values = event.values().entrySet().stream()
                .filter(value -> !value.getKey().equals(MaintenanceEvent.DOWNTIME_HOURS))
                .map(value -> measured(value.getKey(), value.getValue()))
                .collect(Collectors.joining(", "));
        String what = Figures.words(event.type());
        return new Row(
                event.ts(),
                shovel.partName(event.component()),
                Markup.of(
                        event.type() == EventType.FAILED ? tag("b", what) : what,
                        values.isEmpty() ? "" : ": " + values),
                event.note(),
                event.value(MaintenanceEvent.DOWNTIME_HOURS),
                event.by() + (event.ts().isBefore(week.from()) ? ", entered " + week.day(entry.enteredAt()) : ""));
    }

    private static String measured(String key, double value) {
        String name = key.equals(MaintenanceEvent.VALUE_MM)
                ? ""
                : key.replaceFirst("_mm$", "").replace('_', ' ') + " ";
        return name + (key.endsWith("_mm") ? Figures.amount(value, "mm") : Figures.number(value, 6));
    }

    private static Row row(WorkOrder order) {
        Object what = switch (order.kind()) {
            case BREAKDOWN -> tag("b", "Breakdown");
            case UNKNOWN -> Markup.doubt("Type unknown");
            default -> "Planned work";
        };
        return new Row(
                order.ts(),
                order.part(),
                what,
                order.description(),
                order.downtimeHours(),
                "Work order " + order.number());
    }

    /** An empty list must not pass for a week without breakdowns when nothing has been imported for it. */
    private String reach() {
        Optional<Instant> last = week.shovels().stream()
                .map(ShovelWeek::reliability)
                .filter(Objects::nonNull)
                .map(Reliability::workOrders)
                .filter(Objects::nonNull)
                .map(orders -> orders.until())
                .max(Comparator.naturalOrder());
        return last.map(until -> "The newest imported work order is of " + week.day(until)
                        + ". Later work shows only if it was entered here.")
                .orElse("No work orders have been imported, so work shows only if it was entered here.");
    }
}
