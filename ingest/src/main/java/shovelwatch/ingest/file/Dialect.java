package shovelwatch.ingest.file;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a logger's format adds to a plain table. A new format is one class and an entry in {@link #of}. */
interface Dialect {
    /** In place of a line number: the format does not say. */
    long UNSTATED = -1;

    static Dialect of(List<Row> head) {
        String first = head.isEmpty() ? "" : head.get(0).cell(0);
        if (first.equals("TOA5")) {
            return new Toa5();
        } else if (first.startsWith("HBM_CATMAN_DATAFILE")) {
            return new Catman();
        } else if (first.startsWith("LabVIEW Measurement")) {
            return new LabView();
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

    /** The number that the logger writes for a dead channel, or NaN. */
    default double deadCode() {
        return Double.NaN;
    }

    /** A heading without what the logger appends to the user's name for the channel. */
    default String channel(String heading) {
        return heading;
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
    final class Toa5 implements Dialect {
        @Override
        public String name() {
            return "Campbell TOA5";
        }

        @Override
        public long namesLine(List<Row> head) {
            return head.size() > 1 ? head.get(1).line() : UNSTATED;
        }

        @Override
        public long unitsLine(List<Row> head) {
            return head.size() > 2 && !head.get(2).hasValue() ? head.get(2).line() : UNSTATED;
        }
    }
}
