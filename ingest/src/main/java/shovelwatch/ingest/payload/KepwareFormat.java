package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import shovelwatch.fleet.Section;

/** Kepware's IoT Gateway: {@code {"values": [{"id", "v", "q", "t"}]}}. The time is each value's own, not the message's. */
final class KepwareFormat implements PayloadFormat {
    /** OPC counts quality codes from here up as good. Past 16 bits they are OPC UA's, and not good. */
    private static final int OPC_GOOD = 192;

    private final Values values;

    KepwareFormat(Section gateway) {
        values = new Values(gateway);
    }

    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        for (JsonNode message : JsonValues.records(payload)) {
            for (JsonNode tag : JsonValues.array(message, "values")) {
                out.part(() -> out.add(new Field(
                                JsonValues.text(tag, "id"),
                                Map.of(),
                                JsonValues.stamp(tag.path("t"), times),
                                values.of(tag.path("v")))
                        .withQuality(isGood(tag.path("q")))));
            }
        }
    }

    private static boolean isGood(JsonNode quality) {
        return quality.isMissingNode()
                || quality.asInt() == 1
                || (quality.asLong() >= OPC_GOOD && quality.asLong() <= 0xFFFF)
                || quality.asText().equalsIgnoreCase("true")
                || quality.asText().equalsIgnoreCase("good");
    }
}
