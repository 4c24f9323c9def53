package shovelwatch.app.forecast;

import java.io.IOException;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.config.WearFile;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TableInput;
import shovelwatch.input.Require;

/** The file, limit and columns that {@code forecast} and {@code backtest} both take. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 110)
abstract class WearCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The readings; - for standard input.")
    String file = "";

    @Option(
            names = "--limit",
            required = true,
            paramLabel = "L",
            description = "The value at which a part is worn out.")
    double limit;

    @Option(
            names = "--unit-column",
            paramLabel = "C",
            order = 90,
            description = "FILE's column of part names, by name or number.")
    private @Nullable String unitColumn;

    @Option(names = "--time-column", paramLabel = "C", order = 91, description = "FILE's column of ages or dates.")
    private @Nullable String timeColumn;

    @Option(names = "--value-column", paramLabel = "C", order = 92, description = "FILE's column of wear.")
    private @Nullable String valueColumn;

    @Mixin
    Output output;

    @Mixin
    private TableInput input;

    WearFile readings(boolean severalParts) throws IOException {
        Require.finite("--limit", limit);
        return read(file, new WearFile.Columns(unitColumn, timeColumn, valueColumn), severalParts);
    }

    WearFile read(String name, WearFile.Columns columns, boolean severalParts) throws IOException {
        WearFile read = input.read(name, table -> WearFile.read(table, columns, severalParts));
        read.notes().forEach(output::note);
        return read;
    }

    ZoneId zone() {
        return input.zone();
    }
}
