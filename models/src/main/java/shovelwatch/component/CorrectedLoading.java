package shovelwatch.component;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import shovelwatch.component.LoadRecord.Hour;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.Peak;
import shovelwatch.fatigue.StressScale;
import shovelwatch.maintenance.Corrections;
import shovelwatch.monitor.Trust;
import shovelwatch.signal.Micros;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/** The loading that one sensor has measured, with its excluded periods left out and its rescaled ones rescaled. */
final class CorrectedLoading {
    final Track<Loading> track;
    private final Series<Loading, Hour> hours;
    private final StressScale scale;
    private final Function<Loading, Hour> figures;
    private final Supplier<Trust> trust;

    /** What was last worked out from an hour's point, which is a new one whenever the hour changes. */
    private IdentityHashMap<Point<Hour>, List<Peak>> fetched = new IdentityHashMap<>();

    private final IdentityHashMap<Point<Hour>, Point<Hour>> rescaled = new IdentityHashMap<>();
    private Corrections rescaledUnder = Corrections.NONE;

    CorrectedLoading(Track<Loading> track, StressScale scale, Function<Loading, Hour> figures, Supplier<Trust> trust) {
        this.track = track;
        this.scale = scale;
        this.figures = figures;
        this.trust = trust;
        hours = track.series(figures);
    }

    Trust trust() {
        return trust.get();
    }

    /** No cycle spans the edge of a correction. */
    Loading loading(long from, long to) {
        Trust now = trust();
        NavigableSet<Long> edges = new TreeSet<>(now.corrections().replacements());
        now.corrections().periods().forEach(period -> edges.addAll(List.of(period.from(), period.to())));
        if (edges.isEmpty() || from >= to) {
            return track.total(from, to);
        }
        // A stretch that was counted before its correction was entered is judged by itself.
        for (long edge : List.copyOf(edges)) {
            long[] around = track.stretchAround(edge);
            if (around != null) {
                edges.remove(edge);
                edges.addAll(List.of(around[0], around[1]));
            }
        }
        Loading total = track.total(from, from);
        for (long start = from; start < to; ) {
            Long next = edges.higher(start);
            long end = next == null ? to : Math.min(to, next);
            long[] span = track.spanOf(start, end);
            double factor = span == null ? Double.NaN : now.factorOf(span[0], span[1]);
            if (!Double.isNaN(factor)) {
                total.addApart(track.total(start, end).times(factor));
            }
            start = end;
        }
        return total;
    }

    List<Point<Hour>> hours(long from, long to) {
        Trust now = trust();
        List<Point<Hour>> points = hours.points(from, to);
        if (now.corrections().equals(Corrections.NONE)) {
            return points;
        }
        if (!now.corrections().equals(rescaledUnder)
                || rescaled.size() > 2 * hours.points().size()) {
            rescaled.clear();
            rescaledUnder = now.corrections();
        }
        List<Point<Hour>> corrected = new ArrayList<>(points.size());
        for (Point<Hour> point : points) {
            double factor = now.factorOf(point.start(), point.end());
            if (factor == 1) {
                corrected.add(point);
            } else if (!Double.isNaN(factor)) {
                corrected.add(rescaled.computeIfAbsent(
                        point,
                        unused -> new Point<>(
                                point.start(),
                                point.end(),
                                figures.apply(hours.summary(point).times(factor)))));
            }
        }
        return corrected;
    }

    /** Peaks after a time that are at least so high, from the newest hours that hold {@code most} of them. */
    List<Peak> peaks(long after, double leastMpa, int most) {
        Corrections corrections = trust().corrections();
        IdentityHashMap<Point<Hour>, List<Peak>> kept = new IdentityHashMap<>();
        List<Peak> found = new ArrayList<>();
        List<Point<Hour>> points = hours.points(after - Micros.HOUR, Long.MAX_VALUE);
        for (int i = points.size() - 1; i >= 0 && found.size() < most; i--) {
            Point<Hour> hour = points.get(i);
            if (hour.value().highestMpa() >= leastMpa
                    || corrections.factorAt(hour.start()) != 1
                    || corrections.changesWithin(hour.start(), hour.end())) {
                List<Peak> known = fetched.get(hour);
                List<Peak> peaks = known == null ? hours.summary(hour).peaks() : known;
                kept.put(hour, peaks);
                peaks.stream()
                        .map(this::corrected)
                        .filter(peak -> peak.micros() > after && Math.abs(peak.value()) >= leastMpa)
                        .forEach(found::add);
            }
        }
        fetched = kept;
        return found;
    }

    /** An excluded peak becomes NaN. */
    Peak corrected(Peak peak) {
        double factor = trust().corrections().factorAt(peak.micros());
        return factor == 1
                ? peak
                : new Peak(peak.micros(), (peak.value() - scale.offsetMpa()) * factor + scale.offsetMpa());
    }
}
