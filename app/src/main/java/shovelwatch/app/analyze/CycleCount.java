package shovelwatch.app.analyze;

import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.CycleSink;
import shovelwatch.fatigue.Power;
import shovelwatch.fatigue.RainflowCounter;
import shovelwatch.input.Require;

/** The rainflow count of a signal, with the residue as half cycles. */
final class CycleCount implements Analysis, CycleSink {
    private final RainflowCounter counter = new RainflowCounter();
    private final double slope;
    private final Power power;
    private final @Nullable CycleSink listener;
    private double cycles;
    private double maxRange;
    private double pseudoDamage;

    /**
     * In the file's unit.
     *
     * @param pseudoDamage Σ n·range^slope
     * @param equivalentRange the constant range that gives the same sum in as many cycles
     */
    record Result(
            double cycles,
            double maxRange,
            double slope,
            double pseudoDamage,
            @Nullable Double equivalentRange) {}

    CycleCount(double slope, @Nullable CycleSink listener) {
        this.slope = Require.inRange("--slope", slope, 1, 50);
        this.power = new Power(slope);
        this.listener = listener;
    }

    @Override
    public void add(double[] samples, int count) {
        counter.add(samples, 0, count, this);
    }

    @Override
    public void cycle(double range, double mean, double count) {
        cycles += count;
        maxRange = Math.max(maxRange, range);
        pseudoDamage += count * power.of(range);
        if (listener != null) {
            listener.cycle(range, mean, count);
        }
    }

    /** Ends the count. */
    Result finish() {
        counter.countResidue(this);
        return new Result(
                cycles, maxRange, slope, pseudoDamage, cycles > 0 ? Math.pow(pseudoDamage / cycles, 1 / slope) : null);
    }
}
