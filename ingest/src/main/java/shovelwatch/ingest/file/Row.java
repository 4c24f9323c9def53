package shovelwatch.ingest.file;

import java.util.List;
import java.util.stream.IntStream;

/** A row kept for a closer look: one of a file's first, or one that does not look like data. Its width counts trailing empty cells too. */
record Row(long line, int width, List<String> cells, List<Column.Kind> kinds) {
    /** Copies the current row, without its trailing empty cells. */
    static Row of(Rows rows) {
        int size = rows.size();
        while (size > 0 && rows.text(size - 1).isEmpty()) {
            size--;
        }
        return of(
                rows.line(),
                rows.size(),
                IntStream.range(0, size).mapToObj(rows::text).toList());
    }

    static Row of(long line, int width, List<String> cells) {
        return new Row(line, width, cells, cells.stream().map(Column.Kind::of).toList());
    }

    int size() {
        return cells.size();
    }

    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    Column.Kind kind(int index) {
        return index < kinds.size() ? kinds.get(index) : Column.Kind.EMPTY;
    }

    boolean hasValue() {
        return kinds.stream().anyMatch(Column.Kind::isValue);
    }

    boolean isComment() {
        return (cell(0).startsWith("#") && kind(0) == Column.Kind.TEXT)
                || cell(0).startsWith("//")
                || cell(0).startsWith("%");
    }
}
