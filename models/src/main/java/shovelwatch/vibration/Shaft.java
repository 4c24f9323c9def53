package shovelwatch.vibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.input.Text;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Micros;

/**
 * What the fleet file says about the shaft that a sensor watches.
 *
 * @param sensor of its speed, or its tachometer; null if only {@code nominalRpm} is known
 * @param ratio the turns of this shaft for each turn of the sensor's
 * @param captureMicros the length of the captures in which faults are sought
 * @param setup changes with any setting that moves a line or a fault's order, after which older checks say nothing
 */
record Shaft(
        Drive drive,
        @Nullable Double nominalRpm,
        @Nullable Sensor sensor,
        double ratio,
        int pulsesPerTurn,
        long captureMicros,
        int setup) {
    /** Enough to part a fault's line from a harmonic of the shaft that lies 0.02 orders away. */
    private static final double TURNS_WANTED = 90;

    private static final long SHORTEST_CAPTURE = 4 * Micros.SECOND;
    private static final long LONGEST_CAPTURE = 16 * Micros.SECOND;

    /** Null if nothing is said of a shaft. */
    static @Nullable Shaft parse(Workspace workspace) {
        Section settings = workspace.settings();
        Sensor sensor = workspace.optionalSensor("speed_sensor", SensorKind.SPEED, SensorKind.TACHOMETER);
        if (sensor == null && !settings.has("bearing") && !settings.has("gears")) {
            return null;
        }
        Section keys = settings.section("bearing");
        Bearing bearing = settings.has("bearing") ? bearing(keys) : null;
        Double rpm = keys.optionalPositive("shaft_rpm");
        if (rpm == null && sensor == null) {
            throw (bearing == null ? settings : keys)
                    .error(
                            "the shaft's speed is unknown. Give the component a speed_sensor, or its bearing a shaft_rpm.");
        }
        double ratio = settings.positive("speed_ratio", 1);
        int pulses = sensor != null && sensor.kind() == SensorKind.TACHOMETER
                ? whole(settings, "pulses_per_turn", 100_000)
                : 1;
        List<GearTrain.Pair> pairs = settings.section("gears").items().stream()
                .map(pair -> pair.checked(() -> GearTrain.Pair.parse(pair.text())))
                .toList();
        Drive drive = new Drive(
                bearing,
                settings.checked(() -> new GearTrain(pairs, 1 / ratio)),
                sensor == null ? 0 : settings.inRange("min_rpm", rpm == null ? 0 : rpm / 4, 0, 1e6));
        long capture = SHORTEST_CAPTURE;
        while (rpm != null && capture < LONGEST_CAPTURE && rpm * capture / Micros.MINUTE < TURNS_WANTED) {
            capture *= 2;
        }
        String setup = (sensor == null
                        ? rpm + " rpm"
                        : sensor.id() + " " + sensor.calibration().scale() + " " + ratio + " " + pulses)
                + (bearing == null ? "" : " " + bearing.order(BearingFault.OUTER_RACE) + " " + bearing.elements());
        return new Shaft(drive, rpm, sensor, ratio, pulses, capture, setup.hashCode() | 1);
    }

    private static Bearing bearing(Section keys) {
        int elements = whole(keys, "elements", Integer.MAX_VALUE);
        return keys.checked(() -> new Bearing(
                elements,
                keys.positive("element_diameter_mm"),
                keys.positive("pitch_diameter_mm"),
                keys.inRange("contact_angle_deg", 0, 0, 90)));
    }

    private static int whole(Section keys, String key, int most) {
        double value = keys.positive(key);
        if (value != Math.rint(value)) {
            throw keys.required(key).error(key + " is " + Text.number(value) + ", but must be a whole number.");
        }
        return (int) keys.inRange(key, 1, 1, most);
    }

    /** Whether there is anything to look for in its orders. */
    boolean isChecked() {
        return drive.bearing() != null || !drive.gears().pairs().isEmpty();
    }

    /** Whether a check was made of this bearing at this speed. */
    boolean stillMeans(DriveCheck check) {
        Bearing bearing = drive.bearing();
        if (check.setup() != DriveCheck.UNKNOWN_SETUP || bearing == null || nominalRpm == null) {
            return check.setup() == setup;
        }
        Diagnosis seen = check.verdict().diagnosis();
        return seen == null || Math.abs(seen.expectedHz() / bearing.frequencyHz(seen.fault(), nominalRpm) - 1) < 1e-9;
    }
}
