package shovelwatch.ingest.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.ingest.file.internal.Headings;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/**
 * Splits a long table, in which a column names the signal of each row. The second name may first come a million rows
 * down, so a table with a column that could hold names is read through once before any of it is counted.
 */
final class Tags {
    private static final int MOST_CANDIDATES = 8;
    private static final int FIRST_ROWS = 1000;

    private final String file;
    private final CellGrid cells;
    private final @Nullable Column time;
    private final List<String> notes = new ArrayList<>();
    private final List<String> constants = new ArrayList<>();
    private List<Column> values;
    private Grid grid;

    private Tags(String file, CellGrid cells, @Nullable Column time) {
        this.file = file;
        this.cells = cells;
        grid = cells;
        values = cells.signals().stream().filter(column -> !column.equals(time)).toList();
        this.time = time != null || values.isEmpty()
                ? time
                : TimeColumn.find(cells, values.get(values.size() - 1)).orElse(null);
    }

    /** {@code chosen} is the user's column of tags, if there is one. */
    static Tags of(String file, CellGrid cells, Input input, @Nullable Column time, @Nullable String chosen)
            throws IOException {
        Tags tags = new Tags(file, cells, time);
        if (Roles.NONE.equals(chosen)) {
            return tags;
        }
        Column stated = chosen == null ? null : cells.column(chosen);
        List<Column> candidates = Stream.concat(
                        Stream.ofNullable(stated),
                        cells.columns().stream()
                                .filter(column -> stated == null || column.kind() == Kind.TEXT || tags.isNamed(column))
                                .filter(tags::mayHoldTags))
                .distinct()
                .limit(MOST_CANDIDATES)
                .toList();
        List<Column> left = tags.values.stream()
                .filter(column -> !candidates.contains(column))
                .sorted(Comparator.comparing((Column column) -> !Headings.isValue(column.name())))
                .toList();
        if (!candidates.isEmpty() && !left.isEmpty()) {
            input.keep();
            tags.split(candidates, left.get(0), stated);
        }
        return tags;
    }

    /** The table as it is, or with a column for each tag. */
    Grid grid() {
        return grid;
    }

    List<String> notes() {
        return notes;
    }

    /** The values of a table that has one tag, if this is its name. */
    Optional<Column> only(String name) {
        return grid.equals(cells)
                        && cells.find(name).isEmpty()
                        && !name.matches("\\d+")
                        && constants.stream().anyMatch(tag -> Headings.key(tag).equals(Headings.key(name)))
                ? Optional.ofNullable(mainValue())
                : Optional.empty();
    }

    private @Nullable Column mainValue() {
        List<Column> named = values.stream()
                .filter(column -> Headings.isValue(column.name()))
                .toList();
        return values.size() == 1 ? values.get(0) : named.size() == 1 ? named.get(0) : null;
    }

    private boolean mayHoldTags(Column column) {
        int index = column.number() - 1;
        if (!cells.isPlain()
                || column.equals(time)
                || cells.roles().isQuality(column)
                || (Headings.isValue(column.name()) && values.contains(column))) {
            return false;
        } else if (column.kind() == Kind.TEXT) {
            return !values.contains(column) && !Headings.isRemark(column.name());
        } else if (!values.contains(column) || values.size() < 2) {
            return false;
        }
        // Whole numbers are most often a signal. They may be ids if they repeat, and stand before a time or share it.
        List<Row> rows = cells.firstRows();
        long distinct = rows.stream().map(row -> row.cell(index)).distinct().count();
        return rows.stream().allMatch(row -> row.cell(index).matches("\\d+") || row.isComment())
                && (isNamed(column)
                        || (2 * distinct <= rows.size()
                                && ((time != null && isKeyWith(column, time, rows))
                                        || (hasValueHeading() && goesRound(index, (int) distinct, rows)))));
    }

    private static boolean goesRound(int index, int period, List<Row> rows) {
        return period > 1
                && IntStream.range(period, rows.size())
                        .allMatch(i -> rows.get(i)
                                .cell(index)
                                .equals(rows.get(i - period).cell(index)));
    }

    private boolean hasValueHeading() {
        return cells.columns().stream().anyMatch(column -> Headings.isValue(column.name()));
    }

    private static boolean isKeyWith(Column column, Column time, List<Row> rows) {
        int at = time.number() - 1;
        return rows.stream()
                                .map(row -> List.of(row.cell(at), row.cell(column.number() - 1)))
                                .distinct()
                                .count()
                        == rows.size()
                && !column.name().matches("(?i)[muµ]s(?:ec)?")
                && (column.number() < time.number()
                        || rows.stream().map(row -> row.cell(at)).distinct().count() < rows.size());
    }

    private void split(List<Column> candidates, Column value, @Nullable Column stated) throws IOException {
        List<TagCensus> all = count(
                candidates.stream()
                        .map(column -> new TagCensus(List.of(column)))
                        .toList(),
                value);
        List<TagCensus> found = all.stream()
                .filter(census -> census.tags.size() > 1
                        && (stated != null ? census.columns.contains(stated) : isNamed(census) || isEvident(census)))
                .sorted(Comparator.comparing((TagCensus census) -> !isNamed(census))
                        .thenComparing(census -> -census.tags.size()))
                .toList();
        values = values.stream()
                .filter(column -> all.stream()
                        .noneMatch(census ->
                                census.columns.contains(column) && (found.contains(census) || isNamed(census))))
                .toList();
        if (found.isEmpty()) {
            all.forEach(this::keepWhole);
            return;
        }
        TagCensus census = found.get(0);
        // Two shovels may have tags of one name. A column that only describes the tag splits nothing.
        for (TagCensus further :
                Stream.concat(found.stream(), all.stream()).distinct().skip(1).toList()) {
            if (further.tags.size() < 2 || further.firstBlank > 0 || further.isFull()) {
                continue;
            }
            List<Column> both = new ArrayList<>(census.columns);
            both.addAll(further.columns);
            both.sort(Comparator.comparing(Column::number));
            TagCensus joint = count(List.of(new TagCensus(both)), value).get(0);
            if (joint.tags.size() > census.tags.size()) {
                if (found.contains(further) || (joint.repeats() && 5 * joint.repeatedTimes < census.repeatedTimes)) {
                    census = joint;
                } else {
                    keepWhole(further);
                }
            }
        }
        Column first = census.columns.get(0);
        if (census.isFull()) {
            throw new BadInputException(file + ": " + first.label() + " holds more than the limit of "
                    + TagCensus.MOST_NAMES + " tags. If they are no tags, add --tag-column 0.");
        } else if (census.firstBlank > 0) {
            throw cells.error(
                    first, census.firstBlank, "the tag is missing. Every row needs it; or add --tag-column 0.");
        }
        grid = signals(census);
        census.tags.keySet().stream()
                .map(name -> String.join("/", name))
                .collect(Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT)))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .limit(3)
                .forEach(alike -> notes.add(file + ": " + Text.quoted(alike.get(0)) + " and "
                        + Text.quoted(alike.get(1)) + " are taken as two tags. If they are one, spell them alike."));
    }

    private boolean isNamed(TagCensus census) {
        return isNamed(census.columns.get(0));
    }

    /** Numbers under "Sensor" or "Channel" are that sensor's readings, unless another column is headed as the values. */
    private boolean isNamed(Column column) {
        return Headings.isTag(column.name())
                && (column.kind() != Kind.NUMBER
                        || Headings.key(column.name()).matches(".*(?:id|no)")
                        || hasValueHeading());
    }

    private static boolean isEvident(TagCensus census) {
        return census.sharesTimes()
                || (census.columns.get(0).kind() == Kind.TEXT
                        ? census.takesTurns() || census.jumps()
                        : census.takesTurns() && census.jumps());
    }

    private void keepWhole(TagCensus census) {
        Column column = census.columns.get(0);
        if (census.tags.size() == 1) {
            constants.add(census.tags.keySet().iterator().next().get(0));
        } else if (census.repeats() && column.kind() == Kind.TEXT && census.firstBlank == 0) {
            notes.add(file + ": rows with "
                    + census.tags.keySet().stream()
                            .limit(3)
                            .map(name -> Text.quoted(name.get(0)))
                            .collect(Collectors.joining(", "))
                    + " in " + column.label() + " were read as one signal. If they are several, add --tag-column "
                    + column.number() + "; if some are bad, --quality-column " + column.number() + ".");
        }
    }

    private List<TagCensus> count(List<TagCensus> all, Column value) throws IOException {
        CellGrid row = new CellGrid(cells, unused -> true, cells.firstRows());
        Column units = cells.columns().stream()
                .filter(column -> column.kind() == Kind.TEXT && Headings.isUnit(column.name()))
                .findFirst()
                .orElse(null);
        Clock clock = new Clock(row);
        while (row.next()) {
            if (!row.isMarker()) {
                long now = clock.now();
                double number = row.likeliest(value);
                for (TagCensus census : all) {
                    TagCensus.Tag tag = census.add(row, now, number);
                    if (tag != null && units != null && tag.unit.isEmpty() && !census.columns.contains(units)) {
                        tag.unit = row.text(units);
                    }
                }
            }
        }
        return all;
    }

    /** The rows' times, or where they cannot be read, numbers that stand still and go back when they do. */
    private final class Clock {
        private final CellGrid row;
        private Series.@Nullable Times times;
        private @Nullable String first;
        private String previous = "";
        private long now;

        Clock(CellGrid row) {
            this.row = row;
        }

        long now() {
            if (time == null) {
                return ++now;
            }
            try {
                times = first == null ? new TimeColumn(row, time) : times;
                first = first == null ? row.text(time) : first;
                if (times != null) {
                    now = times.micros();
                    return now;
                }
            } catch (BadInputException saidWhereTimesAreNeeded) {
                times = null;
            }
            String cell = row.text(time);
            first = first == null ? cell : first;
            now += cell.equals(previous) ? 0 : cell.equals(first) ? -1 : 1;
            previous = cell;
            return now;
        }
    }

    private SignalGrid signals(TagCensus census) {
        Column main = mainValue();
        List<SignalGrid.Signal> signals = new ArrayList<>();
        census.tags.forEach((name, tag) -> {
            String joined = String.join("/", name);
            TagRows rows = new TagRows(row -> census.name(row).equals(name));
            for (Column value : values) {
                boolean bare = value.equals(main);
                Column column = new Column(
                        value.number(),
                        bare ? joined : joined + "/" + (value.name().isEmpty() ? value.number() : value.name()),
                        value.unit().isEmpty() && bare ? tag.unit : value.unit(),
                        Kind.NUMBER);
                signals.add(new SignalGrid.Signal(
                        column,
                        bare ? joined + "/" + value.name() : joined,
                        tag.rows,
                        main == null || bare,
                        rows::open));
            }
        });
        String labels = census.columns.stream().map(Column::label).collect(Collectors.joining(" and "));
        return SignalGrid.ofTags(file, signals, cells, values, labels);
    }

    /** The rows of one tag. */
    private final class TagRows {
        private final Predicate<CellGrid> own;
        private final List<Row> first = new ArrayList<>();

        TagRows(Predicate<CellGrid> own) {
            this.own = own;
        }

        Series open() {
            try {
                if (first.isEmpty()) {
                    CellGrid row = new CellGrid(cells, own, cells.firstRows());
                    while (first.size() < FIRST_ROWS && row.next()) {
                        first.add(row.row());
                    }
                }
                return new CellGrid(cells, own, first);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
