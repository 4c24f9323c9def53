package shovelwatch.benchmarks;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.state.Store;

/** A shovel with one sensor and one component on a store in memory, fed a signal over and over as time moves on. */
final class LiveSensor {
    private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");

    private final CountingStore store = new CountingStore();
    private final ShovelMonitor monitor;
    private double[][] blocks = {};
    private double rateHz;
    private long time = Micros.of(START);
    private long messages;

    LiveSensor(Map<String, ?> sensor, Map<String, ?> component) {
        Map<String, Object> part = new HashMap<>(component);
        part.put("sensor", "x");
        Map<String, ?> shovel = Map.of("sensors", Map.of("x", sensor), "components", Map.of("part", part));
        monitor = new ShovelMonitor(
                Fleet.parse(Section.of("fleet", Map.of("shovels", Map.of("s", shovel))))
                        .shovel("s"),
                store);
    }

    void play(double[] signal, int blockSamples, double atRateHz) {
        blocks = new double[signal.length / blockSamples][];
        Arrays.setAll(blocks, i -> Arrays.copyOfRange(signal, i * blockSamples, (i + 1) * blockSamples));
        rateHz = atRateHz;
    }

    void sendNext() {
        double[] values = blocks[(int) (messages++ % blocks.length)];
        SampleBlock block =
                values.length == 1 ? SampleBlock.spot(time, values[0]) : SampleBlock.of(time, rateHz, values);
        monitor.accept("x", block, START);
        time += Math.round(values.length * Micros.SECOND / rateHz);
    }

    void pause(long micros) {
        time += micros;
    }

    ShovelMonitor.Report assess() {
        return monitor.assess(START);
    }

    String writes() {
        return String.format(
                Locale.ROOT,
                "%nEach message wrote %.2f records, %.0f bytes in all.",
                (double) store.records / messages,
                (double) store.bytes / messages);
    }

    private static final class CountingStore implements Store {
        private final Store inner = new MemoryStore();
        private long records;
        private long bytes;

        @Override
        public byte @Nullable [] get(String shelf, long key) {
            return inner.get(shelf, key);
        }

        @Override
        public void put(String shelf, long key, byte @Nullable [] value) {
            records++;
            bytes += value == null ? 0 : value.length;
            inner.put(shelf, key, value);
        }

        @Override
        public void scan(String shelf, BiConsumer<Long, byte[]> visitor) {
            inner.scan(shelf, visitor);
        }
    }
}
