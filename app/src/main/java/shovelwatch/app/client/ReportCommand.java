package shovelwatch.app.client;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.Output;
import shovelwatch.input.BadInputException;

/** Saves a running service's weekly report. */
@Command(name = "report", description = "Write the weekly report as one HTML file that prints on A4.")
public final class ReportCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "SHOVEL", description = "One shovel's id.")
    private @Nullable String shovel;

    @Option(
            names = "--days",
            paramLabel = "N",
            defaultValue = "7",
            description = "How far it looks back, up to 31 (default: ${DEFAULT-VALUE}).")
    private int days;

    @Option(names = "--out", paramLabel = "FILE", description = "The file to write (default: report-DATE.html).")
    private @Nullable Path out;

    @Mixin
    private ApiOptions api;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (out != null && !out.toString().matches("(?i).*\\.html?")) {
            throw new BadInputException("--out must end in .html. For a PDF, print that file from a browser.");
        }
        String page = api.send(
                "GET",
                "/api/v1/report.html?days=" + days + (shovel == null ? "" : "&shovel=" + ApiOptions.encoded(shovel)),
                null);
        Path file = out != null ? out : usualFile();
        try {
            Files.writeString(file, page);
        } catch (FileSystemException e) {
            throw new BadInputException(
                    "Cannot write " + file + ": its folder must exist, and this user must be allowed to write there.",
                    e);
        }
        output.print(Map.of("file", file.toString()), text -> text.println("Wrote " + file + "."));
        return 0;
    }

    private Path usualFile() throws IOException, InterruptedException {
        ZoneId zone = ZoneId.of(api.get("/api/v1/fleet").path("time_zone").asText());
        return Path.of("report-" + (shovel == null ? "" : shovel + "-") + LocalDate.now(zone) + ".html");
    }
}
