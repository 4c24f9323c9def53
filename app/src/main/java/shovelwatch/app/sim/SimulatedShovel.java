package shovelwatch.app.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.config.SimulatedSignal;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.SensorKind;
import shovelwatch.fleet.Shovel;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** A shovel of any fleet file, simulated by the kinds of its sensors. Not safe for several threads. */
public final class SimulatedShovel {
    /** How far back {@link #history} reaches. */
    public static final long LONGEST_HISTORY = 365 * Micros.DAY;

    private static final long LOAD_HISTORY = 40 * Micros.DAY;
    private static final long SHORT_HISTORY = 4 * Micros.DAY;
    private static final long PASS_HISTORY = 2 * Micros.DAY;
    private static final long LONGEST_BLOCK = 5 * Micros.DAY;
    private static final long PASS_BLOCK = 6 * Micros.HOUR;
    private static final double SNAPSHOT_HISTORY_SECONDS = 7200;
    /** So that snapshots do not all fall on one moment of the pass. */
    private static final double OUT_OF_STEP_SECONDS = 7;
    /** Longer than the hour in which a gap is worth an alarm. */
    private static final long SPEED_HISTORY = 65 * Micros.MINUTE;

    private final Shovel shovel;
    private final long origin;
    private final Shifts shifts;
    private final List<SimulatedSensor> sensors;

    /** The simulation starts at {@code origin}, in sensor time, with the machine at work. */
    public SimulatedShovel(Fleet fleet, Shovel shovel, long seed, long origin) {
        this(fleet, shovel, seed, origin, Habits.ORDINARY);
    }

    SimulatedShovel(Fleet fleet, Shovel shovel, long seed, long origin, Habits habits) {
        this.shovel = shovel;
        this.origin = origin;
        Dice dice = new Dice(seed).named(shovel.id());
        Shifts working = new Shifts(shovel.hoursPerYear(), dice.named("shifts"));
        shifts = working;
        sensors = shovel.sensors().values().stream()
                .map(sensor -> new SimulatedSensor(
                        sensor,
                        SimulatedSignal.of(fleet, shovel, sensor),
                        origin,
                        working,
                        habits,
                        dice,
                        Hoist.of(shovel, sensor)))
                .toList();
    }

    public Shovel shovel() {
        return shovel;
    }

    /** What the sensors send from one time up to another: a block each. Ask for successive stretches. */
    public List<Reading> readings(long from, long to) {
        return sensors.stream()
                .flatMap(each -> each.live(from, to).stream()
                        .map(block -> new Reading(each.sensor().id(), block)))
                .toList();
    }

    /**
     * A long past in few samples: hours and play for a year, loads as turning points for 40 days, and swing, tilt and
     * vibration for 4. The last 2 days' loads come once a second, which shows their passes. A wheel drive has no such
     * summary. Both times must be whole minutes.
     */
    public void history(long from, long to, Consumer<Reading> sink) {
        for (SimulatedSensor each : sensors.stream()
                .sorted(Comparator.comparing(one -> !one.sensor().kind().isSlow()))
                .toList()) {
            Consumer<SampleBlock> send =
                    block -> sink.accept(new Reading(each.sensor().id(), block));
            long recent = Math.max(from, to - SHORT_HISTORY);
            switch (each.sensor().kind()) {
                case HOUR_METER, DISPLACEMENT -> slowHistory(each, Math.max(from, to - LONGEST_HISTORY), to, send);
                case STRAIN, STRESS, LOAD -> {
                    long passes = Math.max(from, to - PASS_HISTORY);
                    for (long start = Math.max(from, to - LOAD_HISTORY); start < passes; start += LONGEST_BLOCK) {
                        each.turningPoints(start, Math.min(passes, start + LONGEST_BLOCK))
                                .forEach(send);
                    }
                    for (long start = passes; start < to; start += PASS_BLOCK) {
                        each.every(Micros.SECOND, start, Math.min(to, start + PASS_BLOCK))
                                .forEach(send);
                    }
                }
                case SWING_ANGLE -> each.turningPoints(recent, to).forEach(send);
                case INCLINATION, TEMPERATURE, RUNNING ->
                    each.every(Micros.MINUTE, recent, to).forEach(send);
                case VIBRATION, VELOCITY -> vibrationHistory(each, recent, to, sink);
                case SPEED -> {
                    if (each.hoist() != null) {
                        each.live(Math.max(from, to - SPEED_HISTORY), to).forEach(send);
                    }
                }
                default -> {}
            }
        }
    }

    /** On a hoist each snapshot comes with the speed around it. */
    private void vibrationHistory(SimulatedSensor each, long from, long to, Consumer<Reading> sink) {
        Hoist hoist = each.hoist();
        List<SimulatedSensor> speeds = sensors.stream()
                .filter(other -> hoist != null && other.sensor().id().equals(hoist.speedSensor()))
                .toList();
        double every = SNAPSHOT_HISTORY_SECONDS + (hoist == null ? 0 : OUT_OF_STEP_SECONDS);
        for (SampleBlock snapshot : each.snapshots(from, to, every, true)) {
            for (SimulatedSensor speed : speeds) {
                speed.live(snapshot.start(), snapshot.end())
                        .forEach(block -> sink.accept(new Reading(speed.sensor().id(), block)));
            }
            sink.accept(new Reading(each.sensor().id(), snapshot));
        }
    }

    /** Twice a day, hourly while there are loads to set against it, and by the minute where no whole step fits. */
    private static void slowHistory(SimulatedSensor each, long from, long to, Consumer<SampleBlock> send) {
        long coarse = 12 * Micros.HOUR;
        long hourlyFrom = Math.min(to, up(from, Micros.HOUR));
        long hourlyTo = Math.max(hourlyFrom, down(to, Micros.HOUR));
        long coarseFrom = Math.min(hourlyTo, up(from, coarse));
        long coarseTo = Math.max(
                coarseFrom,
                down(each.sensor().kind() == SensorKind.HOUR_METER ? to - LOAD_HISTORY : to - SHORT_HISTORY, coarse));
        each.every(Micros.MINUTE, from, hourlyFrom).forEach(send);
        each.every(Micros.HOUR, hourlyFrom, coarseFrom).forEach(send);
        each.every(coarse, coarseFrom, coarseTo).forEach(send);
        each.every(Micros.HOUR, coarseTo, hourlyTo).forEach(send);
        each.every(Micros.MINUTE, hourlyTo, to).forEach(send);
    }

    /** The renewals of wearing parts that the simulated play shows between two times. */
    public List<MaintenanceEvent> renewals(long from, long to) {
        List<MaintenanceEvent> events = new ArrayList<>();
        for (ComponentSpec part : shovel.components().values()) {
            PlayWear play = playOf(part);
            for (double hours : play == null ? Set.<Double>of() : play.renewals()) {
                long micros = origin + Micros.SECOND * Math.round(shifts.secondsAt(hours));
                if (micros >= from && micros < to) {
                    events.add(MaintenanceEvent.of(
                            EventType.REPLACED,
                            part.id(),
                            Micros.instant(micros),
                            Map.of(),
                            "Simulated.",
                            "simulator"));
                }
            }
        }
        events.sort(MaintenanceEvent.IN_TIME);
        return events;
    }

    /** Fits a new part, so that its play starts again. Other kinds of part have nothing to reset. */
    public void renew(ComponentSpec part, long micros) {
        PlayWear play = playOf(part);
        if (play != null) {
            play.renew(shifts.hours((double) (micros - origin) / Micros.SECOND));
        }
    }

    private @Nullable PlayWear playOf(ComponentSpec part) {
        String id = part.settings().optionalText("sensor");
        return sensors.stream()
                .filter(each -> each.sensor().id().equals(id))
                .findFirst()
                .map(SimulatedSensor::play)
                .orElse(null);
    }

    static long down(long micros, long step) {
        return Math.floorDiv(micros, step) * step;
    }

    static long up(long micros, long step) {
        return -down(-micros, step);
    }
}
