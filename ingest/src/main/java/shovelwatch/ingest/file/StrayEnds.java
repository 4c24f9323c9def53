package shovelwatch.ingest.file;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import shovelwatch.ingest.file.Column.Kind;
import shovelwatch.input.Text;

/**
 * Notices a first or last row that looks like a sample and may be none: a numbered heading, a count, a sum or a mean.
 * It could be real, so it is counted, and the user is told.
 */
final class StrayEnds {
    private static final int FEWEST_ROWS = 4;
    private static final double AGREEMENT = 1e-5;

    private final Layout layout;
    private final Column signal;
    private long count;
    private double sum;
    private double first;
    private boolean varies;
    private double last;
    private long lastLine;

    StrayEnds(Layout layout, Column signal) {
        this.layout = layout;
        this.signal = signal;
    }

    Column signal() {
        return signal;
    }

    void add(double value, long line) {
        if (count++ == 0) {
            first = value;
        } else {
            sum += last;
            varies |= last != first;
        }
        last = value;
        lastLine = line;
    }

    List<String> notes(String name) {
        List<String> notes = new ArrayList<>();
        if (count < FEWEST_ROWS) {
            return notes;
        }
        Row row = layout.data().get(0);
        boolean named = layout.names() != null;
        if (isStrayFirst(row, named)) {
            notes.add(name + ":" + row.line() + ": the first row, " + Text.quoted(String.join(" ", row.cells()))
                    + ", is unlike the rest, and was counted. If it is a heading or a count, add "
                    + (named ? "--data-line " + (row.line() + 1) : "--header-line " + row.line()) + ".");
        }
        long above = count - 1;
        String what = isLast(sum / above)
                ? "mean"
                : isLast(sum) ? "sum" : last == (double) above && isApart(last, 0) ? "count" : "";
        if (varies && !what.isEmpty()) {
            notes.add(name + ":" + lastLine + ": the last row, " + Text.number(last, 9) + ", is the " + what
                    + " of those above it, and was counted. To leave it out, add --last-line " + (lastLine - 1) + ".");
        }
        return notes;
    }

    private boolean isLast(double figure) {
        return last != 0 && Math.abs(last - figure) <= AGREEMENT * Math.abs(last);
    }

    private boolean isStrayFirst(Row row, boolean named) {
        int index = signal.number() - 1;
        if (!row.cell(index).matches("\\d+") || (named && row.size() > 1)) {
            return false;
        }
        boolean numbersTheColumns = row.size() > 1
                && IntStream.of(0, 1)
                        .anyMatch(from -> IntStream.range(0, row.size())
                                .allMatch(i -> row.cell(i).equals(Integer.toString(from + i))));
        boolean othersHaveDecimals = layout.data().stream()
                .skip(1)
                .noneMatch(other -> other.cell(index).matches("-?\\d+"));
        return (numbersTheColumns && (row.size() > 2 || othersHaveDecimals))
                || (first == (double) (count - 1) && (othersHaveDecimals || isApart(first, 0)))
                || isApart(first, othersHaveDecimals ? 0 : 1);
    }

    /** Whether a value lies outside the first rows, but for the ends, by more than so many times their range. */
    private boolean isApart(double value, double ranges) {
        int index = signal.number() - 1;
        DoubleSummaryStatistics others = layout.data().stream()
                .skip(1)
                .filter(row -> row.kind(index) == Kind.NUMBER && (value != last || row.line() != lastLine))
                .mapToDouble(row -> Numbers.likeliest(row.cell(index)))
                .summaryStatistics();
        double margin = ranges * (others.getMax() - others.getMin());
        return value < others.getMin() - margin || value > others.getMax() + margin;
    }
}
