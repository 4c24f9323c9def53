package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;

/** Telegraf's JSON: {@code {"name", "tags", "fields", "timestamp"}}, alone or batched under {@code "metrics"}. */
final class TelegrafFormat implements PayloadFormat {
    private final Points points;

    TelegrafFormat(Section gateway) {
        points = new Points(gateway);
    }

    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        for (JsonNode record : JsonValues.records(payload)) {
            for (JsonNode metric : record.has("metrics") ? JsonValues.array(record, "metrics") : List.of(record)) {
                out.part(() -> {
                    String measurement = JsonValues.text(metric, "name");
                    Stamp stamp = JsonValues.stamp(metric.path("timestamp"), times);
                    JsonNode fields = JsonValues.object(metric, "fields");
                    points.add(measurement, JsonValues.tags(metric.path("tags")), fields, stamp, times, out);
                });
            }
        }
    }

    @Override
    public @Nullable Set<String> tagNames() {
        return null;
    }
}
