package shovelwatch.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import shovelwatch.app.analyze.AnalyzeCommand;
import shovelwatch.app.analyze.ReplayCommand;
import shovelwatch.app.backup.BackupCommand;
import shovelwatch.app.backup.RestoreCommand;
import shovelwatch.app.bench.BenchCommand;
import shovelwatch.app.calc.CalcCommand;
import shovelwatch.app.client.CommissionCommand;
import shovelwatch.app.client.EventCommand;
import shovelwatch.app.client.PlanCommand;
import shovelwatch.app.client.ReportCommand;
import shovelwatch.app.client.StatusCommand;
import shovelwatch.app.forecast.BacktestCommand;
import shovelwatch.app.forecast.ForecastCommand;
import shovelwatch.app.orders.OrdersCommand;
import shovelwatch.app.service.RunCommand;
import shovelwatch.app.sim.DemoCommand;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.input.BadInputException;

/** The entry point. Exit status: 0 done, 1 failed, 2 bad usage or input. */
@Command(
        name = "shovelwatch",
        description = "Condition monitor for mining shovels.",
        footer = "%nAny option can be set by a variable: --http-port is SHOVELWATCH_HTTP_PORT.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            // The service
            DemoCommand.class,
            RunCommand.class,
            CheckCommand.class,
            PresetCommand.class,
            BenchCommand.class,
            SimulateCommand.class,

            // A running service
            StatusCommand.class,
            EventCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            CommissionCommand.class,
            PlanCommand.class,
            OrdersCommand.class,
            ReportCommand.class,

            // Records
            AnalyzeCommand.class,
            ReplayCommand.class,

            // Calculators
            CalcCommand.class,

            // Forecasts
            ForecastCommand.class,
            BacktestCommand.class,
            CommandLine.HelpCommand.class);

    private Main() {}

    public static void main(String[] args) {
        System.setProperty(
                "logback.configurationFile",
                System.getProperty("logback.configurationFile", "shovelwatch-logback.xml"));
        System.exit(commandLine(System.getenv(), neededFor(args)).execute(args));
    }

    /** Reading every command's options takes most of a short command's time, so one that is named is read alone. */
    static List<Class<?>> neededFor(String... args) {
        if (args.length == 1 && args[0].equals("--version")) {
            return List.of();
        }
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command != CommandLine.HelpCommand.class
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        return named.isEmpty() ? COMMANDS : named;
    }

    /** The whole command line, taking options that are not given from {@code environment}. */
    public static CommandLine commandLine(Map<String, String> environment) {
        return commandLine(environment, COMMANDS);
    }

    static CommandLine commandLine(Map<String, String> environment, List<Class<?>> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setDefaultValueProvider(argument -> argument instanceof CommandLine.Model.OptionSpec option
                                && !option.usageHelp()
                                && !option.versionHelp()
                        ? environment.get(variable(option.longestName()))
                        : null)
                .setParameterExceptionHandler((problem, args) -> badUsage(problem))
                .setExecutionExceptionHandler((problem, command, parsed) -> failed(problem, command.getErr()));
    }

    private static String variable(String option) {
        return "SHOVELWATCH_" + option.replaceFirst("^-+", "").replace('-', '_').toUpperCase(Locale.ROOT);
    }

    private static int badUsage(CommandLine.ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        command.getErr().println(problem.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(problem, command.getErr());
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    private static int failed(Exception problem, PrintWriter err) {
        if (problem instanceof BadInputException) {
            err.println(problem.getMessage());
            return 2;
        }
        if (problem instanceof IOException
                || problem instanceof UncheckedIOException
                || problem instanceof UnknownVersionException) {
            err.println(problem.getMessage());
        } else {
            problem.printStackTrace(err);
        }
        return 1;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Shovelwatch " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
