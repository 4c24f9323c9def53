package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Telegraf's JSON: {@code {"name", "tags", "fields", "timestamp"}}, alone or batched under {@code "metrics"}. */
final class TelegrafFormat implements PayloadFormat {
    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        for (JsonNode record : JsonValues.records(payload)) {
            for (JsonNode metric : record.has("metrics") ? JsonValues.array(record, "metrics") : List.of(record)) {
                out.part(() -> {
                    String measurement = JsonValues.text(metric, "name");
                    Map<String, String> tags = JsonValues.tags(metric.path("tags"));
                    tags.put(InfluxFormat.MEASUREMENT, measurement);
                    Stamp stamp = JsonValues.stamp(metric.path("timestamp"), times);
                    JsonValues.members(
                            "",
                            JsonValues.object(metric, "fields"),
                            (field, value) -> out.add(new Field(
                                    InfluxFormat.name(measurement, field), tags, stamp, JsonValues.values(value))));
                });
            }
        }
    }

    @Override
    public @Nullable Set<String> tagNames() {
        return null;
    }
}
