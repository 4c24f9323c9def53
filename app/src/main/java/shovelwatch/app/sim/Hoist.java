package shovelwatch.app.sim;

import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;

/**
 * A drive that speeds up, brakes and reverses with the dig cycle. That is what a vibration component with a
 * {@code speed_sensor} is taken to watch.
 *
 * @param topRpm of the watched shaft
 * @param ratio its turns for each turn of the speed sensor's
 */
record Hoist(String speedSensor, double topRpm, double ratio, double pulsesPerTurn) {
    static final double USUAL_RPM = 1470;

    /** The drive that a sensor is on; null if it is on none. */
    static @Nullable Hoist of(Shovel shovel, Sensor sensor) {
        for (ComponentSpec part : shovel.components().values()) {
            Section keys = part.settings();
            if (part.type().equals("vibration")
                    && keys.has("speed_sensor")
                    && (sensor.id().equals(keys.text("speed_sensor"))
                            || sensor.id().equals(keys.optionalText("sensor")))) {
                return new Hoist(
                        keys.text("speed_sensor"),
                        keys.section("bearing").positive("shaft_rpm", USUAL_RPM),
                        keys.positive("speed_ratio", 1),
                        keys.positive("pulses_per_turn", 1));
            }
        }
        return null;
    }

    double sensorRpm(DigCycle cycle, double seconds) {
        return cycle.hoist(seconds) * topRpm / ratio;
    }

    double pulses(DigCycle cycle, double seconds) {
        return cycle.hoisted(seconds) * topRpm / ratio / 60 * pulsesPerTurn;
    }
}
