package shovelwatch.ingest.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.signal.SampleBlock;

/** Turns the columns that share a series into blocks, or uneven readings into spot values, a row at a time. */
final class Lane {
    private final String file;
    private final Series series;
    private final Column[] columns;
    private final Timeline timeline;
    private final long origin;
    private final Recording.BlockSink sink;
    private final @Nullable BlockCutter blocks;
    private final double[] row;
    private long index;
    private long previous = Long.MIN_VALUE;
    private long stepsBack;
    private long firstStepBack;

    /** {@code origin} is the time of the first row. */
    Lane(
            String file,
            Series series,
            List<Column> columns,
            Timeline timeline,
            long origin,
            double blockSeconds,
            Recording.BlockSink sink) {
        this.file = file;
        this.series = series;
        this.columns = columns.toArray(Column[]::new);
        this.timeline = timeline;
        this.origin = origin;
        this.sink = sink;
        row = new double[columns.size()];
        Double rate = timeline.rateHz();
        if (rate != null) {
            Require.inRange("the rate of " + file + " in Hz", rate, SampleBlock.MIN_RATE_HZ, SampleBlock.MAX_RATE_HZ);
        }
        blocks = rate == null ? null : new BlockCutter(row.length, rate, timeline.stampStep(), blockSeconds, sink);
    }

    /** How far the lane has come. */
    long time() {
        return previous == Long.MIN_VALUE ? origin : origin + previous;
    }

    /** Takes the next row, or at the end hands over what is left. */
    boolean step() throws IOException {
        if (!series.next()) {
            if (blocks != null) {
                blocks.finish();
            }
            return false;
        }
        boolean anyGood = false;
        for (int i = 0; i < row.length; i++) {
            row[i] = series.sample(columns[i]);
            anyGood |= !Double.isNaN(row[i]);
        }
        if (blocks != null) {
            addTo(blocks);
        } else if (anyGood) {
            long time = timeline.elapsed(index);
            noteStep(time, time == previous);
            for (int i = 0; i < row.length; i++) {
                if (!Double.isNaN(row[i])) {
                    sink.accept(i, SampleBlock.spot(origin + time, row[i]));
                }
            }
        }
        index++;
        return true;
    }

    private void addTo(BlockCutter cutter) throws IOException {
        Series.Times times = timeline.times();
        if (times != null && Double.isNaN(row[0]) && times.isMissing()) {
            return;
        }
        long time = timeline.elapsed(index);
        if (times != null && time < previous && !times.isDated()) {
            throw times.error("time runs backwards here. To take the rows as evenly spaced, give --rate.");
        }
        noteStep(time, time < previous);
        cutter.add(origin + time, row);
        if (times != null && cutter.hasLostTheRate()) {
            throw times.error("above this line the rate has changed from " + Text.number(cutter.rateHz(), 7)
                    + " Hz. Split the file where it changes.");
        }
    }

    private void noteStep(long time, boolean back) {
        if (back && stepsBack++ == 0) {
            firstStepBack = series.line();
        }
        previous = time;
    }

    /** Sentences on gaps and on times that come twice. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (blocks != null && blocks.gaps() > 0) {
            notes.add(file + ": the times have " + (blocks.gaps() == 1 ? "a gap" : blocks.gaps() + " gaps") + " of "
                    + Text.number(blocks.gapSeconds(), 4) + " s in all, which is unmeasured time.");
        }
        if (stepsBack > 0) {
            notes.add(series.place(firstStepBack) + ": the time " + (blocks == null ? "repeats" : "goes back") + " here"
                    + (stepsBack == 1 ? "" : " and " + (stepsBack - 1) + " more times")
                    + ". The monitor counts each moment only once.");
        }
        return notes;
    }
}
