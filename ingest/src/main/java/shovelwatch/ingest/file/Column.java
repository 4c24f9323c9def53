package shovelwatch.ingest.file;

import shovelwatch.input.Text;

/**
 * A column of a {@link Table}.
 *
 * @param number its place, counted from 1
 * @param name its heading, or empty
 * @param unit from the row of units or from the heading's brackets, or empty
 * @param kind what its first rows hold
 */
public record Column(int number, String name, String unit, Kind kind) {
    /** What a cell holds. */
    public enum Kind {
        NUMBER,
        /** A date, with or without a time of day. */
        DATE,
        /** A time of day alone. */
        CLOCK,
        TEXT,
        /** Nothing, or a mark for a missing value. */
        EMPTY;

        boolean isValue() {
            return this == NUMBER || this == DATE || this == CLOCK;
        }

        static Kind of(String cell) {
            if (Numbers.isMissing(cell)) {
                return EMPTY;
            } else if (Numbers.isNumber(cell)) {
                return NUMBER;
            } else if (Dates.isClock(cell)) {
                return CLOCK;
            }
            return Dates.isDate(cell) ? DATE : TEXT;
        }
    }

    /** As messages name it: {@code column 2 ("strain")}. */
    public String label() {
        return "column " + number + (name.isEmpty() ? "" : " (" + Text.quoted(name) + ")");
    }
}
