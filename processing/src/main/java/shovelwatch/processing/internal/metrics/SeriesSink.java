package shovelwatch.processing.internal.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;

/** Keeps one group of series, which one thread replaces together. */
public interface SeriesSink {
    /** A series' identity. Its name is given without {@code shovelwatch_} and {@code _total}. */
    record Key(String name, boolean counter, Tags tags) {}

    static SeriesSink in(MeterRegistry registry) {
        return registry instanceof SeriesTable.Owner owner ? owner.series().open() : new MeterSeries(registry);
    }

    /** Keeps the series that {@code writer} sets, and removes the rest. */
    void replace(Runnable writer);

    void set(Key key, String help, double value);
}
