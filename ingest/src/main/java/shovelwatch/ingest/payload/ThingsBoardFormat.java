package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Set;
import shovelwatch.fleet.Section;

/**
 * ThingsBoard's telemetry: {@code {"ts", "values": {…}}} or bare values, alone or in an array, and its gateway form,
 * which lists such records under each device's name.
 */
final class ThingsBoardFormat implements PayloadFormat {
    private final Members members;

    ThingsBoardFormat(Section gateway) {
        members = new Members(gateway);
    }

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

    private void record(JsonNode record, Map<String, String> tags, Timestamps times, FieldSink out) {
        if (!record.isObject()) {
            throw Reason.UNREADABLE.because("a record must be a JSON object with \"ts\" and \"values\".");
        }
        Stamp stamp = JsonValues.stamp(record.path("ts"), times);
        JsonNode values = record.has("values") ? JsonValues.object(record, "values") : record;
        Members.Context context = members.within(values, new Members.Context(stamp, true), times);
        members.each("", values, context, times, out, (name, value, own) -> {
            if (!name.equals("ts")) {
                out.add(members.field(name, tags, value, own));
            }
        });
    }

    @Override
    public Set<String> tagNames() {
        return Set.of("device");
    }
}
