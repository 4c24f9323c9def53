package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;

/** Campbell Scientific's CSIJSON: names and units under {@code head.fields}, and rows of values by position. */
final class CampbellFormat implements PayloadFormat {
    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        for (JsonNode table : JsonValues.records(payload)) {
            JsonNode head = JsonValues.object(table, "head");
            JsonNode fields = JsonValues.array(head, "fields");
            Map<String, String> tags = JsonValues.tags(head.path("environment"));
            for (JsonNode row : JsonValues.array(table, "data")) {
                out.part(() -> {
                    JsonNode values = JsonValues.array(row, "vals");
                    if (values.size() != fields.size()) {
                        throw Reason.UNREADABLE.because("a row has " + values.size() + " values, but the head names "
                                + fields.size() + " fields.");
                    }
                    Stamp stamp = JsonValues.stamp(row.path("time"), times);
                    for (int i = 0; i < values.size(); i++) {
                        out.add(new Field(
                                JsonValues.text(fields.get(i), "name"),
                                tags,
                                stamp,
                                JsonValues.values(values.get(i)),
                                0,
                                fields.get(i).path("units").textValue()));
                    }
                });
            }
        }
    }

    @Override
    public Set<String> tagNames() {
        return Set.of("station_name", "table_name", "model", "serial_no", "prog_name");
    }
}
