package shovelwatch.app.config;

import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;

/**
 * What the simulator makes of one sensor, from the keys under its {@code simulation}. Levels are in the base unit of
 * the sensor's kind. A real fleet needs none of this.
 *
 * @param low with the dipper empty; the flattest bench; a new part's play; the night's temperature
 * @param high with the dipper full; the steepest bench; the play at which past parts were renewed; the day's
 *     temperature; the widest swing; the mean digging torque; a sound machine's vibration RMS
 * @param start the play, or the hour meter, when the simulation begins
 * @param faultHz how often a damaged bearing is struck, at full speed; 0 for a sound one
 * @param faultG how hard
 * @param everySeconds the time from one vibration snapshot to the next
 */
public record SimulatedSignal(
        double low,
        double high,
        double start,
        double wearMmPerHour,
        double faultHz,
        double faultG,
        double everySeconds) {
    public static SimulatedSignal of(Fleet fleet, Shovel shovel, Sensor sensor) {
        Section keys = fleet.settings()
                .section("shovels")
                .section(shovel.id())
                .section("sensors")
                .section(sensor.id())
                .section("simulation");
        return switch (sensor.kind()) {
            case STRAIN -> between(keys, "ue", -200, 800);
            case STRESS -> between(keys, "mpa", -40, 170);
            case LOAD -> between(keys, "kn", 350, 1550);
            case INCLINATION -> between(keys, "deg", 0, 2);
            case TEMPERATURE -> between(keys, "c", 5, 20);
            case SWING_ANGLE -> levels(0, keys.inRange("swing_deg", 100, 1, 170), 0);
            case TORQUE -> levels(0, keys.positive("digging_knm", 3), 0);
            case HOUR_METER -> levels(0, 0, keys.inRange("start_h", 20_000, 0, 1e6));
            case DISPLACEMENT -> play(keys);
            case VIBRATION ->
                new SimulatedSignal(
                        0,
                        keys.positive("rms_g", 0.1),
                        0,
                        0,
                        keys.inRange("fault_hz", 0, 0, 1000),
                        keys.positive("fault_g", 1),
                        keys.inRange("every_s", 10, 1, 86_400));
            case VELOCITY ->
                new SimulatedSignal(
                        0, keys.positive("rms_mm_s", 2.5), 0, 0, 0, 0, keys.inRange("every_s", 10, 1, 86_400));
            default -> levels(0, 0, 0);
        };
    }

    private static SimulatedSignal between(Section keys, String unit, double low, double high) {
        double from = keys.number("low_" + unit, low);
        return levels(from, keys.inRange("high_" + unit, Math.max(from, high), from, 1e9), 0);
    }

    private static SimulatedSignal play(Section keys) {
        double fresh = keys.inRange("new_mm", 0.2, 0, 1e4);
        return new SimulatedSignal(
                fresh,
                keys.inRange("renewed_at_mm", fresh + 1.7, fresh + 0.01, 1e5),
                keys.inRange("start_mm", fresh, fresh, 1e5),
                keys.inRange("wear_mm_per_1000h", 0.362, 0.001, 1000) / 1000,
                0,
                0,
                0);
    }

    private static SimulatedSignal levels(double low, double high, double start) {
        return new SimulatedSignal(low, high, start, 0, 0, 0, 0);
    }

    /** The level at a share of the way from low to high. */
    public double at(double share) {
        return low + share * (high - low);
    }
}
