package shovelwatch.app.field;

import static shovelwatch.testing.Desk.T0;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import shovelwatch.app.config.SimulatedSignal;
import shovelwatch.app.sim.SimulatedShovel;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Sensor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** A sound simulated preset shovel that does other things than dig. Its signals are slowed, to be cheap. */
final class Roster {
    static final long STEP = 10 * Micros.MINUTE;

    private static final String SLOW = "{rate_hz: 0.01666666666666667}";
    private static final Map<String, String> SLOWED = Map.of(
            "cat-7495", "sensors: {hours: SLOW, pitch: SLOW, roll: SLOW}",
            "ekg-10",
                    "sensors: {hours: SLOW, trunnion-play: SLOW, handle-strain: STRAIN, swing: {rate_hz: 0.2},"
                            + " frame-vibration: {rate_hz: 1000, simulation: {every_s: 7200}}}",
            "ekg-5a", "sensors: {hours: SLOW, handle-strain: STRAIN}",
            "ph-2800xpc", "sensors: {hours: SLOW, pin-load: {rate_hz: 0.4, screening: {spike_kn: 1500}}}",
            "ph-4100xpc", "sensors: {hours: SLOW, pitch: SLOW, roll: SLOW, roller-load: {rate_hz: 0.1}}",
            "srs-470",
                    "sensors: {hours: SLOW, shaft-torque: {rate_hz: 0.2}, shaft-angle: {rate_hz: 0.2}},"
                            + " components: {shaft: {rated_rpm: 1}}");

    /** @param load the share of the usual movement that the load signals show */
    record Duty(double load, boolean swings, boolean runs) {
        static final Duty DIGGING = new Duty(1, true, true);
        static final Duty TRAMMING = new Duty(0.12, false, true);
        static final Duty WAITING = new Duty(0.004, false, true);
        static final Duty IDLE = new Duty(0.004, false, false);

        static Duty soft(double load) {
            return new Duty(load, true, true);
        }
    }

    private final Fleet fleet;
    private final SimulatedShovel shovel;
    private final Random noise = new Random(1);
    private final Map<Long, List<Reading>> recorded = new HashMap<>();
    private double meter = 20_000;

    Roster(Fleet fleet, long seed) {
        this.fleet = fleet;
        shovel = new SimulatedShovel(fleet, fleet.shovel("s"), seed, T0);
    }

    /** The simulator digs all the time at 8760 h a year, so that the duty alone says when it does not. */
    static String keys(String model, String strain) {
        return "model: " + model + ", hours_per_year: 8760, "
                + SLOWED.get(model).replace("SLOW", SLOW).replace("STRAIN", strain);
    }

    /** Hourly readings of so many days of digging before the start. */
    List<Reading> hoursAndPlayBefore(int days) {
        List<Reading> past = new ArrayList<>();
        if (days > 0) {
            shovel.history(T0 - days * Micros.DAY, T0, past::add);
        }
        past.removeIf(reading ->
                !fleet.shovel("s").sensors().get(reading.sensor()).kind().isSlow());
        return past;
    }

    /** A drive's equations of motion are too costly for a month, so its first half hour comes again and again. */
    private List<Reading> digging(long from) {
        if (!fleet.shovel("s").sensors().containsKey("shaft-torque")) {
            return shovel.readings(from, from + STEP);
        }
        long first = T0 + (from - T0) % (3 * STEP);
        return recorded.computeIfAbsent(first, unused -> shovel.readings(first, first + STEP)).stream()
                .map(each -> new Reading(
                        each.sensor(),
                        SampleBlock.of(
                                from,
                                each.block().rateHz(),
                                each.block().values().clone())))
                .toList();
    }

    /** What the sensors send in the ten minutes from a time. Ask for successive ones. */
    List<Reading> readings(long from, Duty duty) {
        List<Reading> readings = new ArrayList<>();
        for (Reading reading : digging(from)) {
            Sensor sensor = fleet.shovel("s").sensors().get(reading.sensor());
            SampleBlock block = reading.block();
            double rest = SimulatedSignal.of(fleet, fleet.shovel("s"), sensor).at(0.08);
            double[] values = block.values();
            for (int i = 0; i < values.length; i++) {
                values[i] = switch (sensor.kind()) {
                    case STRAIN, LOAD, TORQUE -> rest + duty.load * (values[i] - rest);
                    case SWING_ANGLE, SHAFT_ANGLE -> duty.swings ? values[i] : 0.05 * noise.nextGaussian();
                    case VIBRATION -> duty.runs ? values[i] : 0.02 * values[i];
                    case HOUR_METER -> meter + (duty.runs ? (double) (block.timeOf(i) - from) / Micros.HOUR : 0);
                    default -> values[i];
                };
            }
            readings.add(reading);
        }
        meter += duty.runs ? (double) STEP / Micros.HOUR : 0;
        return readings;
    }
}
