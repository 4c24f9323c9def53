package shovelwatch.app.calc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.console.TextTable;
import shovelwatch.input.Text;
import shovelwatch.processing.Json;

/** A calculator's inputs, results and notes. The text shows the same names and figures as the JSON. */
final class Sheet {
    private final ObjectNode inputs = Json.MAPPER.createObjectNode();
    private final ObjectNode results = Json.MAPPER.createObjectNode();
    private final List<String> notes = new ArrayList<>();

    Sheet input(String name, @Nullable Object value) {
        inputs.set(name, Json.MAPPER.valueToTree(value));
        return this;
    }

    /** Adds a result; a dot in {@code path} nests it. */
    Sheet put(String path, @Nullable Object value) {
        int dot = path.lastIndexOf('.');
        ObjectNode parent = dot < 0
                ? results
                : results.withObject("/" + path.substring(0, dot).replace('.', '/'));
        parent.set(path.substring(dot + 1), Json.MAPPER.valueToTree(value));
        return this;
    }

    /** Adds a row to the table {@code name}, from column names and values in turn. */
    Sheet row(String name, @Nullable Object... cells) {
        ObjectNode row = results.withArrayProperty(name).addObject();
        for (int i = 0; i < cells.length; i += 2) {
            row.set(String.valueOf(cells[i]), Json.MAPPER.valueToTree(cells[i + 1]));
        }
        return this;
    }

    Sheet note(String note) {
        notes.add(note);
        return this;
    }

    JsonNode json() {
        ObjectNode all = results.deepCopy();
        all.set("notes", Json.MAPPER.valueToTree(notes));
        return all.set("inputs", inputs);
    }

    void print(PrintWriter out) {
        print(out, "Inputs", inputs);
        out.println();
        print(out, "Results", results);
        notes.forEach(note -> out.println(System.lineSeparator() + note));
    }

    private static void print(PrintWriter out, String title, JsonNode figures) {
        out.println(title);
        TextTable lines = new TextTable();
        Map<String, JsonNode> tables = new LinkedHashMap<>();
        collect("", figures, lines, tables);
        lines.print(out);
        tables.forEach((name, rows) -> {
            out.println(System.lineSeparator() + "  " + name);
            TextTable table = new TextTable();
            table.row(indented(rows.get(0).propertyStream().map(Map.Entry::getKey)));
            rows.forEach(row -> table.row(indented(row.valueStream().map(Sheet::text))));
            table.print(out);
        });
    }

    private static Object[] indented(Stream<String> cells) {
        return Stream.concat(Stream.of("  "), cells).toArray();
    }

    private static void collect(String prefix, JsonNode figures, TextTable lines, Map<String, JsonNode> tables) {
        for (Map.Entry<String, JsonNode> figure : figures.properties()) {
            String name = prefix + figure.getKey();
            JsonNode value = figure.getValue();
            if (value.isObject()) {
                collect(name + ".", value, lines, tables);
            } else if (value.path(0).isObject()) {
                tables.put(name, value);
            } else {
                lines.row("", name, text(value));
            }
        }
    }

    private static String text(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().map(Sheet::text).collect(Collectors.joining(", "));
        }
        if (value.isFloatingPointNumber()) {
            double size = Math.abs(value.doubleValue());
            return Text.number(value.doubleValue(), size >= 1e6 && size < 1e12 ? (int) Math.log10(size) + 1 : 6);
        }
        return value.isNull() ? "-" : value.asText();
    }
}
