package shovelwatch.fatigue;

/**
 * Takes most cycles out of a stretch of signal before the rainflow stack sees it. Whether noise turns, or a cycle
 * closes, cannot be predicted, and a wrong guess costs the processor more than the counting. So these passes take no
 * such decision by branching: they compute with the sign bits of differences. The four-point rule gives the same cycles
 * in whatever order it is applied, so the count stays exact.
 */
final class CycleSieve implements AutoCloseable {
    /** Points held at once: a power of two, and few enough to stay in the processor's nearest cache. */
    static final int CAPACITY = 2048;
    /** A pass that takes out no more than one point in this many is the last. */
    private static final int LEAST_YIELD = 8;

    private static final int FEWEST_POINTS = 8;
    private static final ThreadLocal<CycleSieve> SPARE = ThreadLocal.withInitial(CycleSieve::new);

    /** The first sample, the turning points, and the last sample. Steps 0, 2, 4… rise or are level. */
    private final double[] points = new double[CAPACITY];

    private final double[] ends = new double[CAPACITY];

    /** Bit i is set where the step from point i is smaller than the step to it. */
    private final long[] smaller = new long[CAPACITY / Long.SIZE + 1];

    private int size;
    private int cycles;
    private boolean borrowed;

    private CycleSieve() {}

    /** This thread's sieve, or a new one for a sink that itself counts. */
    static CycleSieve borrow() {
        CycleSieve spare = SPARE.get();
        CycleSieve sieve = spare.borrowed ? new CycleSieve() : spare;
        sieve.borrowed = true;
        return sieve;
    }

    @Override
    public void close() {
        size = 0;
        borrowed = false;
    }

    /** An even number of further samples that are sure to fit, with room to look one point past the last. */
    int room() {
        return (CAPACITY - 4 - size) & ~1;
    }

    /** Continues with an even number of samples, and returns how many of them were not finite. */
    int load(double[] samples, int from, int to) {
        int sizeBefore = size;
        double lastBefore = points[Math.max(0, size - 1)];
        if (keepTurns(samples, from, to)) {
            return 0;
        }
        size = sizeBefore;
        points[Math.max(0, size - 1)] = lastBefore;
        int skipped = 0;
        for (int i = from; i < to; i++) {
            if (Double.isFinite(samples[i])) {
                keepTurn(samples[i]);
            } else {
                skipped++;
            }
        }
        return skipped;
    }

    /** Empties the sieve: the cycles that close cheaply go to the sink, and the points left over to the counter. */
    void drain(RainflowCounter counter, CycleSink sink) {
        cycles = 0;
        while (size >= FEWEST_POINTS) {
            int before = size;
            closeInnermost();
            if (size >= before - before / LEAST_YIELD) {
                break;
            }
        }
        sink.closedCycles(ends, cycles);
        for (int i = 0; i < size; i++) {
            counter.add(points[i], sink);
        }
        size = 0;
    }

    /**
     * Stores every sample, and moves on only where the slope changes sign. A product keeps its sign even as zero, so a
     * level step counts as rising, and a plateau within a fall leaves two equal points: a cycle of no range.
     *
     * @return false if a sample may not have been finite, or a step was too large to multiply
     */
    private boolean keepTurns(double[] samples, int from, int to) {
        double[] p = points;
        beginWith(samples[from]);
        long last = size - 1L;
        double previous = p[size - 1];
        double slope = size % 2 == 0 ? 1 : -1;
        double check = 0;
        // Two samples a round share one check for NaN and infinity.
        for (int i = from; i < to; i += 2) {
            double first = samples[i];
            double second = samples[i + 1];
            double toFirst = first - previous;
            p[within(p, (int) last)] = previous;
            last += sign(slope * toFirst);
            slope = second - first;
            p[within(p, (int) last)] = first;
            last += sign(toFirst * slope);
            previous = second;
            check += toFirst * slope;
        }
        p[(int) last] = previous;
        size = (int) last + 1;
        return Double.isFinite(check);
    }

    /** As {@link #keepTurns}, for any one finite sample. */
    private void keepTurn(double sample) {
        beginWith(sample);
        size += (int) sign(sample - points[size - 1]) ^ (size & 1);
        points[size - 1] = sample;
    }

    private void beginWith(double sample) {
        if (size == 0) {
            points[size++] = sample;
            points[size++] = sample;
        }
    }

    /** Fills {@link #smaller}. Bits from the last step on mean nothing. */
    private void compareSteps() {
        double[] p = points;
        long bits = 0;
        for (int valley = (size - 2) & ~1; valley > 0; valley -= 2) {
            bits = 4 * bits + 2 * sign(p[valley] - p[valley + 2]) + sign(p[valley + 1] - p[valley - 1]);
            smaller[valley >>> 6] = bits;
        }
        smaller[0] = 4 * bits + 2 * sign(p[0] - p[2]);
    }

    /**
     * Moves every step that is smaller than the one before and no larger than the one after from the points to the
     * cycles. Two such steps never share a point, and closing one only widens the next one's neighbour, so one pass may
     * close them all. They are picked from 64 points at a time, a bit for each.
     */
    private void closeInnermost() {
        compareSteps();
        double[] p = points;
        double[] e = ends;
        int kept = 0;
        int closed = 2 * cycles;
        long carried = 0;
        for (int word = 0, base = 0; base < size; word++, base += Long.SIZE) {
            long nextIsSmaller = smaller[word] >>> 1 | smaller[word + 1] << 63;
            long closes = smaller[word] & ~nextIsSmaller & lowest(size - 2 - base);
            for (long rest = closes; rest != 0; rest &= rest - 1) {
                int i = base + Long.numberOfTrailingZeros(rest);
                double from = p[i];
                double to = p[i + 1];
                e[closed] = from;
                e[closed + 1] = to;
                closed += from == to ? 0 : 2;
            }
            for (long rest = ~(closes | closes << 1 | carried) & lowest(size - base); rest != 0; rest &= rest - 1) {
                p[kept++] = p[base + Long.numberOfTrailingZeros(rest)];
            }
            carried = closes >>> 63;
        }
        size = kept;
        cycles = closed / 2;
    }

    /** Leaves an index as it is, but shows the compiler that it needs no bounds check. */
    private static int within(double[] array, int index) {
        return index & (array.length - 1);
    }

    /** A word with so many of its lowest bits set. */
    private static long lowest(int bits) {
        return bits >= Long.SIZE ? -1 : (1L << Math.max(0, bits)) - 1;
    }

    /** 1 below zero, 0 above. */
    private static long sign(double value) {
        return Double.doubleToRawLongBits(value) >>> 63;
    }
}
