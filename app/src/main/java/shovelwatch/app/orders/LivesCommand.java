package shovelwatch.app.orders;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.client.ApiOptions;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TableInput;
import shovelwatch.app.console.TextTable;
import shovelwatch.input.Text;
import shovelwatch.processing.Json;
import shovelwatch.workorders.PartLives;

@Command(name = "lives", description = "Fit a Weibull law to the days between each part's replacements.")
final class LivesCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A CMMS export. Default: the service's work orders.")
    private @Nullable String file;

    @Option(names = "--part", paramLabel = "NAME", description = "Only this part, as the work orders name it.")
    private @Nullable String part;

    @Mixin
    private Mapping mapping;

    @Mixin
    private ApiOptions api;

    @Mixin
    private TableInput input;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<PartLives> parts;
        if (file == null) {
            parts = List.of(Json.MAPPER.treeToValue(
                    api.get("/api/v1/life-data" + (part == null ? "" : "?part=" + ApiOptions.encoded(part))),
                    PartLives[].class));
        } else {
            Export export = ExportReader.read(input, file, mapping);
            export.damaged().forEach(damage -> output.note(damage.problem()));
            parts = PartLives.of(export.histories(), part);
        }
        output.print(parts, out -> print(parts, out));
        return 0;
    }

    private static void print(List<PartLives> parts, PrintWriter out) {
        if (parts.isEmpty()) {
            out.println("No work order names a part and replaces it. See --map part=COLUMN and --replacement.");
            return;
        }
        TextTable table = new TextTable()
                .row("Part", "Orders", "Lives", "Failed", "Days", "Shape", "90 % bounds", "Scale, days", "B10, days");
        for (PartLives part : parts) {
            PartLives.Weibull fit = part.weibull();
            if (fit == null) {
                table.row(part.part(), part.orders(), part.lives(), part.failures(), part.days(), "no fit");
            } else {
                table.row(
                        part.part(),
                        part.orders(),
                        part.lives(),
                        part.failures(),
                        part.days(),
                        Text.number(fit.shape(), 3),
                        Text.number(fit.shapeLower(), 3) + " to " + Text.number(fit.shapeUpper(), 3),
                        Text.number(fit.scale(), 3),
                        Text.number(fit.b10(), 3));
            }
        }
        table.print(out);
        out.println("Days are calendar days. Where a machine has many of a part, these are times between jobs.");
    }
}
