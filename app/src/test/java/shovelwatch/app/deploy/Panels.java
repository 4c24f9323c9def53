package shovelwatch.app.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.processing.Json;
import shovelwatch.testing.Needs;

/** What the dashboards show of a Prometheus, by Grafana's own code. A panel is named as in "Fleet: Shovels". */
record Panels(JsonNode shown, Map<String, JsonNode> declared) {
    private static final Map<String, String> SEVERITIES =
            Map.of("critical", "red", "warning", "orange", "info", "blue");

    /** Every table's order: a column's title, with a minus for descending. */
    private static final Map<String, String> ORDER = Map.ofEntries(
            Map.entry("Fleet: Shovels", "-Status"),
            Map.entry("Fleet: Alarms", "-Priority"),
            Map.entry("Shovel: Alarms", "-Priority"),
            Map.entry("Shovel: Parts", "-Life used"),
            Map.entry("Shovel: Sensors", "Sensor"),
            Map.entry("Shifts: The running shift", "-Severity"),
            Map.entry("Fatigue: Parts under fatigue", "-Life used"),
            Map.entry("Wear and trunnion: Parts that wear or crack", "-Life used"),
            Map.entry("Vibration: Accelerometers", "-Condition"),
            Map.entry("Maintenance plan: Jobs", "Stop"),
            Map.entry("Maintenance plan: Reliability", "A month with no stop"),
            Map.entry("Maintenance plan: Spare track shoes", "-Stock"),
            Map.entry("Pipeline: Alerts about the monitor", "-Priority"),
            Map.entry("Pipeline: Instances", "Instance"));

    /** {@code shovel} is for the dashboard that shows one at a time. */
    static Panels render(Api prometheus, String shovel, Path scratch) throws IOException, InterruptedException {
        Needs.that(
                Files.exists(Needs.root().resolve("node_modules/@grafana/data")),
                "Grafana's library is not installed; npm ci installs it");
        String printed = Child.run(
                scratch.resolve("panels.json"),
                Needs.tool("node").toString(),
                "--no-warnings",
                Needs.root().resolve("grafana/src/render.js").toString(),
                prometheus.base().toString(),
                shovel);
        Map<String, JsonNode> declared = new TreeMap<>();
        for (JsonNode board : Dashboards.under(Needs.root())) {
            board.get("panels")
                    .forEach(panel -> declared.put(
                            board.get("title").asText() + ": "
                                    + panel.get("title").asText(),
                            panel));
        }
        // One of the libraries prints a greeting first.
        return new Panels(Json.MAPPER.readTree(printed.substring(printed.strip().lastIndexOf("\n") + 1)), declared);
    }

    /** What holds for any fleet, also where a panel has nothing to show. */
    void assertSound() {
        assertThat(shown.fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(declared.keySet());
        for (String panel : declared.keySet()) {
            assertThat(names(panel)).as(panel).doesNotHaveDuplicates().noneMatch(name -> name.matches(".*[{$#].*"));
            for (JsonNode field : fields(panel)) {
                assertColour(panel, field.get("name").asText(), field);
                field.get("cells")
                        .forEach(cell -> assertColour(panel, cell.get("text").asText(), cell));
                assertThat(field.findValuesAsText("text")).as(panel).noneMatch(text -> text.contains("NaN"));
            }
            if (isTable(panel) && !fields(panel).isEmpty()) {
                assertThat(shown.get(panel).get("frames").asInt())
                        .as("%s joins into one table", panel)
                        .isOne();
                assertThat(titles(panel)).as(panel).containsSubsequence(names(panel));
                assertOrder(panel);
            }
        }
    }

    /** For a fleet with every kind of part, in which all is well with the monitor. */
    void assertFull() {
        for (String panel : declared.keySet()) {
            assertThat(fields(panel)).as(panel).isNotEmpty();
            if (isTable(panel) && !panel.equals("Pipeline: Alerts about the monitor")) {
                assertThat(names(panel)).as(panel).isEqualTo(titles(panel));
            }
        }
    }

    private static void assertColour(String panel, String word, JsonNode coloured) {
        String wanted = SEVERITIES.get(word.toLowerCase(Locale.ROOT));
        if (wanted != null) {
            assertThat(coloured.path("colour").asText())
                    .as("%s: %s", panel, word)
                    .isEqualTo(wanted);
        }
    }

    private void assertOrder(String panel) {
        assertThat(ORDER).containsKey(panel);
        String by = ORDER.get(panel).replaceFirst("^-", "");
        if (names(panel).contains(by)) {
            Comparator<JsonNode> rising = Comparator.<JsonNode>comparingDouble(JsonNode::doubleValue)
                    .thenComparing(value -> value.asText().toLowerCase(Locale.ROOT));
            assertThat(field(panel, by).findValues("value"))
                    .as("%s by %s", panel, by)
                    .isSortedAccordingTo(Comparator.comparing(JsonNode::isNull)
                            .thenComparing(by.equals(ORDER.get(panel)) ? rising : rising.reversed()));
        }
    }

    private boolean isTable(String panel) {
        return declared.get(panel).get("type").asText().equals("table");
    }

    /** A table's columns as its dashboard has them. Grafana leaves out one that has no value at all. */
    private List<String> titles(String panel) {
        return declared.get(panel)
                .findValue("renameByName")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    private List<JsonNode> fields(String panel) {
        return shown.required(panel).get("fields").valueStream().toList();
    }

    private List<String> names(String panel) {
        return fields(panel).stream().map(field -> field.get("name").asText()).toList();
    }

    private JsonNode field(String panel, String name) {
        assertThat(names(panel)).as(panel).contains(name);
        return fields(panel).get(names(panel).indexOf(name));
    }

    /** A column's texts, from the top. */
    List<String> column(String panel, String title) {
        return field(panel, title).findValuesAsText("text");
    }

    Map<String, String> lineColours(String panel) {
        return fields(panel).stream()
                .collect(Collectors.toMap(
                        line -> line.get("name").asText(),
                        line -> line.get("colour").asText()));
    }
}
