package shovelwatch.component;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.FatigueLife;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.Peak;
import shovelwatch.fatigue.StressScale;
import shovelwatch.fleet.Sensor;
import shovelwatch.input.Ids;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Grain;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/** A component's counted load signal, as a whole and hour by hour, with what sensors before today's have measured. */
final class LoadRecord {
    private static final int USUAL_RANK = 4;

    private final Track<Loading> track;
    private final Series<Loading, Hour> hours;
    private final List<Earlier> earlier = new ArrayList<>();

    /** The peaks that were last asked for, by the hour's own point, which is a new one whenever the hour changes. */
    private IdentityHashMap<Point<Hour>, List<Peak>> fetched = new IdentityHashMap<>();

    private record Earlier(Track<Loading> track, Series<Loading, Hour> hours) {}

    /**
     * The figures of an hour counted alone. A fleet keeps millions, so of its peaks only two sizes are here.
     *
     * @param highestMpa the size of its highest peak; NaN if no sample was usable
     * @param usualMpa that of its fourth-highest minute; NaN if it has fewer
     */
    record Hour(
            double damage,
            double cycles,
            double equivalentMpa,
            double measuredHours,
            double highestMpa,
            double usualMpa) {}

    LoadRecord(Workspace workspace, DamageRule rule, StressScale scale, DamageLaw law) {
        Sensor sensor = requireNonNull(
                workspace.shovel().sensors().get(workspace.settings().text("sensor")));
        String source = "loading/" + sensor.id() + "/" + Ids.of(sensor.kind());
        track = workspace.track(source, Loading.format(rule, scale), Grain.FAST);
        hours = hoursOf(track, law);
        workspace
                .keep(
                        "load-sources",
                        (store, shelf) -> new LoadSources(store, shelf, source, scale),
                        LoadSources::flush)
                .earlier()
                .forEach((name, itsScale) -> {
                    Track<Loading> old = workspace.track(name, Loading.format(rule, itsScale), Grain.FAST);
                    earlier.add(new Earlier(old, hoursOf(old, law)));
                });
    }

    private static Series<Loading, Hour> hoursOf(Track<Loading> track, DamageLaw law) {
        return track.series(loading -> {
            DamageSums sums = loading.sums();
            List<Peak> peaks = loading.peaks();
            return new Hour(
                    law.damage(loading),
                    sums.cycles(),
                    sums.equivalentAmplitudeMpa(),
                    loading.measuredHours(),
                    size(peaks, 1),
                    size(peaks, USUAL_RANK));
        });
    }

    private static double size(List<Peak> peaks, int rank) {
        return peaks.size() < rank ? Double.NaN : Math.abs(peaks.get(rank - 1).value());
    }

    void add(SampleBlock block) {
        addUnlessMeasured(block, 0);
    }

    /** Time that an earlier sensor has measured is not counted again. */
    private void addUnlessMeasured(SampleBlock block, int source) {
        if (source == earlier.size()) {
            track.add(block);
        } else {
            earlier.get(source).track.uncovered(block).forEach(part -> addUnlessMeasured(part, source + 1));
        }
    }

    boolean isEmpty() {
        return track.isEmpty() && earlier.stream().allMatch(old -> old.track.isEmpty());
    }

    /** Whether any sample so far has been usable. */
    boolean hasMeasured() {
        return hours(Long.MIN_VALUE, Long.MAX_VALUE).stream()
                .anyMatch(hour -> hour.value().measuredHours > 0 || !Double.isNaN(hour.value().highestMpa));
    }

    Loading loading(long from, long to) {
        Loading total = track.total(from, to);
        earlier.forEach(old -> total.addApart(old.track.total(from, to)));
        return total;
    }

    List<Point<Hour>> hours(long from, long to) {
        if (earlier.isEmpty()) {
            return hours.points(from, to);
        }
        List<Point<Hour>> all = new ArrayList<>();
        earlier.forEach(old -> all.addAll(old.hours.points(from, to)));
        all.addAll(hours.points(from, to));
        all.sort(Comparator.comparingLong(Point::start));
        return all;
    }

    /** The newest peaks after a time that are at least so high, newest first. */
    List<Peak> peaks(long after, double leastMpa, int most) {
        IdentityHashMap<Point<Hour>, List<Peak>> kept = new IdentityHashMap<>();
        List<Peak> found = new ArrayList<>();
        Stream.concat(earlier.stream().map(Earlier::hours), Stream.of(hours)).forEach(series -> {
            List<Point<Hour>> points = series.points(after - Micros.HOUR, Long.MAX_VALUE);
            int enough = found.size() + most;
            for (int i = points.size() - 1; i >= 0 && found.size() < enough; i--) {
                Point<Hour> hour = points.get(i);
                if (hour.value().highestMpa >= leastMpa) {
                    List<Peak> known = fetched.get(hour);
                    List<Peak> peaks = known == null ? series.summary(hour).peaks() : known;
                    kept.put(hour, peaks);
                    peaks.stream()
                            .filter(peak -> peak.micros() > after && Math.abs(peak.value()) >= leastMpa)
                            .forEach(found::add);
                }
            }
        });
        fetched = kept;
        return found.stream()
                .sorted(Comparator.comparingLong(Peak::micros).reversed())
                .limit(most)
                .toList();
    }

    /** The operating hours from a time on for which there are usable samples. */
    double measuredHours(Situation situation, long from) {
        return hours(from, situation.life().to()).stream()
                .mapToDouble(hour -> situation.operatingHours(hour, hour.value().measuredHours))
                .sum();
    }

    /** The life of the part now in place; null until some loading has been measured while the machine worked. */
    @Nullable
    FatigueLife life(Situation situation, double damage, double scatterLogSd) {
        double measured = 0;
        double hourlyDamage = 0;
        double squaredRates = 0;
        for (Point<Hour> hour : hours(situation.life().from(), situation.life().to())) {
            double operating = situation.operatingHours(hour, hour.value().measuredHours);
            if (operating > 0) {
                measured += operating;
                hourlyDamage += hour.value().damage;
                squaredRates += hour.value().damage * hour.value().damage / Math.max(operating, 0.1);
            }
        }
        if (measured == 0) {
            return null;
        }
        double variation = hourlyDamage == 0
                ? 0
                : Math.sqrt(Math.max(0, squaredRates / hourlyDamage * measured / hourlyDamage - 1));
        return new FatigueLife(damage, measured, situation.ageHours(situation.life()), variation, scatterLogSd);
    }
}
