package shovelwatch.ingest.file;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Rows that can be looked at before their turn. Only those are copied. */
final class Lookahead implements Rows {
    private final Rows rows;
    private final Deque<Row> ahead = new ArrayDeque<>();
    private @Nullable Row copy;

    Lookahead(Rows rows) {
        this.rows = rows;
    }

    /** Whether the current row and all after it pass the test, and are at most so many. Empty rows do not count. */
    boolean endsIn(int most, Predicate<Row> test) throws IOException {
        copy = copy == null ? Row.of(rows) : copy;
        boolean passes = test.test(copy) && ahead.stream().allMatch(test);
        while (passes && ahead.size() < most && rows.next()) {
            Row row = Row.of(rows);
            if (row.size() > 0) {
                ahead.add(row);
                passes = test.test(row);
            }
        }
        return passes && ahead.size() < most;
    }

    @Override
    public boolean next() throws IOException {
        copy = copy == null ? null : ahead.poll();
        return copy != null || rows.next();
    }

    @Override
    public long line() {
        return copy == null ? rows.line() : copy.line();
    }

    @Override
    public int size() {
        return copy == null ? rows.size() : copy.width();
    }

    @Override
    public String text(int cell) {
        return copy == null ? rows.text(cell) : copy.cell(cell);
    }

    @Override
    public double plainNumber(int cell, char decimalMark) {
        return copy == null ? rows.plainNumber(cell, decimalMark) : Double.NaN;
    }

    @Override
    public boolean startsWithDigit(int cell) {
        return copy == null && rows.startsWithDigit(cell);
    }

    @Override
    public boolean lacksLineEnd() {
        return ahead.isEmpty() && rows.lacksLineEnd();
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
