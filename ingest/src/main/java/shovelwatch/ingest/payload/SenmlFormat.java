package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;

/** SenML in JSON (RFC 8428). Base name, time, unit, value and sum hold until a later record changes them. */
final class SenmlFormat implements PayloadFormat {
    /** Smaller times count from now. */
    private static final double FIRST_ABSOLUTE_SECOND = 1 << 28;

    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        Map<String, JsonNode> base = new HashMap<>();
        for (JsonNode record : JsonValues.records(payload)) {
            if (!record.isObject()) {
                throw Reason.UNREADABLE.because("a SenML pack must be an array of objects.");
            }
            for (Map.Entry<String, JsonNode> member : record.properties()) {
                if (member.getKey().endsWith("_")) {
                    throw Reason.UNREADABLE.because("the pack has the extension " + Text.quoted(member.getKey())
                            + ", which a reader must understand.");
                }
                if (member.getKey().startsWith("b")) {
                    base.put(member.getKey(), member.getValue());
                }
            }
            if (Stream.of("v", "vb", "vs", "vd", "s").anyMatch(record::has)) {
                out.part(() -> out.add(field(record, base)));
            } else if (record.has("n") || record.has("t")) {
                out.refuse(Reason.UNREADABLE.because(
                        "the record " + Text.quoted(record.path("n").asText()) + " has no value."));
            }
        }
    }

    private static Field field(JsonNode record, Map<String, JsonNode> base) {
        String name = Limits.name(text(base.get("bn"))) + text(record.get("n"));
        if (name.isEmpty()) {
            throw Reason.UNREADABLE.because("a record has neither \"n\" nor \"bn\".");
        }
        double seconds = number(base.get("bt")) + number(record.get("t"));
        Stamp stamp = seconds < FIRST_ABSOLUTE_SECOND
                ? new Stamp(Math.round(Math.max(seconds, -1e11) * Micros.SECOND), true)
                : Stamp.at(Timestamps.epoch(seconds));
        double[] values = record.has("v")
                ? new double[] {
                    number(base.get("bv")) + (record.get("v").isNull() ? Double.NaN : number(record.get("v")))
                }
                : record.has("s")
                        ? new double[] {number(base.get("bs")) + number(record.get("s"))}
                        : JsonValues.values(record.path(record.has("vb") ? "vb" : "vs"));
        String unit = text(record.has("u") ? record.get("u") : base.get("bu"));
        return new Field(name, Map.of(), stamp, values, 0, unit.isEmpty() ? null : unit);
    }

    private static String text(@Nullable JsonNode node) {
        return node == null || node.isNull() ? "" : node.asText();
    }

    private static double number(@Nullable JsonNode node) {
        if (node != null && !node.isNumber()) {
            throw Reason.UNREADABLE.because("the pack has " + Text.quoted(node.asText()) + " where a number belongs.");
        }
        return node == null ? 0 : node.doubleValue();
    }

    @Override
    public boolean reliesOnArrival() {
        return true;
    }
}
