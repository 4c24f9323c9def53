package shovelwatch.ingest.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/**
 * A table in a user's file, read one row at a time in bounded memory. Opening it finds the encoding, separator, decimal
 * mark, names and units. Whatever cannot be read, or can be read in two ways, is a {@link BadInputException} that gives
 * the file, line and column.
 *
 * <pre>{@code
 * try (Table table = Table.open(file, TableOptions.DETECT)) {
 *     Column time = table.column("time", 1);
 *     Column value = table.column("value", 2);
 *     while (table.next()) {
 *         forecaster.add(table.number(time), table.number(value));
 *     }
 * }
 * }</pre>
 */
public final class Table implements Closeable {
    /** Instruments that follow SCPI write 9.9e37 for an overload, and others the largest float. */
    private static final double OVERFLOW = 9.9e37;

    private final String name;
    private final TableOptions options;
    private final Source source;
    private final Dialect dialect;
    private final Layout layout;
    private final ColumnNames names;
    private final Rows rows;
    private final DataRows data;
    private final char[] marks;
    private final double[] deadCodes;
    private final Map<Column, DateColumn> dates = new HashMap<>();

    private Table(String name, Source source, TableOptions options) {
        this.name = name;
        this.source = source;
        this.options = options;
        dialect = Dialect.of(source.head());
        layout = Layout.of(name, source, dialect, options);
        names = new ColumnNames(name, layout, dialect);
        rows = source.rows().apply(layout.data().get(0).line());
        data = new DataRows(name, rows, layout, dialect, source.separator());
        marks = DecimalMarks.of(layout.data(), layout.columns().size(), source.separator());
        char declared = dialect.decimalMark(layout.above());
        for (int i = 0; i < marks.length; i++) {
            marks[i] = options.decimalMark() != null
                    ? options.decimalMark()
                    : marks[i] == Numbers.UNKNOWN ? declared : marks[i];
        }
        deadCodes = DoubleStream.concat(
                        dialect.deadCode().stream(), options.missing().stream().mapToDouble(code -> code))
                .toArray();
    }

    public static Table open(Path file, TableOptions options) throws IOException {
        return open(file.toString(), TextFile.open(file), options);
    }

    /** Reads {@code in}, and closes it with the table. {@code name} is what messages call it. */
    public static Table open(String name, InputStream in, TableOptions options) throws IOException {
        String shown = Text.oneLine(name);
        try {
            return new Table(shown, Source.open(shown, in, options), options);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** What messages call the file. */
    public String name() {
        return name;
    }

    public List<Column> columns() {
        return layout.columns();
    }

    /** Whether the file has a row of names. */
    public boolean hasNames() {
        return layout.names() != null;
    }

    /** The column with this name, or with this number from 1. */
    public Column column(String nameOrNumber) {
        return names.require(nameOrNumber);
    }

    /** The column with this name, wherever it stands; in a file with no names, the column with this number. */
    public Column column(String name, int numberIfUnnamed) {
        return names.require(hasNames() ? name : Integer.toString(numberIfUnnamed));
    }

    /** The column with one of these names. Case, punctuation and a unit in brackets make no difference. */
    public Optional<Column> find(String... anyOf) {
        return names.find(anyOf);
    }

    /** A sentence that lists the columns, for an error. */
    public String listColumns() {
        return names.listing();
    }

    /** Moves to the next row of data. */
    public boolean next() throws IOException {
        return data.next();
    }

    /** The line of the current row, from 1. */
    public long line() {
        return rows.line();
    }

    /** The cell without quotes and outer blanks. */
    public String text(Column column) {
        return rows.text(column.number() - 1);
    }

    String text(int index) {
        return rows.text(index);
    }

    /** Whether the cell is empty or marks a missing value, as NaN and #N/A do. */
    public boolean isMissing(Column column) {
        return Numbers.isMissing(text(column));
    }

    /** A number that must be there. */
    public double number(Column column) {
        double value = sample(column);
        if (Double.isNaN(value)) {
            String cell = text(column);
            throw error(column, cell.isEmpty() ? "a number is missing." : Text.quoted(cell) + " is not a number.");
        }
        return value;
    }

    /** A finite number, or NaN where the cell is missing or holds the logger's code for a dead channel. */
    public double sample(Column column) {
        double value = rows.plainNumber(column.number() - 1, marks[column.number() - 1]);
        if (Double.isNaN(value)) {
            value = parse(column, text(column), line());
        }
        for (double code : deadCodes) {
            if (value == code) {
                return Double.NaN;
            }
        }
        return Math.abs(value) < OVERFLOW ? value : Double.NaN;
    }

    /** The slow way, for any spelling of a number. */
    double parse(Column column, String cell, long line) {
        int index = column.number() - 1;
        if (Numbers.isMissing(cell)) {
            return Double.NaN;
        } else if (!Numbers.isNumber(cell)) {
            throw error(column, line, Text.quoted(cell) + " is not a number.");
        } else if (marks[index] == Numbers.UNKNOWN) {
            marks[index] = Numbers.provenMark(cell);
        }
        char mark = marks[index];
        if (mark == Numbers.UNKNOWN && Numbers.parse(cell, '.') != Numbers.parse(cell, ',')) {
            throw error(
                    column,
                    line,
                    Text.quoted(cell) + " is " + Text.number(Numbers.parse(cell, '.'))
                            + " with a decimal point and " + Text.number(Numbers.parse(cell, ','))
                            + " with a decimal comma. Add --decimal point or --decimal comma.");
        } else if (!Numbers.fits(cell, mark)) {
            throw error(
                    column,
                    line,
                    Text.quoted(cell) + " is not a number with a decimal " + markName(mark)
                            + ", as the column is being read. Mend the cell, or see --decimal.");
        }
        return Numbers.parse(cell, mark == Numbers.UNKNOWN ? '.' : mark);
    }

    /**
     * A date with its time of day, which may stand in the next column; or a number of seconds, milliseconds,
     * microseconds or nanoseconds since 1970.
     */
    public Instant time(Column column) {
        return dates.computeIfAbsent(column, this::newDates).time(rows::text, line());
    }

    DateColumn newDates(Column column) {
        return new DateColumn(this, column, options);
    }

    List<Row> firstRows() {
        return layout.data();
    }

    /** The sampling rate in the logger's header. */
    @Nullable
    Double statedRateHz(Column column) {
        double rate = 1 / dialect.interval(layout.above(), column.number() - 1).orElse(0);
        return rate > 0 && Double.isFinite(rate) ? rate : null;
    }

    /** The time of the first sample in the logger's header, if it can be read in one way only. */
    @Nullable
    Instant statedStart(Column column) {
        Optional<String> stated = dialect.start(layout.above(), column.number() - 1);
        try {
            return stated.map(new Dates(stated.stream().toList(), options.dateFormat(), options.zone())::parse)
                    .orElse(null);
        } catch (DateTimeException unclear) {
            return null;
        }
    }

    /** An error about a cell of the current row, with its file, line and column. */
    public BadInputException error(Column column, String problem) {
        return error(column, line(), problem);
    }

    BadInputException error(Column column, long line, String problem) {
        return new BadInputException(name + ":" + line + ": " + column.label() + ": " + problem);
    }

    /** One line that says how the file is being read. */
    public String found() {
        List<String> parts = new ArrayList<>(List.of(dialect.name(), source.found()));
        String allMarks = new String(marks);
        Stream.of('.', ',')
                .filter(mark -> allMarks.indexOf(mark) >= 0)
                .forEach(mark -> parts.add("decimal " + markName(mark)));
        columns().stream()
                .filter(column -> column.kind() == Kind.DATE)
                .limit(1)
                .map(column -> newDates(column).order())
                .filter(Objects::nonNull)
                .forEach(order -> parts.add("dates " + order));
        parts.add(
                layout.names() == null
                        ? "no names"
                        : "names on line " + layout.names().line());
        parts.add(
                layout.units() == null ? "" : "units on line " + layout.units().line());
        parts.add("data from line " + layout.data().get(0).line());
        parts.removeIf(String::isEmpty);
        return name + ": " + String.join(", ", parts) + ".";
    }

    /** Sentences on the lines that have been passed over so far: comments, further headers, a footer. */
    public List<String> notes() {
        return data.notes();
    }

    private static String markName(char mark) {
        return mark == ',' ? "comma" : "point";
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
