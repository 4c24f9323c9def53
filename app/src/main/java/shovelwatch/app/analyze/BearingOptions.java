package shovelwatch.app.analyze;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.vibration.Bearing;
import shovelwatch.vibration.Drive;
import shovelwatch.vibration.GearTrain;
import shovelwatch.vibration.ShaftSpeed;

/** A bearing's geometry and speed, with which a fault can be named, and the gears around it. */
final class BearingOptions {
    @Option(
            names = "--shaft-rpm",
            paramLabel = "RPM",
            order = 20,
            description = "A steady speed. With the next three, names a bearing's fault.")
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

    @Option(
            names = "--speed-column",
            paramLabel = "C",
            order = 25,
            description = "The signed speed, in its own unit or rpm, in place of --shaft-rpm.")
    private @Nullable String speedColumn;

    @Option(
            names = "--tacho-column",
            paramLabel = "C",
            order = 26,
            description = "A tachometer's waveform, in place of --shaft-rpm.")
    private @Nullable String tachoColumn;

    @Option(names = "--pulses-per-turn", paramLabel = "N", order = 27, description = "Of the tachometer.")
    private @Nullable Integer pulsesPerTurn;

    @Option(
            names = "--speed-ratio",
            paramLabel = "R",
            order = 28,
            description = "Turns of the bearing's shaft for each of the measured shaft. Default: 1.")
    private @Nullable Double speedRatio;

    @Option(
            names = "--min-rpm",
            paramLabel = "RPM",
            order = 29,
            description = "Leave out where the bearing turns slower.")
    private double minRpm;

    @Option(
            names = "--gears",
            paramLabel = "TEETH",
            split = ",",
            order = 30,
            description = "Each pair from the measured shaft on, driver first, such as 32:96,48:80.")
    private List<String> gears = List.of();

    @Option(
            names = "--vibration-unit",
            paramLabel = "UNIT",
            order = 31,
            description = "Such as m/s2, mm/s or mV. Default: the column's, or g.")
    private @Nullable String unit;

    @Option(
            names = "--sensitivity-mv-per-g",
            paramLabel = "MV",
            order = 32,
            description = "Of an accelerometer whose column is in V or mV.")
    private @Nullable Double mvPerG;

    @Option(
            names = "--sensitivity-mv-per-mm-s",
            paramLabel = "MV",
            order = 33,
            description = "The same, of a velocity sensor.")
    private @Nullable Double mvPerMmPerS;

    @Option(
            names = "--sensitivity-mv-per-in-s",
            paramLabel = "MV",
            order = 34,
            description = "The same, for each inch a second.")
    private @Nullable Double mvPerInPerS;

    /** What one unit of the file is: an acceleration, a velocity or neither. The other is NaN. */
    record Scale(double g, double mmPerS) {
        static Scale of(SensorKind kind, double baseUnits) {
            return kind == SensorKind.VELOCITY ? new Scale(Double.NaN, baseUnits) : new Scale(baseUnits, Double.NaN);
        }
    }

    /**
     * @param column of speed, or with {@code pulsesPerTurn} of a tachometer; null for {@code nominalRpm}
     * @param ratio includes the column's unit
     */
    record Turning(
            Drive drive,
            double nominalRpm,
            @Nullable Column column,
            @Nullable Integer pulsesPerTurn,
            double ratio) {
        ShaftSpeed speed(double[] readings, double rateHz) {
            if (column == null) {
                return ShaftSpeed.nominal(nominalRpm);
            }
            return (pulsesPerTurn == null
                            ? ShaftSpeed.sampled(readings, rateHz)
                            : ShaftSpeed.ofPulses(readings, rateHz, pulsesPerTurn))
                    .times(ratio);
        }
    }

    /** Whether any of these options was given, which says that the signal is vibration. */
    boolean isGiven() {
        return unit != null || sensitivities() > 0 || describesShaft();
    }

    /** The signal's unit, given the one that the file states, which may be empty. */
    String unit(String stated) {
        if (unit != null && !SensorKind.VELOCITY.knows(unit) && !SensorKind.TACHOMETER.knows(unit)) {
            SensorKind.VIBRATION.from(unit);
        }
        return unit != null ? unit : stated.isEmpty() && sensitivities() > 0 ? "V" : stated;
    }

    /** By the sensitivity, else the fleet file's sensor, else the unit. A file that names no unit is taken to be in g. */
    Scale scale(String of, @Nullable Sensor sensor) {
        if (sensitivities() > 1) {
            throw new BadInputException("Give one sensitivity, not several.");
        } else if (mvPerG != null) {
            return Scale.of(SensorKind.VIBRATION, perUnit(of, "--sensitivity-mv-per-g", mvPerG));
        } else if (mvPerMmPerS != null) {
            return Scale.of(SensorKind.VELOCITY, perUnit(of, "--sensitivity-mv-per-mm-s", mvPerMmPerS));
        } else if (mvPerInPerS != null) {
            return Scale.of(SensorKind.VELOCITY, 25.4 * perUnit(of, "--sensitivity-mv-per-in-s", mvPerInPerS));
        } else if (sensor != null
                && sensor.kind().isVibration()
                && sensor.calibration().offset() == 0) {
            return Scale.of(sensor.kind(), Math.abs(sensor.calibration().scale()));
        }
        SensorKind kind = SensorKind.VELOCITY.knows(of) ? SensorKind.VELOCITY : SensorKind.VIBRATION;
        return Scale.of(kind, of.isEmpty() ? 1 : kind.knows(of) ? kind.from(of).scale() : Double.NaN);
    }

    private static double perUnit(String of, String option, double millivolts) {
        if (!SensorKind.TACHOMETER.knows(of)) {
            throw new BadInputException(
                    option + " is for a signal in V or mV, but this is in " + Text.quoted(of) + ".");
        }
        return 1000 * SensorKind.TACHOMETER.from(of).scale() / Require.positive(option, millivolts);
    }

    /** Null if no shaft was described. {@code forComponent} says that the rows go to a component of the fleet file. */
    @Nullable
    Turning turning(Table table, boolean forComponent) {
        if (!describesShaft()) {
            return null;
        } else if (speedColumn != null && tachoColumn != null) {
            throw new BadInputException("Give --speed-column or --tacho-column, not both.");
        } else if ((tachoColumn == null) != (pulsesPerTurn == null)) {
            throw new BadInputException("--tacho-column and --pulses-per-turn go together.");
        }
        String name = speedColumn != null ? speedColumn : tachoColumn;
        if (name != null && forComponent) {
            throw new BadInputException("With --component, feed its speed_sensor by --also SENSOR=COLUMN.");
        }
        Bearing bearing = elements == null || elementDiameterMm == null || pitchDiameterMm == null
                ? null
                : new Bearing(elements, elementDiameterMm, pitchDiameterMm, contactAngleDeg);
        boolean gearsAlone =
                !gears.isEmpty() && elements == null && elementDiameterMm == null && pitchDiameterMm == null;
        if ((name == null && shaftRpm == null) || (bearing == null && !gearsAlone)) {
            throw new BadInputException("To name a fault, give all of --elements, --element-diameter-mm and"
                    + " --pitch-diameter-mm, and one of --shaft-rpm, --speed-column and --tacho-column.");
        }
        double ratio = speedRatio == null ? 1 : Require.positive("--speed-ratio", speedRatio);
        if (pulsesPerTurn != null) {
            Require.inRange("--pulses-per-turn", pulsesPerTurn, 1, 100_000);
        }
        Column column = name == null ? null : table.column(name);
        double rpmPerUnit = column != null && speedColumn != null ? rpmPer(column.unit()) : 1;
        return new Turning(
                new Drive(
                        bearing,
                        new GearTrain(gears.stream().map(GearTrain.Pair::parse).toList(), 1 / ratio),
                        minRpm),
                shaftRpm == null ? Double.NaN : Require.positive("--shaft-rpm", shaftRpm),
                column,
                pulsesPerTurn,
                ratio * rpmPerUnit);
    }

    private double rpmPer(String stated) {
        if (SensorKind.SPEED.knows(stated)) {
            return SensorKind.SPEED.from(stated).scale();
        } else if (stated.isEmpty() || speedRatio != null) {
            return 1;
        }
        throw new BadInputException("--speed-column is in " + Text.quoted(stated) + ", which is not rpm, Hz or rad/s."
                + " Give the bearing's rpm for each unit as --speed-ratio, or --tacho-column if it holds pulses.");
    }

    private long sensitivities() {
        return Stream.of(mvPerG, mvPerMmPerS, mvPerInPerS)
                .filter(Objects::nonNull)
                .count();
    }

    private boolean describesShaft() {
        return !gears.isEmpty()
                || Stream.of(
                                shaftRpm,
                                elements,
                                elementDiameterMm,
                                pitchDiameterMm,
                                speedColumn,
                                tachoColumn,
                                pulsesPerTurn)
                        .anyMatch(Objects::nonNull);
    }
}
