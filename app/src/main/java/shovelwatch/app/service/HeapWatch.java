package shovelwatch.app.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** A fleet needs more heap as its history grows, for over a year. This tells of it before the heap runs out. */
final class HeapWatch {
    private static final double NEARLY_FULL = 0.8;

    private final DoubleSupplier liveShare;
    private final Consumer<String> warning;
    private double warnFrom = NEARLY_FULL;

    HeapWatch(DoubleSupplier liveShare, Consumer<String> warning) {
        this.liveShare = liveShare;
        this.warning = warning;
    }

    /** What the last collection left of the old generation, which is the only heap pool with a usage threshold. */
    static double liveShare() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToDouble(usage -> usage.getMax() > 0 ? (double) usage.getUsed() / usage.getMax() : 0)
                .max()
                .orElse(0);
    }

    void export(MeterRegistry meters) {
        Gauge.builder("shovelwatch.heap.live.ratio", liveShare::getAsDouble)
                .description("The share of the long-lived heap that the last collection could not free.")
                .register(meters);
    }

    /** Warns once, and again for each further twentieth. */
    void check() {
        double share = liveShare.getAsDouble();
        if (share >= warnFrom) {
            warnFrom = share + 0.05;
            warning.accept("The heap is " + Math.round(100 * share)
                    + " % full after a collection. Restart with a larger one, such as SHOVELWATCH_JAVA_OPTS=-Xmx"
                    + (2 * (Runtime.getRuntime().maxMemory() >> 30) + 2) + "g.");
        }
    }
}
