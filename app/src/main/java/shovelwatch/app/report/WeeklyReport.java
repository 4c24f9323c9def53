package shovelwatch.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static shovelwatch.app.report.Markup.tag;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import shovelwatch.app.report.Week.Of;
import shovelwatch.health.Severity;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.view.FleetView;

/** The report as one HTML file, with no script and nothing to fetch. */
public final class WeeklyReport {
    /** All that the page may do. */
    public static final String CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private WeeklyReport() {}

    /** Of one shovel, or of the whole fleet if {@code shovel} is empty. */
    public static String html(FleetView view, String shovel, int days, Instant now) throws IOException {
        return html(Week.of(view, shovel, Duration.ofDays(days), now));
    }

    static String html(Week week) throws IOException {
        Doubts doubts = new Doubts(week);
        WorkDue due = new WorkDue(week, doubts);
        long days = week.length().toDays();
        String title = days == 7 ? "Weekly report" : "Report of " + Figures.count(days, "day");
        Markup main = tag(
                "main",
                tag(
                        "header",
                        tag("h1", title, tag("span", week.title())),
                        tag(
                                "p",
                                week.time(week.from()) + " to " + week.time(week.now()),
                                tag("small", "Times are " + week.zone().getId().replaceFirst("^Z$", "UTC")))),
                tag("p.screen", "To print it or save it as PDF, use the browser's Print."),
                summary(week, doubts, due),
                due.warnings(),
                new Changes(week, doubts).section(),
                new AlarmSection(week).section(),
                ShiftDamage.section(week),
                new WorkDone(week).section(),
                due.jobsSection(),
                due.sparesSection(),
                doubts.section());
        try (InputStream style = requireNonNull(WeeklyReport.class.getResourceAsStream("weekly.css"))) {
            return "<!doctype html>\n<html lang='en'>\n<meta charset='utf-8'>\n"
                    + "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
                    + "<meta http-equiv='Content-Security-Policy' content=\"" + CONTENT_POLICY + "\">\n"
                    + "<link rel='icon' href='data:,'>\n"
                    + tag("title", title, " ", week.today(), " ", week.title()).source()
                    + "\n<style>\n:root { --footer: 'Shovelwatch · " + title + " · " + week.time(week.now()) + "'; }\n"
                    + new String(style.readAllBytes(), UTF_8) + "</style>\n"
                    + main.source() + "\n</html>\n";
        }
    }

    private static Markup summary(Week week, Doubts doubts, WorkDue due) {
        List<Alarm> active =
                week.each(ShovelWeek::active).stream().map(Of::item).toList();
        long critical = active.stream()
                .filter(alarm -> alarm.severity() == Severity.CRITICAL)
                .count();
        long unknown = week.shovels().stream()
                .filter(shovel -> doubts.ofMonitor(shovel) != null)
                .count();
        long doubted = week.shovels().stream()
                .filter(shovel -> doubts.ofShovel(shovel) != null)
                .count();
        long sensors = week.each(doubts::sensors).stream()
                .filter(row -> row.item().lasts())
                .count();
        long jobs = week.plan().jobs().stream()
                .filter(job -> job.date() != null && week.isSoon(job.date()))
                .count();
        long now = due.orders().stream()
                .filter(order -> !order.orderBy().isAfter(week.today()))
                .count();
        String more = unknown > 0 ? " or more" : "";
        String soon = "in " + Week.DAYS_AHEAD + " days";
        return Markup.of(
                unknown == 0
                        ? null
                        : tag(
                                "aside",
                                tag("b", "This report is incomplete. "),
                                "The monitor has no current figures for " + unknown + " of "
                                        + Figures.count(week.shovels().size(), "shovel")
                                        + ", so alarms and jobs may be missing. Have its processor and Kafka checked."),
                tag(
                        "dl",
                        figure("Active alarms", active.size() + more, critical + " critical"),
                        figure("Jobs due", jobs + more, soon),
                        figure("Spares to order", due.orders().size() + more, soon + ", " + now + " now"),
                        figure(
                                "Shovels in doubt",
                                doubted + " of " + week.shovels().size(),
                                Figures.count(sensors, "sensor") + more + " in doubt")));
    }

    private static Markup figure(String label, String value, String below) {
        return tag("div", tag("dt", label), tag("dd", Markup.stacked(value, below)));
    }
}
