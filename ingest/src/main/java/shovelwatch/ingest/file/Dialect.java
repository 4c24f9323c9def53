package shovelwatch.ingest.file;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a logger's format adds to a plain table. A new format is one class and an entry in {@link #of}. */
interface Dialect {
    /** In place of a line number: the format does not say. */
    long UNSTATED = -1;

    /** How many lines a person may have typed above the logger's first. */
    int TITLE_ROWS = 10;

    static Dialect of(List<Row> head) {
        for (int i = 0; i < Math.min(TITLE_ROWS, head.size()); i++) {
            String first = head.get(i).cell(0);
            if (first.equals("TOA5")) {
                return new Toa5(i + 1);
            } else if (first.startsWith("HBM_CATMAN_DATAFILE")) {
                return new Catman();
            } else if (first.startsWith("LabVIEW Measurement")) {
                return new LabView();
            }
        }
        return new Dialect() {};
    }

    /** The format's name, or empty for a plain table. */
    default String name() {
        return "";
    }

    default long namesLine(List<Row> head) {
        return UNSTATED;
    }

    default long unitsLine(List<Row> head) {
        return UNSTATED;
    }

    /** The decimal mark, where the format fixes it. */
    default char decimalMark(List<Row> head) {
        return Numbers.UNKNOWN;
    }

    /** The number that the logger writes for a dead channel, if it has one. */
    default OptionalDouble deadCode() {
        return OptionalDouble.empty();
    }

    /** A heading without what the logger appends to the user's name for the channel. */
    default String channel(String heading) {
        return heading;
    }

    /** A column's unit, given what stands in its place in the header. */
    default String unit(String heading, String written) {
        return written;
    }

    /** The seconds between samples of a column, if the header states them. */
    default OptionalDouble interval(List<Row> above, int column) {
        return OptionalDouble.empty();
    }

    /** The date and time of a column's first sample as written, if the header states them. */
    default Optional<String> start(List<Row> above, int column) {
        return Optional.empty();
    }

    /** Whether a row of words among the data opens the header of a new segment. */
    default boolean opensSegment(Row row) {
        return false;
    }

    /** Whether such a header is over before this row, which holds the names or the data. */
    default boolean closesSegmentHeader(Row row) {
        return true;
    }

    /** Campbell Scientific's TOA5: the station, then names, units and kinds of processing. */
    record Toa5(int namesRow) implements Dialect {
        @Override
        public String name() {
            return "Campbell TOA5";
        }

        @Override
        public long namesLine(List<Row> head) {
            return head.size() > namesRow ? head.get(namesRow).line() : UNSTATED;
        }

        @Override
        public long unitsLine(List<Row> head) {
            int row = namesRow + 1;
            return head.size() > row && !head.get(row).hasValue()
                    ? head.get(row).line()
                    : UNSTATED;
        }
    }
}
