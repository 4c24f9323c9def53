package shovelwatch.component;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shovelwatch.component.Openings.Travel;
import shovelwatch.component.PlayRecord.Sample;
import shovelwatch.fleet.Sensor;
import shovelwatch.maintenance.Corrections;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.OperatingClock;
import shovelwatch.monitor.Readings;
import shovelwatch.monitor.Trust;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Grain;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/**
 * What a displacement sensor says of a part's play, hour by hour and as corrected. That is the hour's mean, unless the
 * sensor is fast enough to show the joint moving: then it is how far the joint opens, and hours at rest say nothing.
 */
final class PlayProbe {
    /** A joint shows its play only under its full load, so the widest opening of so many working hours counts. */
    private static final int WORKING_HOURS = 24;

    /** Slower than this, a signal cannot show a pass. */
    private static final double LEAST_RATE_HZ = 1 / 15.0;

    /** A still joint that stands wider than it opened is believed from so many readings. */
    private static final int MORE_THAN_A_KNOCK = 30;

    /** A joint that was seen to stay tight through so many hours of work was tight, and not just at rest. */
    private static final double PROVES_TIGHT_HOURS = 8;

    private final Sensor sensor;
    private final PlayLimits limits;
    private final double toleranceMm;
    private final Track<Readings> track;
    private final Series<Readings, Hour> hours;
    private final Track<Openings> openings;
    private final Series<Openings, Optional<Travel>> travels;
    private final Supplier<Trust> trust;

    private record Hour(Sample mean, double firstMm) {}

    /**
     * @param samples oldest first, without impossible ones, and signed to rise with wear
     * @param impossibleMm the newest reading, if it is below zero or far thicker than a new part
     */
    record Reported(List<Sample> samples, @Nullable Double impossibleMm) {}

    /** @param travelMm how far the joint moved; 0 if it was still, and NaN if the readings were too slow to tell */
    private record Reading(Sample sample, double travelMm) {
        boolean opening() {
            return travelMm > 0;
        }
    }

    PlayProbe(Workspace workspace, Sensor sensor, PlayLimits limits) {
        this.sensor = sensor;
        this.limits = limits;
        toleranceMm = limits.toleranceMm();
        trust = workspace.trust(sensor.id());
        track = workspace.readings(sensor);
        hours = track.series(hour -> new Hour(
                new Sample(
                        hour.meanTime(),
                        hour.firstTime(),
                        hour.lastTime(),
                        hour.mean(),
                        hour.last(),
                        hour.count(),
                        false),
                hour.first()));
        openings = workspace.track(sensor.id() + "/openings", Openings.format(toleranceMm), Grain.SLOW);
        travels = openings.series(Openings::travel);
        // A thickness does not open under load: it is always the hour's mean.
        if (!limits.falls()) {
            workspace.subscribe(sensor, this::add);
        }
    }

    /** A reading that is alone in its pass shows no movement, so a slow probe stores nothing more. */
    private void add(SampleBlock block) {
        if (block.rateHz() == 0) {
            long from = Math.floorDiv(block.start(), Openings.PASS) * Openings.PASS;
            long to = from + Openings.PASS;
            long[] read = track.spanOf(from, to);
            if (read == null || (read[0] >= block.start() && read[1] <= block.end())) {
                return;
            }
            if (openings.spanOf(from, to) == null) {
                Readings both = track.total(from, to);
                if (both.count() > 0) {
                    openings.add(SampleBlock.spot(both.firstTime(), both.first()));
                    openings.add(SampleBlock.spot(both.lastTime(), both.last()));
                }
            }
            openings.add(block);
        } else if (block.rateHz() >= LEAST_RATE_HZ) {
            openings.add(block);
        }
    }

    Sensor sensor() {
        return sensor;
    }

    Trust trust() {
        return trust.get();
    }

    Readings total(PartLife life) {
        return track.total(life.from(), life.to());
    }

    /** Equal for as long as the hours of a life and what is said of them stay the same. */
    List<Object> fingerprint(PartLife life) {
        List<Point<Hour>> points = points(life);
        return List.of(
                points.size(),
                points.isEmpty() ? 0 : points.get(points.size() - 1),
                trust().corrections(),
                trust().doubts().stream()
                        .filter(doubt -> doubt.to() > life.from() && doubt.from() < life.to())
                        .toList());
    }

    /** @param from nothing earlier counts */
    Reported read(PartLife life, long from, OperatingClock clock) {
        Corrections corrections = trust().corrections();
        NavigableSet<Long> changes = new TreeSet<>(corrections.replacements());
        changes.addAll(List.of(life.from(), life.to()));
        life.events(EventType.ADJUSTED).forEach(event -> changes.add(event.micros()));
        List<Sample> samples = new ArrayList<>();
        List<Reading> sinceChange = new ArrayList<>();
        Double impossible = null;
        for (Point<Hour> point : points(life)) {
            Reading reading = point.value().mean.readings() == 0 ? null : corrected(point, corrections, changes);
            if (reading == null || reading.sample.first() < from || reading.sample.last() >= life.to()) {
                continue;
            }
            Sample sample = reading.sample;
            if (!sinceChange.isEmpty()
                    && spans(changes, sinceChange.get(0).sample.first(), sample.last())) {
                samples.addAll(underLoad(sinceChange, clock));
                sinceChange.clear();
            }
            impossible = limits.possible(sample.lastMm()) ? null : Double.valueOf(sample.lastMm());
            double firstMm = point.value().firstMm * corrections.factorAt(sample.first());
            if (impossible == null && limits.possible(sample.mm())) {
                sinceChange.add(reading);
            } else if (impossible == null) {
                sinceChange.add(new Reading(Sample.single(sample.last(), sample.lastMm(), false), Double.NaN));
            } else if (sample.readings() > 1 && !reading.opening() && limits.possible(firstMm)) {
                sinceChange.add(new Reading(Sample.single(sample.first(), firstMm, false), Double.NaN));
            }
        }
        samples.addAll(underLoad(sinceChange, clock));
        if (limits.falls()) {
            samples.replaceAll(sample -> sample.with(limits.signed(sample.mm()), limits.signed(sample.lastMm())));
        }
        return new Reported(samples, impossible);
    }

    /** Of an hour that an event fell into before it was known, only the last reading can be placed. Null if excluded. */
    private @Nullable Reading corrected(Point<Hour> point, Corrections corrections, NavigableSet<Long> changes) {
        Sample hour = point.value().mean;
        Travel travel = null;
        List<Point<Optional<Travel>>> watched = travels.points(point.start(), point.end());
        for (Point<Optional<Travel>> each : watched) {
            travel = each.value().orElse(travel);
        }
        long first = travel == null ? hour.first() : Math.max(hour.first(), travel.first());
        long last = travel == null ? hour.last() : Math.min(hour.last(), travel.last());
        boolean mixed = spans(changes, first, last) || corrections.changesWithin(first, last);
        double factor = corrections.factorAt(last);
        if (Double.isNaN(factor) || (mixed && travel != null)) {
            return null;
        }
        if (travel != null) {
            double one = factor * travel.lowMm();
            double other = factor * travel.highMm();
            double widest = Math.abs(one) > Math.abs(other) ? one : other;
            return new Reading(
                    new Sample(first + (last - first) / 2, first, last, widest, widest, hour.readings(), false),
                    Math.abs(one - other));
        }
        Sample sample = mixed ? Sample.single(last, hour.lastMm(), false) : hour;
        return new Reading(
                factor == 1 ? sample : sample.with(factor * sample.mm(), factor * sample.lastMm()),
                watched.isEmpty() ? Double.NaN : 0);
    }

    private static boolean spans(NavigableSet<Long> changes, long first, long last) {
        Long next = changes.higher(first);
        return next != null && next <= last;
    }

    /**
     * Readings with no work between them, without those that show only the gap at rest. An hour with under half the
     * travel of the widest is taken for rest too, since noise or tramming moves a probe a little.
     */
    private List<Sample> underLoad(List<Reading> readings, OperatingClock clock) {
        List<Sample> samples = new ArrayList<>();
        List<Reading> working = new ArrayList<>();
        Reading widest = null;
        double watchedHours = 0;
        for (Reading reading : readings) {
            Sample sample = reading.sample;
            double travelSoFar = widest == null ? 0 : widest.travelMm;
            if (reading.opening()
                    && (reading.travelMm > travelSoFar / 2 || (widest != null && sample.mm() > widest.sample.mm()))) {
                boolean firstLoad = watchedHours < PROVES_TIGHT_HOURS
                        && travelSoFar < 2 * toleranceMm
                        && !samples.isEmpty()
                        && samples.get(samples.size() - 1).mm() < sample.mm() - toleranceMm;
                if (firstLoad) {
                    samples.clear();
                }
                working.add(reading);
                widest = Collections.max(
                        working.subList(Math.max(0, working.size() - WORKING_HOURS), working.size()),
                        Comparator.comparingDouble(each -> each.sample.mm()));
                samples.add(sample.with(widest.sample.mm(), widest.sample.mm()));
            } else if (widest == null) {
                samples.add(sample);
            } else if (sample.mm() > widest.sample.mm() && sample.readings() >= MORE_THAN_A_KNOCK) {
                samples.add(sample.with(sample.mm(), sample.mm()));
            }
            if (!Double.isNaN(reading.travelMm) && !clock.basis().equals("elapsed-time")) {
                watchedHours += clock.hoursBetween(sample.first(), sample.last());
            }
        }
        return samples;
    }

    /** With a day before them, and the one after, since an hour's middle may lie outside the life of its readings. */
    private List<Point<Hour>> points(PartLife life) {
        long from = Math.max(Long.MIN_VALUE + Micros.DAY, life.from()) - Micros.DAY;
        int count = hours.points(from, life.to()).size();
        List<Point<Hour>> onwards = hours.points(from, Long.MAX_VALUE);
        return onwards.subList(0, count < onwards.size() && onwards.get(count).start() < life.to() ? count + 1 : count);
    }
}
