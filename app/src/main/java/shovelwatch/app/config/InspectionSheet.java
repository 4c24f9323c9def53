package shovelwatch.app.config;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.config.Inspection.Clock;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.ingest.file.Table;
import shovelwatch.ingest.file.internal.Headings;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Finds the readings of a sheet that has one on each row, or a column for each part, or a column for each inspection. */
final class InspectionSheet {
    private static final String[] AGES = {"time", "hours", "operating hours", "age", "cycles", "days"};
    private static final String[] METERS = {
        "smu", "smr", "smu hours", "hour meter", "meter", "meter reading", "machine hours", "engine hours",
                "service hours",
        "run hours", "running hours", "hrs", "betriebsstunden", "horómetro", "horometro", "horímetro", "моточасы",
                "наработка"
    };
    private static final String[] DATES = {"date", "timestamp", "ts"};
    private static final String[] VALUES = {"value", "wear", "play"};
    private static final Pattern AGE_HEADING = Pattern.compile(
            "(?iu)(?:(?<grouped>[1-9]\\d{0,2}(?:[.,'\\h]\\d{3}){1,3})|(?<plain>\\d{1,9}(?:[.,]\\d{1,9})?(?:e\\+?\\d{1,2})?))"
                    + "\\h?\\(?(?:h|hrs?|hours|smu|ч|d|days|cycles)?\\)?");
    /** What may stand in a heading's brackets and is no unit. */
    private static final Pattern POSITION = Pattern.compile("(?i)\\d+|left|right|[lr]h?|upper|lower");
    /** Like parts read within this factor of each other. An hour meter does not. */
    private static final double ALIKE = 10;

    final List<Inspection> readings = new ArrayList<>();
    Clock clock = Clock.AGE;

    private final Table table;
    private final WearFile.Columns chosen;
    private final List<String> notes;
    private final Sheet sheet;
    private final List<Long> missing = new ArrayList<>();
    /** The line of each part's remark of a replacement, until a reading follows it. */
    private final Map<String, Long> remarked = new TreeMap<>();

    InspectionSheet(Table table, WearFile.Columns chosen, boolean severalParts, List<String> notes) throws IOException {
        this.table = table;
        this.chosen = chosen;
        this.notes = notes;
        Column value = chosen.value() != null
                ? table.column(chosen.value())
                : table.find(VALUES).orElse(null);
        Column time = chosen.time() != null ? table.column(chosen.time()) : null;
        sheet = new Sheet(
                table,
                Stream.of(value, time, named(AGES).orElse(null))
                        .filter(Objects::nonNull)
                        .toList());
        if (chosen.value() != null || time != null || value != null || !readAcross()) {
            readDown(time, value, severalParts);
        }
        remarked.forEach(
                (part, line) -> notes.add(table.place(line) + ": no reading follows this remark of a replacement"
                        + (part.isEmpty() ? "" : " of " + Text.quoted(part)) + ", so the figures are the old part's."));
        if (!missing.isEmpty()) {
            notes.add(table.name() + ": passed over " + missing.size() + (missing.size() == 1 ? " row" : " rows")
                    + " without a value, the first on line " + missing.get(0) + ".");
        }
    }

    private Optional<Column> named(String... names) {
        return table.find(names).filter(column -> column.kind() != Kind.CLOCK);
    }

    /** Reads a sheet whose headings are dates or ages, and returns whether it is one. */
    private boolean readAcross() {
        boolean inFirstRow = !table.hasNames();
        List<Column> all = table.columns();
        List<String> headings = all.stream()
                .map(column -> inFirstRow ? sheet.text(column, 0) : column.name())
                .toList();
        List<Column> dated = all.stream()
                .filter(column -> table.isDateHeading(headings.get(column.number() - 1)))
                .toList();
        List<Column> inspections = dated.size() > 1
                ? dated
                : all.stream()
                        .skip(1)
                        .filter(column -> AGE_HEADING
                                .matcher(headings.get(column.number() - 1))
                                .matches())
                        .toList();
        List<String> cells = inspections.stream()
                .map(column -> headings.get(column.number() - 1))
                .toList();
        double[] times = dated.size() > 1
                ? table.dates(cells).stream()
                        .mapToDouble(Instant::getEpochSecond)
                        .toArray()
                : cells.stream()
                        .map(AGE_HEADING::matcher)
                        .filter(Matcher::matches)
                        .mapToDouble(InspectionSheet::age)
                        .toArray();
        if (times.length < 2 || (dated.size() < 2 && !areAges(times, inspections, inFirstRow, headings.get(0)))) {
            return false;
        }
        clock = dated.size() > 1 ? Clock.DATE : Clock.AGE;
        List<Column> others =
                all.stream().filter(column -> !inspections.contains(column)).toList();
        for (Column column : others) {
            String heading = headings.get(column.number() - 1);
            if (column.kind() == Kind.NUMBER && column.number() > 1 && heading.matches("\\d.*")) {
                throw new BadInputException(table.name() + ": the heading " + Text.quoted(heading) + " of column "
                        + column.number() + " is no " + (clock == Clock.DATE ? "date" : "age")
                        + ", as those beside it are. Mend it.");
            }
        }
        List<Column> parts = chosen.unit() != null
                ? List.of(table.column(chosen.unit()))
                : PartNames.ofRows(
                        sheet,
                        others.stream()
                                .filter(column ->
                                        column.number() < inspections.get(0).number())
                                .toList(),
                        inFirstRow ? 1 : 0);
        notes.add(table.name() + ": the headings are taken as " + (clock == Clock.DATE ? "dates" : "ages")
                + ", and each row as a part."
                + (clock == Clock.AGE && cells.stream().allMatch(cell -> cell.matches("[34]\\d{4}"))
                        ? " If they are a spreadsheet's dates, add --date-format serial."
                        : ""));
        noteUnused(others.stream().filter(column -> !parts.contains(column)).toList());
        readColumns(parts, inspections, times, inFirstRow ? 1 : 0);
        return true;
    }

    /** Under dates, a row that is named as an hour meter is no part, and gives the times. */
    private void readColumns(List<Column> parts, List<Column> inspections, double[] headings, int firstRow) {
        int meter = IntStream.range(firstRow, sheet.size())
                .filter(row ->
                        clock == Clock.DATE && parts.stream().anyMatch(part -> namesMeter(sheet.text(part, row))))
                .findFirst()
                .orElse(-1);
        if (meter >= 0) {
            clock = Clock.METER;
            notes.add(table.place(sheet.line(meter)) + ": this row is taken as the hour meter.");
        }
        for (int row = firstRow; row < sheet.size(); row++) {
            for (int i = 0; i < headings.length && row != meter; i++) {
                Column column = inspections.get(i);
                double value = sheet.number(column, row);
                if (sheet.marksReplacement(column, row)) {
                    remarked.put(PartNames.of(sheet, parts, row), sheet.line(row));
                } else if (!Double.isNaN(value) && meter < 0) {
                    add(PartNames.of(sheet, parts, row), headings[i], Double.NaN, value, row);
                } else if (!Double.isNaN(value)) {
                    add(PartNames.of(sheet, parts, row), time(column, meter), headings[i], value, row);
                }
            }
        }
    }

    private static boolean namesMeter(String name) {
        String key = Headings.key(name.replaceFirst("[(\\[].*", ""));
        return key.equals("hours") || Arrays.stream(METERS).map(Headings::key).anyMatch(key::equals);
    }

    private static double age(Matcher heading) {
        String grouped = heading.group("grouped");
        return Double.parseDouble(
                grouped != null
                        ? grouped.replaceAll("\\D", "")
                        : heading.group("plain").replace(',', '.'));
    }

    /** Numbers in a first row are headings if they rise, and are of another size than the readings under them. */
    private boolean areAges(double[] times, List<Column> columns, boolean inFirstRow, String corner) {
        double largest = columns.stream()
                .flatMapToDouble(column -> Arrays.stream(sheet.numbers(column)).skip(1))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        boolean rises = IntStream.range(1, times.length).allMatch(i -> times[i] > times[i - 1]);
        // A program that numbers its columns starts at the first.
        return rises
                && (inFirstRow
                        ? PartNames.isHeading(corner) || (times.length > 2 && times[times.length - 1] > 3 * largest)
                        : !corner.matches("\\d") && times[times.length - 1] > times.length);
    }

    private void readDown(@Nullable Column chosenTime, @Nullable Column namedValue, boolean severalParts) {
        Column date =
                table.columns().stream().filter(table::holdsDates).findFirst().orElse(null);
        Column meter = named(METERS).orElse(null);
        Column time = chosenTime != null
                ? chosenTime
                : named(AGES)
                        .or(() -> Optional.ofNullable(meter))
                        .or(() -> named(DATES))
                        .orElse(date);
        List<Column> named = chosen.unit() == null
                ? PartNames.byHeading(sheet)
                : chosen.unit().equals("0") ? List.of() : List.of(table.column(chosen.unit()));
        List<Column> left = new ArrayList<>(table.columns());
        left.removeIf(column -> Arrays.asList(time, namedValue, date, meter).contains(column)
                || named.contains(column)
                || table.holdsQuality(column)
                || table.holdsDates(column)
                || column.kind() == Kind.EMPTY
                || column.kind() == Kind.CLOCK);
        List<Column> numbers = new ArrayList<>(
                left.stream().filter(column -> column.kind() == Kind.NUMBER).toList());
        Column byPlace = null;
        if (chosen.unit() == null
                && named.isEmpty()
                && numbers.size() == left.size()
                && numbers.size() == 1 + (time == null ? 1 : 0) + (namedValue == null ? 1 : 0)
                && (severalParts || (time != null && PartNames.repeats(sheet, time)))
                && PartNames.areIds(sheet, numbers.get(0))) {
            byPlace = taken(numbers.remove(0), "unit");
        }
        Column when = time;
        if (time == null
                && !numbers.isEmpty()
                && (numbers.size() == (namedValue == null ? 2 : 1)
                        || (namedValue == null && areAlike(numbers.subList(1, numbers.size()))))) {
            when = taken(numbers.remove(0), "time");
        } else if (chosenTime == null
                && time != null
                && time.equals(date)
                && numbers.size() > 1
                && isMeter(numbers.get(0), numbers.get(1))) {
            when = taken(numbers.remove(0), "hour meter");
            clock = Clock.METER;
        }
        List<Column> values = namedValue != null
                ? List.of(namedValue)
                : values(
                        numbers,
                        byPlace == null && named.stream().noneMatch(column -> PartNames.varies(sheet, column)));
        if (when == null || values.isEmpty()) {
            String role = when == null ? "time" : "value";
            throw new BadInputException(table.name() + ": cannot tell which column holds the " + role + ". Head it \""
                    + role + "\", or choose it with --" + role + "-column. " + table.listColumns());
        }
        clock = table.holdsDates(when) ? Clock.DATE : when.equals(meter) ? Clock.METER : clock;
        left.removeAll(values);
        left.remove(when);
        List<Column> parts = byPlace != null
                ? List.of(byPlace)
                : chosen.unit() != null
                        ? named
                        : PartNames.find(
                                sheet, named, left, when, values.get(0), severalParts && values.size() == 1, notes);
        if (severalParts && parts.isEmpty() && values.size() == 1) {
            throw new BadInputException(
                    table.name() + ": cannot tell which column holds the unit, the name of each row's part."
                            + " Head it \"unit\", or choose it with --unit-column. " + table.listColumns());
        }
        left.removeAll(parts);
        noteUnused(left);
        readRows(parts, when, clock == Clock.DATE ? null : date, values, left);
    }

    private List<Column> values(List<Column> numbers, boolean mayBeParts) {
        List<Column> headed = numbers.stream()
                .filter(column -> Headings.isValue(column.name()))
                .toList();
        if (numbers.size() == 1 || headed.size() == 1) {
            return List.of(taken(numbers.size() == 1 ? numbers.get(0) : headed.get(0), "value"));
        } else if (mayBeParts && areAlike(numbers)) {
            notes.add(table.name() + ": each of " + numbers.size()
                    + " columns is taken as a part. For one alone, give --value-column.");
            return List.copyOf(numbers);
        }
        return List.of();
    }

    private Column taken(Column column, String role) {
        if (table.hasNames()) {
            notes.add(table.name() + ": " + column.label() + " is taken as the " + role + ".");
        }
        return column;
    }

    private boolean areAlike(List<Column> columns) {
        var sizes = columns.stream().mapToDouble(this::largest).summaryStatistics();
        return table.hasNames()
                && columns.size() > 1
                && (columns.stream().map(Column::unit).distinct().count() == 1
                        || columns.stream()
                                .allMatch(column ->
                                        POSITION.matcher(column.unit()).matches()))
                && sizes.getMax() <= ALIKE * sizes.getMin();
    }

    private boolean isMeter(Column column, Column values) {
        return largest(column) > ALIKE * ALIKE * largest(values)
                && Arrays.stream(sheet.numbers(column))
                                .filter(Double::isFinite)
                                .distinct()
                                .count()
                        > 1;
    }

    private double largest(Column column) {
        return Arrays.stream(sheet.numbers(column))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private void noteUnused(List<Column> columns) {
        String labels = columns.stream()
                .filter(column -> column.kind() == Kind.NUMBER)
                .limit(10)
                .map(Column::label)
                .collect(Collectors.joining(", "));
        if (!labels.isEmpty()) {
            notes.add(table.name() + ": passed over " + labels + ".");
        }
    }

    private void readRows(
            List<Column> parts, Column time, @Nullable Column date, List<Column> values, List<Column> others) {
        double[] dates = date == null ? new double[0] : sheet.numbers(date);
        List<Column> remarks = table.columns().stream()
                .filter(column -> column.kind() == Kind.TEXT && (others.contains(column) || table.holdsQuality(column)))
                .toList();
        for (int row = 0; row < sheet.size(); row++) {
            int at = row;
            boolean forRow = remarks.stream().anyMatch(column -> Replacements.isNamedIn(sheet.text(column, at)));
            int before = readings.size();
            for (Column column : values) {
                double value = sheet.number(column, row);
                boolean remark = forRow || sheet.marksReplacement(column, row);
                if (Double.isNaN(value) && !remark) {
                    continue;
                }
                String part = values.size() > 1 ? Headings.name(column.name()) : PartNames.of(sheet, parts, row);
                if (remark) {
                    remarked.put(part, sheet.line(row));
                }
                if (!Double.isNaN(value)) {
                    add(part, time(time, row), date == null ? Double.NaN : dates[row], value, row);
                }
            }
            if (readings.size() == before) {
                missing.add(sheet.line(row));
            }
        }
        if (readings.isEmpty()) {
            throw new BadInputException(table.name() + ": " + values.get(0).label() + " holds no reading.");
        }
    }

    private double time(Column column, int row) {
        double time = sheet.number(column, row);
        if (Double.isNaN(time)) {
            throw sheet.error(column, row, "a time is missing.");
        }
        return time;
    }

    private void add(String part, double time, double date, double value, int row) {
        readings.add(new Inspection(part, time, date, value, remarked.remove(part) != null, sheet.line(row)));
    }
}
