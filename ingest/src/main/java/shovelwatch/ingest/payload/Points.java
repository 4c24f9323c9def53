package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Map;
import shovelwatch.fleet.Section;

/** Telegraf's points, which are the same in line protocol and in JSON. Its OPC UA inputs add a field {@code Quality}. */
final class Points {
    private final Members members;

    Points(Section gateway) {
        members = new Members(gateway);
    }

    void add(
            String measurement,
            Map<String, String> tags,
            JsonNode fields,
            Stamp stamp,
            Timestamps times,
            FieldSink out) {
        boolean good = true;
        for (Map.Entry<String, String> tag : tags.entrySet()) {
            good &= !Members.mayDescribe(tag.getKey())
                    || members.quality().of(tag.getKey(), TextNode.valueOf(tag.getValue()), false)
                            != Quality.Verdict.BAD;
        }
        tags.put("measurement", measurement);
        Members.Context context = members.within(fields, new Members.Context(stamp, good), times);
        // A field called "value" says nothing, so it goes by its measurement.
        members.each(
                "",
                fields,
                context,
                times,
                out,
                (name, value, own) ->
                        out.add(members.field(name.equals("value") ? measurement : name, tags, value, own)));
    }
}
