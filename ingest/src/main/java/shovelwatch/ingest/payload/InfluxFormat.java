package shovelwatch.ingest.payload;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;

/** InfluxDB's line protocol: {@code measurement,tag=a field=1.5,count=45i 1653579140440951943}, a point a line. */
final class InfluxFormat implements PayloadFormat {
    static final String MEASUREMENT = "measurement";

    /** A field called "value" says nothing, so it goes by its measurement. */
    static String name(String measurement, String field) {
        return field.equals("value") ? measurement : field;
    }

    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        String text = new String(payload, StandardCharsets.UTF_8);
        if (text.isBlank()) {
            throw Reason.UNREADABLE.because("the message is empty.");
        }
        Lines lines = new Lines(text);
        while (lines.next()) {
            out.part(() -> lines.point(times).forEach(out::add));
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

        List<Field> point(Timestamps times) {
            String measurement = word(", ");
            Map<String, String> tags = new HashMap<>();
            while (take(',')) {
                tags.put(key(), word(", "));
            }
            tags.put(MEASUREMENT, measurement);
            skipBlanks();
            Map<String, double @Nullable []> values = new LinkedHashMap<>();
            do {
                values.put(key(), value());
            } while (take(','));
            skipBlanks();
            Stamp stamp = peek() == '\n' ? Stamp.NONE : Stamp.at(times.parse(word(" ")));
            skipBlanks();
            if (peek() != '\n') {
                throw malformed("more follows its time");
            }
            List<Field> fields = new ArrayList<>();
            values.forEach((field, value) -> fields.add(new Field(name(measurement, field), tags, stamp, value)));
            return fields;
        }

        private String key() {
            String key = word(",= ");
            if (!take('=')) {
                throw malformed(Text.quoted(key) + " has no = and value");
            }
            return key;
        }

        private double @Nullable [] value() {
            if (take('"')) {
                int from = at;
                while (at < text.length() && text.charAt(at) != '"') {
                    at += text.charAt(at) == '\\' ? 2 : 1;
                }
                if (!take('"')) {
                    at = from;
                    throw malformed("a quote is not closed");
                }
                Double quoted = JsonValues.number(text.substring(from, at - 1));
                return quoted == null ? null : new double[] {quoted};
            }
            String word = word(", ");
            Double value = JsonValues.number(
                    switch (word) {
                        case "t", "T" -> "true";
                        case "f", "F" -> "false";
                        default ->
                            word.endsWith("i") || word.endsWith("u") ? word.substring(0, word.length() - 1) : word;
                    });
            if (value == null) {
                throw malformed(Text.quoted(word) + " is no number");
            }
            return new double[] {value};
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
