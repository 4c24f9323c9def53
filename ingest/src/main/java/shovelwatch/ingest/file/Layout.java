package shovelwatch.ingest.file;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.input.BadInputException;

/**
 * Where a table's names, units and data are.
 *
 * @param above the rows above the data: titles, settings, names and units
 * @param data the first rows of data
 */
record Layout(
        List<Row> above, @Nullable Row names, @Nullable Row units, List<Row> data, List<Column> columns) {
    private static final Pattern UNIT = Pattern.compile(
            "(?iu)[(\\[].*[)\\]]|.{0,8}[/°%²^].{0,8}|-+"
                    + "|[kmµμunMG]?(?:s|m|g|v|a|n|pa|hz|nm|w|ε|e|strain|volts?|bar)|sec(?:onds?)?|min|h|hrs?|hours?|days?|years?"
                    + "|cycles|counts?|microstrain|in|inch|deg ?[cf]?|rpm|[pk]si|lbf?|t|utc|no\\.|sequence|[cfk]|с|сек|мс|ч|мм|мкм|мпа|к?н|шт\\.?");
    private static final int ROWS_TYPED = 100;

    /** Finds whatever neither the user nor the logger's format states. */
    static Layout of(String name, Source source, Dialect dialect, TableOptions options) {
        long lastLine = Objects.requireNonNullElse(options.selection().lastLine(), Long.MAX_VALUE);
        List<Row> head =
                source.head().stream().filter(row -> row.line() <= lastLine).toList();
        long namesLine = options.headerLine() != null ? options.headerLine() : dialect.namesLine(head);
        long unitsLine = options.unitsLine() != null ? options.unitsLine() : dialect.unitsLine(head);
        long lastStated = options.dataLine() != null ? options.dataLine() - 1 : Math.max(namesLine, unitsLine);
        List<Row> below = head.stream().filter(row -> row.line() > lastStated).toList();
        List<Kind> kinds = kinds(below);
        int first = options.dataLine() != null ? 0 : firstData(below, kinds, namesLine > 0);
        if (first >= below.size()) {
            throw new BadInputException(name
                    + (head.isEmpty()
                            ? ": the file is empty."
                            : ": there is no row of numbers up to line "
                                    + head.get(head.size() - 1).line()
                                    + ". If there should be, state --separator or --data-line."));
        }
        List<Row> data = below.subList(first, below.size());
        List<Row> above = head.subList(0, head.size() - data.size());
        char separator = source.separator();
        Row names = namesLine >= 0 ? at(above, namesLine) : findNames(above, kinds, separator);
        Row units = unitsLine >= 0 ? at(above, unitsLine) : findUnits(above, names, kinds);
        if (names != null) {
            names = headings(names, kinds, separator);
        }
        if (namesLine < 0 && separator == ',' && options.separator() == null) {
            refuseSplitDecimals(name, above, names != null, data);
        }
        return new Layout(above, names, units, data, columns(dialect, names, units, kinds, data));
    }

    /** The same table, of which only some rows are read. */
    Layout withData(List<Row> firstRows) {
        return new Layout(above, names, units, firstRows, columns);
    }

    private static List<Column> columns(
            Dialect dialect, @Nullable Row names, @Nullable Row units, List<Kind> kinds, List<Row> data) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < Math.max(kinds.size(), names == null ? 0 : names.size()); i++) {
            String heading = names == null ? "" : names.cell(i);
            String unit = units == null || Words.unit(units.cell(i)).isEmpty()
                    ? Words.unitOf(heading)
                    : Words.unit(units.cell(i));
            Kind kind = i < kinds.size() && kinds.get(i) != Kind.EMPTY ? kinds.get(i) : commonest(data, i);
            columns.add(new Column(i + 1, heading, dialect.unit(heading, unit), kind));
        }
        return List.copyOf(columns);
    }

    /** What each column holds in the last rows seen, which are the furthest from any title. */
    private static List<Kind> kinds(List<Row> rows) {
        List<Row> valued = rows.stream().filter(Row::hasValue).toList();
        List<Row> last = valued.subList(Math.max(valued.size() / 2, valued.size() - ROWS_TYPED), valued.size());
        List<Row> typed = valued.size() < 6 ? valued : last;
        int width = typed.stream().collect(Collectors.groupingBy(Row::size, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
        return IntStream.range(0, width).mapToObj(i -> commonest(typed, i)).toList();
    }

    private static Kind commonest(List<Row> rows, int column) {
        Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
        rows.forEach(row -> counts.merge(row.kind(column), 1, Integer::sum));
        counts.remove(Kind.EMPTY);
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(Kind.EMPTY);
    }

    /** The first row like the data, unless it is a setting such as "100,2" and the names are still to come. */
    private static int firstData(List<Row> rows, List<Kind> kinds, boolean named) {
        boolean namesSeen = named;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (isData(row, kinds, namesSeen)) {
                List<Row> next = rows.subList(i + 1, Math.min(rows.size(), i + 4));
                List<Row> before = rows.subList(0, i);
                boolean namesFollow = next.stream()
                        .limit(Math.max(0, next.size() - 1))
                        .filter(later -> isHeading(later, kinds) && !later.isComment())
                        .anyMatch(later -> before.stream()
                                .noneMatch(earlier -> earlier.cells().equals(later.cells())));
                if (namesSeen || !namesFollow) {
                    return i;
                }
            } else {
                namesSeen = isHeading(row, kinds) || (namesSeen && isUnits(row, kinds));
            }
        }
        return rows.size();
    }

    /** Under the names, a row with one bad or missing cell is still data: it must be reported, not taken for a title. */
    private static boolean isData(Row row, List<Kind> kinds, boolean underNames) {
        int expected = 0;
        int matching = 0;
        int missing = 0;
        for (int i = 0; i < kinds.size(); i++) {
            if (kinds.get(i).isValue()) {
                expected++;
                matching += row.kind(i) == kinds.get(i) ? 1 : 0;
                missing += row.kind(i) == Kind.EMPTY
                                && !row.cell(i).isEmpty()
                                && !row.cell(i).equals("-")
                        ? 1
                        : 0;
            }
        }
        if (expected == 0) {
            return false;
        } else if (kinds.get(0) != Kind.TEXT && row.kind(0) == Kind.TEXT) {
            // A label opens a row of settings, such as gains. With a digit in it, it is more likely a spoilt value.
            return underNames
                    && matching > 0
                    && matching == expected - 1
                    && !row.isComment()
                    && row.cell(0).chars().anyMatch(Character::isDigit);
        }
        boolean inPlace = underNames ? matching > 0 : matching > 0 && 2 * (matching + missing) > expected;
        return inPlace || (missing == expected && !row.isComment());
    }

    /** A row with words over most of the columns of values. */
    private static boolean isHeading(Row row, List<Kind> kinds) {
        long values = kinds.stream().filter(Kind::isValue).count();
        long words = IntStream.range(0, kinds.size())
                .filter(i -> kinds.get(i).isValue() && row.kind(i) == Kind.TEXT)
                .count();
        return 2 * words > values || (words > 0 && row.cell(0).isEmpty() && !row.hasValue());
    }

    private static @Nullable Row findNames(List<Row> above, List<Kind> kinds, char separator) {
        Row fallback = null;
        for (int i = above.size() - 1; i >= 0; i--) {
            if (above.get(i).cell(0).startsWith("sep=")) {
                break;
            }
            Row row = headings(above.get(i), kinds, separator);
            boolean fits = separator == TextRows.BLANKS ? row.size() == kinds.size() : row.size() >= kinds.size();
            boolean heading = isHeading(row, kinds);
            if (fits
                    && heading
                    && !isUnits(row, kinds)
                    && !isRepetitive(row)
                    && (fallback == null
                            || !isUnits(fallback, kinds)
                            || fallback.line() == row.line() + 1
                            || isRepetitive(fallback))) {
                return above.get(i);
            } else if (fits && (heading || i == above.size() - 1) && (fallback == null || heading)) {
                fallback = above.get(i);
            }
        }
        return fallback;
    }

    /** Joins "Time (s)" again where blanks have cut it, and drops the mark of a commented heading. */
    private static Row headings(Row row, List<Kind> kinds, char separator) {
        List<String> cells = new ArrayList<>();
        for (String cell : row.cells()) {
            if (separator == TextRows.BLANKS
                    && !cells.isEmpty()
                    && cell.matches("[(\\[].*")
                    && row.size() > kinds.size()) {
                cells.add(cells.remove(cells.size() - 1) + " " + cell);
            } else {
                cells.add(cell);
            }
        }
        if (row.isComment() || row.cell(0).equals("#")) {
            String bare = cells.get(0).replaceFirst("^[#/%]+\\s*", "");
            if (!bare.isEmpty()) {
                cells.set(0, bare);
            } else if (separator == TextRows.BLANKS) {
                cells.remove(0);
            }
        }
        return Row.of(row.line(), row.width(), cells);
    }

    private static @Nullable Row findUnits(List<Row> above, @Nullable Row names, List<Kind> kinds) {
        return above.stream()
                .filter(row -> names != null && row.line() > names.line() && isUnits(row, kinds))
                .findFirst()
                .orElse(null);
    }

    /** Units stand in most of the cells, or in most of those over numbers. What stands beside the table is no matter. */
    private static boolean isUnits(Row row, List<Kind> kinds) {
        List<String> overNumbers = IntStream.range(0, kinds.size())
                .filter(i -> kinds.get(i) == Kind.NUMBER && !row.cell(i).isEmpty())
                .mapToObj(row::cell)
                .toList();
        return IntStream.range(0, kinds.size()).noneMatch(i -> row.kind(i).isValue())
                && (mostlyUnits(row.cells()) || (overNumbers.size() > 1 && mostlyUnits(overNumbers)));
    }

    private static boolean mostlyUnits(List<String> cells) {
        return 3 * cells.stream().filter(cell -> UNIT.matcher(cell).matches()).count()
                >= 2 * cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** A row of settings, the same for most channels. */
    private static boolean isRepetitive(Row row) {
        return 3 * new HashSet<>(row.cells()).size() <= 2 * row.size();
    }

    private static @Nullable Row at(List<Row> rows, long line) {
        return rows.stream().filter(row -> row.line() == line).findFirst().orElse(null);
    }

    private static void refuseSplitDecimals(String name, List<Row> above, boolean named, List<Row> data) {
        Row first = data.get(0);
        Row last = above.isEmpty() ? null : above.get(above.size() - 1);
        if (last != null
                && last.size() > 1
                && (named ? last.width() + 1 < first.width() : last.size() < first.size())
                && !last.hasValue()
                && (!last.isComment() || last.cell(0).equals("#"))
                && last.line() + 1 == first.line()
                && data.stream()
                        .flatMap(row -> row.cells().stream())
                        .noneMatch(cell -> cell.matches("-?\\d*\\.\\d+"))) {
            throw new BadInputException(name + ":" + first.line() + ": the line has " + first.width() + " cells under "
                    + last.width() + " names, as if commas were both separator and decimal mark."
                    + " Save it with semicolons, or add --header-line 0 if line " + last.line() + " is a title.");
        }
    }
}
