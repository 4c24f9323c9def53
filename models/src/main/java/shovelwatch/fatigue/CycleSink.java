package shovelwatch.fatigue;

/** Receives counted cycles. */
@FunctionalInterface
public interface CycleSink {
    /** Records {@code count} cycles: 1 for a closed cycle, 0.5 for a step of the residue. */
    void cycle(double range, double mean, double count);

    /** Records {@code size} closed cycles, each between two neighbours in {@code ends}. The array is only lent. */
    default void closedCycles(double[] ends, int size) {
        for (int i = 0; i < size; i++) {
            double from = ends[2 * i];
            double to = ends[2 * i + 1];
            cycle(Math.abs(from - to), 0.5 * (from + to), 1);
        }
    }
}
