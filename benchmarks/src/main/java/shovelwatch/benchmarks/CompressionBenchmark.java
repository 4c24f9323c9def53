package shovelwatch.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.SimpleRecord;
import org.apache.kafka.common.utils.internals.BufferSupplier;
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
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/**
 * What compressing raw readings would save and cost, in microseconds a message. At a fleet's own pace a Kafka batch
 * holds about one reading. The bridge packs it, and the broker and the processor each unpack it.
 */
@State(Scope.Thread)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class CompressionBenchmark extends AllocatingBenchmark {
    @Param({"none", "lz4", "zstd"})
    public String codec = "";

    @Param({"100", "12000"})
    public int samples;

    @Param({"band-limited", "dig-cycle"})
    public String signal = "";

    private final BufferSupplier buffers = BufferSupplier.create();
    private Compression compression = Compression.NONE;
    private byte[][] readings = {};
    private int next;

    @Setup
    public void load() throws IOException {
        compression = Compression.of(codec).build();
        double[] values = Signals.named(signal);
        Arrays.setAll(values, i -> (float) values[i]);
        readings = new byte[values.length / samples][];
        Arrays.setAll(
                readings,
                i -> new Reading(
                                "strain",
                                SampleBlock.of(0, 100, Arrays.copyOfRange(values, i * samples, (i + 1) * samples)))
                        .toBytes());
        double bytes = Arrays.stream(readings)
                .mapToLong(reading -> packed(reading).sizeInBytes())
                .sum();
        System.out.printf(Locale.ROOT, "A sample takes %.2f bytes.%n", bytes / readings.length / samples);
    }

    @Benchmark
    public int packAndUnpackTwice() {
        next = (next + 1) % readings.length;
        MemoryRecords batch = packed(readings[next]);
        return unpackedBytes(batch) + unpackedBytes(batch);
    }

    private MemoryRecords packed(byte[] reading) {
        return MemoryRecords.withRecords(compression, new SimpleRecord(reading));
    }

    private int unpackedBytes(MemoryRecords batch) {
        try (var records = batch.batchIterator().next().streamingIterator(buffers)) {
            return records.next().valueSize();
        }
    }
}
