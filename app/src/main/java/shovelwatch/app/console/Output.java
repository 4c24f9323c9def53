package shovelwatch.app.console;

import java.io.PrintWriter;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import shovelwatch.processing.Json;

/** The {@code --json} option, and the two ways of printing a result. Mix it into every command that has a result. */
public class Output {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Print the result alone, as JSON.")
    private boolean json;

    /** Prints {@code result} as JSON with snake_case names if that was asked for, and otherwise lets {@code text} write. */
    public void print(Object result, Consumer<PrintWriter> text) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(Json.pretty(result));
        } else {
            text.accept(out);
        }
        out.flush();
    }

    /** Says something that is not the result, on standard error. */
    public void note(String line) {
        PrintWriter err = command.commandLine().getErr();
        err.println(line);
        err.flush();
    }
}
