package shovelwatch.ingest.file;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.ingest.file.internal.Headings;

/**
 * What the columns of a table are for.
 *
 * @param signals those that could be the signal
 */
record Roles(List<Column> serialDates, List<QualityColumn> qualities, List<Column> signals) {
    /** In place of a column's name or number: there is none. */
    static final String NONE = "0";

    static Roles of(Layout layout, ColumnNames names, TableOptions options) {
        List<Column> serial = layout.columns().stream()
                .filter(column -> SerialDates.areIn(column, layout.data(), options))
                .toList();
        String chosen = options.selection().qualityColumn();
        Stream<Column> flags = chosen == null
                ? layout.columns().stream()
                : chosen.equals(NONE) ? Stream.empty() : Stream.of(names.require(chosen));
        List<QualityColumn> qualities = flags.flatMap(column ->
                        QualityColumn.of(column, layout, options.selection().goodQuality(), chosen != null).stream())
                .toList();
        Roles known = new Roles(serial, qualities, List.of());
        List<Column> others = layout.columns().stream()
                .filter(column -> !serial.contains(column)
                        && column.kind() != Kind.DATE
                        && column.kind() != Kind.CLOCK
                        && !TimeColumn.isNamedTime(column)
                        && !isRecordNumber(column))
                .toList();
        boolean valued =
                others.stream().anyMatch(column -> column.kind() == Kind.NUMBER && Headings.isValue(column.name()));
        // A column that is spoilt or empty is still the signal if there is no other, so that its error can be given.
        List<Column> signals = Stream.<Predicate<Column>>of(
                        column -> (column.kind() == Kind.NUMBER || (Headings.isValue(column.name()) && !valued))
                                && !known.isQuality(column),
                        column -> !known.isQuality(column)
                                && layout.data().stream().anyMatch(row -> row.kind(column.number() - 1) == Kind.NUMBER),
                        column -> !known.isQuality(column),
                        column -> true)
                .map(test -> others.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        return new Roles(serial, qualities, signals);
    }

    /** Campbell's loggers number their records. */
    static boolean isRecordNumber(Column column) {
        return column.name().equals("RECORD") && column.unit().equals("RN");
    }

    boolean isQuality(Column column) {
        return qualities.stream().anyMatch(quality -> quality.column().equals(column));
    }
}
