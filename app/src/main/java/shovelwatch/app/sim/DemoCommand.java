package shovelwatch.app.sim;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import shovelwatch.app.config.LiveFleet;
import shovelwatch.app.service.Foreground;
import shovelwatch.app.service.Service;
import shovelwatch.app.service.ServiceOptions;
import shovelwatch.fleet.Fleet;
import shovelwatch.input.BadInputException;

/** The service, with the simulated fleet publishing to it. */
@Command(
        name = "demo",
        description =
                "Watch a simulated fleet. Its data is kept in shovelwatch-demo, unless --data names another folder.",
        sortOptions = false)
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private ServiceOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        options.dataByDefault(Path.of("shovelwatch-demo"));
        if (!options.hasAllRoles()) {
            throw new BadInputException("The demo needs all three roles. Leave out --roles.");
        }
        Fleet fleet = DemoFleet.load();
        Service service = new Service(options, LiveFleet.of(fleet));
        DemoRunner runner = new DemoRunner(fleet, requireNonNull(options.data()), service);
        PrintWriter out = command.commandLine().getOut();
        out.println(
                "Starting the demo: " + fleet.shovels().size() + " machines, with simulated readings and maintenance.");
        out.flush();
        Foreground.run(service, out, started -> runner.start());
        return 0;
    }
}
