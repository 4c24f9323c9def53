package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** Kepware's IoT Gateway: {@code {"values": [{"id", "v", "q", "t"}]}}. The time is each value's own, not the message's. */
final class KepwareFormat implements PayloadFormat {
    /** OPC counts quality codes from here up as good. */
    private static final int OPC_GOOD = 192;

    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        for (JsonNode message : JsonValues.records(payload)) {
            for (JsonNode tag : JsonValues.array(message, "values")) {
                out.part(() -> out.add(new Field(
                                JsonValues.text(tag, "id"),
                                Map.of(),
                                JsonValues.stamp(tag.path("t"), times),
                                JsonValues.values(tag.path("v")))
                        .withQuality(isGood(tag.path("q")))));
            }
        }
    }

    private static boolean isGood(JsonNode quality) {
        return quality.isMissingNode()
                || quality.asInt() == 1
                || quality.asInt() >= OPC_GOOD
                || quality.asText().equalsIgnoreCase("true")
                || quality.asText().equalsIgnoreCase("good");
    }
}
