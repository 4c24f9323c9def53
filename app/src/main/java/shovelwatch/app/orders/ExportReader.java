package shovelwatch.app.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.console.TableInput;
import shovelwatch.app.orders.Mapping.Field;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.workorders.WorkOrder;
import shovelwatch.workorders.WorkOrder.Kind;

/** Turns the rows of a CMMS export into work orders. A damaged row is named, and costs no other. */
final class ExportReader {
    private final Table table;
    private final Mapping mapping;
    private final Map<Field, Column> columns;
    private final Instant now;
    private final Amounts amounts;
    private final List<Export.Damage> damaged = new ArrayList<>();
    private final Map<String, Integer> types = new TreeMap<>();

    /** A row as it was read. Which of its cells to believe shows only once all rows are known. */
    private static final class Row {
        final long line;
        final List<String> cells;
        final boolean overflows;
        final Map<Field, String> problems = new EnumMap<>(Field.class);

        @Nullable
        Instant ts;

        @Nullable
        Double cost;

        @Nullable
        Double downtime;

        int trusted = Integer.MAX_VALUE;

        Row(long line, List<String> cells, boolean overflows) {
            this.line = line;
            this.cells = cells;
            this.overflows = overflows;
        }
    }

    private ExportReader(Table table, Mapping mapping, Instant now) {
        this.table = table;
        this.mapping = mapping;
        this.now = now;
        amounts = new Amounts(table, now);
        columns = mapping.columns(table);
    }

    static Export read(TableInput input, String file, Mapping mapping) throws IOException {
        return input.readUnder(
                mapping.headings(), file, table -> new ExportReader(table, mapping, Instant.now()).read(input.zone()));
    }

    private Export read(ZoneId zone) throws IOException {
        List<Row> rows = new ArrayList<>();
        Slips slips = new Slips(table.columns().size());
        table.keepDamagedRows();
        while (table.next()) {
            Row row = row();
            slips.see(row.cells);
            rows.add(row);
        }
        Column freeText = columns.get(Field.DESCRIPTION);
        Map<String, List<Row>> byAsset = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Set<List<String>> seen = new HashSet<>();
        for (Row row : rows) {
            row.trusted = slips.from(row.cells, row.overflows, freeText == null ? -1 : freeText.number() - 1)
                    .orElse(Integer.MAX_VALUE);
            boolean repeat = !seen.add(row.cells);
            if (judge(row) && (!repeat || text(row, Field.NUMBER).isEmpty())) {
                byAsset.computeIfAbsent(text(row, Field.ASSET), unused -> new ArrayList<>())
                        .add(row);
                types.merge(text(row, Field.TYPE), 1, Integer::sum);
            }
        }
        if (byAsset.isEmpty()) {
            throw new BadInputException(
                    damaged.isEmpty()
                            ? table.name() + ": there are no work orders."
                            : damaged.get(0).problem());
        }
        mapping.checkTypes(
                table.name(),
                types.keySet().stream().filter(type -> !type.isEmpty()).toList());
        Map<String, List<WorkOrder>> assets = new LinkedHashMap<>();
        byAsset.forEach((asset, own) -> assets.put(asset, orders(own)));
        Map<String, String> headings = new LinkedHashMap<>();
        columns.forEach((field, column) ->
                headings.put(Ids.of(field), column.name().isEmpty() ? column.label() : column.name()));
        return new Export(
                headings,
                rows.size(),
                rows.size() - seen.size(),
                types.entrySet().stream()
                        .map(type -> new Export.Type(type.getKey(), type.getValue(), mapping.kind(type.getKey())))
                        .toList(),
                damaged,
                assets,
                zone);
    }

    private Row row() {
        Row row = new Row(
                table.line(),
                table.columns().stream()
                        .map(column -> table.isMissing(column) ? "" : table.text(column))
                        .toList(),
                table.overflows());
        columns.forEach((field, column) -> {
            try {
                switch (field) {
                    case DATE -> row.ts = time(column);
                    case COST -> row.cost = amounts.cost(column);
                    case DOWNTIME -> {
                        Double hours = amounts.downtime(column);
                        if (hours != null && row.ts != null) {
                            amounts.requireOver(column, row.ts, hours);
                        }
                        row.downtime = hours;
                    }
                    case ASSET -> {
                        if (table.isMissing(column)) {
                            throw table.error(column, "the asset is missing.");
                        }
                    }
                    default -> {}
                }
            } catch (BadInputException e) {
                row.problems.put(field, String.valueOf(e.getMessage()));
            }
        });
        return row;
    }

    private Instant time(Column column) {
        Instant ts = table.time(column);
        if (ts.isBefore(WorkOrder.EARLIEST)) {
            throw table.error(column, Text.quoted(table.text(column)) + " is before 1975.");
        }
        return ts;
    }

    /** Names what is wrong with a row, and returns whether it can be placed on an asset and a day. */
    private boolean judge(Row row) {
        boolean placed = row.ts != null
                && believed(row, Field.DATE)
                && !text(row, Field.ASSET).isEmpty();
        if (row.trusted != Integer.MAX_VALUE) {
            String where = row.trusted < row.cells.size()
                    ? "the cells have slipped, from "
                            + table.columns().get(row.trusted).label() + " on."
                    : "the line has more cells than the table has columns.";
            damaged.add(new Export.Damage(
                    row.line,
                    table.place(row.line) + ": " + where + " Look for a separator or a quote inside a cell.",
                    placed));
        } else if (!row.problems.isEmpty()) {
            damaged.add(new Export.Damage(row.line, String.join(" ", row.problems.values()), placed));
        }
        return placed;
    }

    private boolean believed(Row row, Field field) {
        Column column = columns.get(field);
        return column != null && column.number() <= row.trusted;
    }

    private String text(Row row, Field field) {
        String text = believed(row, field)
                ? row.cells
                        .get(requireNonNull(columns.get(field)).number() - 1)
                        .replaceAll("[\\s\\p{Z}]+", " ")
                        .strip()
                : "";
        return text.length() <= WorkOrder.LONGEST_TEXT
                ? text
                : text.substring(0, text.offsetByCodePoints(WorkOrder.LONGEST_TEXT - 1, -1)) + "…";
    }

    /**
     * An order is known by its number, or else by its day and description, so that a cost booked later changes it and makes
     * no second one. Rows that share these are numbered in an order that does not depend on the file's.
     */
    private List<WorkOrder> orders(List<Row> rows) {
        rows.sort(Comparator.comparing((Row row) -> requireNonNull(row.ts))
                .thenComparing(row -> String.join("\n", row.cells)));
        Map<String, Integer> alike = new HashMap<>();
        List<WorkOrder> orders = new ArrayList<>();
        for (Row row : rows) {
            Instant ts = requireNonNull(row.ts);
            String number = text(row, Field.NUMBER);
            String description = text(row, Field.DESCRIPTION);
            // SAP pads its numbers with zeros, which a spreadsheet drops.
            String key = number.isEmpty()
                    ? table.day(ts) + "\n" + description.toLowerCase(Locale.ROOT)
                    : number.replaceFirst("^0+(?=.)", "");
            String id = UUID.nameUUIDFromBytes((key + "\n" + alike.merge(key, 1, Integer::sum)).getBytes(UTF_8))
                    .toString()
                    .replace("-", "")
                    .substring(0, 20);
            Kind kind = mapping.kind(text(row, Field.TYPE));
            boolean ahead = ts.isAfter(now.plus(Duration.ofHours(1)));
            orders.add(new WorkOrder(
                    id,
                    number,
                    ts,
                    ahead || mapping.isVoid(text(row, Field.STATUS), kind) ? Kind.VOID : kind,
                    text(row, Field.PART),
                    mapping.replaces(columns.containsKey(Field.ACTION) ? text(row, Field.ACTION) : null, description),
                    description,
                    believed(row, Field.COST) ? row.cost : null,
                    believed(row, Field.DOWNTIME) ? row.downtime : null));
        }
        return orders;
    }
}
