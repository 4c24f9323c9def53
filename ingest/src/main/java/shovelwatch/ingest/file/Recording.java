package shovelwatch.ingest.file;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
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
    /** How much longer than its samples explain a step of time may be, in periods, before it is a gap. */
    private static final double SLACK = 0.75;

    private static final double LARGEST_SHARE_OF_ODD_STEPS = 0.1;
    private static final int LARGEST_BLOCK = 10_000;

    private final Table table;

    private final @Nullable TimeColumn times;
    private final @Nullable Double rateHz;
    private final @Nullable Instant start;
    private final long firstFileTime;

    private Recording(
            Table table,
            @Nullable TimeColumn times,
            @Nullable Double rateHz,
            @Nullable Instant start,
            long firstFileTime) {
        this.table = table;

        this.times = times;
        this.rateHz = rateHz;
        this.start = start;
        this.firstFileTime = firstFileTime;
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
            return new Recording(table, null, rate, start != null ? start : table.statedStart(values), 0);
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
                ? new Recording(table, null, rateHz, begin, 0)
                : new Recording(
                        table, new TimeColumn(table, found), evenRate(first, table.statedRateHz(values)), begin, zero);
    }

    /** The only column of numbers that is not a time, if there is only one. */
    public static Optional<Column> onlySignal(Table table) {
        List<Column> signals = table.columns().stream()
                .filter(column -> column.kind() == Column.Kind.NUMBER && !TimeColumn.isNamedTime(column))
                .toList();
        return signals.size() == 1 ? Optional.of(signals.get(0)) : Optional.empty();
    }

    /** The rate of times that are evenly spaced but for rounding and a few gaps; null for others. */
    private static @Nullable Double evenRate(long[] times, @Nullable Double stated) {
        // Stamps coarser than the samples repeat, so each step runs from one new stamp to the next.
        int[] changes = IntStream.range(0, times.length)
                .filter(i -> i > 0 && times[i] != times[i - 1])
                .toArray();
        int[] marks = changes.length > 2
                ? changes
                : IntStream.concat(IntStream.of(0), IntStream.of(changes)).toArray();
        if (marks.length < 3) {
            return stated;
        }
        double[] periods = IntStream.range(1, marks.length)
                .mapToDouble(i -> (double) (times[marks[i]] - times[marks[i - 1]]) / (marks[i] - marks[i - 1]))
                .toArray();
        double median = DoubleStream.of(periods).sorted().toArray()[periods.length / 2];
        double span = 0;
        long samples = 0;
        int odd = 0;
        for (int i = 0; i < periods.length; i++) {
            if (Math.abs(periods[i] - median) <= SLACK * median) {
                samples += marks[i + 1] - marks[i];
                span += times[marks[i + 1]] - times[marks[i]];
            } else {
                odd++;
            }
        }
        double rate = 1e6 * samples / span;
        boolean slowAndLoose = median > 1e6
                && DoubleStream.of(periods)
                                .filter(period -> Math.abs(period - median) > 0.02 * median)
                                .count()
                        > LARGEST_SHARE_OF_ODD_STEPS * periods.length;
        if (median <= 0 || odd > LARGEST_SHARE_OF_ODD_STEPS * periods.length || slowAndLoose) {
            return null;
        }
        double round = BigDecimal.valueOf(rate).round(new MathContext(4)).doubleValue();
        return stated != null && Math.abs(stated / rate - 1) < 1.0 / samples
                ? stated
                : Math.abs(round / rate - 1) < 2e-5 ? round : rate;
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

    /** One line that says where the times come from. */
    public String found() {
        return table.name() + ": "
                + (times == null ? "" : "times in " + times.column().label() + ", ")
                + (rateHz == null ? "unevenly spaced" : Text.number(rateHz, 7) + " Hz")
                + (start == null ? "" : ", from " + start) + ".";
    }

    /**
     * Reads the rest of the table into blocks of about {@code blockSeconds}, or uneven readings into spot values. Blocks
     * meet exactly unless the file has a gap, and follow the file's clock where it drifts from the nominal rate.
     *
     * @param firstTime the time of the first row
     */
    public void read(List<Column> columns, Instant firstTime, double blockSeconds, BlockSink sink) throws IOException {
        long origin = Micros.of(firstTime);
        if (rateHz != null) {
            int size = (int) Math.max(1, Math.min(LARGEST_BLOCK, Math.round(blockSeconds * rateHz)));
            readBlocks(columns, origin, rateHz, new double[columns.size()][size], sink);
            return;
        } else if (times == null) {
            throw new BadInputException(
                    table.name() + ": nothing tells when the samples were taken. Give --rate or --time-column.");
        }
        while (table.next()) {
            for (int i = 0; i < columns.size(); i++) {
                double value = table.sample(columns.get(i));
                if (!Double.isNaN(value)) {
                    sink.accept(i, SampleBlock.spot(origin + elapsed(times), value));
                }
            }
        }
    }

    private void readBlocks(List<Column> columns, long origin, double rate, double[][] blocks, BlockSink sink)
            throws IOException {
        double period = 1e6 / rate;
        long blockStart = origin;
        long previous = origin;
        int sinceNewStamp = 0;
        int size = 0;
        for (long index = 0; table.next(); index++) {
            if (times != null
                    && table.isMissing(times.column())
                    && columns.stream().allMatch(table::isMissing)) {
                continue;
            }
            long time = origin + (times == null ? Math.round(index * period) : elapsed(times));
            if (time < previous && times != null && !times.isDated()) {
                throw table.error(
                        times.column(), "time runs backwards here. To take the rows as evenly spaced, give --rate.");
            }
            boolean apart = time < previous || time - previous > (sinceNewStamp + SLACK) * period;
            if (size > 0 && (apart || size == blocks[0].length)) {
                boolean drifted = !apart && time > previous && Math.abs(time - blockStart - size * period) > period / 2;
                // Catching up takes at most 1 % of the rate, so that a coarse stamp cannot bend a short block.
                double stretch = drifted ? Math.max(0.99, Math.min(1.01, (time - blockStart) / (size * period))) : 1;
                long end = emit(blocks, size, blockStart, rate / stretch, sink);
                blockStart = times == null || time < previous ? time : apart ? Math.max(time, end) : end;
                size = 0;
            }
            for (int i = 0; i < blocks.length; i++) {
                blocks[i][size] = table.sample(columns.get(i));
            }
            size++;
            sinceNewStamp = time == previous ? sinceNewStamp + 1 : 1;
            previous = time;
        }
        if (size > 0) {
            emit(blocks, size, blockStart, rate, sink);
        }
    }

    /** Returns where the blocks end. */
    private static long emit(double[][] blocks, int size, long start, double rate, BlockSink sink) throws IOException {
        long end = start;
        for (int i = 0; i < blocks.length; i++) {
            SampleBlock block = SampleBlock.of(start, rate, Arrays.copyOf(blocks[i], size));
            sink.accept(i, block);
            end = block.end();
        }
        return end;
    }

    private long elapsed(TimeColumn column) {
        return column.micros(table::text, table.line()) - firstFileTime;
    }
}
