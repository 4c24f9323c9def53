package shovelwatch.ingest.file;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Reads the dates of one column, in the spelling that its first rows show or the user states. */
final class Dates {
    private static final String CLOCK = "(?<h>\\d{1,2}):(?<min>\\d\\d)(?::(?<s>\\d\\d)(?:[.,:](?<f>\\d{1,30}))?)?"
            + "(?:\\h?(?<half>[ap])\\.?m\\.?)?";
    private static final Pattern CLOCK_ALONE = Pattern.compile("(?i)" + CLOCK);
    private static final Pattern DATE = Pattern.compile("(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
            + "(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-./ ]) ?(?<b>\\d{1,2}|[a-z]{3,9})(?:[-./ ]|[,.] )(?<c>\\d{4}|\\d{1,2})"
            + "(?:(?:[T_-]|,?\\h+)" + CLOCK + "\\h?(?<zone>Z|UTC|GMT|(?:UTC|GMT)?[-+]\\d\\d(?::?\\d\\d)?)?)?");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final List<String> ORDERS = List.of("dmy", "mdy", "ymd");

    private final ZoneId zone;
    private final @Nullable DateTimeFormatter pattern;
    private @Nullable String order;
    private Instant previous = Instant.MIN;

    Dates(List<String> firstCells, @Nullable String format, @Nullable ZoneId zone) {
        this.zone = zone == null ? ZoneOffset.UTC : zone;
        boolean isOrder = format != null && ORDERS.contains(format.toLowerCase(Locale.ROOT));
        pattern = format == null || isOrder ? null : pattern(format);
        order = format != null && isOrder
                ? format.toLowerCase(Locale.ROOT)
                : firstCells.stream()
                        .map(DATE::matcher)
                        .filter(Matcher::matches)
                        .map(Dates::provenOrder)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    private static DateTimeFormatter pattern(String format) {
        try {
            return new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(format)
                    .toFormatter(Locale.ENGLISH);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--date-format " + Text.quoted(format)
                            + " is none of dmy, mdy, ymd or a pattern such as 'dd.MM.yyyy HH:mm:ss'.",
                    e);
        }
    }

    static boolean isClock(String cell) {
        return CLOCK_ALONE.matcher(cell).matches();
    }

    static boolean isDate(String cell) {
        Matcher date = DATE.matcher(cell);
        if (!date.matches()) {
            return false;
        }
        boolean named = isName(date.group("a")) || isName(date.group("b"));
        return named
                ? field(date.group("a")) > 0 && field(date.group("b")) > 0
                : !date.group("mark").equals(" ")
                        && !cell.substring(0, date.start("c")).contains(" ");
    }

    /** Seconds since midnight, of a cell that {@link #isClock}. */
    static double secondsOfDay(String cell) {
        Matcher clock = CLOCK_ALONE.matcher(cell);
        if (!clock.matches()) {
            throw new DateTimeException("is not a time of day.");
        }
        return sinceMidnight(clock).toNanos() / 1e9;
    }

    /** A count of seconds, or of their thousandths down to nanoseconds, that lies between 1973 and 2255; else null. */
    static @Nullable Instant sinceEpoch(double count) {
        for (int digits = 0; digits <= 9; digits += 3) {
            double seconds = count / Math.pow(10, digits);
            if (seconds >= 1e8 && seconds < 9e9) {
                return Instant.EPOCH.plusNanos(
                        BigDecimal.valueOf(count).movePointRight(9 - digits).longValue());
            }
        }
        return null;
    }

    /** Whether the user has stated a pattern, which may be all digits. */
    boolean hasPattern() {
        return pattern != null;
    }

    /** Day, month and year in the order found, or null while it is open. */
    @Nullable
    String order() {
        return order;
    }

    /** Throws a {@link DateTimeException} whose message goes on from the quoted cell. */
    Instant parse(String cell) {
        previous = pattern == null ? parseFreely(cell) : parse(cell, pattern);
        return previous;
    }

    private Instant parse(String cell, DateTimeFormatter stated) {
        TemporalAccessor parts;
        LocalDate day;
        try {
            parts = stated.parse(cell);
            day = LocalDate.from(parts);
        } catch (DateTimeException e) {
            throw new DateTimeException("is not a date in the spelling that --date-format states.", e);
        }
        LocalTime time = parts.query(TemporalQueries.localTime());
        return inZone(day.atTime(time == null ? LocalTime.MIDNIGHT : time), parts.query(TemporalQueries.zone()));
    }

    private Instant parseFreely(String cell) {
        Matcher date = DATE.matcher(cell);
        if (!date.matches()) {
            throw new DateTimeException("is not a date that is known here. State its spelling with --date-format.");
        }
        String own = provenOrder(date);
        boolean plain = date.group("a").length() == 4 || isName(date.group("a")) || isName(date.group("b"));
        String used = plain || order == null ? own : order;
        if (used == null) {
            throw new DateTimeException(
                    "can be read in more than one order of day, month and year. Add --date-format dmy, mdy or ymd.");
        }
        int[] fields = {field(date.group("a")), field(date.group("b")), field(date.group("c"))};
        int year = fields[used.indexOf('y')];
        try {
            LocalDate day = LocalDate.of(
                    year >= 100 ? year : year + (year < 70 ? 2000 : 1900),
                    fields[used.indexOf('m')],
                    fields[used.indexOf('d')]);
            String offset = date.group("zone");
            return inZone(
                    day.atStartOfDay().plus(date.group("h") == null ? Duration.ZERO : sinceMidnight(date)),
                    offset == null ? null : ZoneId.of(offset.toUpperCase(Locale.ROOT)));
        } catch (DateTimeException e) {
            throw new DateTimeException("is no real date and time in the order " + used + ". See --date-format.", e);
        }
    }

    /** When clocks go back an hour comes twice, and a time that would otherwise run backwards is in the second. */
    private Instant inZone(LocalDateTime local, @Nullable ZoneId own) {
        var time = local.atZone(own == null ? zone : own);
        return (time.toInstant().isBefore(previous) ? time.withLaterOffsetAtOverlap() : time).toInstant();
    }

    private static Duration sinceMidnight(Matcher clock) {
        int hour = Integer.parseInt(clock.group("h"));
        int minute = Integer.parseInt(clock.group("min"));
        int second = clock.group("s") == null ? 0 : Integer.parseInt(clock.group("s"));
        if (clock.group("half") != null) {
            hour = hour % 12 + (clock.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        // Campbell loggers can write midnight as 24:00.
        if (hour > 24 || minute > 59 || second > 60) {
            throw new DateTimeException("is no real time of day.");
        }
        String fraction = Objects.toString(clock.group("f"), "") + "000000000";
        return Duration.ofSeconds(3600L * hour + 60L * minute + second, Integer.parseInt(fraction, 0, 9, 10));
    }

    private static @Nullable String provenOrder(Matcher date) {
        String first = date.group("a");
        if (isName(first)) {
            return "mdy";
        } else if (first.length() > 2) {
            return "ymd";
        } else if (isName(date.group("b")) || date.group("mark").equals(".")) {
            return "dmy";
        } else if (field(date.group("b")) > 12 && field(first) <= 12) {
            return "mdy";
        }
        return field(first) > 12 && date.group("c").length() == 4 ? "dmy" : null;
    }

    private static boolean isName(String field) {
        return Character.isLetter(field.charAt(0));
    }

    private static int field(String text) {
        return isName(text)
                ? MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) + 1
                : Integer.parseInt(text);
    }
}
