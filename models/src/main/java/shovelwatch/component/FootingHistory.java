package shovelwatch.component;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.input.BadInputException;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Micros;
import shovelwatch.state.Grain;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/** The last month of a shovel's footing. Each minute is rated on its largest pitch, roll and roller load together. */
final class FootingHistory {
    private static final long WINDOW = 30 * Micros.DAY;

    /** A sensor that reports less often than once a minute is believed for this many. */
    private static final int HOLD_MINUTES = 10;

    /** The least factor of an hour, NaN if none was rated, and its minutes by verdict. */
    record Hour(double leastFactor, int below, int outside) {}

    private record Rated(List<Object> inputs, Hour hour) {}

    private final Input pitch;
    private final Input roll;
    private final Input load;
    private final @Nullable Double usualLoadKn;
    private final double required;
    private Map<Long, Rated> rated = new HashMap<>();

    FootingHistory(Workspace workspace, @Nullable Double usualLoadKn, double required) {
        pitch = new Input(workspace, "pitch_sensor", SensorKind.INCLINATION);
        roll = new Input(workspace, "roll_sensor", SensorKind.INCLINATION);
        load = new Input(workspace, "load_sensor", SensorKind.LOAD);
        this.usualLoadKn = usualLoadKn;
        this.required = required;
    }

    /** Each hour that has readings, by its number since 1970. */
    NavigableMap<Long, Hour> hours(Situation situation) {
        long from = Math.max(situation.life().from(), situation.now() - WINDOW);
        NavigableSet<Long> known = new TreeSet<>();
        for (Input input : List.of(pitch, roll, load)) {
            known.addAll(input.refresh(from).keySet());
        }
        List<MaintenanceEvent> inspections = situation.life().events(EventType.INSPECTED);
        Map<Long, Rated> kept = new HashMap<>();
        NavigableMap<Long, Hour> hours = new TreeMap<>();
        for (long hour : known) {
            List<Object> inputs = List.of(
                    inspections,
                    pitch.around(hour),
                    roll.around(hour),
                    load.around(hour),
                    Math.min(newestMinute(), (hour + 1) * MinutePeaks.MINUTES - 1));
            Rated old = rated.get(hour);
            Rated now = old != null && old.inputs.equals(inputs) ? old : new Rated(inputs, rate(hour, inspections));
            kept.put(hour, now);
            hours.put(hour, now.hour);
        }
        rated = kept;
        return hours;
    }

    /** The worse of the two newest minutes, which hold a whole dig cycle. Call it after {@link #hours}. */
    Footing newest(Situation situation) {
        long minute = newestMinute();
        Double kn = load.recent(minute);
        return new Footing(
                pitch.recent(minute),
                roll.recent(minute),
                kn == null ? usualLoadKn : kn,
                Footing.cracksAt(situation.life().events(EventType.INSPECTED), Long.MAX_VALUE));
    }

    private long newestMinute() {
        return Math.max(pitch.newestMinute, Math.max(roll.newestMinute, load.newestMinute));
    }

    private Hour rate(long hour, List<MaintenanceEvent> inspections) {
        double least = Double.NaN;
        int below = 0;
        int outside = 0;
        long end = Math.min(newestMinute() + 1, (hour + 1) * MinutePeaks.MINUTES);
        for (long minute = hour * MinutePeaks.MINUTES; minute < end; minute++) {
            Double pitchDeg = pitch.held(minute);
            Double rollDeg = roll.held(minute);
            Double kn = load.held(minute);
            if (pitchDeg == null && rollDeg == null && kn == null) {
                continue;
            }
            try {
                double factor = new Footing(
                                pitchDeg,
                                rollDeg,
                                kn == null ? usualLoadKn : kn,
                                Footing.cracksAt(inspections, minute * Micros.MINUTE))
                        .safety()
                        .safetyFactor();
                least = Double.isNaN(least) ? factor : Math.min(least, factor);
                below += factor < required ? 1 : 0;
            } catch (BadInputException outsideTheTables) {
                outside++;
            }
        }
        return new Hour(least, below, outside);
    }

    /** One of the three signals, which a shovel need not have. */
    private static final class Input {
        private final @Nullable Series<MinutePeaks, MinutePeaks> series;

        /** A maintenance event cuts its hour in two. */
        private final Map<Long, List<MinutePeaks>> byHour = new HashMap<>();

        private long newestMinute = Long.MIN_VALUE;

        Input(Workspace workspace, String key, SensorKind kind) {
            Sensor sensor = workspace.optionalSensor(key, kind);
            if (sensor == null) {
                series = null;
            } else {
                Track<MinutePeaks> track = workspace.track(key, MinutePeaks.FORMAT, Grain.FAST);
                workspace.subscribe(sensor, track::add);
                series = track.series(MinutePeaks::copy);
            }
        }

        Map<Long, List<MinutePeaks>> refresh(long from) {
            byHour.clear();
            long newestHour = Long.MIN_VALUE;
            for (Point<MinutePeaks> point :
                    series == null ? List.<Point<MinutePeaks>>of() : series.points(from, Long.MAX_VALUE)) {
                if (point.value().hour() != Long.MIN_VALUE) {
                    newestHour = point.value().hour();
                    byHour.computeIfAbsent(newestHour, unused -> new ArrayList<>(1))
                            .add(point.value());
                }
            }
            newestMinute = Long.MIN_VALUE;
            for (int minute = 0; !byHour.isEmpty() && minute < MinutePeaks.MINUTES; minute++) {
                long candidate = newestHour * MinutePeaks.MINUTES + minute;
                newestMinute = peak(candidate) == null ? newestMinute : candidate;
            }
            return byHour;
        }

        /** All that an hour's rating reads of this signal. */
        List<List<MinutePeaks>> around(long hour) {
            return List.of(byHour.getOrDefault(hour - 1, List.of()), byHour.getOrDefault(hour, List.of()));
        }

        @Nullable
        Double recent(long minute) {
            Double now = byHour.isEmpty() ? null : held(minute);
            Double before = now == null ? null : peak(minute - 1);
            return now == null || before == null ? now : Double.valueOf(Math.max(now, before));
        }

        @Nullable
        Double held(long minute) {
            Double peak = null;
            for (int back = 0; peak == null && back <= HOLD_MINUTES; back++) {
                peak = peak(minute - back);
            }
            return peak;
        }

        private @Nullable Double peak(long minute) {
            Double largest = null;
            for (MinutePeaks part : byHour.getOrDefault(Math.floorDiv(minute, MinutePeaks.MINUTES), List.of())) {
                double peak = part.peak(Math.floorMod(minute, MinutePeaks.MINUTES));
                if (!Double.isNaN(peak) && (largest == null || peak > largest)) {
                    largest = peak;
                }
            }
            return largest;
        }
    }
}
