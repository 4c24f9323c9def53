package shovelwatch.ingest.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;
import shovelwatch.input.Text;

/** InfluxDB's line protocol: {@code measurement,tag=a field=1.5,count=45i 1653579140440951943}, a point a line. */
final class InfluxFormat implements PayloadFormat {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private static final Pattern FLAG = Pattern.compile("(?i)t|true|f|false");

    private final Points points;

    InfluxFormat(Section gateway) {
        points = new Points(gateway);
    }

    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        String text = new String(payload, StandardCharsets.UTF_8);
        if (text.isBlank()) {
            throw Reason.UNREADABLE.because("the message is empty.");
        }
        Lines lines = new Lines(text);
        while (lines.next()) {
            out.part(() -> lines.point(points, times, out));
        }
    }

    @Override
    public @Nullable Set<String> tagNames() {
        return null;
    }

    private static final class Lines {
        private final String text;
        private int at;
        private int line;

        Lines(String text) {
            this.text = text;
            at = text.startsWith("\uFEFF") ? 1 : 0;
        }

        /** Moves past what is left of this line, and past empty lines and comments. */
        boolean next() {
            do {
                if (line++ > 0) {
                    int end = text.indexOf('\n', at);
                    at = end < 0 ? text.length() : end + 1;
                }
                skipBlanks();
            } while (at < text.length() && (peek() == '\n' || peek() == '#'));
            return at < text.length();
        }

        void point(Points points, Timestamps times, FieldSink out) {
            String measurement = word(", ");
            Map<String, String> tags = new HashMap<>();
            while (take(',')) {
                tags.put(key(), word(", "));
            }
            skipBlanks();
            ObjectNode fields = NODES.objectNode();
            do {
                fields.set(key(), value());
                Limits.checkFields(fields.size());
            } while (take(','));
            skipBlanks();
            Stamp stamp = peek() == '\n' ? Stamp.NONE : Stamp.at(times.parse(word(" ")));
            skipBlanks();
            if (peek() != '\n') {
                throw malformed("more follows its time");
            }
            points.add(measurement, tags, fields, stamp, times, out);
        }

        private String key() {
            String key = word(",= ");
            if (!take('=')) {
                throw malformed(Text.quoted(key) + " has no = and value");
            }
            return key;
        }

        private JsonNode value() {
            if (take('"')) {
                int from = at;
                while (at < text.length() && text.charAt(at) != '"') {
                    at += text.charAt(at) == '\\' ? 2 : 1;
                }
                if (!take('"')) {
                    at = from;
                    throw malformed("a quote is not closed");
                }
                return NODES.textNode(text.substring(from, at - 1));
            }
            String word = word(", ");
            if (Character.isLetter(word.charAt(0)) && FLAG.matcher(word).matches()) {
                return NODES.booleanNode(Character.toLowerCase(word.charAt(0)) == 't');
            }
            // Outside quotes, an E is an exponent.
            String digits = word.endsWith("i") || word.endsWith("u") ? word.substring(0, word.length() - 1) : word;
            Double value = JsonValues.decimal(digits);
            if (value == null) {
                throw malformed(Text.quoted(word) + " is no number");
            }
            return digits.length() < word.length() && value == value.longValue()
                    ? NODES.numberNode(value.longValue())
                    : NODES.numberNode(value.doubleValue());
        }

        private String word(String ends) {
            StringBuilder word = new StringBuilder();
            for (char c = peek(); c != '\n' && c != '\r' && ends.indexOf(c) < 0; c = peek()) {
                at++;
                word.append(c == '\\' && ",= \\".indexOf(peek()) >= 0 ? text.charAt(at++) : c);
            }
            if (word.isEmpty()) {
                throw malformed("a name or value is missing");
            }
            return word.toString();
        }

        private char peek() {
            return at < text.length() ? text.charAt(at) : '\n';
        }

        private boolean take(char expected) {
            boolean found = peek() == expected;
            at += found ? 1 : 0;
            return found;
        }

        private void skipBlanks() {
            while (peek() == ' ' || peek() == '\t' || peek() == '\r') {
                at++;
            }
        }

        private PayloadException malformed(String why) {
            return Reason.UNREADABLE.because("line " + line + " is not line protocol: " + why + ".");
        }
    }
}
