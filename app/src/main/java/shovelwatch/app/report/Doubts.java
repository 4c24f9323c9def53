package shovelwatch.app.report;

import static shovelwatch.app.report.Markup.note;
import static shovelwatch.app.report.Markup.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.report.Markup.Column;
import shovelwatch.app.report.Week.Of;
import shovelwatch.health.Finding;
import shovelwatch.health.SensorHealth;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.topic.ShovelStatus;

/** What cannot be relied on, and why. It goes by the sensors' status too, so that shelving an alarm hides nothing. */
record Doubts(Week week) {
    /** @param lasts false if it was in doubt during the week, and no longer is */
    record Sensor(String id, SensorHealth health, boolean lasts, List<String> reasons) {
        String label() {
            return switch (health.status()) {
                case WAITING -> "No data yet";
                case OK -> lasts ? "In doubt" : "Sound now";
                default -> Figures.words(health.status());
            };
        }
    }

    /** Why none of a shovel's figures is current; null if they are. */
    @Nullable
    String ofMonitor(ShovelWeek shovel) {
        ShovelStatus status = shovel.status();
        if (status == null) {
            return "Not assessed";
        }
        return status.staleAt(week.now())
                ? "Stale since " + week.time(status.assessedAt().minusSeconds(Math.round(status.behindSeconds())))
                : null;
    }

    @Nullable
    String ofShovel(ShovelWeek shovel) {
        ShovelStatus status = shovel.status();
        String monitor = ofMonitor(shovel);
        if (status == null || monitor != null) {
            return monitor;
        }
        long sensors = sensors(shovel).stream().filter(Sensor::lasts).count();
        if (sensors > 0) {
            return sensors + " of " + Figures.count(status.health().sensors().size(), "sensor") + " in doubt";
        }
        if (status.health().sensors().isEmpty()) {
            return "No sensors";
        }
        return doubting(shovel.active().stream()).findAny().isPresent() ? "Figures in doubt" : null;
    }

    @Nullable
    String ofPart(ShovelWeek shovel, String part) {
        if (ofMonitor(shovel) != null) {
            return shovel.status() == null ? "Not assessed" : "Stale";
        }
        List<String> reads = Objects.requireNonNull(shovel.parts().get(part)).sensors();
        return Stream.concat(
                        sensors(shovel).stream()
                                .filter(sensor -> sensor.lasts && reads.contains(sensor.id))
                                .map(sensor -> "Sensor " + sensor.health.name() + ": "
                                        + sensor.label().toLowerCase(Locale.ROOT)),
                        doubting(shovel.active().stream())
                                .filter(alarm -> alarm.component().equals(part)
                                        || alarm.component().isEmpty())
                                .map(alarm -> Figures.words(alarm.rule())))
                .findFirst()
                .orElse(null);
    }

    private static Stream<Alarm> doubting(Stream<Alarm> alarms) {
        return alarms.filter(alarm -> alarm.kind() == Finding.Kind.INSTRUMENT && alarm.severity() != Severity.INFO);
    }

    List<Sensor> sensors(ShovelWeek shovel) {
        List<Sensor> found = new ArrayList<>();
        Map<String, SensorHealth> sensors =
                shovel.status() == null ? Map.of() : shovel.status().health().sensors();
        sensors.forEach((id, health) -> {
            List<Alarm> active =
                    shovel.active().stream().filter(alarm -> isOn(alarm, id)).toList();
            List<String> reasons =
                    new ArrayList<>(active.stream().map(shovel::evidence).toList());
            shovel.journal().stream()
                    .filter(entry -> isOn(entry.alarm(), id))
                    .map(entry -> entry.alarm().rule())
                    .distinct()
                    .filter(rule ->
                            active.stream().noneMatch(alarm -> alarm.rule().equals(rule)))
                    .forEach(rule -> reasons.add("Earlier: " + rule.replace('-', ' ') + "."));
            shovel.events().stream()
                    .map(EventEntry::event)
                    .filter(event -> id.equals(event.sensor()))
                    .forEach(event -> reasons.add(correction(event)));
            boolean lasts = health.status() != SensorHealth.Status.OK
                    || doubting(active.stream()).findAny().isPresent();
            if (lasts || !reasons.isEmpty()) {
                found.add(new Sensor(id, health, lasts, reasons));
            }
        });
        return found;
    }

    /** One on the whole shovel, such as its silence, is on each of its sensors. */
    private static boolean isOn(Alarm alarm, String sensor) {
        return alarm.kind() == Finding.Kind.INSTRUMENT
                && (alarm.component().equals(sensor) || alarm.component().isEmpty());
    }

    private String correction(MaintenanceEvent event) {
        String period = !event.type().lasts()
                ? " on " + week.time(event.ts())
                : " from " + week.time(event.ts())
                        + (event.until() == null ? " on" : " to " + week.time(event.until()));
        return Figures.words(event.type()) + period + ". " + event.note();
    }

    Markup section() {
        List<ShovelWeek> unknown = week.shovels().stream()
                .filter(shovel -> ofMonitor(shovel) != null)
                .toList();
        return Markup.section(
                "sensors",
                "Sensors in doubt",
                unknown.isEmpty()
                        ? null
                        : tag(
                                "p",
                                Markup.doubt("Unknown"),
                                " The monitor has no current word on the sensors of ",
                                unknown.stream().map(ShovelWeek::name).collect(Collectors.joining(", ")),
                                "."),
                Markup.<Of<Sensor>>table(
                        week.each(this::sensors),
                        unknown.isEmpty() ? "No sensor is in doubt, and none had an alarm in this period." : "",
                        List.of(
                                new Column<>(
                                        "Sensor",
                                        21,
                                        row -> row.shovel()
                                                .with(row.item().health.name())),
                                new Column<>(
                                        "State",
                                        12,
                                        row -> row.item().lasts
                                                ? Markup.doubt(row.item().label())
                                                : row.item().label()),
                                new Column<>("Last reading", 13, row -> lastReading(row.item().health)),
                                new Column<>(
                                        "Why",
                                        37,
                                        row -> row.item().reasons.stream()
                                                .map(reason -> tag("div", reason))
                                                .toList()),
                                new Column<>("Parts that read it", 17, row -> readers(row.shovel(), row.item().id)))),
                note("A fault that passes screening, such as a wrong calibration, does not show here."));
    }

    private String lastReading(SensorHealth sensor) {
        return sensor.lastTime() == null ? "Never" : week.time(sensor.lastTime());
    }

    private static String readers(ShovelWeek shovel, String sensor) {
        return Figures.capital(shovel.parts().values().stream()
                .filter(part -> part.sensors().contains(sensor))
                .map(ShovelWeek.Part::name)
                .collect(Collectors.joining(", ")));
    }
}
