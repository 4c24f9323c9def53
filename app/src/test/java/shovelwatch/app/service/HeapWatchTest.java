package shovelwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class HeapWatchTest {
    @Test
    void aFillingHeapIsWarnedOfOnceForEachStep() {
        PrimitiveIterator.OfDouble shares =
                DoubleStream.of(0.5, 0.79, 0.81, 0.7, 0.83, 0.9).iterator();
        List<String> warnings = new ArrayList<>();
        HeapWatch watch = new HeapWatch(shares::nextDouble, warnings::add);

        while (shares.hasNext()) {
            watch.check();
        }

        assertThat(warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("81 %", "SHOVELWATCH_JAVA_OPTS=-Xmx"),
                        second -> assertThat(second).contains("90 %"));
    }

    @Test
    void theShareCountsWhatIsHeld() {
        byte[] held = new byte[32 << 20];
        try {
            System.gc();
            assertThat(HeapWatch.liveShare())
                    .isBetween((double) held.length / Runtime.getRuntime().maxMemory(), 1.0);
        } finally {
            Reference.reachabilityFence(held);
        }
    }
}
