package shovelwatch.ingest.file;

import java.io.IOException;
import java.util.Arrays;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/**
 * Gathers evenly spaced rows into blocks. Blocks meet exactly unless the times have a gap, and follow the times where
 * they drift from the nominal rate.
 */
final class BlockCutter {
    /** Catching up takes at most this share of the rate, so that a coarse stamp cannot bend a short block. */
    private static final double LARGEST_DRIFT = 0.01;

    private static final int LARGEST_BLOCK = 10_000;
    private static final int ROWS_THAT_SHOW_A_NEW_RATE = 200;

    private final double rateHz;
    private final double period;
    private final long stampStep;
    /** Readings more than a second apart each keep their own stamp, since such loggers change their interval freely. */
    private final boolean slow;

    private final double[][] blocks;
    private final Recording.BlockSink sink;
    private long blockStart;
    private long previous;
    private int size;
    private int sinceNewStamp;
    private double lag;
    private int gapsInARow;
    private long gaps;
    private double gapMicros;

    /** {@code stampStep} is the usual step of the times, in microseconds. */
    BlockCutter(int columns, double rateHz, long stampStep, double blockSeconds, Recording.BlockSink sink) {
        this.rateHz = rateHz;
        this.sink = sink;
        this.stampStep = stampStep;
        period = Micros.SECOND / rateHz;
        slow = period > Micros.SECOND && stampStep > 0 && stampStep < 1.5 * period;
        blocks = new double[columns]
                [slow ? 1 : (int) Math.max(1, Math.min(LARGEST_BLOCK, Math.round(blockSeconds * rateHz)))];
    }

    /** Takes one sample of each column. */
    void add(long time, double[] row) throws IOException {
        if (size == 0) {
            blockStart = time;
        } else {
            boolean gap = time - previous > Math.max((sinceNewStamp + EvenRate.SLACK) * period, 1.5 * stampStep);
            gapsInARow = gap && !slow ? gapsInARow + 1 : 0;
            if (gap || time < previous) {
                long end = emit(rateHz);
                blockStart = gap ? Math.max(time, end) : time;
                gaps += blockStart > end ? 1 : 0;
                gapMicros += Math.max(0, blockStart - end);
                lag = time - blockStart;
            } else if (slow) {
                emit(time > previous ? (double) Micros.SECOND / (time - blockStart) : rateHz);
                blockStart = time;
            } else {
                // Only a new stamp tells the time; one that repeats is older than its sample.
                lag = time > previous ? time - blockStart - size * period : lag;
                if (size == blocks[0].length) {
                    double stretch = stretch();
                    lag -= stretch * size * period;
                    blockStart = emit(rateHz / (1 + stretch));
                }
            }
        }
        for (int i = 0; i < blocks.length; i++) {
            blocks[i][size] = row[i];
        }
        size++;
        sinceNewStamp = time == previous ? sinceNewStamp + 1 : 1;
        previous = time;
    }

    /** The share by which a block must be longer to catch up with the times. */
    private double stretch() {
        double unclear = stampStep > 1.5 * period ? stampStep : period / 2;
        return Math.abs(lag) > unclear ? Math.max(-LARGEST_DRIFT, Math.min(LARGEST_DRIFT, lag / (size * period))) : 0;
    }

    /** Whether the last rows have come much slower or much faster than the rate. */
    boolean hasLostTheRate() {
        return gapsInARow >= ROWS_THAT_SHOW_A_NEW_RATE
                || Math.abs(lag) > 2.0 * stampStep + Math.max(ROWS_THAT_SHOW_A_NEW_RATE * period, 10.0 * Micros.SECOND);
    }

    void finish() throws IOException {
        if (size > 0) {
            emit(rateHz);
        }
    }

    double rateHz() {
        return rateHz;
    }

    long gaps() {
        return gaps;
    }

    double gapSeconds() {
        return gapMicros / Micros.SECOND;
    }

    /** Returns where the blocks end. */
    private long emit(double rate) throws IOException {
        long end = blockStart;
        for (int i = 0; i < blocks.length; i++) {
            SampleBlock block =
                    SampleBlock.of(blockStart, Math.min(rate, SampleBlock.MAX_RATE_HZ), Arrays.copyOf(blocks[i], size));
            sink.accept(i, block);
            end = block.end();
        }
        size = 0;
        return end;
    }
}
