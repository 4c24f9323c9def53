package shovelwatch.ingest.file;

import java.util.Arrays;
import java.util.List;

/** Finds the decimal mark of each column. A cell such as 1,250 proves nothing, so the cells around it must. */
final class DecimalMarks {
    private DecimalMarks() {}

    /** One mark for each of {@code width} columns; {@link Numbers#UNKNOWN} where the rows do not tell. */
    static char[] of(List<Row> data, int width, char separator) {
        int[] votes = new int[width];
        for (Row row : data) {
            for (int i = 0; i < Math.min(width, row.size()); i++) {
                char mark = row.kind(i) == Column.Kind.NUMBER ? Numbers.provenMark(row.cell(i)) : Numbers.UNKNOWN;
                votes[i] += mark == '.' ? 1 : mark == ',' ? -1 : 0;
            }
        }
        boolean points = Arrays.stream(votes).anyMatch(vote -> vote > 0);
        boolean commas = Arrays.stream(votes).anyMatch(vote -> vote < 0);
        char[] marks = new char[width];
        for (int i = 0; i < width; i++) {
            if (votes[i] != 0) {
                marks[i] = votes[i] > 0 ? '.' : ',';
            } else if (points != commas) {
                marks[i] = points ? '.' : ',';
            }
            if (votes[i] == 0) {
                marks[i] = unproven(data, i, separator, marks[i]);
            }
        }
        return marks;
    }

    /**
     * A column in which every cell has three digits after the same mark. If the other columns make that mark a
     * thousands separator, and no cell is small enough to go without it, either could be meant.
     */
    private static char unproven(List<Row> data, int column, char separator, char others) {
        List<String> cells = data.stream()
                .filter(row -> row.kind(column) == Column.Kind.NUMBER)
                .map(row -> row.cell(column))
                .toList();
        boolean allPoints = !cells.isEmpty() && cells.stream().allMatch(cell -> cell.contains("."));
        boolean allCommas = !cells.isEmpty() && cells.stream().allMatch(cell -> cell.contains(","));
        if (others != Numbers.UNKNOWN) {
            return (others == '.' ? allCommas && separator != ',' : allPoints) ? Numbers.UNKNOWN : others;
        } else if (separator == ';') {
            return allCommas ? ',' : Numbers.UNKNOWN;
        }
        boolean anyComma = cells.stream().anyMatch(cell -> cell.contains(","));
        boolean anyPoint = cells.stream().anyMatch(cell -> cell.contains("."));
        return allPoints || (anyPoint && !anyComma && (separator == ',' || separator == Separators.CELLS))
                ? '.'
                : Numbers.UNKNOWN;
    }
}
