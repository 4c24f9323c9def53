package shovelwatch.ingest.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.ingest.file.internal.Headings;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/**
 * Steps through the rows of data. Empty rows, comments, repeated headers and a footer are passed over. Other words
 * among the data, and cells that have slipped out of their columns, are errors.
 */
final class DataRows {
    private static final int LONGEST_FOOTER = 100;
    private static final int LONGEST_SUMMARY = 8;
    /** WinCC logs its own stops and its count of rows under names such as $RT_OFF$. */
    private static final String MARKER = "$RT_";

    private static final Pattern SUMMARY = Pattern.compile(
            "(?iu)(?:(?:grand |sub)?totals?|sum|summe|average|avg|mean|mittelwert|moyenne|promedio|итого|всего|среднее):?");

    private final String name;
    private final Lookahead rows;
    private final Layout layout;
    private final Dialect dialect;
    private final boolean blankSeparated;
    private final long firstLine;
    private final int width;
    /** The first column of values. Words in it mark a row that is not data. */
    private final int key;

    private final Set<List<String>> headerRows;
    /** The first column of text, where a marker would stand; −1 if there is none. */
    private final int tags;

    private final States states;
    private final long lastLine;
    private @Nullable Column time;
    private boolean keepsDamagedRows;
    private boolean marked;
    private long markers;
    private long firstMarker;
    private @Nullable Row stray;
    private @Nullable Row newTitle;
    private int strayRows;
    private boolean inSegmentHeader;
    private long repeatedHeaders;
    private long comments;

    DataRows(String name, Lookahead rows, Layout layout, Dialect dialect, char separator, TableOptions options) {
        states = new States(options);
        lastLine = Objects.requireNonNullElse(options.selection().lastLine(), Long.MAX_VALUE);
        this.name = name;
        this.rows = rows;
        this.layout = layout;
        this.dialect = dialect;
        blankSeparated = separator == TextRows.BLANKS;
        firstLine = layout.data().get(0).line();
        width = layout.columns().size();
        key = layout.columns().stream()
                .filter(column -> column.kind().isValue())
                .mapToInt(column -> column.number() - 1)
                .findFirst()
                .orElse(0);
        tags = layout.columns().stream().map(Column::kind).toList().indexOf(Kind.TEXT);
        headerRows = layout.above().stream().map(Row::cells).collect(Collectors.toSet());
    }

    /** Takes last rows that have no time in this column for a footer, if all the others seen so far have one. */
    void requireTimes(Column column) {
        List<Row> first = layout.data();
        long timed = first.stream()
                .takeWhile(row -> row.kind(column.number() - 1) == column.kind() || row.isComment())
                .count();
        time = timed > 1 && timed >= first.size() - LONGEST_SUMMARY ? column : null;
    }

    void keepDamagedRows() {
        keepsDamagedRows = true;
    }

    /** Whether the current row is the historian's mark of a time when it logged nothing. */
    boolean isMarker() {
        return marked;
    }

    static boolean isMarker(String cell) {
        return cell.startsWith(MARKER);
    }

    boolean next() throws IOException {
        while (rows.next() && rows.line() <= lastLine) {
            if (rows.line() >= firstLine && (isPlainlyData() || isData(Row.of(rows)))) {
                marked = tags >= 0 && isMarker(rows.text(tags));
                if (marked) {
                    firstMarker = markers++ == 0 ? rows.line() : firstMarker;
                    Column needed = time == null ? layout.columns().get(key) : time;
                    if (Kind.of(rows.text(needed.number() - 1)) != needed.kind()) {
                        continue;
                    }
                } else if (time != null && isInSummary(time)) {
                    addToFooter(Row.of(rows));
                    continue;
                }
                if (keepsDamagedRows) {
                    return true;
                }
                if (newTitle != null) {
                    requireSameSignal(newTitle);
                    newTitle = null;
                }
                if (stray != null) {
                    throw error(
                            stray.line(),
                            Text.quoted(String.join(" ", stray.cells()))
                                    + " is among the data. Remove the line, start it with #, or skip it with --data-line.");
                }
                if (rows.size() != width) {
                    checkWidth();
                }
                return true;
            }
        }
        return false;
    }

    /** A segment under a title of its own is another signal if the title names a tag, or the dates start again. */
    private void requireSameSignal(Row title) {
        String words = String.join(" ", title.cells());
        Row first = layout.data().get(0);
        boolean restarts = layout.columns().get(key).kind() == Kind.DATE
                && layout.columns().stream()
                        .filter(column -> column.kind() == Kind.DATE || column.kind() == Kind.CLOCK)
                        .map(column -> column.number() - 1)
                        .allMatch(i -> rows.text(i).equals(first.cell(i)));
        if (restarts || Headings.isTag(title.cell(0).split("[:=]", 2)[0])) {
            throw error(
                    title.line(),
                    "another signal starts here, under " + Text.quoted(words)
                            + ". Read those above it with --last-line " + (title.line() - 1) + ", or split the file.");
        }
    }

    private boolean isInSummary(Column times) throws IOException {
        int index = times.number() - 1;
        boolean timed = rows.startsWithDigit(index)
                && (times.kind() == Kind.NUMBER || Double.isNaN(rows.plainNumber(index, '.')));
        return !timed && rows.endsIn(LONGEST_SUMMARY, row -> row.kind(index) != times.kind());
    }

    private boolean isPlainlyData() {
        return !inSegmentHeader
                && rows.startsWithDigit(key)
                && (key == 0
                        || ((layout.columns().get(0).kind() == Kind.TEXT
                                        || rows.text(0).isEmpty())
                                && !isSummary()));
    }

    /** A spreadsheet's row of totals, with its label before the first column of values. */
    private boolean isSummary() {
        for (int i = 0; i < key; i++) {
            String label = rows.text(i);
            if (!label.isEmpty() && SUMMARY.matcher(label).matches()) {
                return true;
            }
        }
        return false;
    }

    private boolean isData(Row row) {
        if (row.size() == 0 || (inSegmentHeader && !dialect.closesSegmentHeader(row))) {
            return false;
        }
        inSegmentHeader = false;
        Row names = layout.names();
        if (names != null
                && !dialect.name().isEmpty()
                && row.kind(0) == Kind.TEXT
                && row.cell(0).equals(names.cell(0))) {
            if (!row.cells().equals(names.cells())) {
                throw error(
                        row.line(),
                        "the columns change here from those of line " + names.line()
                                + ". Split the file, or read from here with --header-line.");
            }
            repeatedHeaders++;
        } else if (dialect.opensSegment(row)) {
            inSegmentHeader = true;
        } else if (names != null && row.cells().equals(names.cells())) {
            // The words above the names were the new segment's title.
            repeatedHeaders++;
            newTitle = stray;
            stray = null;
            strayRows = 0;
        } else if (headerRows.contains(row.cells())) {
            return false;
        } else if (keepsDamagedRows && isWellFilled(row) && !isSummary()) {
            return true;
        } else if (row.isComment()) {
            comments++;
        } else if (holdsReadings(row) && !isSummary()) {
            return true;
        } else if (isSpoilt(row)) {
            throw error(
                    row.line(),
                    layout.columns().get(key).label() + ": " + Text.quoted(row.cell(key))
                            + " is neither a number nor a date.");
        } else {
            addToFooter(row);
        }
        return false;
    }

    private boolean isWellFilled(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count() >= Math.max(2, width / 3.0)
                && !SUMMARY.matcher(row.cell(0)).matches();
    }

    private void addToFooter(Row row) {
        stray = stray == null ? row : stray;
        if (++strayRows > LONGEST_FOOTER) {
            throw error(
                    stray.line(),
                    "from " + Text.quoted(String.join(" ", stray.cells())) + " on, more than " + LONGEST_FOOTER
                            + " lines are not like the data above them. Split the file here, or give --last-line.");
        }
    }

    private boolean holdsReadings(Row row) {
        return (tags >= 0 && isMarker(row.cell(tags)))
                || (row.kind(key) != Kind.TEXT && (row.hasValue() || row.kind(0) != Kind.TEXT || row.size() > 1))
                || layout.columns().get(key).kind() == Kind.TEXT
                || (key > 0 && row.hasValue())
                || (layout.columns().get(key).kind() == Kind.NUMBER
                        && row.size() == width
                        && states.includes(row.cell(key)));
    }

    /** A row of data but for its first value, which must not pass for a footer. */
    private boolean isSpoilt(Row row) {
        List<Column> others = layout.columns().stream()
                .skip(key + 1L)
                .filter(column -> column.kind().isValue())
                .toList();
        return row.kind(key) == Kind.TEXT
                && row.cell(key).chars().anyMatch(Character::isDigit)
                && !others.isEmpty()
                && others.stream().allMatch(column -> row.kind(column.number() - 1) == column.kind());
    }

    private void checkWidth() {
        int size = rows.size();
        while (size > 0
                && (size > width || blankSeparated)
                && rows.text(size - 1).isEmpty()) {
            size--;
        }
        if (size < width && blankSeparated) {
            throw error(
                    rows.line(),
                    "the line has " + size + " of " + width
                            + " cells, and blanks do not show which is missing. Write NaN in its place.");
        }
        // A remark beside the table shifts nothing; a further number may be half of a cell.
        if (size > width
                && Kind.of(rows.text(size - 1)) != Kind.TEXT
                && Kind.of(rows.text(width)).isValue()) {
            throw error(
                    rows.line(),
                    "the line has " + size + " cells, but the table has " + width
                            + " columns. Look for a separator inside a cell, or two lines run together.");
        }
    }

    /** What has been passed over so far. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        Row names = layout.names();
        layout.above().stream()
                .filter(row -> dialect.name().isEmpty()
                        && names != null
                        && row.line() > names.line()
                        && row.hasValue()
                        && !row.equals(layout.units())
                        && !row.isComment())
                .findFirst()
                .ifPresent(row -> notes.add(name + ":" + row.line() + ": took "
                        + Text.quoted(String.join(" ", row.cells())) + " for part of the header."));
        if (repeatedHeaders > 0) {
            notes.add(
                    name + ": read " + (repeatedHeaders + 1) + " segments, each under its own header, as one record.");
        }
        if (markers > 0) {
            notes.add(name + ":" + firstMarker + ": left out "
                    + (markers == 1 ? "a marker row" : markers + " marker rows")
                    + " of the historian, such as $RT_OFF$.");
        }
        if (comments > 0) {
            notes.add(name + ": passed over " + comments + (comments == 1 ? " comment line." : " comment lines."));
        }
        if (stray != null) {
            notes.add(name + ":" + stray.line() + ": passed over a footer of " + strayRows
                    + (strayRows == 1 ? " line" : " lines") + ", from " + Text.quoted(String.join(" ", stray.cells()))
                    + " on.");
        }
        return notes;
    }

    private BadInputException error(long line, String problem) {
        return new BadInputException(name + ":" + line + ": " + problem);
    }
}
