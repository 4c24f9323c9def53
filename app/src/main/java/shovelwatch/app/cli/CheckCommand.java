package shovelwatch.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TextTable;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.file.TextFile;

/** Validates a fleet file, and says what it describes. */
@Command(name = "check", description = "Check a fleet file.")
final class CheckCommand implements Callable<Integer> {
    @Option(
            names = "--fleet",
            paramLabel = "FILE",
            defaultValue = "fleet.yaml",
            description = "The fleet file (default: ${DEFAULT-VALUE}).")
    private Path file;

    @Mixin
    private Output output;

    record Contents(String name, @Nullable String model, Set<String> sensors, Set<String> components) {}

    record Result(boolean valid, String fingerprint, Map<String, Contents> shovels) {}

    @Override
    public Integer call() throws IOException {
        Fleet fleet = FleetFile.load(file);
        String encoding = TextFile.read(file).encoding().name();
        if (!encoding.startsWith("UTF")) {
            output.note(
                    file + " is not Unicode, and was read as " + encoding + ". If names look wrong, save it as UTF-8.");
        }
        Map<String, Contents> shovels = new LinkedHashMap<>();
        fleet.shovels()
                .forEach((id, shovel) -> shovels.put(
                        id,
                        new Contents(
                                shovel.name(),
                                shovel.model(),
                                shovel.sensors().keySet(),
                                shovel.components().keySet())));
        output.print(new Result(true, fleet.fingerprint(), shovels), out -> {
            out.println("The fleet file is valid.");
            TextTable table = new TextTable().row("Shovel", "Name", "Sensors", "Components");
            shovels.forEach((id, shovel) ->
                    table.row(id, shovel.name, shovel.sensors.size(), String.join(", ", shovel.components)));
            table.print(out);
        });
        return 0;
    }
}
