package shovelwatch.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import shovelwatch.benchmarks.TextbookCounter.Count;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.fatigue.RainflowCounter;
import shovelwatch.fatigue.SnCurve;

/** Rainflow counting with damage, in millions of samples a second. Nothing is timed unless all counters agree. */
@State(Scope.Thread)
@Fork(3)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(Signals.SAMPLES)
public class CountingBenchmark {
    /** A simulated signal, or the path of a CSV file with a record in its second column. */
    @Param({"white", "band-limited", "dig-cycle"})
    public String signal = "";

    @Param({"3", "3.57"})
    public double slope;

    private double[] samples = {};

    @Setup
    public void loadAndCompare() throws IOException {
        samples = Signals.named(signal);
        Count expected = TextbookCounter.count(samples, curve());
        for (Count ours : List.of(inBlocksOf(samples.length), inBlocksOf(100))) {
            if (ours.cycles() != expected.cycles() || !(Math.abs(ours.damage() / expected.damage() - 1) <= 1e-9)) {
                throw new IllegalStateException("we count " + ours + ", but the textbook loop " + expected);
            }
        }
    }

    @Benchmark
    public double textbook() {
        return TextbookCounter.count(samples, curve()).damage();
    }

    @Benchmark
    public double ours() {
        return inBlocksOf(samples.length).damage();
    }

    /** A shared machine's speed drifts from second to second. Taken in turns, both counters meet the same drift. */
    @Benchmark
    public double inTurns(Turns turns) {
        long began = System.nanoTime();
        double damage = textbook();
        long between = System.nanoTime();
        damage += ours();
        turns.oursNanos += System.nanoTime() - between;
        turns.textbookNanos += between - began;
        return damage;
    }

    /** The time that each counter took for the same samples. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Turns {
        public long textbookNanos;
        public long oursNanos;

        @Setup(Level.Iteration)
        public void reset() {
            textbookNanos = 0;
            oursNanos = 0;
        }
    }

    @Benchmark
    public double oursInBlocksOf100() {
        return inBlocksOf(100).damage();
    }

    private Count inBlocksOf(int length) {
        DamageSums sums = new DamageSums(new DamageRule(curve()));
        RainflowCounter counter = new RainflowCounter();
        for (int from = 0; from < samples.length; from += length) {
            counter.add(samples, from, Math.min(samples.length, from + length), sums);
        }
        counter.countResidue(sums);
        return new Count(sums.cycles(), sums.damage(Hypothesis.MINER_ELEMENTARY));
    }

    private SnCurve curve() {
        return new SnCurve(290, 1e5, slope);
    }
}
