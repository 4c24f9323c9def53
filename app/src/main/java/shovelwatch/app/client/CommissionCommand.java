package shovelwatch.app.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.console.MqttOptions;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TextTable;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.commissioning.Commissioning;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.processing.Json;

/** Shows what is talking and what is rejected, from a running service or straight from a broker. */
@Command(
        name = "commission",
        description = "Show what arrives, what is rejected and why, and which unknown topics are talking.",
        sortOptions = false)
public final class CommissionCommand implements Callable<Integer> {
    @Option(
            names = "--listen",
            paramLabel = "SECONDS",
            defaultValue = "10",
            description = "How long to listen (default: ${DEFAULT-VALUE}).")
    private int seconds;

    @Option(
            names = "--resend",
            description = "Send the rejected messages through again, by the fleet file as it is now.")
    private boolean resend;

    @Option(
            names = "--topic",
            paramLabel = "FILTER",
            defaultValue = "#",
            description = "With --resend, only the messages of these topics.")
    private String topic;

    @Option(
            names = "--fleet",
            paramLabel = "FILE",
            defaultValue = "fleet.yaml",
            description = "With --mqtt, which needs no running service: the fleet file (default: ${DEFAULT-VALUE}).")
    private Path fleetFile;

    @Mixin
    private ApiOptions service;

    @Mixin
    private MqttOptions mqtt;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (resend) {
            JsonNode outcome = service.post("/api/v1/commissioning/resend", Map.of("topic", topic));
            output.print(outcome, out -> printResend(outcome, out));
            return 0;
        }
        Require.inRange("--listen", seconds, 0, 3600);
        MqttEndpoint broker = mqtt.endpoint();
        JsonNode report = broker == null ? fromService() : fromBroker(broker);
        output.print(report, out -> print(report, out));
        return report.path("problems").isEmpty() ? 0 : 1;
    }

    /** The service listens only while it is being asked. */
    private JsonNode fromService() throws IOException, InterruptedException {
        JsonNode report = service.get("/api/v1/commissioning");
        output.note("Listening for " + seconds + " s.");
        for (int left = seconds; left > 0; left -= 20) {
            Thread.sleep(1000L * Math.min(left, 20));
            report = service.get("/api/v1/commissioning");
        }
        return report;
    }

    private JsonNode fromBroker(MqttEndpoint broker) throws InterruptedException {
        Fleet fleet = FleetFile.load(fleetFile);
        output.note("Listening for " + seconds + " s.");
        try (Commissioning commissioning = new Commissioning(() -> fleet, broker, null)) {
            return Json.MAPPER.valueToTree(commissioning.report(Duration.ofSeconds(seconds)));
        }
    }

    private static void print(JsonNode report, PrintWriter out) {
        report.path("problems").forEach(problem -> out.println(Text.oneLine(problem.asText())));
        printArriving(report.path("arriving"), out);
        for (JsonNode unknown : report.path("unknown_topics")) {
            out.println();
            out.println("Unknown topic " + text(unknown, "topic") + ", " + messages(unknown));
            out.println("  " + text(unknown, "sample"));
            if (!unknown.hasNonNull("fleet_lines")) {
                out.println("  No format finds a reading in it.");
            }
            printLines(unknown, out);
        }
        Set<String> shown = new HashSet<>();
        for (JsonNode rejected : report.path("rejected")) {
            shown.add(rejected.path("source").asText());
            out.println();
            out.println("Rejected from " + text(rejected, "source") + ", " + messages(rejected) + ", the last at "
                    + text(rejected, "last_seen").replaceFirst("\\.\\d+", ""));
            out.println("  " + text(rejected, "reason") + ": " + text(rejected, "detail"));
            out.println("  " + text(rejected, "sample"));
            if (rejected.path("mended").asBoolean()) {
                out.println("  The fleet file now takes this in. Count it with 'shovelwatch commission --resend'.");
            }
            printLines(rejected, out);
        }
        for (JsonNode topic : report.path("arriving")) {
            if (topic.hasNonNull("problem")
                    && !shown.contains(topic.path("topic").asText())) {
                out.println();
                out.println("Faulty on " + text(topic, "topic") + ": " + text(topic, "problem"));
                printLines(topic, out);
            }
        }
    }

    private static void printArriving(JsonNode arriving, PrintWriter out) {
        if (arriving.isEmpty()) {
            out.println("Nothing arrived on the fleet's topics.");
            return;
        }
        TextTable table = new TextTable().row("Topic", "Messages", "Sensor", "Sent", "Calibrated", "Delay");
        for (JsonNode topic : arriving) {
            if (topic.path("sensors").isEmpty()) {
                table.row(text(topic, "topic"), text(topic, "messages"), null);
            }
            for (JsonNode sensor : topic.path("sensors")) {
                boolean usable = sensor.hasNonNull("value");
                table.row(
                        text(topic, "topic"),
                        text(topic, "messages"),
                        text(sensor, "shovel") + "/" + text(sensor, "sensor"),
                        usable ? sensor.path("sent").asDouble() : "bad",
                        usable ? Text.number(sensor.path("value").asDouble(), 5) + " " + text(sensor, "unit") : null,
                        Text.number(sensor.path("delay_seconds").asDouble(), 5) + " s");
            }
        }
        table.print(out);
    }

    private static void printLines(JsonNode item, PrintWriter out) {
        if (item.hasNonNull("fleet_lines")) {
            out.println("  To take it in, merge this into the fleet file:");
            item.path("fleet_lines").asText().lines().forEach(line -> out.println("    " + Text.oneLine(line)));
        }
    }

    private static void printResend(JsonNode outcome, PrintWriter out) {
        out.println("Read " + messages(outcome) + " again: " + text(outcome, "mended") + " mended, "
                + text(outcome, "samples") + " samples passed on.");
        outcome.path("still_rejected")
                .properties()
                .forEach(reason -> out.println("Still " + Text.oneLine(reason.getKey()) + ": " + reason.getValue()));
    }

    private static String messages(JsonNode item) {
        return text(item, "messages") + (item.path("messages").asLong() == 1 ? " message" : " messages");
    }

    private static String text(JsonNode item, String key) {
        return Text.oneLine(item.path(key).asText());
    }
}
