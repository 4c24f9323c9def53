package shovelwatch.fleet;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;

/**
 * A mine's shifts. Each lasts until the next begins, by the mine's clocks, so on the days that those change one is an
 * hour shorter or longer.
 *
 * @param starts each shift's name under the time of day at which it begins
 */
public record ShiftCalendar(ZoneId zone, NavigableMap<LocalTime, String> starts) {
    private static final Pattern TIME = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)");
    private static final int MOST = 6;

    /** One shift, in microseconds since 1970. */
    public record Period(String name, long start, long end) {}

    public ShiftCalendar {
        if (starts.isEmpty()) {
            throw new IllegalArgumentException("a calendar needs a shift");
        }
        starts = Collections.unmodifiableNavigableMap(new TreeMap<>(starts));
    }

    /** Two of 12 h, from 06:00 and 18:00. */
    public static ShiftCalendar usual(ZoneId zone) {
        return new ShiftCalendar(zone, new TreeMap<>(Map.of(LocalTime.of(6, 0), "Day", LocalTime.of(18, 0), "Night")));
    }

    /** Reads the {@code shifts} key of the fleet file: each shift's name with its start. */
    static ShiftCalendar parse(Section root, ZoneId zone) {
        if (!root.has("shifts")) {
            return usual(zone);
        }
        Section shifts = root.required("shifts");
        NavigableMap<LocalTime, String> starts = new TreeMap<>();
        for (Section shift : shifts.children()) {
            Matcher time = TIME.matcher(shift.text().strip());
            if (!time.matches()) {
                throw shift.error("the shift " + Text.quoted(shift.name()) + " starts at " + Text.quoted(shift.text())
                        + ", but that must be a time such as \"07:30\". Each shift lasts until the next starts.");
            }
            LocalTime start = LocalTime.of(Integer.parseInt(time.group(1)), Integer.parseInt(time.group(2)));
            String other = starts.put(start, shift.name());
            if (other != null) {
                throw shift.error("the shifts " + Text.quoted(other) + " and " + Text.quoted(shift.name())
                        + " both start at " + start + ".");
            }
        }
        if (starts.isEmpty() || starts.size() > MOST) {
            throw shifts.error("shifts must name 1 to " + MOST + " shifts, as in {Day: \"07:30\", Night: \"19:30\"}.");
        }
        return new ShiftCalendar(zone, starts);
    }

    /** The shift that a time lies in. One whose start the clocks skip begins when they have been put forward. */
    public Period at(long micros) {
        LocalDate today = Micros.instant(micros).atZone(zone).toLocalDate();
        String name = "";
        long start = Long.MIN_VALUE;
        for (LocalDate day = today.minusDays(2); ; day = day.plusDays(1)) {
            for (Map.Entry<LocalTime, String> shift : starts.entrySet()) {
                long begins = begins(day, shift.getKey());
                if (begins > micros) {
                    return new Period(name, start, begins);
                }
                name = shift.getValue();
                start = begins;
            }
        }
    }

    private long begins(LocalDate day, LocalTime time) {
        ZonedDateTime begins = ZonedDateTime.of(day, time, zone);
        return Micros.of(
                begins.toLocalTime().equals(time)
                        ? begins.toInstant()
                        : zone.getRules().getTransition(day.atTime(time)).getInstant());
    }
}
