package shovelwatch.ingest.file;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/**
 * The rows of a table as samples in time. The times come from a column of dates, from a column of elapsed time, from
 * the logger's header, or from the user.
 */
public final class Recording {
    private final Table table;
    private final Column values;
    private final @Nullable Column time;
    private final @Nullable Double givenRateHz;
    private final Series series;
    private final Timeline timeline;

    private Recording(
            Table table, Column values, @Nullable Column time, @Nullable Double rateHz, @Nullable Instant start) {
        this.table = table;
        this.values = values;
        this.time = time;
        givenRateHz = rateHz;
        series = table.series(values);
        timeline = Timeline.of(series, values, time, rateHz, start);
    }

    /** Receives the signal. */
    @FunctionalInterface
    public interface BlockSink {
        /** Takes a block of the column with this index in the list that was asked for. */
        void accept(int column, SampleBlock block) throws IOException;
    }

    /**
     * Finds whatever is null from the table's first rows, without moving through it.
     *
     * @param rateHz if given, the rows are evenly spaced at this rate whatever their times say
     * @param start if given, the times are moved so that the first is this
     */
    public static Recording of(
            Table table, Column values, @Nullable Column time, @Nullable Double rateHz, @Nullable Instant start) {
        if (rateHz != null) {
            Require.inRange("--rate", rateHz, SampleBlock.MIN_RATE_HZ, SampleBlock.MAX_RATE_HZ);
        }
        return new Recording(table, values, time, rateHz, start);
    }

    /** The only column of numbers that is not a time, if there is only one. */
    public static Optional<Column> onlySignal(Table table) {
        return table.onlySignal(null);
    }

    /** The sampling rate; null if the times are uneven or unknown. */
    public @Nullable Double rateHz() {
        return timeline.rateHz();
    }

    /** The time of the first sample; null if unknown. */
    public @Nullable Instant start() {
        return timeline.start();
    }

    /** Whether anything tells the time between samples. */
    public boolean isTimed() {
        return timeline.isTimed();
    }

    /** Whether the first rows run from later times to earlier ones, as some historians list them. */
    public boolean isNewestFirst() {
        Series.Times times = timeline.times();
        long[] first = times == null ? new long[0] : times.first(Integer.MAX_VALUE);
        return first.length > 1
                && first[first.length - 1] < first[0]
                && IntStream.range(1, first.length).allMatch(i -> first[i] <= first[i - 1]);
    }

    public void requireTimed() {
        if (!isTimed()) {
            throw new BadInputException(
                    table.name() + ": nothing tells when the samples were taken. Give --rate or --time-column.");
        }
    }

    /** One line that says where the times come from. */
    public String found() {
        Series.Times times = timeline.times();
        Double rateHz = rateHz();
        return table.name() + ": "
                + (times == null ? "" : "times in " + times.found() + ", ")
                + (rateHz == null ? "unevenly spaced" : Text.number(rateHz, 7) + " Hz")
                + (start() == null ? "" : ", from " + start()) + ".";
    }

    /**
     * Reads the rest of the table into blocks of about {@code blockSeconds}, or uneven readings into spot values.
     * Channels and tags keep their own rates, and come in the order of their times.
     *
     * @param firstTime the time of the first row
     * @return sentences on gaps and on times that come twice
     */
    public List<String> read(List<Column> columns, Instant firstTime, double blockSeconds, BlockSink sink)
            throws IOException {
        requireTimed();
        List<Lane> lanes = lanes(columns, Micros.of(firstTime), blockSeconds, sink);
        List<Lane> running = new ArrayList<>(lanes);
        while (!running.isEmpty()) {
            Lane earliest = running.get(0);
            for (int i = 1; i < running.size(); i++) {
                earliest = running.get(i).time() < earliest.time() ? running.get(i) : earliest;
            }
            if (!earliest.step()) {
                running.remove(earliest);
            }
        }
        return lanes.stream().flatMap(lane -> lane.notes().stream()).distinct().toList();
    }

    private List<Lane> lanes(List<Column> columns, long origin, double blockSeconds, BlockSink sink) {
        if (table.series(values).equals(series)) {
            return List.of(new Lane(table.name(), series, columns, timeline, origin, blockSeconds, sink));
        }
        List<Lane> lanes = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            boolean signal = i == columns.indexOf(values);
            Series own = signal ? series : table.series(column);
            Timeline line = timeline;
            long offset = 0;
            if (!signal) {
                Timeline lead = Timeline.of(table.series(values), values, time, null, null);
                line = Timeline.of(own, column, own instanceof CellGrid ? time : null, null, null);
                offset = line.microsAfter(lead);
                if (!line.isTimed() || (givenRateHz != null && Objects.equals(line.rateHz(), lead.rateHz()))) {
                    line = Timeline.of(own, column, time, givenRateHz, null);
                }
            }
            if (!line.isTimed()) {
                throw new BadInputException(table.name() + ": nothing tells when the samples of " + column.label()
                        + " were taken. Give --rate.");
            }
            int index = i;
            lanes.add(new Lane(
                    table.name(),
                    own,
                    List.of(column),
                    line,
                    origin + offset,
                    blockSeconds,
                    (first, block) -> sink.accept(index, block)));
        }
        return lanes;
    }
}
