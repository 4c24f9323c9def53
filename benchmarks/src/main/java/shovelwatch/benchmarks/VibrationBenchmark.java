package shovelwatch.benchmarks;

import java.time.Instant;
import java.util.Arrays;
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
import org.openjdk.jmh.infra.Blackhole;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.vibration.Bearing;
import shovelwatch.vibration.BearingFault;
import shovelwatch.vibration.VibrationAnalysis;

/** What an accelerometer at 12 kHz costs, in microseconds. */
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class VibrationBenchmark extends AllocatingBenchmark {
    private static final int RATE_HZ = 12_000;
    private static final Bearing BEARING = new Bearing(9, 7.94, 39.04, 0);
    private static final double RPM = 1796;
    private static final Map<String, Object> GEOMETRY =
            Map.of("elements", 9, "element_diameter_mm", 7.94, "pitch_diameter_mm", 39.04, "shaft_rpm", RPM);

    /** Half a second, the length of a live capture. */
    @State(Scope.Thread)
    public static class Capture {
        final double[] samples = Arrays.copyOf(
                Signals.damagedBearing(RATE_HZ, BEARING.frequencyHz(BearingFault.OUTER_RACE, RPM)), RATE_HZ / 2);
    }

    /** A sensor that sends without a pause. */
    @State(Scope.Thread)
    public static class Live {
        @Param({"120", "1200", "12000"})
        public int samples;

        final LiveSensor sensor = sensor();

        @Setup
        public void load() {
            play(sensor, samples);
        }

        @TearDown
        public void report() {
            System.out.println(sensor.writes());
        }
    }

    /** A sensor with 30 hours behind it, so that its baseline is learned. */
    @State(Scope.Thread)
    public static class Learned {
        final LiveSensor sensor = sensor();

        @Setup
        public void load() {
            play(sensor, RATE_HZ / 10);
            for (int minute = 0; minute < 30 * 60; minute++) {
                sensor.sendNext();
                sensor.pause(Micros.MINUTE - Micros.SECOND / 10);
            }
        }
    }

    /** A stream whose speed comes at 10 Hz after it, with 30 hours behind it. The shaft never rests, which costs most. */
    @State(Scope.Thread)
    public static class Tracked {
        private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");

        private final double[] signal =
                Signals.damagedBearing(RATE_HZ, BEARING.frequencyHz(BearingFault.OUTER_RACE, RPM));
        private final double[] rpm = new double[10];
        private final ShovelMonitor monitor = new ShovelMonitor(
                Fleet.parse(Section.of(
                                "fleet",
                                Map.of(
                                        "shovels",
                                        Map.of(
                                                "s",
                                                Map.of(
                                                        "sensors",
                                                                Map.of(
                                                                        "x",
                                                                                Map.of(
                                                                                        "kind",
                                                                                        "vibration",
                                                                                        "unit",
                                                                                        "g",
                                                                                        "continuous",
                                                                                        true),
                                                                        "speed",
                                                                                Map.of("kind", "speed", "unit", "rpm")),
                                                        "components",
                                                                Map.of(
                                                                        "part",
                                                                        Map.of(
                                                                                "type",
                                                                                "vibration",
                                                                                "sensor",
                                                                                "x",
                                                                                "speed_sensor",
                                                                                "speed",
                                                                                "bearing",
                                                                                GEOMETRY)))))))
                        .shovel("s"),
                new MemoryStore());
        private long second;

        @Setup
        public void load() {
            Arrays.fill(rpm, RPM);
            for (int third = 0; third < 30 * 3; third++) {
                sendSecond();
                second += 1199;
            }
        }

        void sendSecond() {
            int from = (int) (second % (signal.length / RATE_HZ)) * RATE_HZ;
            long micros = Micros.of(START) + second++ * Micros.SECOND;
            monitor.accept(
                    "x", SampleBlock.of(micros, RATE_HZ, Arrays.copyOfRange(signal, from, from + RATE_HZ)), START);
            monitor.accept("speed", SampleBlock.of(micros, 10, rpm), START);
        }
    }

    /** One minute of one channel, assessed every second. 160 channels are a quarter of a core at 93,750 µs. */
    @Benchmark
    public void trackOneMinute(Tracked tracked, Blackhole results) {
        for (int second = 0; second < 60; second++) {
            tracked.sendSecond();
            results.consume(tracked.monitor.assess(Tracked.START));
        }
    }

    /** Moments, both spectra, velocity and diagnosis of one capture. */
    @Benchmark
    public void analyseCapture(Capture capture, Blackhole results) {
        VibrationAnalysis analysis = VibrationAnalysis.of(capture.samples, RATE_HZ);
        results.consume(analysis.kurtosis());
        results.consume(analysis.velocityRmsMmPerS());
        results.consume(analysis.diagnose(BEARING, RPM));
    }

    /** One second of signal, with its share of the spectra. */
    @Benchmark
    public void acceptOneSecond(Live live) {
        for (int sent = 0; sent < RATE_HZ; sent += live.samples) {
            live.sensor.sendNext();
        }
    }

    @Benchmark
    public ShovelMonitor.Report assess(Learned learned) {
        return learned.sensor.assess();
    }

    private static LiveSensor sensor() {
        return new LiveSensor(
                Map.of("kind", "vibration", "unit", "g", "rate_hz", RATE_HZ),
                Map.of("type", "vibration", "bearing", GEOMETRY));
    }

    private static void play(LiveSensor sensor, int blockSamples) {
        sensor.play(
                Signals.damagedBearing(RATE_HZ, BEARING.frequencyHz(BearingFault.OUTER_RACE, RPM)),
                blockSamples,
                RATE_HZ);
    }
}
