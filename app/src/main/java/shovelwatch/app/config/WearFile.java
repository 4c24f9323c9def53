package shovelwatch.app.config;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.BadInputException;
import shovelwatch.wear.WearPath;

/**
 * Wear readings from a table of {@code unit,time,value}, or of {@code time,value} for one part. Rows may stand in any
 * order.
 *
 * @param units each part's readings, by name; the one name is empty in a table without units
 * @param firstDates where the times are dates, each part's first: its times are then days since. Otherwise empty
 * @param notes what was assumed or passed over
 */
public record WearFile(Map<String, WearPath> units, Map<String, Instant> firstDates, List<String> notes) {
    private static final double SECONDS_A_DAY = 86_400;

    /** The columns that the user chose, by name or number; null for one that is to be found. */
    public record Columns(
            @Nullable String unit,
            @Nullable String time,
            @Nullable String value) {
        public static final Columns FOUND = new Columns(null, null, null);
    }

    /** Reads the rest of a table, which must have a unit column if it is to hold {@code severalParts}. */
    public static WearFile read(Table table, Columns chosen, boolean severalParts) throws IOException {
        List<String> notes = new ArrayList<>();
        Map<String, Column> columns = columns(table, chosen, severalParts, notes);
        Column unit = columns.get("unit");
        Column time = requireNonNull(columns.get("time"));
        Column value = requireNonNull(columns.get("value"));
        boolean dated = time.kind() == Column.Kind.DATE;
        Map<String, List<Point>> parts = new TreeMap<>();
        List<Long> missing = new ArrayList<>();
        while (table.next()) {
            double reading = table.sample(value);
            if (Double.isNaN(reading)) {
                missing.add(table.line());
            } else if (unit != null && table.text(unit).isEmpty()) {
                throw table.error(unit, "the part's name is missing. Every row needs it.");
            } else {
                parts.computeIfAbsent(unit == null ? "" : table.text(unit), unused -> new ArrayList<>())
                        .add(new Point(
                                dated ? (double) table.time(time).getEpochSecond() : table.number(time), reading));
            }
        }
        if (parts.isEmpty()) {
            throw new BadInputException(table.name() + ": " + value.label() + " holds no reading.");
        }
        if (!missing.isEmpty()) {
            notes.add(table.name() + ": passed over " + missing.size() + (missing.size() == 1 ? " row" : " rows")
                    + " without a value, the first on line " + missing.get(0) + ".");
        }
        if (dated) {
            notes.add(table.name() + ": the times are dates, and are counted in days from each part's first reading.");
        }
        return of(parts, dated, notes);
    }

    private record Point(double time, double value) {}

    private static WearFile of(Map<String, List<Point>> parts, boolean dated, List<String> notes) {
        Map<String, WearPath> units = new TreeMap<>();
        Map<String, Instant> firstDates = new TreeMap<>();
        parts.forEach((name, points) -> {
            points.sort(Comparator.comparingDouble(Point::time).thenComparingDouble(Point::value));
            double first = points.get(0).time;
            if (dated) {
                firstDates.put(name, Instant.ofEpochSecond((long) first));
            }
            units.put(
                    name,
                    new WearPath(
                            points.stream()
                                    .mapToDouble(point -> dated ? (point.time - first) / SECONDS_A_DAY : point.time)
                                    .toArray(),
                            points.stream().mapToDouble(Point::value).toArray()));
        });
        return new WearFile(units, firstDates, notes);
    }

    /** By choice, else by name, else by place if just as many columns are left as are still needed. */
    private static Map<String, Column> columns(Table table, Columns chosen, boolean severalParts, List<String> notes) {
        Map<String, Column> found = new HashMap<>();
        find(table, chosen.unit, "unit", "part", "specimen", "serial").ifPresent(column -> found.put("unit", column));
        find(table, chosen.time, "time", "hours", "operating hours", "age", "cycles", "days", "date", "timestamp", "ts")
                .ifPresent(column -> found.put("time", column));
        find(table, chosen.value, "value", "wear", "play").ifPresent(column -> found.put("value", column));
        List<String> needed = Stream.of("unit", "time", "value")
                .skip(severalParts ? 0 : 1)
                .filter(role -> !found.containsKey(role))
                .toList();
        List<Column> left = table.columns().stream()
                .filter(column -> !found.containsValue(column)
                        && column.kind() != Column.Kind.EMPTY
                        && column.kind() != Column.Kind.CLOCK)
                .toList();
        if (!needed.isEmpty() && left.size() != needed.size()) {
            throw new BadInputException(table.name() + ": cannot tell which column holds the "
                    + String.join(" and the ", needed) + ". Name the columns " + (severalParts ? "unit, " : "")
                    + "time and value, with one reading on each row. " + table.listColumns());
        }
        for (int i = 0; i < needed.size(); i++) {
            found.put(needed.get(i), left.get(i));
            if (table.hasNames()) {
                notes.add(table.name() + ": " + left.get(i).label() + " is taken as the " + needed.get(i) + ".");
            }
        }
        return found;
    }

    private static Optional<Column> find(Table table, @Nullable String chosen, String... names) {
        return chosen == null ? table.find(names) : Optional.of(table.column(chosen));
    }

    /** The date of one of a part's times; null if the times are not dates, or the date is out of all reach. */
    public @Nullable Instant dateOf(String unit, double time) {
        Instant first = firstDates.get(unit);
        return first == null || Math.abs(time) > 1e6 ? null : first.plusSeconds(Math.round(time * SECONDS_A_DAY));
    }
}
