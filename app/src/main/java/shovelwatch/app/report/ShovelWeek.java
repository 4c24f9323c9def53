package shovelwatch.app.report;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Chart;
import shovelwatch.health.Finding;
import shovelwatch.operations.Shift;
import shovelwatch.planning.Decision;
import shovelwatch.planning.Reliability;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.internal.operations.Chronicle;
import shovelwatch.processing.internal.operations.OperationsView;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.topic.ShovelCharts;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.view.FleetView;
import shovelwatch.workorders.WorkOrder;

/**
 * One shovel's part of a {@link Week}.
 *
 * @param status null, as is {@code reliability}, if no processor has assessed it
 * @param journal the week's entries
 * @param raisedBefore the alarms of the week before; null if the journal no longer has them all
 * @param journalCut whether it lacks entries of this week too
 * @param shifts those that reach into the week
 * @param digs the part whose load shows the passes
 * @param events those of the week, and those of the week before that were entered too late for its report
 */
record ShovelWeek(
        String id,
        String name,
        @Nullable ShovelStatus status,
        @Nullable Reliability reliability,
        Map<String, Part> parts,
        List<JournalEntry> journal,
        @Nullable Long raisedBefore,
        boolean journalCut,
        List<CrewShift> shifts,
        @Nullable String digs,
        List<EventEntry> events,
        List<WorkOrder> orders,
        List<Decision> decisions) {

    /**
     * @param sensors those that it reads
     * @param before its last play, wear or crack size before the week
     */
    record Part(String name, List<String> sensors, @Nullable Size before) {}

    record Size(Instant ts, double mm) {}

    /** @param severity the mean damage of its passes, over that of the fleet's usual pass */
    record CrewShift(
            Shift shift, @Nullable String crew, @Nullable Double severity) {}

    static ShovelWeek of(
            FleetView view,
            Shovel shovel,
            Instant from,
            Instant now,
            List<JournalEntry> journal,
            @Nullable Double usualPassDamage) {
        String id = shovel.id();
        Instant earlier = from.minus(Duration.between(from, now));
        Instant cut = view.journalCutAt(id).orElse(Instant.MIN);
        ShovelStatus status = view.status(id).orElse(null);
        OperationsView operations = view.operations();
        Map<String, List<Chart>> charts =
                view.charts(id).map(ShovelCharts::components).orElseGet(HashMap::new);
        Map<String, Part> parts = new LinkedHashMap<>();
        shovel.components()
                .forEach((part, spec) -> parts.put(
                        part,
                        new Part(spec.name(), sensors(spec), sizeBefore(from, charts.getOrDefault(part, List.of())))));
        return new ShovelWeek(
                id,
                shovel.name(),
                status,
                status == null ? null : view.plan().reliability(status),
                parts,
                journal.stream().filter(entry -> !entry.ts().isBefore(from)).toList(),
                cut.isAfter(earlier)
                        ? null
                        : raised(journal.stream()
                                .filter(entry -> !entry.ts().isBefore(earlier)
                                        && entry.ts().isBefore(from))
                                .toList()),
                cut.isAfter(from),
                operations.shifts(shovel, from, now).stream()
                        .map(shift -> new CrewShift(shift, operations.crew(id, shift), shift.severity(usualPassDamage)))
                        .toList(),
                operations.recent(id).map(Chronicle::part).orElse(null),
                view.entries(id).stream()
                        .filter(entry -> entry.withdrawnBy() == null && belongs(entry, from, earlier))
                        .toList(),
                view.orders().history(shovel).orders().stream()
                        .filter(order -> !order.day(shovel.zone())
                                .isBefore(from.atZone(shovel.zone()).toLocalDate()))
                        .toList(),
                view.plan().decisions(id).stream()
                        .filter(decision -> !decision.ts().isBefore(from))
                        .toList());
    }

    /** A correction of a sensor's readings changes today's figures however far back it reaches. */
    private static boolean belongs(EventEntry entry, Instant from, Instant earlier) {
        Instant ts = entry.event().ts();
        return !ts.isBefore(from)
                || (!entry.enteredAt().isBefore(from)
                        && (!ts.isBefore(earlier) || entry.event().type().corrects()));
    }

    private static List<String> sensors(ComponentSpec spec) {
        return spec.settings().children().stream()
                .map(Section::name)
                .filter(key -> key.equals("sensor") || key.endsWith("_sensor"))
                .map(spec.settings()::optionalText)
                .filter(Objects::nonNull)
                .toList();
    }

    private static @Nullable Size sizeBefore(Instant from, List<Chart> charts) {
        Size last = null;
        for (Chart chart : charts) {
            if (chart.id().equals("wear") || chart.id().equals("crack")) {
                Chart.Line measured = chart.lines().get(0);
                for (int i = 0; i < measured.x().size() && measured.x().get(i) <= from.toEpochMilli(); i++) {
                    last = new Size(
                            Instant.ofEpochMilli(measured.x().get(i).longValue()),
                            measured.y().get(i));
                }
            }
        }
        return last;
    }

    static long raised(List<JournalEntry> entries) {
        return entries.stream()
                .filter(entry -> entry.change() == JournalEntry.Change.RAISED)
                .count();
    }

    /** Shelved ones too: their cause is still there. */
    List<Alarm> active() {
        return status == null
                ? List.of()
                : status.alarms().stream().filter(Alarm::standing).toList();
    }

    String partName(String part) {
        Part known = parts.get(part);
        return known == null ? part : known.name;
    }

    String sensorName(String sensor) {
        return status == null || !status.health().sensors().containsKey(sensor)
                ? sensor
                : Objects.requireNonNull(status.health().sensors().get(sensor)).name();
    }

    /** The part or sensor that an alarm is about; empty for the whole shovel. */
    String subject(Alarm alarm) {
        boolean ofSensor = alarm.kind() == Finding.Kind.INSTRUMENT
                && status != null
                && status.health().sensors().containsKey(alarm.component());
        return ofSensor ? "sensor " + sensorName(alarm.component()) : partName(alarm.component());
    }

    /** An alarm's message without the shovel and the part with which it begins. */
    String evidence(Alarm alarm) {
        String subject = subject(alarm);
        String start = name + (subject.isEmpty() ? "" : ", " + subject) + ": ";
        return Figures.capital(
                alarm.message().startsWith(start) ? alarm.message().substring(start.length()) : alarm.message());
    }

    Markup with(String part) {
        return Markup.stacked(Markup.tag("b", name), Figures.capital(part));
    }
}
