package shovelwatch.app.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.ingest.file.internal.Headings;

/** Finds the columns that tell one part's rows from another's. It may take two, as a shovel's and a pin's do. */
final class PartNames {
    private static final Pattern HEADING = Pattern.compile(
            "(?:unit|part|specimen|serial|component|position|location|pin|asset|equipment|machine|shovel|teil|bauteil|pièce"
                    + "|pieza|peça|деталь|узел)(?:name|id|no|number)?");

    private PartNames() {}

    static boolean isHeading(String heading) {
        return HEADING.matcher(Headings.key(heading)).matches() || Headings.isTag(heading);
    }

    /** The columns that are headed as names, the likeliest first. Under "Pin" or "Sensor" there may stand readings instead. */
    static List<Column> byHeading(Sheet sheet) {
        List<Column> usual =
                sheet.table.find("unit", "part", "specimen", "serial").stream().toList();
        return sheet.table.columns().stream()
                .filter(column -> usual.contains(column)
                        || (isHeading(column.name())
                                && (column.kind() == Kind.TEXT
                                        || (column.kind() == Kind.NUMBER
                                                && sheet.table.columns().size() > 2
                                                && areIds(sheet, column)))))
                .sorted(Comparator.comparing((Column column) -> !varies(sheet, column))
                        .thenComparing(column -> !usual.contains(column))
                        .thenComparingLong(column -> -distinct(sheet, List.of(column), 0)))
                .toList();
    }

    static boolean varies(Sheet sheet, Column column) {
        return distinct(sheet, List.of(column), 0) > 1;
    }

    /** Whether rows commonly share the column's entries, as those of several parts do their times. */
    static boolean repeats(Sheet sheet, Column column) {
        return 1.5 * distinct(sheet, List.of(column), 0) <= sheet.size();
    }

    static String of(Sheet sheet, List<Column> columns, int row) {
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            names.add(Headings.name(sheet.text(column, row)));
            if (names.contains("")) {
                throw sheet.error(column, row, "the part's name is missing. Every row needs it.");
            }
        }
        return String.join("/", names);
    }

    /** Whole numbers that repeat. */
    static boolean areIds(Sheet sheet, Column column) {
        List<String> names = sheet.names(column);
        return names.stream().allMatch(name -> name.matches("\\d*")) && new HashSet<>(names).size() < names.size();
    }

    /** In a sheet with a row for each part: as few of these columns as tell the rows from {@code first} on apart. */
    static List<Column> ofRows(Sheet sheet, List<Column> columns, int first) {
        List<Column> best = columns.stream()
                .filter(column -> column.kind() == Kind.TEXT || column.number() == 1 || isHeading(column.name()))
                .sorted(Comparator.comparingLong((Column column) -> -distinct(sheet, List.of(column), first))
                        .thenComparing(column -> !isHeading(column.name())))
                .toList();
        return fewest(sheet, best, first);
    }

    /**
     * In a sheet with a row for each reading: the first column that is headed as names, and those whose readings show it.
     *
     * @param needed whether the user has said that there are several parts, so that the only column of text will do
     */
    static List<Column> find(
            Sheet sheet,
            List<Column> headed,
            List<Column> others,
            Column time,
            Column value,
            boolean needed,
            List<String> notes) {
        List<Column> found = headed.stream().limit(1).toList();
        List<Column> candidates = Stream.concat(headed.stream().skip(1), others.stream())
                .filter(column -> !Headings.isRemark(column.name())
                        && (column.kind() == Kind.TEXT || (column.kind() == Kind.NUMBER && areIds(sheet, column))))
                .toList();
        for (Column column : candidates) {
            List<Column> finer = Stream.concat(found.stream(), Stream.of(column))
                    .sorted(Comparator.comparing(Column::number))
                    .toList();
            long parts = distinct(sheet, finer, 0);
            if (parts > distinct(sheet, found, 0) && 1.5 * parts <= sheet.size()) {
                if (disorder(sheet, finer, time, value) < disorder(sheet, found, time, value) / 5) {
                    found = finer.stream()
                            .filter(each -> distinct(sheet, List.of(each), 0) > 1)
                            .toList();
                    notes.add(sheet.table.name() + ": " + column.label()
                            + " is taken as the unit. If it is not, add --unit-column 0.");
                } else if ((column.kind() == Kind.TEXT || headed.contains(column))
                        && !sheet.names(column).contains("")
                        && !(needed && found.isEmpty())) {
                    notes.add(sheet.table.name() + ": rows that differ in " + column.label()
                            + " are taken as one part's. If it names parts, add --unit-column " + column.number()
                            + ".");
                }
            }
        }
        if (found.isEmpty() && needed && candidates.size() == 1) {
            notes.add(sheet.table.name() + ": " + candidates.get(0).label() + " is taken as the unit.");
            return candidates;
        }
        return found;
    }

    /** The first of the columns, and each further one that splits the rows further. */
    private static List<Column> fewest(Sheet sheet, List<Column> columns, int first) {
        List<Column> kept = new ArrayList<>();
        for (Column column : columns) {
            long before = kept.isEmpty() ? -1 : distinct(sheet, kept, first);
            kept.add(column);
            if (distinct(sheet, kept, first) <= before) {
                kept.remove(column);
            }
        }
        kept.sort(Comparator.comparing(Column::number));
        return kept;
    }

    /** Each row's name. One that is left blank is that of the row above. */
    private static List<String> keys(Sheet sheet, List<Column> columns) {
        String[] keys = new String[sheet.size()];
        Arrays.fill(keys, "");
        for (Column column : columns) {
            List<String> names = sheet.names(column);
            String name = "";
            for (int row = 0; row < keys.length; row++) {
                name = names.get(row).isEmpty() ? name : names.get(row);
                keys[row] += "\n" + name;
            }
        }
        return List.of(keys);
    }

    private static long distinct(Sheet sheet, List<Column> columns, int first) {
        return keys(sheet, columns).stream().skip(first).distinct().count();
    }

    /** How far the readings of each name move against their trend, or differ at one time. One part's hardly do. */
    private static double disorder(Sheet sheet, List<Column> columns, Column time, Column value) {
        List<String> keys = keys(sheet, columns);
        double[] times = sheet.numbers(time);
        double[] values = sheet.numbers(value);
        Map<String, Integer> last = new HashMap<>();
        double up = 0;
        double down = 0;
        double atOnce = 0;
        for (int row : IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(times[i] + values[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> times[i]))
                .toList()) {
            Integer before = last.put(keys.get(row), row);
            double step = before == null ? 0 : values[row] - values[before];
            up += Math.max(0, step);
            down += Math.max(0, -step);
            atOnce += before != null && times[before] == times[row] ? Math.abs(step) : 0;
        }
        return Math.min(up, down) + atOnce;
    }
}
