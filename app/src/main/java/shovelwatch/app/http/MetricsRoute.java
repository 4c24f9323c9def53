package shovelwatch.app.http;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.eclipse.jetty.io.EofException;
import shovelwatch.processing.internal.metrics.SeriesTable;
import shovelwatch.processing.view.SeriesGroup;

/** A large fleet's series come to megabytes, so they are streamed from a snapshot, which holds up no update. */
record MetricsRoute(PrometheusMeterRegistry meters) implements Handler {
    @Override
    public void handle(Context request) throws IOException {
        MetricSnapshots snapshots = SeriesGroup.read(meters, meters.getPrometheusRegistry()::scrape);
        request.contentType(PrometheusTextFormatWriter.CONTENT_TYPE);
        OutputStream out = new BufferedOutputStream(request.outputStream(), 64 << 10);
        try {
            PrometheusTextFormatWriter.create().write(out, snapshots);
            if (meters instanceof SeriesTable.Owner owner) {
                owner.series().write(out);
            }
            out.flush();
        } catch (EofException scraperHasGone) {
            // It gave up waiting, which Prometheus reports by itself.
        }
    }
}
