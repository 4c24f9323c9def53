package shovelwatch.app.orders;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.client.ApiOptions;
import shovelwatch.app.console.Output;

@Command(name = "withdraw", description = "Take back what the import of a file added or changed.")
final class WithdrawCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "The name that the file had when it was imported.")
    private String name = "";

    @Option(
            names = "--by",
            paramLabel = "NAME",
            defaultValue = "${sys:user.name}",
            description = "Who takes them back, where the service has no users (default: your login).")
    private String by = "";

    @Mixin
    private ApiOptions api;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        JsonNode answer = api.delete("/api/v1/work-orders?source="
                + ApiOptions.encoded(name.replaceFirst(".*[/\\\\]", "")) + "&by=" + ApiOptions.encoded(by));
        output.print(answer, out -> out.println("Withdrew " + answer.path("withdrawn") + " work orders."));
        return 0;
    }
}
