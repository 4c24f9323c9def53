package shovelwatch.ingest.payload;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;

/** JSON as gateways write it, within the {@link Limits}. */
final class Json {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxNumberLength(100)
                    .maxNameLength(1000)
                    .build())
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");

    private Json() {}

    /** A value that was sent as text; null if the text is no number, flag or mark for a missing value. */
    static @Nullable Double number(String text) {
        String plain = text.strip();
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
