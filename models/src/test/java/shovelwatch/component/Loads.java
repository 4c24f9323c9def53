package shovelwatch.component;

import static shovelwatch.testing.Desk.T0;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import shovelwatch.health.ComponentHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** Signals and settings that the tests of the published methods share. */
final class Loads {
    static final Map<String, Object> STRESS = Map.of("kind", "stress", "unit", "MPa");
    static final Map<String, Object> METER = Map.of("kind", "hour-meter", "unit", "h");

    private Loads() {}

    /** An hour of cycles between two levels, as turning points. */
    static SampleBlock hour(int hour, int cycles, double low, double high) {
        double[] turns = new double[2 * cycles];
        Arrays.setAll(turns, i -> i % 2 == 0 ? low : high);
        return SampleBlock.of(T0 + hour * Micros.HOUR, cycles / 1800.0, turns);
    }

    static List<SampleBlock> hours(int hours, int cycles, double low, double high) {
        return IntStream.range(0, hours)
                .mapToObj(hour -> hour(hour, cycles, low, high))
                .toList();
    }

    /** An hour meter, called "hours", that runs all the time. */
    static Desk working(Desk desk, int hours) {
        return desk.send(
                "hours",
                SampleBlock.of(
                        T0,
                        1 / 3600.0,
                        IntStream.rangeClosed(0, hours).asDoubleStream().toArray()));
    }

    static void inspect(Desk desk, String component, long micros, Map<String, Double> values) {
        desk.monitor()
                .record(MaintenanceEvent.of(EventType.INSPECTED, component, Micros.instant(micros), values, "", ""));
    }

    static double detail(ComponentHealth health, String key) {
        return ((Number) health.details().get(key)).doubleValue();
    }

    /** Sends several sensors' blocks shuffled, some twice, with restarts in between. */
    static Desk disordered(Desk desk, Map<String, List<SampleBlock>> blocks) {
        List<Map.Entry<String, SampleBlock>> messages = new ArrayList<>();
        new TreeMap<>(blocks).forEach((sensor, list) -> list.forEach(block -> messages.add(Map.entry(sensor, block))));
        Random random = new Random(1);
        for (Map.Entry<String, SampleBlock> message : Desk.disordered(messages, random)) {
            desk.send(message.getKey(), message.getValue());
            switch (random.nextInt(10)) {
                case 0 -> desk.restart();
                case 1 -> desk.health();
                default -> {}
            }
        }
        return desk;
    }
}
