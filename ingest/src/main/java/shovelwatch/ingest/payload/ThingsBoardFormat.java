package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;

/**
 * ThingsBoard's telemetry: {@code {"ts", "values": {…}}} or bare values, alone or in an array, and its gateway form,
 * which lists such records under each device's name.
 */
final class ThingsBoardFormat implements PayloadFormat {
    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        for (JsonNode message : JsonValues.records(payload)) {
            if (message.isObject()
                    && !message.isEmpty()
                    && message.valueStream()
                            .allMatch(member -> member.isArray()
                                    && (member.isEmpty() || member.get(0).isObject()))) {
                message.properties()
                        .forEach(device -> device.getValue()
                                .forEach(record ->
                                        out.part(() -> record(record, Map.of("device", device.getKey()), times, out))));
            } else {
                out.part(() -> record(message, Map.of(), times, out));
            }
        }
    }

    private static void record(JsonNode record, Map<String, String> tags, Timestamps times, FieldSink out) {
        if (!record.isObject()) {
            throw Reason.UNREADABLE.because("a record must be a JSON object with \"ts\" and \"values\".");
        }
        Stamp stamp = JsonValues.stamp(record.path("ts"), times);
        JsonValues.members("", record.has("values") ? JsonValues.object(record, "values") : record, (name, value) -> {
            if (!name.equals("ts")) {
                out.add(new Field(name, tags, stamp, JsonValues.values(value)));
            }
        });
    }

    @Override
    public Set<String> tagNames() {
        return Set.of("device");
    }
}
