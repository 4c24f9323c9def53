package shovelwatch.app.config;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.ingest.file.internal.Headings;
import shovelwatch.input.BadInputException;

/**
 * An inspection sheet held whole, since what its columns mean shows only in their cells. A cell that cannot be read is an
 * error once its column is used.
 */
final class Sheet {
    final Table table;
    private final List<Long> lines = new ArrayList<>();
    private final Map<Column, Cells> cells = new HashMap<>();

    private static final class Cells {
        final List<String> texts = new ArrayList<>();
        /** Dates as seconds since 1970. */
        final List<Double> numbers = new ArrayList<>();

        final Map<Integer, BadInputException> errors = new HashMap<>();
    }

    /** Reads the rest of the table. The cells of {@code numeric} columns are tried as numbers whatever they look like. */
    Sheet(Table table, List<Column> numeric) throws IOException {
        this.table = table;
        table.columns().forEach(column -> cells.put(column, new Cells()));
        while (table.next()) {
            cells.forEach((column, own) -> {
                String text = table.text(column);
                own.texts.add(text);
                double number = Double.NaN;
                try {
                    if (table.holdsDates(column)) {
                        number = text.isEmpty()
                                ? number
                                : (double) table.time(column).getEpochSecond();
                    } else if (column.kind() != Column.Kind.TEXT || numeric.contains(column)) {
                        number = column.kind() == Column.Kind.CLOCK ? number : table.sample(column);
                    }
                } catch (BadInputException e) {
                    if (own.errors.size() < 2 && (table.holdsDates(column) || !isReplacement(text))) {
                        own.errors.put(lines.size(), e);
                    }
                }
                own.numbers.add(number);
            });
            lines.add(table.line());
        }
    }

    /** Whether the cell has a word such as "replaced" in place of a reading. */
    boolean marksReplacement(Column column, int row) {
        return isReplacement(text(column, row));
    }

    private static boolean isReplacement(String cell) {
        return cell.chars().noneMatch(Character::isDigit) && Replacements.isNamedIn(cell);
    }

    private Cells of(Column column) {
        return cells.getOrDefault(column, new Cells());
    }

    int size() {
        return lines.size();
    }

    long line(int row) {
        return lines.get(row);
    }

    String text(Column column, int row) {
        return of(column).texts.get(row);
    }

    List<String> names(Column column) {
        return of(column).texts.stream().map(Headings::name).toList();
    }

    /** NaN where the cell is missing or bad. */
    double number(Column column, int row) {
        BadInputException error = of(column).errors.get(row);
        if (error != null) {
            throw error;
        }
        return of(column).numbers.get(row);
    }

    /** The numbers that can be read, and NaN for the rest. */
    double[] numbers(Column column) {
        return of(column).numbers.stream().mapToDouble(number -> number).toArray();
    }

    BadInputException error(Column column, int row, String problem) {
        return new BadInputException(table.place(line(row)) + ": " + column.label() + ": " + problem);
    }
}
