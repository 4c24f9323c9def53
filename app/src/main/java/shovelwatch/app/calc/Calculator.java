package shovelwatch.app.calc;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import shovelwatch.app.console.Output;
import shovelwatch.input.Require;

/** A calculator prints every input it used, given or not, and then its results. */
@Command(showDefaultValues = true, sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 110)
abstract class Calculator implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private Output output;

    /** Puts the results into {@code sheet}. */
    abstract void calculate(Sheet sheet) throws IOException;

    @Override
    public Integer call() throws IOException {
        Sheet sheet = new Sheet();
        for (ArgSpec argument : command.args()) {
            String name = argument instanceof OptionSpec option ? option.longestName() : "file";
            Object value = argument.getValue();
            boolean foundFromFile = (value == null || (name.equals("--good-quality") && value.equals(List.of())))
                    && Stream.of("input", "columns")
                            .map(command.mixins()::get)
                            .anyMatch(reading -> reading != null && reading.findOption(name) != null);
            if (!foundFromFile && !Set.of("--json", "--help", "--version").contains(name)) {
                sheet.input(name.replace("--", "").replace('-', '_'), value);
            }
        }
        calculate(sheet);
        output.print(sheet.json(), sheet::print);
        return 0;
    }

    /** Rounds an intermediate figure as a publication does; 0 digits leave it as it is. */
    static double rounded(double value, int digits) {
        Require.inRange("--round-to-digits", digits, 0, 15);
        return BigDecimal.valueOf(Require.finite("the figure to round", value))
                .round(new MathContext(digits))
                .doubleValue();
    }
}
