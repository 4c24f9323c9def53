package shovelwatch.monitor;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;

/** Times and durations as instrument alarms give them. */
record Wording(ZoneId zone) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM yyyy HH:mm:ss z", Locale.ENGLISH);

    String time(long micros) {
        return TIME.format(Micros.instant(micros).atZone(zone));
    }

    String during(Trust.Period period) {
        return "from " + time(period.from()) + " to " + time(period.to());
    }

    String hours(double hours) {
        return Text.number(Math.rint(hours * 10) / 10, 4) + " h";
    }
}
