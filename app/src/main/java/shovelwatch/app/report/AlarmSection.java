package shovelwatch.app.report;

import static shovelwatch.app.report.Markup.stacked;
import static shovelwatch.app.report.Markup.tag;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import shovelwatch.app.report.Markup.Column;
import shovelwatch.app.report.Week.Of;
import shovelwatch.health.Severity;
import shovelwatch.input.Ids;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.alarm.JournalEntry;

/** Each alarm that is active or changed during the week, once, with the active and the gravest first. */
record AlarmSection(Week week) {
    /** @param worst the highest severity that it had in the week */
    private record Row(Alarm alarm, Severity worst, long raised) {}

    Markup section() {
        List<Of<Row>> rows = week.each(AlarmSection::rows).stream()
                .sorted(Comparator.comparing((Of<Row> row) -> row.item().alarm.standing())
                        .thenComparing(row -> row.item().worst)
                        .reversed())
                .toList();
        return Markup.section(
                "alarms",
                "Alarms",
                Markup.<Of<Row>>table(
                        rows,
                        "No alarm is active, and none was raised. What is unmeasured raises none.",
                        List.of(
                                new Column<>(
                                        "Where",
                                        21,
                                        row -> row.shovel().with(row.shovel().subject(row.item().alarm))),
                                new Column<>("At worst", 10, row -> severity(row.item())),
                                new Column<>(
                                        "Evidence and action",
                                        51,
                                        row -> stacked(
                                                row.shovel().evidence(row.item().alarm),
                                                row.item().alarm.standing()
                                                        ? row.item().alarm.action()
                                                        : null)),
                                new Column<>("State", 18, row -> state(row.item())))),
                week.shovels().stream()
                        .filter(ShovelWeek::journalCut)
                        .map(shovel -> tag(
                                "p",
                                Markup.doubt("Incomplete"),
                                " " + shovel.name() + " has had so many alarms that the period's first are left out."))
                        .toList());
    }

    private static List<Row> rows(ShovelWeek shovel) {
        Map<String, Alarm> newest = new LinkedHashMap<>();
        shovel.journal().forEach(entry -> newest.put(entry.alarm().id(), entry.alarm()));
        if (shovel.status() != null) {
            shovel.status().alarms().forEach(alarm -> newest.put(alarm.id(), alarm));
        }
        return newest.values().stream()
                .map(alarm -> {
                    List<JournalEntry> own = shovel.journal().stream()
                            .filter(entry -> entry.alarm().id().equals(alarm.id()))
                            .toList();
                    Severity worst = Stream.concat(
                                    Stream.of(alarm), own.stream().map(JournalEntry::alarm))
                            .map(Alarm::severity)
                            .max(Comparator.naturalOrder())
                            .orElseThrow();
                    return new Row(alarm, worst, ShovelWeek.raised(own));
                })
                .toList();
    }

    private static Markup severity(Row row) {
        boolean eased = row.alarm.standing() && row.alarm.severity() != row.worst;
        return stacked(Figures.badge(row.worst), eased ? "now " + Ids.of(row.alarm.severity()) : null);
    }

    private Markup state(Row row) {
        Alarm alarm = row.alarm;
        Alarm.Shelf shelf = alarm.shelved();
        String state = (alarm.standing() ? "Active" : "Returned")
                + (shelf != null ? ", shelved" : alarm.acknowledged() == null ? ", unacknowledged" : "");
        return Markup.of(
                stacked(
                        alarm.standing() ? tag("b", state) : state,
                        (row.raised > 1 ? row.raised + " times, last " : "raised ") + week.day(alarm.raisedAt())),
                shelf == null
                        ? null
                        : tag("small", shelf.by() + ", until " + week.day(shelf.until()) + ": " + shelf.reason()));
    }
}
