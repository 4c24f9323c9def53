package shovelwatch.ingest.file;

import java.io.Closeable;
import java.io.IOException;

/** A cursor over rows of cells, which knows nothing of headings or types. Cells count from 0. */
interface Rows extends Closeable {
    /** Moves to the next row, empty ones included. */
    boolean next() throws IOException;

    /** The line on which the row starts, from 1. */
    long line();

    int size();

    /** The cell without quotes and outer blanks; empty past the end of the row. */
    String text(int cell);

    /** The cell's value if it is plainly a number with this decimal mark (0 for none), and otherwise NaN. */
    double plainNumber(int cell, char decimalMark);

    /** Whether the text ends in this row, with no line end. */
    default boolean lacksLineEnd() {
        return false;
    }

    /** A quick test that tells most rows of data from text: whether the cell starts as a number or a date does. */
    boolean startsWithDigit(int cell);
}
