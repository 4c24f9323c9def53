package shovelwatch.ingest.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.internal.LoggerFormat;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/**
 * A table in a user's file, read one row at a time in bounded memory. Opening it finds the encoding, separator, decimal
 * mark, names and units. Whatever cannot be read, or can be read in two ways, is a {@link BadInputException} that gives
 * the file, line and column.
 *
 * <p>A logger's binary file is a table too, with a column for each channel. Its channels may differ in their times, as
 * may the tags of a historian's export: {@link #signal} chooses the one whose samples are the rows.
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
    private final String name;
    private final TableOptions options;
    private final Input outer;
    private final Input input;
    private final String packing;
    private Grid grid;
    private @Nullable Tags tags;

    private Table(String name, Input outer, TableOptions options) throws IOException {
        this.name = name;
        this.options = options;
        this.outer = outer;
        Optional<Archive> archive =
                Archive.open(name, outer, options.selection().entry());
        input = archive.map(Archive::record).orElse(outer);
        packing = archive.map(Archive::found).orElse("");
        String start = new String(input.start(), ISO_8859_1);
        if (Archive.isGzip(input) || start.startsWith("ustar\0", 257) || start.startsWith("ustar  \0", 257)) {
            throw new BadInputException(name + ": this is a tar file, or one archive in another. Unpack it first.");
        }
        Optional<LoggerFormat> format = LoggerFormat.of(start);
        grid = format.isPresent()
                ? LoggerFile.open(name, format.get(), input, options)
                : new CellGrid(name, Source.open(name, input, options), options);
    }

    public static Table open(Path file, TableOptions options) throws IOException {
        return open(file, TextFile.open(file), options);
    }

    /** Reads the file through {@code in}, as a progress bar needs, and opens it again if it must be read out of order. */
    public static Table open(Path file, InputStream in, TableOptions options) throws IOException {
        return open(file.toString(), in, file, options);
    }

    /** Reads {@code in}, and closes it with the table. {@code name} is what messages call it. */
    public static Table open(String name, InputStream in, TableOptions options) throws IOException {
        return open(name, in, null, options);
    }

    private static Table open(String name, InputStream in, @Nullable Path file, TableOptions options)
            throws IOException {
        Closeable opened = in;
        try {
            Input input = new Input(in, file);
            opened = input;
            return new Table(Text.oneLine(name), input, options);
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** What messages call the file. */
    public String name() {
        return name;
    }

    public List<Column> columns() {
        return grid.columns();
    }

    /** Whether the file has a row of names. */
    public boolean hasNames() {
        return grid.hasNames();
    }

    /**
     * Chooses the signal, before the first row is read. If the table has a column of tags, each tag is a column from now
     * on. The rows are then the signal's samples, and a column with other times gives its latest value at each.
     *
     * @param nameOrNumber a column, a channel or a tag; null for the only one
     * @param timeColumn the user's choice, or null
     */
    public Column signal(@Nullable String nameOrNumber, @Nullable String timeColumn) throws IOException {
        Column time = timeColumn == null ? null : column(timeColumn);
        if (tags == null && grid instanceof CellGrid cells) {
            tags = Tags.of(name, cells, input, time, options.selection().tagColumn());
            grid = tags.grid();
        }
        Optional<Column> named = tags == null || nameOrNumber == null ? Optional.empty() : tags.only(nameOrNumber);
        Column signal = nameOrNumber != null
                ? named.orElseGet(() -> column(nameOrNumber))
                : onlySignal(time)
                        .orElseThrow(() ->
                                new BadInputException(name + ": choose the signal with --column. " + listColumns()));
        grid.lead(signal, time);
        return signal;
    }

    Optional<Column> onlySignal(@Nullable Column time) {
        List<Column> signals =
                grid.signals().stream().filter(column -> !column.equals(time)).toList();
        return signals.size() == 1 ? Optional.of(signals.get(0)) : Optional.empty();
    }

    /** The column with this name, or with this number from 1. */
    public Column column(String nameOrNumber) {
        return grid.column(nameOrNumber);
    }

    /** The column with this name, wherever it stands; in a file with no names, the column with this number. */
    public Column column(String name, int numberIfUnnamed) {
        return grid.column(hasNames() ? name : Integer.toString(numberIfUnnamed));
    }

    /** The column with one of these names. Case, punctuation and a unit in brackets make no difference. */
    public Optional<Column> find(String... anyOf) {
        return grid.find(anyOf);
    }

    /** A sentence that lists the columns, for an error. */
    public String listColumns() {
        return grid.listing();
    }

    /** Whether the column says of another's values whether they are good. */
    public boolean holdsQuality(Column column) {
        return grid instanceof CellGrid cells && cells.roles().isQuality(column);
    }

    /** Whether the column holds dates, written out or as a spreadsheet's serial numbers. */
    public boolean holdsDates(Column column) {
        return grid.holdsDates(column);
    }

    /**
     * From the first row on, hands over each row of which a third is filled, though its cells be too many or of the wrong
     * kind. This is for tables whose rows stand alone, so that the caller can name a damaged one and go on.
     */
    public void keepDamagedRows() {
        if (grid instanceof CellGrid cells) {
            cells.keepDamagedRows();
        }
    }

    /** Whether the current row has something beyond the last column. */
    public boolean overflows() {
        return grid instanceof CellGrid cells && cells.row().size() > columns().size();
    }

    /** Whether a cell's text is spelled as a number. */
    public static boolean isNumber(String text) {
        return Numbers.isNumber(text);
    }

    /** Moves to the next row of data. */
    public boolean next() throws IOException {
        return grid.next();
    }

    /** The line of the current row, or in a binary file the number of the sample, from 1. */
    public long line() {
        return grid.line();
    }

    /** The file and such a line, as a message starts with them. */
    public String place(long line) {
        return grid.place(line);
    }

    /** The cell without quotes and outer blanks. */
    public String text(Column column) {
        return grid.text(column);
    }

    /** Whether the cell is empty or marks a missing value, as NaN and #N/A do. */
    public boolean isMissing(Column column) {
        return Numbers.isMissing(text(column));
    }

    /** A number that must be there. */
    public double number(Column column) {
        double value = grid instanceof CellGrid cells ? cells.value(column, false) : sample(column);
        if (Double.isNaN(value)) {
            String cell = text(column);
            throw error(column, cell.isEmpty() ? "a number is missing." : Text.quoted(cell) + " is not a number.");
        }
        return value;
    }

    /** The number that is a part of the cell, such as that of "$1,200.50", read with the column's decimal mark. */
    public double number(Column column, String part) {
        if (!isNumber(part) || !(grid instanceof CellGrid cells)) {
            return number(column);
        }
        double value = cells.parse(column, part, line());
        return Double.isFinite(value) ? value : number(column);
    }

    /**
     * A finite number, or NaN where the cell is missing, holds the logger's code for a dead channel or a historian's
     * state, or is marked as bad by a quality column.
     */
    public double sample(Column column) {
        return grid.sample(column);
    }

    /**
     * A date with its time of day, which may stand in the next column; or a number of seconds, milliseconds,
     * microseconds or nanoseconds since 1970.
     */
    public Instant time(Column column) {
        return grid.time(column);
    }

    /** Whether a heading, or any other text, is spelled as a date. */
    public static boolean isDate(String text) {
        return Dates.isDate(text);
    }

    /** Whether a heading is spelled as a date, or is a spreadsheet's where the options say that those are used. */
    public boolean isDateHeading(String heading) {
        return isDate(heading) || SerialDates.stated(heading, options).isPresent();
    }

    /** Headings that are dates, read as the cells of one column would be. */
    public List<Instant> dates(List<String> headings) {
        Dates reader = new Dates(headings, SerialDates.otherFormat(options), options.zone());
        return headings.stream()
                .map(heading -> {
                    try {
                        return SerialDates.stated(heading, options).orElseGet(() -> reader.parse(heading));
                    } catch (DateTimeException e) {
                        throw new BadInputException(
                                name + ": the heading " + Text.quoted(heading) + " " + e.getMessage(), e);
                    }
                })
                .toList();
    }

    /** The day of a moment, in the zone of the file's dates. */
    public LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, Objects.requireNonNullElse(options.zone(), ZoneOffset.UTC));
    }

    Series series(Column column) {
        return grid.series(column);
    }

    /** An error about a cell of the current row, with its file, line and column. */
    public BadInputException error(Column column, String problem) {
        return new BadInputException(place(line()) + ": " + column.label() + ": " + problem);
    }

    /** One line that says how the file is being read. */
    public String found() {
        return Stream.concat(Stream.of(packing), grid.found().stream())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", ", name + ": ", "."));
    }

    /** Sentences on what has been passed over so far: comments, further headers, a footer, bad rows, a lost end. */
    public List<String> notes() {
        return Stream.of(
                        tags == null ? List.<String>of() : tags.notes(),
                        grid.notes(),
                        input.isCutOff() ? List.of(LoggerFile.cutOff(name)) : List.<String>of())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    @Override
    public void close() throws IOException {
        outer.close();
    }
}
