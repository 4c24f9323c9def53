package shovelwatch.fatigue;

/** Receives counted cycles. */
@FunctionalInterface
public interface CycleSink {
    /** Records {@code count} cycles: 1 for a closed cycle, 0.5 for a step of the residue. */
    void cycle(double range, double mean, double count);
}
