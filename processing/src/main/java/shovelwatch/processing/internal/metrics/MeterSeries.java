package shovelwatch.processing.internal.metrics;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Map;

/** Series as meters of any registry. It is locked during a replacement, and whoever reads it must lock it too. */
final class MeterSeries implements SeriesSink {
    private final MeterRegistry registry;
    private final Map<Key, Entry> series = new HashMap<>();
    private long round;

    private final class Entry {
        volatile double value;
        long setIn;
        final Meter meter;

        Entry(Key key, String help, double first) {
            value = first;
            String name = "shovelwatch." + key.name().replace('_', '.');
            meter = key.counter()
                    ? FunctionCounter.builder(name, this, held -> held.value)
                            .description(help)
                            .tags(key.tags())
                            .register(registry)
                    : Gauge.builder(name, this, held -> held.value)
                            .description(help)
                            .tags(key.tags())
                            .register(registry);
        }
    }

    MeterSeries(MeterRegistry registry) {
        this.registry = registry;
    }

    @Override
    public void replace(Runnable writer) {
        synchronized (registry) {
            round++;
            writer.run();
            series.values().removeIf(entry -> {
                if (entry.setIn != round) {
                    registry.remove(entry.meter);
                }
                return entry.setIn != round;
            });
        }
    }

    @Override
    public void set(Key key, String help, double value) {
        Entry entry = series.computeIfAbsent(key, unused -> new Entry(key, help, value));
        entry.value = value;
        entry.setIn = round;
    }
}
