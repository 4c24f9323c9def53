package shovelwatch.component;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.input.BadInputException;
import shovelwatch.maintenance.Corrections;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Micros;
import shovelwatch.state.Grain;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/**
 * The last month of a shovel's footing. Each minute is rated on its largest pitch, roll and roller load together. A
 * signal that says nothing in a minute keeps its last value, however old: an unknown tilt is never taken for level.
 */
final class FootingHistory {
    private static final long WINDOW = 30 * Micros.DAY;

    /** Minutes are rated for this long after the last reading of any of the three. */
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
            known.addAll(input.refresh(from, situation.now()));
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
        return new Footing(
                pitch.recent(minute),
                roll.recent(minute),
                loadKn(load.recent(minute), minute),
                Footing.cracksAt(situation.life().events(EventType.INSPECTED), Long.MAX_VALUE));
    }

    /** The inclinometers whose value of now is not known. */
    List<String> unknownTilts() {
        return Stream.of(pitch, roll).flatMap(input -> input.unknown().stream()).toList();
    }

    /** An old load may have risen to the usual one since, and is not known to have fallen. */
    private @Nullable Double loadKn(@Nullable Double last, long minute) {
        if (last == null || usualLoadKn == null) {
            return last == null ? usualLoadKn : last;
        }
        return load.isFresh(minute) ? last : Double.valueOf(Math.max(last, usualLoadKn));
    }

    private long newestMinute() {
        return Math.max(pitch.newestMinute(), Math.max(roll.newestMinute(), load.newestMinute()));
    }

    private Hour rate(long hour, List<MaintenanceEvent> inspections) {
        double least = Double.NaN;
        int below = 0;
        int outside = 0;
        long end = Math.min(newestMinute() + 1, (hour + 1) * MinutePeaks.MINUTES);
        for (long minute = hour * MinutePeaks.MINUTES; minute < end; minute++) {
            if (!pitch.isFresh(minute) && !roll.isFresh(minute) && !load.isFresh(minute)) {
                continue;
            }
            try {
                double factor = new Footing(
                                pitch.held(minute),
                                roll.held(minute),
                                loadKn(load.held(minute), minute),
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
        private final Workspace workspace;
        private final @Nullable Sensor sensor;
        private final @Nullable Series<MinutePeaks, MinutePeaks> series;

        /** A maintenance event cuts its hour in two. */
        private final NavigableMap<Long, List<MinutePeaks>> byHour = new TreeMap<>();

        private Corrections corrections = Corrections.NONE;
        private @Nullable Minute newest;

        private record Minute(long number, double peak, double last) {}

        Input(Workspace workspace, String key, SensorKind kind) {
            this.workspace = workspace;
            sensor = workspace.optionalSensor(key, kind);
            if (sensor == null) {
                series = null;
            } else {
                Track<MinutePeaks> track =
                        workspace.track(key, kind.isSlow() ? MinutePeaks.WITH_LASTS : MinutePeaks.FORMAT, Grain.FAST);
                workspace.subscribe(sensor, track::add);
                series = track.series(MinutePeaks::copy);
            }
        }

        /** Returns the hours that have readings from a time on. The last one before them is kept for its value. */
        Set<Long> refresh(long from, long now) {
            byHour.clear();
            newest = null;
            if (sensor == null || series == null) {
                return Set.of();
            }
            corrections = workspace.trust(sensor.id()).get().corrections();
            Set<Long> hours = new HashSet<>();
            List<Point<MinutePeaks>> points = series.points();
            for (int i = points.size() - 1; i >= 0; i--) {
                Point<MinutePeaks> point = points.get(i);
                if (point.value().hour() != Long.MIN_VALUE) {
                    byHour.computeIfAbsent(point.value().hour(), unused -> new ArrayList<>(1))
                            .add(0, point.value());
                    if (point.middle() < from) {
                        break;
                    }
                    hours.add(point.value().hour());
                }
            }
            newest = lastUpTo(Math.floorDiv(now, Micros.MINUTE));
            return hours;
        }

        long newestMinute() {
            return newest == null ? Long.MIN_VALUE : newest.number;
        }

        Optional<String> unknown() {
            return sensor == null || workspace.isCurrent(sensor) ? Optional.empty() : Optional.of(sensor.name());
        }

        /** All that an hour's rating reads of this signal. */
        List<Object> around(long hour) {
            Map.Entry<Long, List<MinutePeaks>> before = byHour.lowerEntry(hour);
            return List.of(
                    corrections, before == null ? List.of() : before.getValue(), byHour.getOrDefault(hour, List.of()));
        }

        boolean isFresh(long minute) {
            Minute last = lastUpTo(minute);
            return last != null && minute - last.number <= HOLD_MINUTES;
        }

        @Nullable
        Double recent(long minute) {
            Double now = newest == null ? null : held(minute);
            Minute before = now == null ? null : at(minute - 1);
            return now == null || before == null ? now : Double.valueOf(Math.max(now, before.peak));
        }

        /** A tilt stays where it ended. A load goes on rising and falling, so it keeps its peak. */
        @Nullable
        Double held(long minute) {
            Minute last = lastUpTo(minute);
            return last == null ? null : Double.valueOf(last.number == minute ? last.peak : last.last);
        }

        private @Nullable Minute lastUpTo(long minute) {
            long hour = Math.floorDiv(minute, MinutePeaks.MINUTES);
            for (long known : byHour.headMap(hour, true).descendingKeySet()) {
                long first = known * MinutePeaks.MINUTES;
                for (long each = Math.min(minute, first + MinutePeaks.MINUTES - 1); each >= first; each--) {
                    Minute found = at(each);
                    if (found != null) {
                        return found;
                    }
                }
            }
            return null;
        }

        private @Nullable Minute at(long minute) {
            Minute found = null;
            int index = Math.floorMod(minute, MinutePeaks.MINUTES);
            for (MinutePeaks part : byHour.getOrDefault(Math.floorDiv(minute, MinutePeaks.MINUTES), List.of())) {
                double factor = Math.abs(corrections.factorAt((minute + 1) * Micros.MINUTE - 1));
                double peak = factor * part.peak(index);
                if (!Double.isNaN(peak)) {
                    found = new Minute(
                            minute, found == null ? peak : Math.max(peak, found.peak), factor * part.last(index));
                }
            }
            return found;
        }
    }
}
