package shovelwatch.processing.view;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shovelwatch.processing.internal.metrics.SeriesSink;

/**
 * Series that are always replaced together. One that a replacement leaves out is removed, and one without a value is
 * never made, so that no scrape shows a leftover series or NaN. For one thread.
 *
 * <p>The service's own registry keeps them beside its meters, where scrapes need no lock. In any other they are meters.
 */
public final class SeriesGroup {
    private final SeriesSink sink;

    public SeriesGroup(MeterRegistry registry) {
        sink = SeriesSink.in(registry);
    }

    /** Keeps the series that {@code writer} sets, and removes the rest. */
    public void replace(Runnable writer) {
        sink.replace(writer);
    }

    /** Runs {@code work} while no other thread replaces or reads series that are meters. */
    public static void alone(MeterRegistry registry, Runnable work) {
        synchronized (registry) {
            work.run();
        }
    }

    /** Reads {@code registry} between two replacements. Half of one would show an alarm twice, or not at all. */
    public static <T> T read(MeterRegistry registry, Supplier<T> reading) {
        synchronized (registry) {
            return reading.get();
        }
    }

    /** Sets a gauge. Its name is given without {@code shovelwatch_}. */
    public void gauge(String name, String help, Tags tags, @Nullable Double value) {
        set(name, false, help, tags, value);
    }

    /** Sets a counter. Its name is given without {@code shovelwatch_} and {@code _total}. */
    public void counter(String name, String help, Tags tags, double value) {
        set(name, true, help, tags, value);
    }

    /** Sets a gauge to a time, in seconds since 1970. */
    public void time(String name, String help, Tags tags, @Nullable Instant time) {
        gauge(name, help, tags, time == null ? null : time.toEpochMilli() / 1000.0);
    }

    private void set(String name, boolean counter, String help, Tags tags, @Nullable Double value) {
        if (value != null && Double.isFinite(value)) {
            sink.set(new SeriesSink.Key(name, counter, tags), help, value);
        }
    }
}
