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
    /** Fewer samples than this are not worth a pass through the sieve. */
    private static final int FEWEST_TO_SIEVE = 16;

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
     * Adds samples {@code from} (inclusive) to {@code to} (exclusive), and passes on each cycle that closes, in no
     * set order. This is several times faster than adding the samples one by one.
     *
     * @return how many samples were skipped for being NaN or infinite
     */
    public int add(double[] samples, int from, int to, CycleSink sink) {
        if (to - from < FEWEST_TO_SIEVE) {
            return addEach(samples, from, to, sink);
        }
        int odd = (to - from) % 2;
        int skipped = addEach(samples, from, from + odd, sink);
        try (CycleSieve sieve = CycleSieve.borrow()) {
            for (int start = from + odd; start < to; ) {
                int end = start + Math.min(to - start, sieve.room());
                skipped += sieve.load(samples, start, end);
                if (end == to || sieve.room() < CycleSieve.CAPACITY / 4) {
                    sieve.drain(this, sink);
                }
                start = end;
            }
        }
        return skipped;
    }

    private int addEach(double[] samples, int from, int to, CycleSink sink) {
        int skipped = 0;
        for (int i = from; i < to; i++) {
            if (Double.isFinite(samples[i])) {
                add(samples[i], sink);
            } else {
                skipped++;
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

    int residueLength() {
        return size;
    }

    public void write(ByteWriter out) {
        out.putDoubles(stack, size);
    }

    public static RainflowCounter read(ByteReader in) {
        return new RainflowCounter(in.getDoubles());
    }
}
