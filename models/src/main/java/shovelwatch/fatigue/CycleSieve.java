package shovelwatch.fatigue;

/**
 * Takes most cycles out of a stretch of signal before the rainflow stack sees it. Whether noise turns, or a cycle
 * closes, cannot be predicted, and a wrong guess costs the processor more than the counting. So these passes take no
 * decision by branching: they compute with the sign bits of differences. The four-point rule gives the same cycles
 * in whatever order it is applied, so the count stays exact.
 */
final class CycleSieve implements AutoCloseable {
    /** Points held at once: a power of two, and few enough to stay in the processor's nearest cache. */
    static final int CAPACITY = 2048;
    /** A pass that takes out no more than one point in this many is the last. */
    private static final int LEAST_YIELD = 4;

    private static final int FEWEST_POINTS = 8;
    private static final ThreadLocal<CycleSieve> SPARE = ThreadLocal.withInitial(CycleSieve::new);

    /** The first sample, the turning points, and the last sample. Steps 0, 2, 4… rise or are level. */
    private final double[] points = new double[CAPACITY];

    private final double[] ends = new double[CAPACITY];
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

    /** An even number of further samples that are sure to fit. */
    int room() {
        return (CAPACITY - 2 - size) & ~1;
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
        int finite = 0;
        for (int i = from; i < to; i++) {
            ends[finite] = samples[i];
            finite += Double.isFinite(samples[i]) ? 1 : 0;
        }
        if (finite > 0) {
            // A sample said twice changes no count, and makes the number even.
            ends[finite] = ends[finite - 1];
            keepTurns(ends, 0, finite + finite % 2);
        }
        return to - from - finite;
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
     * Stores every sample, and moves on only where the slope changes sign. A level step counts as rising, so a plateau
     * within a fall leaves two equal points: a cycle of no range.
     *
     * @return false if a sample may not have been finite
     */
    private boolean keepTurns(double[] samples, int from, int to) {
        double[] p = points;
        if (size == 0) {
            p[size++] = samples[from];
            p[size++] = samples[from];
        }
        int last = size - 1;
        int fell = size & 1;
        double previous = p[last];
        double check = 0;
        // Two samples a round share one check for NaN and infinity.
        for (int i = from; i < to; i += 2) {
            double first = samples[i];
            double second = samples[i + 1];
            int firstFalls = sign(first - previous);
            int secondFalls = sign(second - first);
            p[within(p, last)] = previous;
            last += fell ^ firstFalls;
            p[within(p, last)] = first;
            last += firstFalls ^ secondFalls;
            fell = secondFalls;
            previous = second;
            check += second - first;
        }
        p[last] = previous;
        size = last + 1;
        return Double.isFinite(check);
    }

    /**
     * Moves every step that is smaller than the one before and no larger than the one after from the points to the
     * cycles. Two such steps never share a point, and closing one only widens the next one's neighbour, so one pass may
     * close them all. Each round judges the fall from a peak and the rise after it. It stores what it may need, and
     * moves on only past what it does need.
     */
    private void closeInnermost() {
        double[] p = points;
        double[] e = ends;
        int kept = 1;
        int closed = 2 * cycles;
        int fallIsSmaller = sign(p[0] - p[2]);
        // 1 when the last rise closed and took this round's peak with it; the peak before then stands in its place.
        int peakGone = 0;
        int i = 1;
        for (; i + 3 < size; i += 2) {
            double peak = p[i];
            double valley = p[i + 1];
            int riseIsSmaller = sign(p[i + 2] - peak);
            int nextFallIsSmaller = sign(valley - p[i + 3]);
            int riseCloses = riseIsSmaller & ~nextFallIsSmaller;
            int eitherCloses = riseCloses | (fallIsSmaller & ~riseIsSmaller);

            double top = p[within(p, i + 2 * riseCloses)];
            e[within(e, closed)] = valley;
            e[within(e, closed + 1)] = top;
            if (top != valley) {
                closed += 2 * eitherCloses;
            }
            p[within(p, kept + peakGone)] = peak;
            p[within(p, kept + 1)] = valley;
            kept += 2 - 2 * eitherCloses;

            peakGone = riseCloses;
            fallIsSmaller = nextFallIsSmaller;
        }
        System.arraycopy(p, i + peakGone, p, kept + peakGone, size - i - peakGone);
        size = kept + size - i;
        cycles = closed / 2;
    }

    /** Leaves an index as it is, but shows the compiler that it needs no bounds check. */
    private static int within(double[] array, int index) {
        return index & (array.length - 1);
    }

    /** 1 below zero, 0 above. */
    private static int sign(double difference) {
        return (int) (Double.doubleToRawLongBits(difference) >>> 63);
    }
}
