package shovelwatch.app.calc;

import picocli.CommandLine.Command;

/** The {@code calc} command. */
@Command(
        name = "calc",
        description = "Work a published method at the desk. An input left out takes the published example's value.",
        subcommands = {
            HandleCalculator.class,
            DriveCalculator.class,
            PinCalculator.class,
            TrunnionCalculator.class,
            TrackCalculator.class,
        })
public final class CalcCommand {}
