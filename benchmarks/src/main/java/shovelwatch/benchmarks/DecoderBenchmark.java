package shovelwatch.benchmarks;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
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
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.signal.Micros;

/** One message from its topic and bytes to checked readings, in microseconds. Nothing is timed unless it is read whole. */
@State(Scope.Thread)
@Warmup(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class DecoderBenchmark extends AllocatingBenchmark {
    @Param({
        "binary",
        "json-block",
        "json-value",
        "number",
        "sparkplug",
        "json-paths",
        "influx",
        "telegraf",
        "campbell",
        "kepware",
        "thingsboard",
        "senml"
    })
    public String format = "";

    private Supplier<Decoded> decoding = () -> Decoded.NOTHING;

    @Setup
    public void prepareAndCheck() {
        Messages.Message message = Messages.named(format);
        Map<String, ?> shovel = Map.of(
                "sensors",
                Map.of(
                        "x",
                        Map.of("kind", "strain", "unit", "ue", "rate_hz", 100),
                        "play",
                        Map.of("kind", "displacement", "unit", "mm")));
        Intake intake = new Intake(Fleet.parse(
                Section.of("fleet", Map.of("shovels", Map.of("s", shovel), "gateways", Map.of("g", message.gateway)))));
        Arrival arrival = new Arrival(message.topic, message.payload, 1000 * Messages.START_MILLIS + Micros.SECOND);
        decoding = () -> intake.decode(arrival);
        Decoded decoded = decode();
        int samples = decoded.readings().stream()
                .mapToInt(item -> item.reading().block().size())
                .sum();
        if (samples != message.samples || !decoded.problems().isEmpty()) {
            throw new IllegalStateException(
                    format + " gave " + samples + " of " + message.samples + " samples: " + decoded.problems());
        }
        System.out.println("Each message has " + samples + " samples in " + message.payload.length + " bytes.");
    }

    @Benchmark
    public Decoded decode() {
        return decoding.get();
    }
}
