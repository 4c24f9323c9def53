package shovelwatch.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import shovelwatch.processing.view.SeriesGroup;

class ServiceMetersTest {
    private final ServiceMeters meters = new ServiceMeters();

    @Test
    void theFleetsSeriesReadAsPrometheussOwnClientWritesThem() {
        PrometheusMeterRegistry client = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        List<SeriesGroup> held = List.of(fill(client, "a"), fill(client, "b"), fill(meters, "a"), fill(meters, "b"));
        assertThat(scrape()).isEqualTo(client.scrape());
        held.forEach(group -> group.replace(() -> {}));
        assertThat(scrape()).isEmpty();
    }

    private static SeriesGroup fill(MeterRegistry registry, String id) {
        SeriesGroup group = new SeriesGroup(registry);
        Tags shovel = Tags.of("shovel", id);
        group.replace(() -> {
            group.gauge(
                    "alert_info", "A \\ and\na \"word\".", shovel.and("message", "№7 \"x\"\\\n} 5", "model", ""), 1.0);
            group.counter("sensor_samples", "Samples.", shovel, 12_345_678_901.0);
            group.gauge("damage_ratio", "Damage.", shovel, 7.0);
            group.gauge("damage_ratio", "Damage.", shovel, 1.25e-9);
            group.gauge("oil-level", "A user's own.", shovel.and("tank.side", "left"), -0.5);
            group.gauge("unknown", "Unknown.", shovel, Double.NaN);
            group.gauge("only_" + id, "No labels.", Tags.empty(), 0.0);
            group.time("seen_timestamp_seconds", "Seen.", shovel, Instant.ofEpochMilli(1_772_352_000_123L));
        });
        return group;
    }

    @Test
    void aScrapeDuringAReplacementDoesNotWaitAndShowsTheGroupAsItWas() {
        SeriesGroup group = new SeriesGroup(meters);
        group.replace(() -> group.gauge("alarm", "", Tags.of("severity", "warning"), 1.0));
        group.replace(() -> {
            group.gauge("alarm", "", Tags.of("severity", "critical"), 1.0);
            assertThat(CompletableFuture.supplyAsync(() -> SeriesGroup.read(meters, this::scrape))
                            .orTimeout(1, TimeUnit.MINUTES)
                            .join())
                    .contains("warning")
                    .doesNotContain("critical");
        });
        assertThat(scrape()).contains("critical").doesNotContain("warning");
    }

    private String scrape() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            meters.series().write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(UTF_8);
    }
}
