package shovelwatch.ingest.file;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.input.Text;

/**
 * Reads moments from a column of dates or of times since 1970. Loggers may spread one over several columns: the date,
 * the time of day, and then milliseconds or microseconds.
 */
final class DateColumn {
    private static final Pattern ZONE_IN_HEADING =
            Pattern.compile("\\b(?:GMT|UTC) ?([-+](?:0?\\d|1[0-4])(?::[0-5]\\d)?)(?![\\d:])");
    private static final int NONE = -1;

    private final CellGrid table;
    private final Column column;
    private final Dates dates;
    private final @Nullable SerialDates serial;
    private final int clock;
    private final @Nullable Column fraction;

    DateColumn(CellGrid table, Column column, TableOptions options) {
        this.table = table;
        this.column = column;
        List<Column> after =
                table.columns().subList(column.number(), table.columns().size());
        boolean clockBeside = !after.isEmpty()
                && !table.firstRows().get(0).cell(column.number() - 1).contains(":")
                && (after.get(0).kind() == Kind.CLOCK
                        || (after.get(0).kind() == Kind.TEXT
                                && table.firstRows()
                                        .get(0)
                                        .cell(column.number())
                                        .matches("\\d\\d?:\\d\\d.*")));
        clock = clockBeside ? column.number() : NONE;
        fraction = after.stream()
                .skip(clockBeside ? 1 : 0)
                .findFirst()
                .filter(next ->
                        column.kind() == Kind.DATE && next.name().matches("(?i)[muµ]s(?:ec)?") && isFraction(next))
                .orElse(null);
        ZoneId zone = options.zone() != null
                ? options.zone()
                : zoneIn(column.name() + " " + (clockBeside ? after.get(0).name() : ""));
        serial = column.kind() == Kind.NUMBER && table.holdsDates(column) ? new SerialDates(table, column, zone) : null;
        dates = new Dates(
                table.firstRows().stream().map(row -> text(row::cell)).toList(),
                SerialDates.otherFormat(options),
                zone);
    }

    /** A counter of milliseconds since the start has the same name, but runs past the second. */
    private boolean isFraction(Column next) {
        String digits = isMillis(next) ? "\\d{1,3}" : "\\d{1,6}";
        return table.firstRows().stream()
                .filter(row -> row.kind(column.number() - 1) == Kind.DATE)
                .allMatch(row -> row.cell(next.number() - 1).matches(digits)
                        && !text(row::cell).matches(".*:\\d\\d[.,]\\d.*"));
    }

    private static boolean isMillis(Column fraction) {
        return Character.toLowerCase(fraction.name().charAt(0)) == 'm';
    }

    private static @Nullable ZoneId zoneIn(String heading) {
        Matcher zone = ZONE_IN_HEADING.matcher(heading);
        return zone.find() ? ZoneOffset.of(zone.group(1).replaceFirst("^(.)(\\d:)", "$10$2")) : null;
    }

    private String text(IntFunction<String> cells) {
        String cell = cells.apply(column.number() - 1);
        return clock == NONE ? cell : cell + " " + cells.apply(clock);
    }

    boolean hasTimeOfDay() {
        return serial != null
                ? serial.hasTimeOfDay()
                : table.firstRows().stream().anyMatch(row -> text(row::cell).contains(":"));
    }

    /** Whether the cells are dates, as a number is only if it is a time since 1970 or the user has stated its pattern. */
    boolean isDated() {
        Row first = table.firstRows().get(0);
        String cell = first.cell(column.number() - 1);
        return switch (column.kind()) {
            case CLOCK -> false;
            case NUMBER ->
                serial != null
                        || dates.hasPattern()
                        || (Numbers.isNumber(cell)
                                && Dates.sinceEpoch(table.parse(column, cell, first.line())) != null);
            default -> true;
        };
    }

    /** Day, month and year in the order found, or null while it is open. */
    @Nullable
    String order() {
        return dates.order();
    }

    /** The moment in a row whose cells {@code cells} gives. Rows must come in the order of the file. */
    Instant time(IntFunction<String> cells, long line) {
        String text = text(cells);
        if (serial != null) {
            return serial.time(cells, line);
        } else if (column.kind() == Kind.NUMBER && !dates.hasPattern()) {
            Instant time = Dates.sinceEpoch(table.parse(column, cells.apply(column.number() - 1), line));
            if (time == null) {
                throw table.error(column, line, Text.quoted(text) + " is neither a date nor a time since 1970.");
            }
            return time;
        }
        try {
            Instant time = dates.parse(text);
            return fraction == null
                    ? time
                    : time.plusNanos((long) (table.parse(fraction, cells.apply(fraction.number() - 1), line)
                            * (isMillis(fraction) ? 1e6 : 1e3)));
        } catch (DateTimeException e) {
            throw table.error(
                    column, line, text.isBlank() ? "a time is missing." : Text.quoted(text) + " " + e.getMessage());
        }
    }
}
