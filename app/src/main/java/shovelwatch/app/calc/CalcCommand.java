package shovelwatch.app.calc;

import picocli.CommandLine.Command;

/** The {@code calc} command. */
@Command(
        name = "calc",
        description = "Work a published method at the desk. An input left out takes the published example's value.",
        subcommands = {
            HandleCalculator.class,
            SpectrumCalculator.class,
            DriveCalculator.class,
            PinCalculator.class,
            TrunnionCalculator.class,
            TrackCalculator.class,
            CrackCalculator.class,
            LifeDataCalculator.class,
            FmeaCalculator.class,
            FaultTreeCalculator.class,
            EconomicsCalculator.class,
        })
public final class CalcCommand {}
