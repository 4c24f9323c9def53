package shovelwatch.ingest.file;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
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
    private final @Nullable TimeColumn times;
    private final @Nullable Double rateHz;
    private final @Nullable Instant start;
    /** The times of the first rows, as the column has them. */
    private final long[] firstTimes;

    private long previous = Long.MIN_VALUE;
    private long stepsBack;
    private long firstStepBack;

    private Recording(
            Table table,
            @Nullable TimeColumn times,
            @Nullable Double rateHz,
            @Nullable Instant start,
            long... firstTimes) {
        this.table = table;
        this.times = times;
        this.rateHz = rateHz;
        this.start = start;
        this.firstTimes = firstTimes;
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
        Column found = time != null ? time : TimeColumn.find(table, values).orElse(null);
        if (rateHz != null) {
            Require.inRange("--rate", rateHz, SampleBlock.MIN_RATE_HZ, SampleBlock.MAX_RATE_HZ);
        }
        if (found == null || (rateHz != null && start != null)) {
            Double rate = rateHz != null ? rateHz : table.statedRateHz(values);
            return new Recording(table, null, rate, start != null ? start : table.statedStart(values));
        }
        TimeColumn reader = new TimeColumn(table, found);
        long[] first = table.firstRows().stream()
                .filter(row -> row.kind(found.number() - 1) != Column.Kind.EMPTY && !row.isComment())
                .takeWhile(row -> row.kind(found.number() - 1) == found.kind()
                        || row.line() == table.firstRows().get(0).line())
                .limit(rateHz == null ? Long.MAX_VALUE : 1)
                .mapToLong(row -> reader.micros(row::cell, row.line()))
                .toArray();
        long zero = first.length == 0 ? 0 : first[0];
        Instant stated = start != null || reader.isDated() ? null : table.statedStart(values);
        Instant begin = start != null ? start : reader.isDated() ? Instant.EPOCH.plus(zero, ChronoUnit.MICROS) : stated;
        return rateHz != null
                ? new Recording(table, null, rateHz, begin)
                : new Recording(
                        table,
                        new TimeColumn(table, found),
                        EvenRate.of(first, table.statedRateHz(values)),
                        begin,
                        first.length == 0 ? new long[] {0} : first);
    }

    /** The only column of numbers that is not a time, if there is only one. */
    public static Optional<Column> onlySignal(Table table) {
        List<Column> signals = table.columns().stream()
                .filter(column -> column.kind() == Column.Kind.NUMBER && !TimeColumn.isNamedTime(column))
                .toList();
        return signals.size() == 1 ? Optional.of(signals.get(0)) : Optional.empty();
    }

    /** The sampling rate; null if the times are uneven or unknown. */
    public @Nullable Double rateHz() {
        return rateHz;
    }

    /** The time of the first sample; null if unknown. */
    public @Nullable Instant start() {
        return start;
    }

    /** Whether anything tells the time between samples. */
    public boolean isTimed() {
        return times != null || rateHz != null;
    }

    public void requireTimed() {
        if (!isTimed()) {
            throw new BadInputException(
                    table.name() + ": nothing tells when the samples were taken. Give --rate or --time-column.");
        }
    }

    /** One line that says where the times come from. */
    public String found() {
        return table.name() + ": "
                + (times == null
                        ? ""
                        : "times in " + times.column().label() + (times.lacksUnit() ? " taken as seconds, " : ", "))
                + (rateHz == null ? "unevenly spaced" : Text.number(rateHz, 7) + " Hz")
                + (start == null ? "" : ", from " + start) + ".";
    }

    /**
     * Reads the rest of the table into blocks of about {@code blockSeconds}, or uneven readings into spot values.
     *
     * @param firstTime the time of the first row
     * @return sentences on gaps and on times that come twice
     */
    public List<String> read(List<Column> columns, Instant firstTime, double blockSeconds, BlockSink sink)
            throws IOException {
        requireTimed();
        List<String> notes = new ArrayList<>();
        if (rateHz != null) {
            Require.inRange(
                    "the rate of " + table.name() + " in Hz", rateHz, SampleBlock.MIN_RATE_HZ, SampleBlock.MAX_RATE_HZ);
            BlockCutter blocks =
                    new BlockCutter(columns.size(), rateHz, EvenRate.usualStep(firstTimes), blockSeconds, sink);
            readBlocks(columns, Micros.of(firstTime), rateHz, blocks);
            if (blocks.gaps() > 0) {
                notes.add(table.name() + ": the times have " + (blocks.gaps() == 1 ? "a gap" : blocks.gaps() + " gaps")
                        + " of " + Text.number(blocks.gapSeconds(), 4) + " s in all, which is unmeasured time.");
            }
        } else if (times != null) {
            readSpots(columns, Micros.of(firstTime), times, sink);
        }
        if (stepsBack > 0) {
            notes.add(table.name() + ":" + firstStepBack + ": the time " + (rateHz == null ? "repeats" : "goes back")
                    + " here" + (stepsBack == 1 ? "" : " and " + (stepsBack - 1) + " more times")
                    + ". The monitor counts each moment only once.");
        }
        return notes;
    }

    private void readSpots(List<Column> columns, long origin, TimeColumn column, BlockSink sink) throws IOException {
        while (table.next()) {
            double[] row = columns.stream().mapToDouble(table::sample).toArray();
            if (DoubleStream.of(row).anyMatch(Double::isFinite)) {
                long time = elapsed(column);
                noteStep(time, time == previous);
                for (int i = 0; i < row.length; i++) {
                    if (Double.isFinite(row[i])) {
                        sink.accept(i, SampleBlock.spot(origin + time, row[i]));
                    }
                }
            }
        }
    }

    private void readBlocks(List<Column> columns, long origin, double rate, BlockCutter blocks) throws IOException {
        double[] row = new double[columns.size()];
        for (long index = 0; table.next(); index++) {
            for (int i = 0; i < row.length; i++) {
                row[i] = table.sample(columns.get(i));
            }
            if (times == null) {
                blocks.add(origin + Math.round(index / rate * Micros.SECOND), row);
            } else if (!Double.isNaN(row[0]) || !table.isMissing(times.column())) {
                long time = elapsed(times);
                if (time < previous && !times.isDated()) {
                    throw table.error(
                            times.column(),
                            "time runs backwards here. To take the rows as evenly spaced, give --rate.");
                }
                noteStep(time, time < previous);
                blocks.add(origin + time, row);
                if (blocks.hasLostTheRate()) {
                    throw table.error(
                            times.column(),
                            "above this line the rate has changed from " + Text.number(rate, 7)
                                    + " Hz. Split the file where it changes.");
                }
            }
        }
        blocks.finish();
    }

    private void noteStep(long time, boolean back) {
        if (back && stepsBack++ == 0) {
            firstStepBack = table.line();
        }
        previous = time;
    }

    private long elapsed(TimeColumn column) {
        return column.micros(table::text, table.line()) - firstTimes[0];
    }
}
