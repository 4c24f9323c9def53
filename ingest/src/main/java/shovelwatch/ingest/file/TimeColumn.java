package shovelwatch.ingest.file;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.input.Text;

/** Reads a column of times as microseconds: since 1970 if it holds dates, and otherwise since a zero of its own. */
final class TimeColumn {
    private static final Pattern TIME_NAME = Pattern.compile(
            "t|ts|xvalue|(?:elapsed|rel|relative|abs|absolute|unix|epoch|test|total)?(?:time(?!s$)(?:stamp)?(?:[mun]?s|sec|[0-9].*|device.*)?)"
                    + "|epoch|elapsed|seconds?|secs?|millis|zeit|temps|tiempo|tempo|время");
    private static final Map<String, Double> MICROS_PER_UNIT = Map.of(
            "|s|secs?|seconds?|с|сек", 1e6,
            "ms|msec|millis(?:econds?)?|мс", 1e3,
            "[uμ]s|microseconds?", 1.0,
            "ns", 1e-3,
            "min|minutes?|мин", 60e6,
            "h|hrs?|hours?|ч", 3600e6,
            "d|days?", 86_400e6);
    private static final long DAY = 86_400_000_000L;

    private final Table table;
    private final Column column;
    private final boolean dated;
    private final Dates dates;
    private final double microsPerUnit;
    private long previousClock = Long.MIN_VALUE;

    TimeColumn(Table table, Column column) {
        this.table = table;
        this.column = column;
        dates = table.newDates(column);
        String first = table.firstRows().get(0).cell(column.number() - 1);
        dated = switch (column.kind()) {
            case CLOCK -> false;
            case NUMBER ->
                dates.hasPattern()
                        || (Numbers.isNumber(first)
                                && Dates.sinceEpoch(table.parse(
                                                column,
                                                first,
                                                table.firstRows().get(0).line()))
                                        != null);
            default -> true;
        };
        microsPerUnit = dated || column.kind() == Kind.CLOCK ? 0 : microsPerUnit();
    }

    /** The first column of dates, or else the column named as time is that stands nearest before {@code values}. */
    static Optional<Column> find(Table table, Column values) {
        List<Column> others = table.columns().stream()
                .filter(column -> !column.equals(values))
                .toList();
        List<Column> named = others.stream().filter(TimeColumn::isNamedTime).toList();
        return others.stream()
                .filter(column -> column.kind() == Kind.DATE)
                .findFirst()
                .or(() -> named.stream()
                        .filter(column -> column.number() < values.number())
                        .reduce((a, b) -> b))
                .or(() -> named.stream().findFirst())
                .or(() -> others.stream()
                        .filter(column -> column.kind() == Kind.CLOCK)
                        .findFirst());
    }

    static boolean isNamedTime(Column column) {
        return column.kind() != Kind.EMPTY
                && !column.name().equals("T")
                && TIME_NAME
                        .matcher(Words.key(Words.withoutUnit(column.name()).replaceFirst(" CH=\\d+$", "")))
                        .matches();
    }

    private double microsPerUnit() {
        String suffix = column.name().replaceFirst("^.*[_ ]([mun]s)$|^(millis)$|^.*$", "$1$2");
        // LabVIEW has the tag of its row of units where the unit of time would stand.
        String unit =
                column.name().equals("X_Value") ? "" : Words.key(column.unit().isEmpty() ? suffix : column.unit());
        return MICROS_PER_UNIT.entrySet().stream()
                .filter(entry -> unit.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Double.NaN);
    }

    Column column() {
        return column;
    }

    /** Whether the times are dates, and not counted from an unknown zero. */
    boolean isDated() {
        return dated;
    }

    /** The time of a row whose cells {@code cells} gives. Rows must come in the order of the file. */
    long micros(IntFunction<String> cells, long line) {
        String cell = cells.apply(column.number() - 1);
        if (dated) {
            Instant time = table.time(column, dates, cells, line);
            return time.getEpochSecond() * 1_000_000 + (time.getNano() + 500) / 1000;
        } else if (column.kind() == Kind.CLOCK) {
            return clock(cell, line);
        } else if (Double.isNaN(microsPerUnit)) {
            throw table.error(
                    column, line, Text.quoted(column.unit()) + " is not a unit of time. Give --time-column or --rate.");
        }
        double micros = table.parse(column, cell, line) * microsPerUnit;
        if (!(Math.abs(micros) < 1e16)) {
            throw table.error(column, line, Text.quoted(cell) + " is not a time.");
        }
        return Math.round(micros);
    }

    private long clock(String cell, long line) {
        try {
            long micros = Math.round(Dates.secondsOfDay(cell) * 1e6);
            if (previousClock != Long.MIN_VALUE) {
                micros += Math.round((double) (previousClock - micros) / DAY) * DAY;
            }
            previousClock = micros;
            return micros;
        } catch (DateTimeException e) {
            throw table.error(column, line, Text.quoted(cell) + " " + e.getMessage());
        }
    }
}
