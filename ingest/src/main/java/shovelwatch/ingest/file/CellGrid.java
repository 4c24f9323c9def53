package shovelwatch.ingest.file;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** The rows of a text table or a sheet. */
final class CellGrid implements Grid, Series {
    /** Instruments that follow SCPI write 9.9e37 for an overload, and others the largest float. */
    static final double OVERFLOW = 9.9e37;

    private final String name;
    private final TableOptions options;
    private final Source source;
    private final Dialect dialect;
    private final Layout layout;
    private final ColumnNames names;
    private final Roles roles;
    private final Screen screen;
    private final char[] marks;
    private final double[] deadCodes;
    private final Map<Column, DateColumn> dates = new HashMap<>();
    private final @Nullable Predicate<CellGrid> only;
    private @Nullable Lookahead rows;
    private @Nullable DataRows data;
    private @Nullable Column timeColumn;
    private @Nullable StrayEnds ends;
    private @Nullable String halfNumber;
    private boolean keepsDamagedRows;

    CellGrid(String name, Source source, TableOptions options) {
        this.name = name;
        this.source = source;
        this.options = options;
        only = null;
        dialect = Dialect.of(source.head());
        layout = Layout.of(name, source, dialect, options);
        names = new ColumnNames(
                name,
                layout.columns(),
                dialect::channel,
                column -> layout.above().stream()
                        .filter(row -> row.size() == layout.columns().size())
                        .map(row -> row.cell(column.number() - 1)),
                this::listing);
        roles = Roles.of(layout, names, options);
        screen = new Screen(this, roles.qualities(), new States(options));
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

    /** A further cursor over a table whose input is kept. It stops at the rows that pass the test, and at markers. */
    CellGrid(CellGrid whole, Predicate<CellGrid> only, List<Row> firstRows) {
        this.only = only;
        name = whole.name;
        source = whole.source;
        options = whole.options;
        dialect = whole.dialect;
        layout = whole.layout.withData(firstRows);
        names = whole.names;
        roles = whole.roles;
        marks = whole.marks;
        deadCodes = whole.deadCodes;
        timeColumn = whole.timeColumn;
        screen = new Screen(this, roles.qualities(), new States(options));
        screen.takeAsSignals();
    }

    /** Whether this is no logger's own format, whose columns are all known to be signals. */
    boolean isPlain() {
        return dialect.name().isEmpty();
    }

    void keepDamagedRows() {
        keepsDamagedRows = true;
    }

    Roles roles() {
        return roles;
    }

    @Override
    public List<Column> columns() {
        return layout.columns();
    }

    @Override
    public List<Column> signals() {
        return roles.signals();
    }

    @Override
    public boolean hasNames() {
        return layout.names() != null;
    }

    @Override
    public Column column(String nameOrNumber) {
        return names.require(nameOrNumber);
    }

    @Override
    public Optional<Column> find(String... anyOf) {
        return names.find(anyOf);
    }

    @Override
    public String listing() {
        return ColumnNames.listing(columns());
    }

    @Override
    public void lead(Column signal, @Nullable Column time) {
        timeColumn = time != null ? time : TimeColumn.find(this, signal).orElse(null);
        // A logger's own rows, and rows with dates, vouch for themselves.
        ends = isPlain() && (timeColumn == null || timeColumn.kind() == Kind.NUMBER)
                ? new StrayEnds(layout, signal)
                : null;
        screen.takeAsSignals();
    }

    @Override
    public Series series(Column column) {
        return this;
    }

    @Override
    public boolean next() throws IOException {
        if (data == null) {
            rows = new Lookahead(source.rows().open(layout.data().get(0).line()));
            data = new DataRows(name, rows, layout, dialect, source.separator(), options);
            if (keepsDamagedRows) {
                data.keepDamagedRows();
            }
            if (timeColumn != null && timeColumn.kind().isValue()) {
                data.requireTimes(timeColumn);
            }
        }
        while (data.next()) {
            if (only == null || data.isMarker() || only.test(this)) {
                return true;
            }
        }
        return false;
    }

    private Lookahead rows() {
        return Objects.requireNonNull(rows, "the table is before its first row");
    }

    Row row() {
        return Row.of(rows());
    }

    boolean isMarker() {
        return data != null && data.isMarker();
    }

    @Override
    public long line() {
        return rows == null ? 0 : rows.line();
    }

    @Override
    public String place(long line) {
        return name + ":" + line;
    }

    @Override
    public String text(Column column) {
        return text(column.number() - 1);
    }

    String text(int index) {
        return rows().text(index);
    }

    @Override
    public double sample(Column column) {
        double value = isMarker() || screen.isFlagged(column) ? Double.NaN : value(column, true);
        if (ends != null && ends.signal().number() == column.number() && !Double.isNaN(value)) {
            ends.add(value, line());
        }
        if (rows().lacksLineEnd() && column.number() == rows().size() && isHalfNumber(column, value)) {
            halfNumber = place(line()) + ": the file ends in " + Text.quoted(text(column))
                    + " with no line end, and that was counted. If it is cut off, add --last-line " + (line() - 1)
                    + ".";
        }
        return value;
    }

    /** A number that has lost digits is shorter than those above it, and far from them. */
    private boolean isHalfNumber(Column column, double value) {
        int index = column.number() - 1;
        List<String> above = layout.data().stream()
                .filter(row -> row.line() < line() && row.kind(index) == Kind.NUMBER)
                .map(row -> row.cell(index))
                .toList();
        DoubleSummaryStatistics sizes =
                above.stream().mapToDouble(Numbers::likeliest).summaryStatistics();
        double range = sizes.getMax() - sizes.getMin();
        return above.size() > 2
                && above.stream().allMatch(cell -> cell.length() > text(column).length())
                && (value < sizes.getMin() - range || value > sizes.getMax() + range);
    }

    /** The cell's number whatever its quality, and NaN if it is missing, or is a state where it {@code mayBeState}. */
    double value(Column column, boolean mayBeState) {
        double value = rows().plainNumber(column.number() - 1, marks[column.number() - 1]);
        if (Double.isNaN(value)) {
            String cell = text(column);
            value = mayBeState && screen.isState(cell) ? Double.NaN : parse(column, cell, line());
        }
        for (double code : deadCodes) {
            if (value == code) {
                return Double.NaN;
            }
        }
        return Math.abs(value) < OVERFLOW ? value : Double.NaN;
    }

    /** The cell's number for judging the table, where nothing is an error. */
    double likeliest(Column column) {
        double plain = rows().plainNumber(column.number() - 1, marks[column.number() - 1]);
        return Double.isNaN(plain) && Numbers.isNumber(text(column)) ? Numbers.likeliest(text(column)) : plain;
    }

    /** The slow way, for any spelling of a number. */
    double parse(Column column, String cell, long line) {
        int index = column.number() - 1;
        if (Numbers.isMissing(cell)) {
            return Double.NaN;
        } else if (!Numbers.isNumber(cell)) {
            throw error(
                    column,
                    line,
                    Text.quoted(cell) + " is not a number."
                            + (cell.chars().anyMatch(Character::isDigit)
                                    ? ""
                                    : " If it stands for a missing sample, add --missing " + Text.quoted(cell) + "."));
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

    @Override
    public boolean holdsDates(Column column) {
        return column.kind() == Kind.DATE || roles.serialDates().contains(column);
    }

    @Override
    public Instant time(Column column) {
        return dates.computeIfAbsent(column, this::newDates).time(this::text, line());
    }

    DateColumn newDates(Column column) {
        return new DateColumn(this, column, options);
    }

    List<Row> firstRows() {
        return layout.data();
    }

    @Override
    public @Nullable Times times(Column values, @Nullable Column chosen) {
        Column found = chosen != null ? chosen : TimeColumn.find(this, values).orElse(null);
        return found == null ? null : new TimeColumn(this, found);
    }

    @Override
    public @Nullable Double statedRateHz(Column column) {
        double rate = 1 / dialect.interval(layout.above(), column.number() - 1).orElse(0);
        return rate > 0 && Double.isFinite(rate) ? rate : null;
    }

    /** Null too if it can be read in more than one way. */
    @Override
    public @Nullable Instant statedStart(Column column) {
        Optional<String> stated = dialect.start(layout.above(), column.number() - 1);
        try {
            return stated.map(
                            new Dates(stated.stream().toList(), SerialDates.otherFormat(options), options.zone())
                                    ::parse)
                    .orElse(null);
        } catch (DateTimeException unclear) {
            return null;
        }
    }

    BadInputException error(Column column, long line, String problem) {
        return new BadInputException(place(line) + ": " + column.label() + ": " + problem);
    }

    @Override
    public List<String> found() {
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
        parts.add(roles.serialDates().isEmpty() ? "" : "spreadsheet dates");
        parts.add(
                layout.names() == null
                        ? "no names"
                        : "names on line " + layout.names().line());
        parts.add(
                layout.units() == null ? "" : "units on line " + layout.units().line());
        parts.add("data from line " + layout.data().get(0).line());
        return parts;
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(data == null ? List.of() : data.notes());
        notes.addAll(screen.notes());
        List<String> strays = ends == null ? List.of() : ends.notes(name);
        notes.addAll(strays.isEmpty() && halfNumber != null ? List.of(halfNumber) : strays);
        return notes;
    }

    private static String markName(char mark) {
        return mark == ',' ? "comma" : "point";
    }
}
