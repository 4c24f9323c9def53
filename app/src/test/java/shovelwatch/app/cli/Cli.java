package shovelwatch.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import shovelwatch.processing.Json;

/** One run of the command line in this process. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine(Map.of())
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Runs with {@code --json}, expects success, and parses the result. */
    public static JsonNode json(Object... args) {
        Cli run = run(Stream.concat(Arrays.stream(args), Stream.of("--json")).toArray());
        assertThat(run.status).as(run.err).isZero();
        try {
            return Json.MAPPER.readTree(run.out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
