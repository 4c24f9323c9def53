package shovelwatch.benchmarks;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The live cost of one strain message in nanoseconds: screening, duplicates, counting, and writing the state. */
@State(Scope.Thread)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class MonitorBenchmark extends AllocatingBenchmark {
    private static final int RATE_HZ = 100;

    @Param({"1", "100", "1000"})
    public int samples;

    @Param({"dig-cycle"})
    public String signal = "";

    private final LiveSensor sensor = new LiveSensor(
            Map.of("kind", "strain", "unit", "ue", "rate_hz", RATE_HZ),
            Map.of(
                    "type",
                    "fatigue",
                    "youngs_modulus_gpa",
                    210,
                    "curve",
                    Map.of("endurance_limit_mpa", 290, "knee_cycles", 1e5, "slope", 3.57)));

    @Setup
    public void load() throws IOException {
        sensor.play(Signals.named(signal), samples, RATE_HZ);
    }

    @Benchmark
    public void accept() {
        sensor.sendNext();
    }

    @TearDown
    public void report() {
        System.out.println(sensor.writes());
    }
}
