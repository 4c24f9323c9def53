package shovelwatch.app.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TextTable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.maintenance.EventType;

/** Records, lists and withdraws maintenance events at a running service. */
@Command(
        name = "event",
        description = "Record maintenance or correct a sensor's readings; list or withdraw what is recorded.",
        customSynopsis = {
            "shovelwatch event SHOVEL COMPONENT TYPE [--ts TIME] [OPTIONS]",
            "       shovelwatch event SHOVEL SENSOR TYPE [--ts TIME] [--until TIME] [--factor F]",
            "       shovelwatch event SHOVEL CREW crew [--ts TIME]",
            "       shovelwatch event SHOVEL [--withdraw ID]"
        },
        sortOptions = false)
public final class EventCommand implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "SHOVEL",
            description = "The shovel's id. Alone, it lists the shovel's events.")
    private String shovel;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "COMPONENT",
            description = "The component's id, or the sensor's.")
    private @Nullable String component;

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "TYPE",
            description =
                    "Of a component: replaced, restored, adjusted, lubricated, inspected or failed. Of a sensor: excluded, rescaled or sensor-replaced.")
    private @Nullable String type;

    @Option(
            names = "--ts",
            paramLabel = "TIME",
            description = "When it happened, in ISO 8601 (default: now). With no zone, it is the mine's time.")
    private @Nullable String ts;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "The end of an excluded or rescaled period (default: it runs on).")
    private @Nullable String until;

    @Option(
            names = "--factor",
            paramLabel = "F",
            description = "How many times as large rescaled readings should have been.")
    private @Nullable Double factor;

    @Option(
            names = "--value-mm",
            paramLabel = "MM",
            description = "Play, wear or thickness as read, or as the work left it.")
    private @Nullable Double valueMm;

    @Option(
            names = "--crack-mm",
            paramLabel = "MM",
            description = "The depth of a crack that was found; 0 for a clean inspection.")
    private @Nullable Double crackMm;

    @Option(names = "--crack-length-mm", paramLabel = "MM", description = "Its length.")
    private @Nullable Double crackLengthMm;

    @Option(names = "--crack-spacing-mm", paramLabel = "MM", description = "Between a track shoe's cross cracks.")
    private @Nullable Double crackSpacingMm;

    @Option(names = "--lengthwise-crack-mm", paramLabel = "MM", description = "A crack along its roller path.")
    private @Nullable Double lengthwiseCrackMm;

    @Option(names = "--lug-crack-mm", paramLabel = "MM", description = "A crack in its lug.")
    private @Nullable Double lugCrackMm;

    @Option(names = "--shoes-changed", paramLabel = "N", description = "Shoes of the set changed so far.")
    private @Nullable Integer shoesChanged;

    @Option(names = "--downtime-hours", paramLabel = "H", description = "How long the shovel stood.")
    private @Nullable Double downtimeHours;

    @Option(names = "--note", paramLabel = "TEXT", description = "Any text.")
    private @Nullable String note;

    @Option(
            names = "--by",
            paramLabel = "NAME",
            defaultValue = "${sys:user.name}",
            description = "Who enters it, where the service has no users (default: your login).")
    private String by;

    @Option(names = "--withdraw", paramLabel = "ID", description = "Withdraw the event with this id.")
    private @Nullable String withdraw;

    @Mixin
    private ApiOptions api;

    @Mixin
    private Output output;

    private record Crew(
            String type, @Nullable String crew, @Nullable String ts) {}

    private record Entry(
            @Nullable String type,
            @Nullable String component,
            @Nullable String sensor,
            @Nullable String ts,
            @Nullable String until,
            @Nullable Double factor,
            @Nullable Double valueMm,
            @Nullable Double crackMm,
            @Nullable Double crackLengthMm,
            @Nullable Double crackSpacingMm,
            @Nullable Double lengthwiseCrackMm,
            @Nullable Double lugCrackMm,
            @Nullable Integer shoesChanged,
            @Nullable Double downtimeHours,
            @Nullable String note,
            String by) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        String path = "/api/v1/shovels/" + ApiOptions.encoded(shovel) + "/events";
        if (component != null && (type == null || withdraw != null)) {
            throw new BadInputException(
                    "Give a shovel, a component or sensor, and a type to record an event, or a shovel alone to list or withdraw.");
        }
        if (type != null && type.equals("crew")) {
            JsonNode entry = api.post(path, new Crew(type, component, ts));
            output.print(
                    entry,
                    out -> out.println(
                            "Recorded the crew from " + entry.path("ts").asText() + "."));
        } else if (component != null && type != null) {
            boolean ofSensor = Ids.parse("event type", EventType.class, type).corrects();
            show(
                    "Recorded:",
                    api.post(
                            path,
                            new Entry(
                                    type,
                                    ofSensor ? null : component,
                                    ofSensor ? component : null,
                                    ts,
                                    until,
                                    factor,
                                    valueMm,
                                    crackMm,
                                    crackLengthMm,
                                    crackSpacingMm,
                                    lengthwiseCrackMm,
                                    lugCrackMm,
                                    shoesChanged,
                                    downtimeHours,
                                    note,
                                    by)));
        } else if (withdraw != null) {
            show("Withdrawn:", api.delete(path + "/" + ApiOptions.encoded(withdraw) + "?by=" + ApiOptions.encoded(by)));
        } else {
            show("Events of " + shovel + ":", api.get(path));
        }
        return 0;
    }

    private void show(String title, JsonNode answer) {
        output.print(answer, out -> {
            out.println(title);
            TextTable table = new TextTable().row("Id", "When", "Part or sensor", "Type", "Values", "By", "Note");
            for (JsonNode event : answer.isArray() ? answer : List.of(answer)) {
                boolean lasts = event.path("type").asText().matches("excluded|rescaled");
                String values = event.properties().stream()
                        .filter(field -> field.getValue().isNumber())
                        .map(field -> field.getKey() + " "
                                + Text.number(field.getValue().asDouble()))
                        .collect(Collectors.joining(", "));
                table.row(
                        event.path("id").asText(),
                        event.path("ts").asText()
                                + (lasts ? " to " + event.path("until").asText("further notice") : ""),
                        event.path(event.hasNonNull("sensor") ? "sensor" : "component")
                                .asText(),
                        event.path("type").asText(),
                        values,
                        event.path("by").asText(),
                        event.path("note").asText());
            }
            table.print(out);
        });
    }
}
