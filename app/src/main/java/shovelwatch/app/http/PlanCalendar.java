package shovelwatch.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;
import shovelwatch.planning.Decision;
import shovelwatch.planning.Plan;

/** The plan's dated jobs as an iCalendar feed (RFC 5545): one all-day event each, which keeps its UID when it moves. */
final class PlanCalendar {
    private static final int LINE_OCTETS = 75;
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);

    private final StringBuilder out = new StringBuilder();

    private PlanCalendar() {}

    static String of(Plan plan, String fleetName, Instant now) {
        PlanCalendar calendar = new PlanCalendar();
        calendar.line("BEGIN:VCALENDAR");
        calendar.line("VERSION:2.0");
        calendar.line("PRODID:-//Shovelwatch//Maintenance plan//EN");
        calendar.line("X-WR-CALNAME:" + text(fleetName + ": maintenance"));
        calendar.line("REFRESH-INTERVAL;VALUE=DURATION:PT1H");
        // Two mines may have shovels of one id, and one planner both calendars.
        UUID mine = UUID.nameUUIDFromBytes(fleetName.getBytes(UTF_8));
        for (Plan.Job job : plan.jobs()) {
            LocalDate date = job.date();
            if (date != null) {
                calendar.event(job, date, job.id() + "@" + mine, now);
            }
        }
        calendar.line("END:VCALENDAR");
        return calendar.out.toString();
    }

    private void event(Plan.Job job, LocalDate date, String uid, Instant now) {
        Decision decision = job.decision();
        line("BEGIN:VEVENT");
        line("UID:" + text(uid));
        line("DTSTAMP:" + STAMP.format(now));
        line("DTSTART;VALUE=DATE:" + DateTimeFormatter.BASIC_ISO_DATE.format(date));
        line("DTEND;VALUE=DATE:"
                + DateTimeFormatter.BASIC_ISO_DATE.format(
                        PlanTables.lastDay(job).plusDays(1)));
        line("SUMMARY:"
                + text(job.shovelName() + ": " + PlanTables.title(job)
                        + (job.workOrder() == null ? "" : " (" + job.workOrder() + ")")));
        line("DESCRIPTION:"
                + text(job.reason()
                        + (job.orderBy() == null ? "" : "\nOrder the spare by " + job.orderBy() + ".")
                        + (decision == null || decision.note().isEmpty()
                                ? ""
                                : "\n" + decision.by() + ": " + decision.note())));
        line("STATUS:" + (job.status() == Plan.Status.ACCEPTED ? "CONFIRMED" : "TENTATIVE"));
        line("PRIORITY:" + (job.urgent() ? 1 : 5));
        line("TRANSP:TRANSPARENT");
        line("END:VEVENT");
    }

    private static String text(String value) {
        return value.replaceAll("[\\\\;,]", "\\\\$0").replaceAll("\\R", "\\\\n").replaceAll("\\p{Cc}", " ");
    }

    /** Folds between characters, never inside one. */
    private void line(String content) {
        int octets = 0;
        for (int point : content.codePoints().toArray()) {
            int size = Character.toString(point).getBytes(UTF_8).length;
            if (octets + size > LINE_OCTETS) {
                out.append("\r\n ");
                octets = 1;
            }
            out.appendCodePoint(point);
            octets += size;
        }
        out.append("\r\n");
    }
}
