package shovelwatch.app.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import shovelwatch.app.config.LiveFleet;

/** The service, in the foreground. */
@Command(name = "run", description = "Watch a fleet. With no brokers named, it starts its own.", sortOptions = false)
public final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--fleet",
            paramLabel = "FILE",
            defaultValue = "fleet.yaml",
            description = "The fleet file, which is read again when it changes (default: ${DEFAULT-VALUE}).")
    private Path fleet;

    @Mixin
    private ServiceOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Foreground.run(
                new Service(options, LiveFleet.of(fleet)), command.commandLine().getOut(), service -> {});
        return 0;
    }
}
