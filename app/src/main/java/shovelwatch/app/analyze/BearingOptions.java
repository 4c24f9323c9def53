package shovelwatch.app.analyze;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.vibration.Bearing;

/** A bearing's geometry and speed, with which a fault can be named. */
final class BearingOptions {
    @Option(
            names = "--shaft-rpm",
            paramLabel = "RPM",
            order = 20,
            description = "With the next three, names a bearing's fault.")
    private @Nullable Double shaftRpm;

    @Option(names = "--elements", paramLabel = "N", order = 21, description = "Balls or rollers in one row.")
    private @Nullable Integer elements;

    @Option(names = "--element-diameter-mm", paramLabel = "MM", order = 22, description = "Of a ball or roller.")
    private @Nullable Double elementDiameterMm;

    @Option(
            names = "--pitch-diameter-mm",
            paramLabel = "MM",
            order = 23,
            description = "Of the circle through their centres.")
    private @Nullable Double pitchDiameterMm;

    @Option(names = "--contact-angle-deg", paramLabel = "DEG", order = 24, description = "Default: 0.")
    private double contactAngleDeg;

    record Turning(Bearing bearing, double shaftRpm) {}

    /** Null if no bearing was described. */
    @Nullable
    Turning turning() {
        if (shaftRpm == null && elements == null && elementDiameterMm == null && pitchDiameterMm == null) {
            return null;
        } else if (shaftRpm == null || elements == null || elementDiameterMm == null || pitchDiameterMm == null) {
            throw new BadInputException(
                    "To name a fault, give all of --shaft-rpm, --elements, --element-diameter-mm and --pitch-diameter-mm.");
        }
        return new Turning(
                new Bearing(elements, elementDiameterMm, pitchDiameterMm, contactAngleDeg),
                Require.positive("--shaft-rpm", shaftRpm));
    }
}
