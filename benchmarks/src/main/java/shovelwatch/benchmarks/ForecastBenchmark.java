package shovelwatch.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import shovelwatch.wear.SkillCache;
import shovelwatch.wear.WearForecast;
import shovelwatch.wear.WearForecaster;
import shovelwatch.wear.WearPath;

/** One wear forecast of a simulated part read hourly. */
@State(Scope.Thread)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ForecastBenchmark extends AllocatingBenchmark {
    @Param({"0", "8", "48"})
    public int likeParts;

    private final Random random = new Random(1);
    private final WearPath own = life().until(2500);
    private final SkillCache cache = new SkillCache();
    private List<WearPath> history = List.of();

    /** Like parts come thinned, as they do in the stream. */
    @Setup
    public void simulate() {
        history = Stream.generate(() -> life().thinned(WearForecaster.HISTORY_POINTS))
                .limit(likeParts)
                .toList();
    }

    private WearPath life() {
        double life = 5000 * Math.exp(0.2 * random.nextGaussian());
        double[] hours =
                IntStream.range(0, (int) (1.03 * life)).asDoubleStream().toArray();
        double[] wear = Arrays.stream(hours)
                .map(hour -> hour / life)
                .map(age -> 0.2 * (1 - Math.exp(-20 * age)) + 0.4 * age + 0.4 * Math.pow(age, 4))
                .map(value -> value + 0.01 * random.nextGaussian())
                .toArray();
        return new WearPath(hours, wear);
    }

    @Benchmark
    public WearForecast skillKnown() {
        return WearForecaster.forecast(own, 1, history, null, cache);
    }

    @Benchmark
    public WearForecast fromScratch() {
        return WearForecaster.forecast(own, 1, history, null);
    }
}
