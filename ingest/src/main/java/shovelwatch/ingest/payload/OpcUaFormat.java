package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import shovelwatch.fleet.Section;
import shovelwatch.ingest.payload.Members.Context;

/**
 * OPC UA PubSub's JSON: data sets under {@code Messages}, or alone, each with its fields under {@code Payload}. A field
 * is a bare value, a Variant or a DataValue, and goes by its own name whichever it is.
 */
final class OpcUaFormat implements PayloadFormat {
    private static final Set<String> TAGS =
            Set.of("PublisherId", "WriterGroupName", "DataSetWriterId", "DataSetWriterName");
    private static final Pattern WRAPPING = Pattern.compile("(?<=.)(?:\\.Value)?(?:\\.Body)?$");
    private static final Pattern VARIANT_TYPE = Pattern.compile("\\.Type$");

    private final Members members;

    OpcUaFormat(Section gateway) {
        members = new Members(gateway);
    }

    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        for (JsonNode message : JsonValues.records(payload)) {
            for (JsonNode set : message.has("Messages") ? JsonValues.each(message.get("Messages")) : List.of(message)) {
                if (set.has("Payload") || !set.path("MessageType").asText().startsWith("ua-")) {
                    out.part(() -> dataSet(message, set, times, out));
                }
            }
        }
    }

    private void dataSet(JsonNode message, JsonNode set, Timestamps times, FieldSink out) {
        JsonNode fields = JsonValues.object(set, "Payload");
        Map<String, String> tags = new HashMap<>();
        for (String tag : TAGS) {
            JsonNode value = set.has(tag) ? set.get(tag) : message.get(tag);
            if (value != null) {
                tags.put(tag, value.asText());
            }
        }
        // A data set's own status may be the upper half of a code. Uncertain means that some of its fields are bad.
        JsonNode status = set.path("Status");
        long code = (status.isObject() ? status.path("Code") : status).asLong();
        boolean bad = ((code <= 0xFFFF ? code << 16 : code) & 0x8000_0000L) != 0;
        Context context = new Context(JsonValues.stamp(set.path("Timestamp"), times), !bad);
        members.each("", fields, context, times, out, (name, value, own) -> {
            if (!VARIANT_TYPE.matcher(name).find()) {
                out.add(members.field(WRAPPING.matcher(name).replaceFirst(""), tags, value, own));
            }
        });
    }

    @Override
    public Set<String> tagNames() {
        return TAGS;
    }

    @Override
    public boolean sendsEmptyMessages() {
        return true;
    }
}
