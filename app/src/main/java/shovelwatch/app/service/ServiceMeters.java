package shovelwatch.app.service;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import shovelwatch.processing.internal.metrics.SeriesTable;

/** An instance's own few meters, and beside them the fleet's many series. */
final class ServiceMeters extends PrometheusMeterRegistry implements SeriesTable.Owner {
    private final SeriesTable series = new SeriesTable();

    ServiceMeters() {
        super(PrometheusConfig.DEFAULT);
    }

    @Override
    public SeriesTable series() {
        return series;
    }
}
