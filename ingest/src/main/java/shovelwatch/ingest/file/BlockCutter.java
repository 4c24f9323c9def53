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
    private final double[][] blocks;
    private final Recording.BlockSink sink;
    private long blockStart;
    private long previous;
    private int size;
    private int sinceNewStamp;
    private double stampStep;
    private int gapsInARow;
    private long gaps;
    private double gapMicros;

    BlockCutter(int columns, double rateHz, double blockSeconds, Recording.BlockSink sink) {
        this.rateHz = rateHz;
        this.sink = sink;
        period = Micros.SECOND / rateHz;
        blocks = new double[columns][(int) Math.max(1, Math.min(LARGEST_BLOCK, Math.round(blockSeconds * rateHz)))];
    }

    /** Takes one sample of each column. */
    void add(long time, double[] row) throws IOException {
        if (size == 0) {
            blockStart = time;
        } else {
            boolean gap = time - previous > (sinceNewStamp + EvenRate.SLACK) * period;
            gapsInARow = gap ? gapsInARow + 1 : 0;
            if (gap || time < previous) {
                long end = emit(rateHz);
                blockStart = gap ? Math.max(time, end) : time;
                gaps += blockStart > end ? 1 : 0;
                gapMicros += Math.max(0, blockStart - end);
            } else {
                stampStep = time > previous ? time - previous : stampStep;
                if (size == blocks[0].length) {
                    blockStart = emit(rateHz / stretchTo(time));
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

    /** Only a new stamp tells the time; one that repeats is older than its sample. */
    private double stretchTo(long time) {
        double lag = time - blockStart - size * period;
        return time > previous && Math.abs(lag) > period / 2
                ? 1 + Math.max(-LARGEST_DRIFT, Math.min(LARGEST_DRIFT, lag / (size * period)))
                : 1;
    }

    /** Whether the last rows have come much slower or much faster than the rate. */
    boolean hasLostTheRate() {
        double ahead = blockStart + size * period - previous;
        return gapsInARow >= ROWS_THAT_SHOW_A_NEW_RATE
                || ahead
                        > 2 * stampStep
                                + Math.max(ROWS_THAT_SHOW_A_NEW_RATE * period, 10.0 * Micros.SECOND)
                                + Micros.MINUTE;
    }

    void finish() throws IOException {
        if (size > 0) {
            emit(rateHz);
        }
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
