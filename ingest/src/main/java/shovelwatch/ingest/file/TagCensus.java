package shovelwatch.ingest.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.internal.Headings;

/**
 * Counts the names in a column, and gathers the signs that they name different signals. Such names share their times or
 * take turns, or the value jumps where the name changes. A label, as of a shift or a mode, does none of this.
 */
final class TagCensus {
    static final int MOST_NAMES = 20_000;
    private static final double JUMP = 5;

    /** One name's rows. */
    static final class Tag {
        long rows;
        String unit = "";
        private long time;
        private double value = Double.NaN;
    }

    final List<Column> columns;
    final Map<List<String>, Tag> tags = new LinkedHashMap<>();
    /** The first line with no name, or 0. */
    long firstBlank;
    /** The rows whose time is not after that of their name's last. */
    long repeatedTimes;

    private @Nullable Tag current;
    private long rows;
    private long changes;
    private long stallsAtChanges;
    private long stallsWithin;
    private double jumpsAtChanges;
    private double stepsWithin;

    TagCensus(List<Column> columns) {
        this.columns = columns;
    }

    List<String> name(CellGrid row) {
        return columns.size() == 1
                ? List.of(Headings.name(row.text(columns.get(0))))
                : columns.stream().map(row::text).map(Headings::name).toList();
    }

    /** {@code time} need only rise with the row's time. Returns the row's tag, unless there are too many. */
    @Nullable
    Tag add(CellGrid row, long time, double value) {
        List<String> name = name(row);
        boolean blank = name.contains("");
        firstBlank = firstBlank == 0 && blank ? row.line() : firstBlank;
        Tag tag = blank ? current : isFull() ? null : tags.computeIfAbsent(name, unused -> new Tag());
        if (tag == null) {
            return null;
        }
        if (current != null && !current.equals(tag)) {
            changes++;
            stallsAtChanges += time <= current.time ? 1 : 0;
            jumpsAtChanges += distance(value, current.value);
        }
        if (tag.rows > 0) {
            stallsWithin += time == tag.time ? 1 : 0;
            repeatedTimes += time <= tag.time ? 1 : 0;
            stepsWithin += distance(value, tag.value);
        }
        rows++;
        tag.rows++;
        tag.time = time;
        tag.value = value;
        current = tag;
        return tag;
    }

    private static double distance(double one, double other) {
        return Double.isNaN(one - other) ? 0 : Math.abs(one - other);
    }

    boolean isFull() {
        return tags.size() > MOST_NAMES;
    }

    boolean repeats() {
        return tags.size() > 1 && rows >= 1.5 * tags.size();
    }

    /** The time stands still or goes back where the name changes, far more often than from one of a name's rows to its next. */
    boolean sharesTimes() {
        return repeats()
                && 5 * stallsAtChanges >= 2 * changes
                && (double) stallsAtChanges / changes > 2.0 * stallsWithin / (rows - tags.size());
    }

    boolean takesTurns() {
        return repeats() && firstBlank == 0 && 3 * changes >= rows && changes >= tags.size();
    }

    boolean jumps() {
        return repeats() && firstBlank == 0 && jumpsAtChanges / changes > JUMP * stepsWithin / (rows - tags.size());
    }
}
