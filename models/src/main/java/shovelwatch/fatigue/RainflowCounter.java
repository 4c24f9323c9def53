package shovelwatch.fatigue;

import java.util.Arrays;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * Four-point rainflow counting on raw values. Of four successive turning points a, b, c, d, the pair b, c closes one
 * cycle when it lies within the span of a and d, ends included. What has not closed is the residue; closed cycles plus
 * each step of the residue as a half cycle equal the ASTM E1049 count.
 *
 * <p>Residues compose. The residue keeps the first and the last sample, so stretches of a signal may be counted apart
 * and {@linkplain #append appended} in any grouping, with the cycles of the whole signal as the result.
 */
public final class RainflowCounter {
    private static final int CHUNK = 1024;
    private static final ThreadLocal<double[]> TURNS = ThreadLocal.withInitial(() -> new double[CHUNK + 1]);

    /** Alternating turning points, and on top the last sample. */
    private double[] stack;

    private int size;

    public RainflowCounter() {
        stack = new double[4];
    }

    private RainflowCounter(double[] residue) {
        stack = residue;
        size = residue.length;
    }

    /** Counts a whole signal, its residue as half cycles. */
    public static void count(double[] signal, CycleSink sink) {
        RainflowCounter counter = new RainflowCounter();
        counter.add(signal, 0, signal.length, sink);
        counter.countResidue(sink);
    }

    /**
     * Adds samples {@code from} (inclusive) to {@code to} (exclusive), and passes on each cycle that closes.
     *
     * @return how many samples were skipped for being NaN or infinite
     */
    public int add(double[] samples, int from, int to, CycleSink sink) {
        int skipped = 0;
        int start = from;
        while (start < to) {
            int limit = Math.min(to, start + CHUNK);
            int end = start;
            while (end < limit && Double.isFinite(samples[end])) {
                end++;
            }
            if (end == start) {
                skipped++;
                start++;
            } else {
                addFinite(samples, start, end, sink);
                start = end;
            }
        }
        return skipped;
    }

    /** Adds one finite sample. */
    public void add(double sample, CycleSink sink) {
        if (size > 0 && sample == stack[size - 1]) {
            return;
        }
        if (size > 1 && (sample > stack[size - 1]) == (stack[size - 1] > stack[size - 2])) {
            size--;
        }
        while (size >= 3) {
            double a = stack[size - 3];
            double b = stack[size - 2];
            double c = stack[size - 1];
            if (b > c ? c < a || b > sample : c > a || b < sample) {
                break;
            }
            sink.cycle(Math.abs(b - c), 0.5 * (b + c), 1);
            size -= 2;
        }
        if (size == stack.length) {
            stack = Arrays.copyOf(stack, 2 * size + 4);
        }
        stack[size++] = sample;
    }

    /** Continues with the stretch of signal that {@code later} has counted, leaving {@code later} as it is. */
    public void append(RainflowCounter later, CycleSink sink) {
        for (int i = 0; i < later.size; i++) {
            add(later.stack[i], sink);
        }
    }

    /** Reports each step of the residue as a half cycle. The residue stays open. */
    public void countResidue(CycleSink sink) {
        for (int i = 1; i < size; i++) {
            sink.cycle(Math.abs(stack[i] - stack[i - 1]), 0.5 * (stack[i] + stack[i - 1]), 0.5);
        }
    }

    public double[] residue() {
        return Arrays.copyOf(stack, size);
    }

    public void write(ByteWriter out) {
        out.putDoubles(stack, size);
    }

    public static RainflowCounter read(ByteReader in) {
        return new RainflowCounter(in.getDoubles());
    }

    /**
     * Thins the samples to turning points before the stack sees them. Whether noise turns cannot be predicted, so this
     * pass has no branch: it stores every sample, and advances only where the sign of the slope changes. A plateau may
     * leave a point that is no true turn, which {@link #add(double, CycleSink)} drops.
     */
    private void addFinite(double[] samples, int from, int to, CycleSink sink) {
        double[] turns = TURNS.get();
        double previous = samples[from];
        add(previous, sink);
        int count = 0;
        long falling = 0;
        for (int i = from + 1; i < to; i++) {
            double sample = samples[i];
            long nowFalling = Double.doubleToRawLongBits(sample - previous) >>> 63;
            turns[count] = previous;
            count += (int) (nowFalling ^ falling);
            falling = nowFalling;
            previous = sample;
        }
        turns[count++] = previous;
        for (int i = 0; i < count; i++) {
            add(turns[i], sink);
        }
    }
}
