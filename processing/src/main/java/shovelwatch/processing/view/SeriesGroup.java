package shovelwatch.processing.view;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Series that are always replaced together. One that a replacement leaves out is removed, and one without a value is
 * never made, so that no scrape shows a leftover series or NaN. For one thread.
 */
public final class SeriesGroup {
    private final MeterRegistry registry;
    private final Map<Key, Entry> series = new HashMap<>();
    private long round;

    private record Key(String name, Tags tags) {}

    private static final class Entry {
        volatile double value;
        long round;

        @Nullable
        Meter meter;
    }

    public SeriesGroup(MeterRegistry registry) {
        this.registry = registry;
    }

    /** Keeps the series that {@code writer} sets, and removes the rest. */
    public void replace(Runnable writer) {
        alone(registry, () -> {
            round++;
            writer.run();
            removeOlder();
        });
    }

    /** Runs {@code work} while no other thread replaces or reads series. */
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

    private void removeOlder() {
        series.values().removeIf(entry -> {
            if (entry.round != round) {
                registry.remove(requireNonNull(entry.meter));
            }
            return entry.round != round;
        });
    }

    /** Sets a gauge. Its name is given without {@code shovelwatch_}. */
    public void gauge(String name, String help, Tags tags, @Nullable Double value) {
        set(
                name,
                tags,
                value,
                entry -> Gauge.builder(dotted(name), entry, held -> held.value)
                        .description(help)
                        .tags(tags)
                        .register(registry));
    }

    /** Sets a counter. Its name is given without {@code shovelwatch_} and {@code _total}. */
    public void counter(String name, String help, Tags tags, double value) {
        set(
                name,
                tags,
                value,
                entry -> FunctionCounter.builder(dotted(name), entry, held -> held.value)
                        .description(help)
                        .tags(tags)
                        .register(registry));
    }

    /** Sets a gauge to a time, in seconds since 1970. */
    public void time(String name, String help, Tags tags, @Nullable Instant time) {
        gauge(name, help, tags, time == null ? null : time.toEpochMilli() / 1000.0);
    }

    private void set(String name, Tags tags, @Nullable Double value, Function<Entry, Meter> register) {
        if (value == null || !Double.isFinite(value)) {
            return;
        }
        Entry entry = series.computeIfAbsent(new Key(name, tags), unused -> new Entry());
        entry.value = value;
        entry.round = round;
        if (entry.meter == null) {
            entry.meter = register.apply(entry);
        }
    }

    private static String dotted(String name) {
        return "shovelwatch." + name.replace('_', '.');
    }
}
