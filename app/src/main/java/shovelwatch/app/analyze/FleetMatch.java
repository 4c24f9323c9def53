package shovelwatch.app.analyze;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Calibration;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Recording;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Checks that a file's columns are what the fleet file says of their sensors, where a slip would not show in the figures. */
final class FleetMatch {
    /** Rates this far apart come of a wrong unit of time, and not of another setting of the logger. */
    private static final double SUSPECT_RATE_RATIO = 50;

    private FleetMatch() {}

    /** The shovel with this id, or for null the only one. */
    static Shovel shovel(Fleet fleet, @Nullable String id) {
        if (id != null) {
            return fleet.shovel(id);
        } else if (fleet.shovels().size() != 1) {
            throw new BadInputException(
                    "Choose one of the fleet's " + fleet.shovels().size() + " shovels with --shovel.");
        }
        return fleet.shovels().values().iterator().next();
    }

    static Sensor sensor(Shovel shovel, String id) {
        return named(shovel, "sensor", id, shovel.sensors());
    }

    static <T> T named(Shovel shovel, String what, String id, Map<String, T> all) {
        T found = all.get(id);
        if (found == null) {
            throw new BadInputException(
                    shovel.id() + " has no " + what + " " + Text.quoted(id) + "." + Text.suggestion(id, all.keySet()));
        }
        return found;
    }

    /** A file in mm/m taken for µm/m would give a billionth of the damage. */
    static void checkUnit(Sensor sensor, Column column) {
        Calibration inFile;
        Calibration inFleet;
        try {
            inFile = sensor.kind().from(column.unit());
            inFleet = sensor.kind().from(sensor.unit());
        } catch (BadInputException notComparable) {
            return;
        }
        if (!inFile.equals(inFleet) && inFleet.equals(sensor.calibration())) {
            throw new BadInputException(
                    column.label() + " is in " + Text.quoted(column.unit()) + ", but the fleet file has " + sensor.id()
                            + " in " + Text.quoted(sensor.unit()) + ". Mend the one that is wrong.");
        }
    }

    /** Milliseconds taken for seconds would give a thousand times the life. */
    static void checkRate(Sensor sensor, Recording recording) {
        Double inFile = recording.rateHz();
        Double inFleet = sensor.rateHz();
        if (sensor.kind().isSlow() || !recording.isTimed()) {
            return;
        } else if (inFile == null && recording.isNewestFirst()) {
            throw new BadInputException(
                    "The file's rows run newest first, and " + sensor.id() + " is a waveform. Sort them oldest first.");
        } else if (inFile == null) {
            throw new BadInputException(
                    "The file's times are unevenly spaced, and " + sensor.id() + " is a waveform. Give its --rate.");
        } else if (inFleet != null && Math.max(inFile / inFleet, inFleet / inFile) >= SUSPECT_RATE_RATIO) {
            throw new BadInputException(
                    "The file's times give " + Text.number(inFile, 5) + " Hz, but the fleet file has " + sensor.id()
                            + " at " + Text.number(inFleet) + " Hz. Give the right --rate.");
        }
    }
}
