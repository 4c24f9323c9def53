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
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Reads the dates of one column, in the spelling that its first rows show or the user states. */
final class Dates {
    private static final String CLOCK = "(?<h>\\d{1,2}):(?<min>\\d\\d)(?::(?<s>\\d\\d)(?:[.,:](?<f>\\d{1,30}))?)?"
            + "(?:\\h?(?<half>[ap])\\.?m\\.?)?";
    private static final Pattern CLOCK_ALONE = Pattern.compile("(?i)" + CLOCK);
    private static final Pattern MINUTES = Pattern.compile("[0-5]?\\d:[0-5]\\d[.,]\\d{1,9}");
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
    private @Nullable Instant minute;
    private String beforeSeconds = "";
    private String afterSeconds = "";

    Dates(List<String> firstCells, @Nullable String format, @Nullable ZoneId zone) {
        this.zone = zone == null ? ZoneOffset.UTC : zone;
        boolean isOrder = format != null && ORDERS.contains(format.toLowerCase(Locale.ROOT));
        pattern = format == null || isOrder ? null : pattern(format);
        order = format != null && isOrder
                ? format.toLowerCase(Locale.ROOT)
                : orderAtMidnight(firstCells)
                        .or(() -> firstCells.stream()
                                .map(DATE::matcher)
                                .filter(Matcher::matches)
                                .map(Dates::provenOrder)
                                .filter(Objects::nonNull)
                                .findFirst())
                        .orElse(null);
    }

    /** In a record that runs evenly through midnight, the field that goes up by one is the day. */
    private static Optional<String> orderAtMidnight(List<String> cells) {
        List<Matcher> times = cells.stream()
                .map(DATE::matcher)
                .filter(date -> date.matches() && date.group("h") != null)
                .toList();
        for (int i = 2; i < times.size(); i++) {
            Matcher before = times.get(i - 1);
            Matcher after = times.get(i);
            List<String> changed = Stream.of("a", "b", "c")
                    .filter(field -> !before.group(field).equals(after.group(field)))
                    .toList();
            if (changed.size() == 1 && field(after.group(changed.get(0))) == field(before.group(changed.get(0))) + 1) {
                long step = secondsOfDay(before) - secondsOfDay(times.get(i - 2));
                long across = secondsOfDay(after) + 86_400 - secondsOfDay(before);
                if (across <= Math.min(2 * step + 60, 43_200)) {
                    return Optional.of(ORDERS.get("abc".indexOf(changed.get(0))));
                }
            }
        }
        return Optional.empty();
    }

    private static long secondsOfDay(Matcher clock) {
        try {
            return sinceMidnight(clock).toSeconds();
        } catch (DateTimeException reportedAtItsOwnLine) {
            return 0;
        }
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
        return CLOCK_ALONE.matcher(cell).matches() || isMinutes(cell);
    }

    /** Minutes and seconds, which is all that a spreadsheet shows of a time with a fraction of a second. */
    static boolean isMinutes(String cell) {
        return MINUTES.matcher(cell).matches();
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
        Matcher clock = CLOCK_ALONE.matcher(isMinutes(cell) ? (cell.charAt(1) == ':' ? "0:0" : "0:") + cell : cell);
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
        Instant known = inSameMinute(cell);
        previous = known != null ? known : pattern == null ? parseFreely(cell) : parse(cell, pattern);
        return previous;
    }

    /** The quick way, for a cell that differs from the last one parsed in its seconds alone; null for others. */
    private @Nullable Instant inSameMinute(String cell) {
        int from = beforeSeconds.length();
        int to = cell.length() - afterSeconds.length();
        if (minute == null
                || to - from < 2
                || to - from > 12
                || !cell.startsWith(beforeSeconds)
                || !cell.endsWith(afterSeconds)) {
            return null;
        }
        long nanos = 0;
        for (int i = 0; i < 12; i++) {
            char c = from + i < to ? cell.charAt(from + i) : i == 2 ? '.' : '0';
            if (i == 2 ? c != '.' && c != ',' : c < '0' || c > '9') {
                return null;
            }
            nanos = i == 2 ? nanos : 10 * nanos + c - '0';
        }
        return nanos < 60_000_000_000L ? minute.plusNanos(nanos) : null;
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
            LocalDateTime local =
                    day.atStartOfDay().plus(date.group("h") == null ? Duration.ZERO : sinceMidnight(date));
            Instant time = inZone(local, offset == null ? null : ZoneId.of(offset.toUpperCase(Locale.ROOT)));
            if (date.group("s") != null && !date.group("s").equals("60")) {
                minute = time.minusSeconds(local.getSecond()).minusNanos(local.getNano());
                beforeSeconds = cell.substring(0, date.start("s"));
                afterSeconds = cell.substring(Math.max(date.end("s"), date.end("f")));
            }
            return time;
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
