package shovelwatch.app.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TextTable;
import shovelwatch.input.Text;
import shovelwatch.processing.Json;

/** Shows a running service's shovels and alarms. */
@Command(name = "status", description = "Show the fleet, or one shovel with its sensors.")
public final class StatusCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "SHOVEL", description = "One shovel's id.")
    private @Nullable String shovel;

    @Mixin
    private ApiOptions api;

    @Mixin
    private Output output;

    record Result(JsonNode shovels, JsonNode alerts) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Result result = shovel == null
                ? new Result(api.get("/api/v1/shovels"), api.get("/api/v1/alerts"))
                : new Result(
                        Json.MAPPER.createArrayNode().add(api.get("/api/v1/shovels/" + ApiOptions.encoded(shovel))),
                        api.get("/api/v1/alerts?shovel=" + ApiOptions.encoded(shovel)));
        output.print(result, out -> {
            result.shovels.forEach(one -> print(one, out));
            out.println(result.alerts.isEmpty() ? "No alarms." : "Alarms");
            for (JsonNode alarm : result.alerts) {
                out.println("  " + text(alarm, "severity").toUpperCase(Locale.ROOT) + ", " + text(alarm, "state") + ": "
                        + text(alarm, "message"));
                out.println("    " + text(alarm, "action"));
            }
        });
        return 0;
    }

    private void print(JsonNode one, PrintWriter out) {
        String id = text(one, "id");
        out.println((text(one, "name").equals(id) ? id : text(one, "name") + " (" + id + ")")
                + (one.hasNonNull("as_of") ? ", as of " + time(one, "as_of") : ", no readings yet")
                + (one.path("stale").asBoolean() ? ". STALE: the monitor has fallen behind" : ""));
        TextTable parts = new TextTable()
                .row("  Component", "Damage", "mm", "Life used", "Hours left: P10", "P50", "P90", "Basis");
        for (Map.Entry<String, JsonNode> entry : one.path("components").properties()) {
            JsonNode part = entry.getValue();
            JsonNode hours = part.path("remaining_hours");
            parts.row(
                    "  " + entry.getKey(),
                    number(part, "damage", 4),
                    number(part, "value_mm", 3),
                    part.hasNonNull("life_used")
                            ? Math.round(100 * part.get("life_used").asDouble()) + " %"
                            : null,
                    number(hours, "p10", 3),
                    number(hours, "p50", 3),
                    number(hours, "p90", 3),
                    text(part, "basis"));
        }
        parts.print(out);
        if (shovel != null) {
            TextTable sensors = new TextTable()
                    .row("")
                    .row("  Sensor", "Status", "Samples", "Set aside", "Last value", "Unit", "At");
            for (Map.Entry<String, JsonNode> entry : one.path("sensors").properties()) {
                JsonNode sensor = entry.getValue();
                sensors.row(
                        "  " + entry.getKey(),
                        text(sensor, "status"),
                        text(sensor, "samples"),
                        text(sensor, "bad_samples"),
                        number(sensor, "last_value", 5),
                        text(sensor, "unit"),
                        time(sensor, "last_time"));
            }
            sensors.print(out);
        }
        out.println();
    }

    private static String text(JsonNode object, String field) {
        return Text.oneLine(object.path(field).asText());
    }

    private static @Nullable String number(JsonNode object, String field, int digits) {
        return object.hasNonNull(field) ? Text.number(object.get(field).asDouble(), digits) : null;
    }

    private static @Nullable Instant time(JsonNode object, String field) {
        return object.hasNonNull(field) ? Instant.parse(text(object, field)).truncatedTo(ChronoUnit.SECONDS) : null;
    }
}
