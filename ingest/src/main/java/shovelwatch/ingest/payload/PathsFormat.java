package shovelwatch.ingest.payload;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import shovelwatch.fleet.Section;
import shovelwatch.ingest.payload.Members.Context;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/** Any JSON, taken apart by the gateway's {@code paths}. */
final class PathsFormat implements PayloadFormat {
    private static final List<String> KEYS =
            List.of("records", "time", "name", "value", "rate_hz", "unit", "quality", "shovel");

    private final Map<String, JsonPath> paths = new HashMap<>();
    private final Members members;

    PathsFormat(Section gateway) {
        Section written = gateway.section("paths");
        for (String key : KEYS) {
            if (written.has(key)) {
                paths.put(key, written.required(key).checked(() -> JsonPath.parse(written.text(key))));
            }
        }
        if (paths.containsKey("name")) {
            written.required("value");
        }
        if (paths.containsKey("quality")) {
            gateway.required("good_quality");
        }
        // A path to the server's time says that the source's clock is not trusted.
        JsonPath time = paths.get("time");
        members = new Members(gateway, time == null || !time.dotted.matches("(?i).*servertimestamp"));
    }

    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        for (JsonNode root : JsonValues.documents(payload)) {
            JsonNode records = paths.containsKey("records") ? required("records", root, root) : root;
            JsonValues.each(records).forEach(record -> out.part(() -> record(root, record, times, out)));
        }
    }

    private void record(JsonNode root, JsonNode record, Timestamps times, FieldSink out) {
        Stamp stamp = JsonValues.stamp(find("time", root, record), times);
        Map<String, String> tags = paths.containsKey("shovel")
                ? Map.of("shovel", required("shovel", root, record).asText())
                : Map.of();
        JsonNode rate = find("rate_hz", root, record);
        double rateHz =
                rate.isMissingNode() || rate.isNull() ? 0 : Require.positive("the rate", rate.asDouble(Double.NaN));
        String unit = find("unit", root, record).textValue();
        JsonNode quality = find("quality", root, record);
        boolean good = quality.isMissingNode() || members.quality().isStatedGood(quality);
        Context context = atValue(root, record, new Context(stamp, true), times);
        Members.Sink add = (name, value, own) ->
                out.add(new Field(name, tags, own.stamp(), members.values().of(value), rateHz, unit)
                        .withQuality(good && own.good()));

        boolean whole = !paths.containsKey("value");
        boolean leftOut =
                !(good && context.good()) && find("value", root, record).isMissingNode();
        JsonNode value = whole ? record : leftOut ? NullNode.getInstance() : required("value", root, record);
        String name = paths.containsKey("name")
                ? Limits.name(required("name", root, record).asText())
                : null;
        if (!value.isObject()) {
            add.accept(name == null ? "value" : name, value, context);
            return;
        }
        members.each(name == null ? "" : name + ".", value, context, times, out, (member, node, own) -> {
            if (!whole || paths.values().stream().noneMatch(path -> path.dotted.equals(member))) {
                add.accept(member, node, own);
            }
        });
    }

    /** What the objects on the way from a record to its value say of quality and time. */
    private Context atValue(JsonNode root, JsonNode record, Context outer, Timestamps times) {
        JsonPath path = paths.get("value");
        JsonPointer rest = path == null ? JsonPointer.empty() : path.pointer;
        JsonNode node = path != null && path.fromRoot ? root : record;
        Context context = members.within(node, outer, times);
        for (; !rest.matches(); rest = rest.tail()) {
            node = node.isArray() ? node.path(rest.getMatchingIndex()) : node.path(rest.getMatchingProperty());
            context = members.within(node, context, times);
        }
        return context;
    }

    private JsonNode find(String key, JsonNode root, JsonNode record) {
        JsonPath path = paths.get(key);
        return path == null ? MissingNode.getInstance() : (path.fromRoot ? root : record).at(path.pointer);
    }

    private JsonNode required(String key, JsonNode root, JsonNode record) {
        JsonNode found = find(key, root, record);
        if (found.isMissingNode()) {
            throw Reason.UNREADABLE.because("the message has nothing at "
                    + Text.quoted(requireNonNull(paths.get(key)).dotted) + ", the gateway's path to the " + key + ".");
        }
        return found;
    }

    @Override
    public Set<String> tagNames() {
        return paths.containsKey("shovel") ? Set.of("shovel") : Set.of();
    }

    /** {@code a.b[0]}, or a JSON Pointer such as {@code /a/b/0}; after {@code $} it starts at the top of the message. */
    private record JsonPath(boolean fromRoot, JsonPointer pointer, String dotted) {
        static JsonPath parse(String text) {
            String rest = text.replaceFirst("^\\$\\.?", "");
            if (rest.startsWith("/")) {
                return new JsonPath(
                        text.startsWith("$"),
                        JsonPointer.compile(rest),
                        rest.substring(1).replace('/', '.'));
            }
            String dotted = rest.replaceAll("\\[(\\d+)]", ".$1").replaceFirst("^\\.", "");
            if (dotted.matches(".*([\\[\\]*]|\\.\\.).*")) {
                throw new BadInputException(
                        "the path " + Text.quoted(text)
                                + " may hold only names and positions, as in data.items[0].value. To read every item of an array, give its path as \"records\".");
            }
            JsonPointer pointer = JsonPointer.empty();
            for (String step : dotted.isEmpty() ? new String[0] : dotted.split("\\.", -1)) {
                pointer = pointer.appendProperty(step);
            }
            return new JsonPath(text.startsWith("$"), pointer, dotted);
        }
    }
}
