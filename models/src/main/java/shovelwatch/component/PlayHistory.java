package shovelwatch.component;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.component.PlayRecord.Sample;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Readings;
import shovelwatch.monitor.Situation;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/** Gathers a wearing part's readings, from its sensor and from inspections, into one {@link PlayRecord} for each life. */
final class PlayHistory {
    /** Enough for the lives of a machine's decades; the views of the past that scoring asks for then fall out. */
    private static final int KEPT = 64;

    private final @Nullable Track<Readings> track;
    private final @Nullable Series<Readings, Sample> hours;
    private final double suddenMm;
    private final double initialMm;
    private final Map<PartLife, Built> records = new HashMap<>();

    private record Built(List<Object> inputs, PlayRecord record) {}

    PlayHistory(@Nullable Track<Readings> track, double suddenMm, double initialMm) {
        this.track = track;
        this.hours = track == null
                ? null
                : track.series(hour -> new Sample(
                        hour.meanTime(),
                        hour.firstTime(),
                        hour.lastTime(),
                        hour.mean(),
                        hour.last(),
                        hour.count(),
                        false));
        this.suddenMm = suddenMm;
        this.initialMm = initialMm;
    }

    /** The same object for as long as its readings, its events and the operating hours behind it stay the same. */
    PlayRecord record(Situation situation, PartLife life) {
        long from = Math.max(situation.start(), life.from());
        long until = life.events().stream().mapToLong(MaintenanceEvent::micros).reduce(from, Math::max);
        long readings = 0;
        if (track != null) {
            Readings all = track.total(life.from(), life.to());
            readings = all.count();
            until = readings == 0 ? until : Math.max(until, all.lastTime());
        }
        List<Point<Sample>> points = points(life);
        List<Object> inputs = List.of(
                readings,
                points.size(),
                points.isEmpty() ? 0 : points.get(points.size() - 1),
                situation.ageHours(life, from),
                situation.ageHours(life, until),
                situation.clock().pointsBetween(from, until));
        Built built = records.get(life);
        if (built == null || !built.inputs.equals(inputs)) {
            if (records.size() > KEPT + situation.lives().size()) {
                records.clear();
            }
            built = new Built(
                    inputs,
                    new PlayRecord(
                            samples(life), life, micros -> situation.ageHours(life, micros), suddenMm, initialMm));
            records.put(life, built);
        }
        return built.record;
    }

    /** How many readings a life has, from the sensor and by hand. */
    long readings(PartLife life) {
        return manual(life, true).size()
                + (track == null ? 0 : track.total(life.from(), life.to()).count());
    }

    /** The newest single reading since the part went in or was last adjusted. */
    @Nullable
    Sample newest(PartLife life) {
        long since = life.lastOf(EventType.ADJUSTED);
        List<Sample> candidates = manual(life, true);
        if (track != null) {
            Readings readings = life.endedWith() == null ? track.total() : track.total(life.from(), life.to());
            if (readings.count() > 0) {
                candidates.add(Sample.single(readings.lastTime(), readings.last(), false));
            }
        }
        return candidates.stream()
                .filter(sample -> sample.micros() >= since)
                .max(Comparator.comparingLong(Sample::micros))
                .orElse(null);
    }

    /** With the one after them if it was read in time, since a sample at a low rate stands for long after its reading. */
    private List<Point<Sample>> points(PartLife life) {
        if (hours == null) {
            return List.of();
        }
        int count = hours.points(life.from(), life.to()).size();
        List<Point<Sample>> onwards = hours.points(life.from(), Long.MAX_VALUE);
        return onwards.subList(0, count < onwards.size() && onwards.get(count).start() < life.to() ? count + 1 : count);
    }

    private List<Sample> samples(PartLife life) {
        List<Sample> samples = manual(life, false);
        NavigableSet<Long> changes = new TreeSet<>(List.of(life.to()));
        life.events(EventType.ADJUSTED).forEach(event -> changes.add(event.micros()));
        for (Point<Sample> point : points(life)) {
            // An hour that an event fell into, before the event was known, mixes two levels.
            Sample hour = point.value();
            Long change = changes.higher(hour.first());
            if (hour.readings() > 0
                    && hour.first() >= life.from()
                    && change != null
                    && hour.last() < Math.min(change, life.to())) {
                samples.add(hour);
            }
        }
        samples.sort(Comparator.comparingLong(Sample::micros));
        return samples;
    }

    private static List<Sample> manual(PartLife life, boolean withAdjustments) {
        List<Sample> samples = new ArrayList<>();
        for (MaintenanceEvent event : Stream.concat(Stream.ofNullable(life.beganWith()), life.events().stream())
                .toList()) {
            Double mm = event.value(MaintenanceEvent.VALUE_MM);
            if (mm != null && event.micros() <= life.to() && (withAdjustments || event.type() != EventType.ADJUSTED)) {
                samples.add(Sample.single(event.micros(), mm, true));
            }
        }
        return samples;
    }
}
