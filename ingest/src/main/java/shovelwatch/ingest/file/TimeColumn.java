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
import shovelwatch.signal.Micros;

/** Reads a column of times as microseconds: since 1970 if it holds dates, and otherwise since a zero of its own. */
final class TimeColumn {
    private static final Pattern TIME_NAME = Pattern.compile(
            "t|ts|xvalue|(?:elapsed|rel|relative|abs|absolute|unix|epoch|test|total|running)?(?:time(?!s$)(?:stamp)?(?:[mun]?s|sec|[0-9].*|device.*)?)"
                    + "|epoch|elapsed|seconds?|secs?|millis|zeit|temps|tiempo|tempo|время");
    private static final Pattern TIME_WORD = Pattern.compile("time|zeit|temps|tiempo|tempo|время");
    private static final Map<String, Double> MICROS_PER_UNIT = Map.of(
            "s|secs?|seconds?|с|сек", 1e6,
            "ms|msec|millis(?:econds?)?|мс", 1e3,
            "[uμ]s|microseconds?", 1.0,
            "ns", 1e-3,
            "min|minutes?|мин", 60e6,
            "h|hrs?|hours?|ч", 3600e6,
            "d|days?", 86_400e6);

    private final Table table;
    private final Column column;
    private final DateColumn dates;
    private final boolean dated;
    private final double microsPerUnit;
    private long previousClock = Long.MIN_VALUE;

    TimeColumn(Table table, Column column) {
        this.table = table;
        this.column = column;
        dates = table.newDates(column);
        dated = dates.isDated();
        microsPerUnit = unit(column).isEmpty() ? Micros.SECOND : microsPer(unit(column));
    }

    /**
     * The first column of dates with a time of day; else the column of elapsed time that stands nearest before
     * {@code values}; else any other that tells the time.
     */
    static Optional<Column> find(Table table, Column values) {
        List<Column> others = table.columns().stream()
                .filter(column -> !column.equals(values))
                .toList();
        List<Column> dated =
                others.stream().filter(column -> column.kind() == Kind.DATE).toList();
        List<Column> named = others.stream().filter(TimeColumn::isNamedTime).toList();
        return dated.stream()
                .limit(1)
                .filter(column -> table.newDates(column).hasTimeOfDay())
                .findFirst()
                .or(() -> named.stream()
                        .filter(column -> column.number() < values.number())
                        .reduce((a, b) -> b))
                .or(() -> named.stream().findFirst())
                .or(() -> dated.stream().findFirst())
                .or(() -> others.stream()
                        .filter(column -> column.kind() == Kind.CLOCK)
                        .findFirst());
    }

    static boolean isNamedTime(Column column) {
        String name = Words.key(Words.withoutUnit(column.name()).replaceFirst(" CH=\\d+$", ""));
        double micros = microsPer(unit(column));
        return column.kind() != Kind.EMPTY
                && ((TIME_NAME.matcher(name).matches() && !column.name().equals("T"))
                        || (micros <= Micros.SECOND
                                && (column.number() == 1
                                        || TIME_WORD.matcher(name).find())));
    }

    private static String unit(Column column) {
        String suffix =
                column.name().replaceFirst("^.*[_ ]([mun]?s|sec|min|h)$|^(millis|seconds?|secs?)$|^.*$", "$1$2");
        return Words.key(column.unit().isEmpty() ? suffix : column.unit());
    }

    private static double microsPer(String unit) {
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

    /** Whether the column holds bare numbers, which are taken for seconds. */
    boolean lacksUnit() {
        return !dated && column.kind() == Kind.NUMBER && unit(column).isEmpty();
    }

    /** The time of a row whose cells {@code cells} gives. Rows must come in the order of the file. */
    long micros(IntFunction<String> cells, long line) {
        if (dated) {
            Instant time = dates.time(cells, line);
            return time.getEpochSecond() * Micros.SECOND + (time.getNano() + 500) / 1000;
        }
        String cell = cells.apply(column.number() - 1);
        if (column.kind() == Kind.CLOCK) {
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

    /** A time of day belongs to the day that puts it nearest to the one before. */
    private long clock(String cell, long line) {
        try {
            long micros = Math.round(Dates.secondsOfDay(cell) * Micros.SECOND);
            if (previousClock != Long.MIN_VALUE) {
                micros += Math.round((double) (previousClock - micros) / Micros.DAY) * Micros.DAY;
            }
            previousClock = micros;
            return micros;
        } catch (DateTimeException e) {
            throw table.error(column, line, Text.quoted(cell) + " " + e.getMessage());
        }
    }
}
