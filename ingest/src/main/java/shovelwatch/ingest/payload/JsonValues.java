package shovelwatch.ingest.payload;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;

/** JSON as gateways write it, within the {@link Limits}. */
final class JsonValues {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxTokenCount(Limits.SAMPLES + 1000L)
                    .maxNumberLength(100)
                    .maxNameLength(1000)
                    .build())
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");

    private static final Pattern HEXADECIMAL = Pattern.compile("\\d+[eE]\\d+");

    private static final ObjectMapper TREES = new ObjectMapper(FACTORY);

    private JsonValues() {}

    /** The records of a message: one JSON value, or several in a row, each of which may be an array of records. */
    static List<JsonNode> records(byte[] payload) {
        List<JsonNode> records = new ArrayList<>();
        documents(payload).forEach(document -> each(document).forEach(records::add));
        return records;
    }

    static List<JsonNode> documents(byte[] payload) {
        List<JsonNode> documents = new ArrayList<>();
        try (JsonParser in = TREES.createParser(payload)) {
            while (in.nextToken() != null) {
                documents.add(TREES.readTree(in));
            }
        } catch (IOException e) {
            throw explain(e);
        }
        if (documents.isEmpty()) {
            throw Reason.UNREADABLE.because("the message is empty.");
        }
        return documents;
    }

    /** The items of an array, or else the node itself. */
    static Iterable<JsonNode> each(JsonNode node) {
        return node.isArray() ? node : List.of(node);
    }

    static JsonNode object(JsonNode parent, String key) {
        return member(parent.path(key).isObject(), parent, key, "object");
    }

    static JsonNode array(JsonNode parent, String key) {
        return member(parent.path(key).isArray(), parent, key, "array");
    }

    static String text(JsonNode parent, String key) {
        return member(parent.path(key).isTextual() || parent.path(key).isNumber(), parent, key, "text")
                .asText();
    }

    private static JsonNode member(boolean fits, JsonNode parent, String key, String type) {
        if (!fits) {
            throw Reason.UNREADABLE.because(
                    "the message lacks the " + type + " \"" + key + "\" that its gateway's format has.");
        }
        return parent.path(key);
    }

    /** An object's plain members, as text. */
    static Map<String, String> tags(JsonNode object) {
        Map<String, String> tags = new HashMap<>();
        object.properties().stream()
                .filter(tag -> tag.getValue().isValueNode())
                .forEach(tag -> tags.put(tag.getKey(), tag.getValue().asText()));
        return tags;
    }

    static Stamp stamp(JsonNode time, Timestamps times) {
        if (time.isMissingNode() || time.isNull()) {
            return Stamp.NONE;
        }
        if (time.isNumber() && !times.hasFormat()) {
            return Stamp.at(
                    time.isIntegralNumber() && time.canConvertToLong()
                            ? Timestamps.epoch(time.longValue())
                            : Timestamps.epoch(time.doubleValue()));
        }
        return Stamp.at(times.parse(time.asText()));
    }

    /** A number, a flag, null for a missing value, or an array of these; null for anything else. */
    static double @Nullable [] values(JsonNode node) {
        return values(node, JsonValues::number);
    }

    /** The same, where {@code fromText} reads the values that are text. */
    static double @Nullable [] values(JsonNode node, Function<String, @Nullable Double> fromText) {
        double[] values = new double[node.isArray() ? node.size() : 1];
        int count = 0;
        for (JsonNode item : each(node)) {
            Double value = item.isNumber() ? Double.valueOf(item.doubleValue()) : fromText.apply(item.asText());
            if (value == null) {
                return null;
            }
            values[count++] = value;
        }
        return values;
    }

    /**
     * A value that was sent as text; null if the text is no number, flag or mark for a missing value. Nor is 03E2 one:
     * programs write an exponent with a point or a sign, so it is hexadecimal.
     */
    static @Nullable Double number(String text) {
        boolean exponent = text.indexOf('E') >= 0 || text.indexOf('e') >= 0;
        return exponent && HEXADECIMAL.matcher(text.strip()).matches() ? null : decimal(text);
    }

    /** The same, where the text cannot be hexadecimal. */
    static @Nullable Double decimal(String text) {
        String plain = text.length() > 100 ? "" : text.strip();
        if (DECIMAL.matcher(plain).matches()) {
            return JavaDoubleParser.parseDouble(plain);
        }
        return switch (plain.toLowerCase(Locale.ROOT)) {
            case "true", "on" -> 1.0;
            case "false", "off" -> 0.0;
            case "nan", "inf", "+inf", "-inf", "infinity", "-infinity", "null" -> Double.NaN;
            default -> null;
        };
    }

    static PayloadException explain(IOException problem) {
        if (problem instanceof StreamConstraintsException limit) {
            return Reason.OVERSIZED.because("the JSON is past a limit: "
                    + String.valueOf(limit.getOriginalMessage()).replaceFirst(", from `.*`", "") + ".");
        }
        if (problem instanceof JsonProcessingException syntax) {
            JsonLocation at = syntax.getLocation();
            return Reason.UNREADABLE.because("the message is not valid JSON"
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()) + ": "
                    + Text.quoted(String.valueOf(syntax.getOriginalMessage())
                            .replaceFirst("(?s)(: | \\()(was expecting|expected|start marker|for ).*", ""))
                    + ".");
        }
        return Reason.UNREADABLE.because("the message is not JSON in UTF-8.");
    }
}
