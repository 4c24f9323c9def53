package shovelwatch.app.orders;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import shovelwatch.ingest.file.Table;

/**
 * Finds rows whose cells have slipped out of their columns, as after a stray separator in a description. Such a row may
 * still have the right number of cells, so it is known by what the rest of each column holds.
 */
final class Slips {
    /** A column with no more values than this holds codes. */
    private static final int MOST_CODES = 20;

    private final List<Map<String, Integer>> values = new ArrayList<>();
    private final int[] numbers;
    private final int[] words;

    Slips(int width) {
        numbers = new int[width];
        words = new int[width];
        IntStream.range(0, width).forEach(column -> values.add(new HashMap<>()));
    }

    /** Takes note of a row, whose missing cells are empty. */
    void see(List<String> cells) {
        for (int i = 0; i < numbers.length; i++) {
            String cell = cells.get(i);
            if (!cell.isEmpty()) {
                (Table.isNumber(cell) ? numbers : words)[i]++;
                if (values.get(i).size() <= MOST_CODES) {
                    values.get(i).merge(cell, 1, Integer::sum);
                }
            }
        }
    }

    /**
     * The first column, from 0, that cannot be trusted in a row; empty for a sound row. One odd cell is no slip.
     *
     * @param overflows whether the row runs past the last column
     * @param freeText the column in which a stray separator is likeliest
     */
    OptionalInt from(List<String> cells, boolean overflows, int freeText) {
        int[] misfits = IntStream.range(0, numbers.length)
                .filter(i -> !cells.get(i).isEmpty()
                        && (Table.isNumber(cells.get(i)) ? isRare(numbers[i], words[i]) : isRare(words[i], numbers[i])))
                .toArray();
        if (overflows) {
            return OptionalInt.of(Math.min(freeText + 1, misfits.length == 0 ? numbers.length : misfits[0]));
        }
        // Words where a number belongs, and that number further on among words.
        for (int first : misfits) {
            if (!Table.isNumber(cells.get(first))
                    && IntStream.of(misfits).anyMatch(i -> i > first && Table.isNumber(cells.get(i)))) {
                int from = first;
                while (from > freeText + 1 && isUnheardOf(from - 1, cells.get(from - 1))) {
                    from--;
                }
                return OptionalInt.of(from);
            }
        }
        return OptionalInt.empty();
    }

    private static boolean isRare(int these, int others) {
        return others >= 2 && these <= Math.max(1, others / 50);
    }

    private boolean isUnheardOf(int column, String cell) {
        return values.get(column).size() <= MOST_CODES && values.get(column).getOrDefault(cell, 0) == 1;
    }
}
