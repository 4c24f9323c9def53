package shovelwatch.app.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.Timestamps;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.processing.Json;
import shovelwatch.signal.Micros;

/** A request's JSON object, read strictly: a field that is unknown or of the wrong kind is an error that names it. */
final class Body {
    private static final int LONGEST_TEXT = 2000;

    /** A second object or a repeated field would otherwise be dropped without a word. */
    private static final ObjectReader STRICT = Json.MAPPER
            .reader()
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION);

    private final JsonNode fields;

    /** An empty body counts as an empty object. */
    Body(Context request, Collection<String> known) {
        this(json(request), "The body", known);
    }

    private static JsonNode json(Context request) {
        try {
            byte[] bytes = request.bodyAsBytes();
            return bytes.length == 0 ? Json.MAPPER.createObjectNode() : STRICT.readTree(bytes);
        } catch (IOException e) {
            throw new BadInputException(
                    "The body is not JSON: "
                            + (e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage()),
                    e);
        }
    }

    private Body(JsonNode fields, String what, Collection<String> known) {
        this.fields = fields;
        if (!fields.isObject()) {
            throw new BadInputException(what + " must be a JSON object.");
        }
        fields.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                throw new BadInputException("unknown field " + Text.quoted(name) + "." + Text.suggestion(name, known));
            }
        });
    }

    boolean has(String name) {
        return fields.hasNonNull(name);
    }

    /** False if the field is missing. */
    boolean flag(String name) {
        if (has(name) && !fields.get(name).isBoolean()) {
            throw new BadInputException(Text.quoted(name) + " must be true or false.");
        }
        return fields.path(name).booleanValue();
    }

    List<Body> objects(String name, Collection<String> known) {
        if (!fields.path(name).isArray()) {
            throw new BadInputException(Text.quoted(name) + " must be an array.");
        }
        return fields.get(name)
                .valueStream()
                .map(each -> new Body(each, "Each of " + Text.quoted(name), known))
                .toList();
    }

    /** Empty if the field is missing. */
    String text(String name) {
        JsonNode value = fields.path(name);
        if (fields.hasNonNull(name) && (!value.isTextual() || value.asText().length() > LONGEST_TEXT)) {
            throw new BadInputException(Text.quoted(name) + " must be text of up to " + LONGEST_TEXT + " characters.");
        }
        return value.asText("").strip();
    }

    String requiredText(String name) {
        if (text(name).isEmpty()) {
            throw new BadInputException(Text.quoted(name) + " is missing.");
        }
        return text(name);
    }

    @Nullable
    Double number(String name) {
        if (!fields.hasNonNull(name)) {
            return null;
        }
        if (!fields.get(name).isNumber()) {
            throw new BadInputException(Text.quoted(name) + " must be a number.");
        }
        return Require.finite(name, fields.get(name).doubleValue());
    }

    /** ISO 8601 or epoch time, as in readings. One that gives no zone is in {@code zone}. */
    @Nullable
    Instant time(String name, ZoneId zone) {
        if (!fields.hasNonNull(name)) {
            return null;
        }
        try {
            return Micros.instant(new Timestamps(zone, Micros.of(Instant.now()), 0)
                    .parse(fields.get(name).asText()));
        } catch (PayloadException e) {
            throw new BadInputException(Text.quoted(name) + ": " + e.detail(), e);
        }
    }
}
