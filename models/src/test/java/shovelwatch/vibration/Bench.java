package shovelwatch.vibration;

import static shovelwatch.testing.Desk.T0;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** A shovel with one accelerometer, "v", and the component that reads it, "part". */
final class Bench {
    static final Map<String, Object> SENSOR = Map.of("kind", "vibration", "unit", "g", "rate_hz", 12_000);
    static final Map<String, Object> PART = Map.of("type", "vibration", "sensor", "v");
    static final Map<String, Object> BEARING = Desk.with(
            PART,
            "bearing",
            Map.of(
                    "elements",
                    9,
                    "element_diameter_mm",
                    7.94,
                    "pitch_diameter_mm",
                    39.04,
                    "shaft_rpm",
                    Records.RIG_RPM));

    private Bench() {}

    static Desk desk(Map<String, Object> sensor, Map<String, Object> part) {
        return new Desk(Map.of("v", sensor), Map.of("part", part));
    }

    static long minute(int minute) {
        return T0 + minute * Micros.MINUTE;
    }

    /** A simulated tenth of a second of noise every so many minutes. */
    static List<SampleBlock> snapshots(int fromMinute, int toMinute, int everyMinutes, double rmsG) {
        List<SampleBlock> blocks = new ArrayList<>();
        for (int at = fromMinute; at < toMinute; at += everyMinutes) {
            blocks.add(SampleBlock.of(minute(at), 12_000, Records.noise(at, 1200, rmsG)));
        }
        return blocks;
    }

    static Map<String, Object> details(Desk desk) {
        return desk.component("part").details();
    }

    static double figure(Desk desk, String key) {
        return (Double) details(desk).get(key);
    }

    static double baseline(Desk desk, String state, String key) {
        Map<?, ?> byState = (Map<?, ?>) details(desk).get("baseline");
        return ((Number) ((Map<?, ?>) byState.get(state)).get(key)).doubleValue();
    }
}
