package shovelwatch.ingest.file;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.ingest.file.internal.Headings;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;

/** Reads a column of times as microseconds: since 1970 if it holds dates, and otherwise since a zero of its own. */
final class TimeColumn implements Series.Times {
    private static final Pattern TIME_NAME = Pattern.compile(
            "t|ts|tstamp|xvalue|(?:elapsed|rel|relative|abs|absolute|unix|epoch|test|total|running)?(?:time(?!s$)(?:stamp)?(?:[mun]?s|sec|[0-9].*|device.*)?)"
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

    private final CellGrid table;
    private final Column column;
    private final DateColumn dates;
    private final boolean dated;
    private final double microsPerUnit;
    private long previousClock = Long.MIN_VALUE;

    TimeColumn(CellGrid table, Column column) {
        this.table = table;
        this.column = column;
        dates = table.newDates(column);
        dated = dates.isDated();
        microsPerUnit = microsPerUnit(column);
    }

    /**
     * The values' column of dates, if it has a time of day; else the column of elapsed time nearest before
     * {@code values}; else any other that tells the time.
     */
    static Optional<Column> find(CellGrid table, Column values) {
        List<Column> others = table.columns().stream()
                .filter(column -> !column.equals(values))
                .toList();
        List<Column> dated = others.stream().filter(table::holdsDates).toList();
        List<Column> named = others.stream().filter(TimeColumn::isNamedTime).toList();
        return datesOf(table, values, dated)
                .filter(column -> table.newDates(column).hasTimeOfDay())
                .or(() -> named.stream()
                        .filter(column -> column.number() < values.number())
                        .reduce((a, b) -> b))
                .or(() -> named.stream().findFirst())
                .or(() -> dated.stream().findFirst())
                .or(() -> others.stream()
                        .filter(column -> column.kind() == Kind.CLOCK)
                        .findFirst());
    }

    /** A trend export repeats its column of times for each signal. Otherwise it is the first, past any that never changes. */
    private static Optional<Column> datesOf(CellGrid table, Column values, List<Column> dated) {
        if (dated.size() < 2 || !table.isPlain()) {
            return dated.stream().findFirst();
        }
        String signal = Headings.key(values.name());
        String firstHeading = Headings.key(dated.get(0).name());
        return dated.stream()
                .filter(column -> column.number() < values.number())
                .reduce((a, b) -> b)
                .filter(column -> {
                    String heading = Headings.key(column.name());
                    String subject = heading.replaceAll("date|stamp|" + TIME_WORD, "");
                    return heading.replaceAll("\\d+$", "").equals(firstHeading.replaceAll("\\d+$", ""))
                            || (!subject.isEmpty() && signal.startsWith(subject));
                })
                .or(() -> dated.stream()
                        .filter(column -> varies(table, column) || isBeforeClock(table, column))
                        .findFirst())
                .or(() -> dated.stream().findFirst());
    }

    private static boolean isBeforeClock(CellGrid table, Column day) {
        return table.columns().stream().skip(day.number()).limit(1).anyMatch(next -> next.kind() == Kind.CLOCK);
    }

    private static boolean varies(CellGrid table, Column column) {
        return table.firstRows().stream()
                        .map(row -> row.cell(column.number() - 1))
                        .distinct()
                        .count()
                > 1;
    }

    static boolean isNamedTime(Column column) {
        String name = Headings.key(Words.withoutUnit(column.name()).replaceFirst(" CH=\\d+$", ""));
        double micros = microsPer(unit(column));
        return column.kind() != Kind.EMPTY
                && ((TIME_NAME.matcher(name).matches() && !column.name().equals("T"))
                        || (micros <= Micros.SECOND
                                && (column.number() == 1
                                        || TIME_WORD.matcher(name).find())));
    }

    /** Bare numbers are taken for seconds. NaN for a unit that is not one of time. */
    static double microsPerUnit(Column column) {
        return unit(column).isEmpty() ? Micros.SECOND : microsPer(unit(column));
    }

    /** The column of elapsed time as messages name it. */
    static String elapsedIn(Column column) {
        return column.label() + (column.kind() == Kind.NUMBER && unit(column).isEmpty() ? " taken as seconds" : "");
    }

    private static String unit(Column column) {
        String suffix =
                column.name().replaceFirst("^.*[_ ]([mun]?s|sec|min|h)$|^(millis|seconds?|secs?)$|^.*$", "$1$2");
        return Headings.key(column.unit().isEmpty() ? suffix : column.unit());
    }

    private static double microsPer(String unit) {
        return MICROS_PER_UNIT.entrySet().stream()
                .filter(entry -> unit.matches(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Double.NaN);
    }

    @Override
    public String found() {
        return dated ? column.label() : elapsedIn(column);
    }

    @Override
    public boolean isDated() {
        return dated;
    }

    @Override
    public long[] first(int most) {
        TimeColumn reader = new TimeColumn(table, column);
        int index = column.number() - 1;
        List<Row> rows = table.firstRows();
        return rows.stream()
                .filter(row -> row.kind(index) != Kind.EMPTY && !row.isComment())
                .takeWhile(row -> row.kind(index) == column.kind()
                        || row.line() == rows.get(0).line())
                .limit(most)
                .mapToLong(row -> reader.micros(row::cell, row.line()))
                .toArray();
    }

    @Override
    public boolean isMissing() {
        return Numbers.isMissing(table.text(column));
    }

    @Override
    public long micros() {
        return micros(table::text, table.line());
    }

    @Override
    public BadInputException error(String problem) {
        return table.error(column, table.line(), problem);
    }

    private long micros(IntFunction<String> cells, long line) {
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

    /** A time of day belongs to the day, and one in minutes to the hour, that puts it nearest to the one before. */
    private long clock(String cell, long line) {
        try {
            long micros = Math.round(Dates.secondsOfDay(cell) * Micros.SECOND);
            if (previousClock != Long.MIN_VALUE) {
                long turn = Dates.isMinutes(cell) ? Micros.HOUR : Micros.DAY;
                micros += Math.round((double) (previousClock - micros) / turn) * turn;
            }
            previousClock = micros;
            return micros;
        } catch (DateTimeException e) {
            throw table.error(column, line, Text.quoted(cell) + " " + e.getMessage());
        }
    }
}
