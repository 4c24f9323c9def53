package shovelwatch.ingest.file;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** LabVIEW's measurement file (.lvm): rows of tagged settings, then names, and the same again for each segment. */
final class LabView implements Dialect {
    private static final String NAMES = "X_Value";
    private boolean special;

    @Override
    public String name() {
        return "LabVIEW measurement";
    }

    @Override
    public long namesLine(List<Row> head) {
        return tagged(head, NAMES).findFirst().map(Row::line).orElse(UNSTATED);
    }

    @Override
    public long unitsLine(List<Row> head) {
        long names = namesLine(head);
        return tagged(head, "Y_Unit_Label")
                .map(Row::line)
                .filter(line -> line < names)
                .findFirst()
                .orElse(0L);
    }

    /** The row of units has its tag where the unit of time would stand. */
    @Override
    public String unit(String heading, String written) {
        return heading.equals(NAMES) ? "s" : written;
    }

    @Override
    public char decimalMark(List<Row> head) {
        String mark = setting(head, "Decimal_Separator", 1).orElse("");
        return mark.equals(",") ? ',' : mark.equals(".") ? '.' : Numbers.UNKNOWN;
    }

    @Override
    public OptionalDouble interval(List<Row> above, int column) {
        return setting(above, "Delta_X", column).stream()
                .map(cell -> cell.replace(',', '.'))
                .filter(cell -> Numbers.fits(cell, '.'))
                .mapToDouble(cell -> Numbers.parse(cell, '.'))
                .findFirst();
    }

    @Override
    public Optional<String> start(List<Row> above, int column) {
        return setting(above, "Date", column)
                .flatMap(date -> setting(above, "Time", column).map(time -> date + " " + time));
    }

    @Override
    public boolean opensSegment(Row row) {
        special = row.cell(0).equals("***Start_Special***");
        return row.kind(0) == Column.Kind.TEXT;
    }

    @Override
    public boolean closesSegmentHeader(Row row) {
        if (row.cell(0).endsWith("_Special***")) {
            special = row.cell(0).startsWith("***Start");
        }
        return !special && (row.cell(0).equals(NAMES) || (row.kind(0) != Column.Kind.TEXT && row.hasValue()));
    }

    /** The segment's setting, which follows the file's of the same name. */
    private static Optional<String> setting(List<Row> rows, String tag, int column) {
        return tagged(rows, tag)
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .reduce((a, b) -> b);
    }

    private static Stream<Row> tagged(List<Row> rows, String tag) {
        return rows.stream().filter(row -> row.cell(0).equals(tag));
    }
}
