package shovelwatch.component;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.FatigueLife;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.Peak;
import shovelwatch.fatigue.StressScale;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.input.Ids;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Series.Point;

/** A component's counted load signal, as a whole and hour by hour, with what sensors before today's have measured. */
final class LoadRecord {
    private static final int USUAL_RANK = 4;

    /** Doubt goes by whole minutes, so less than one may be left of an hour that is all in doubt. */
    private static final double WHOLLY = 0.99;

    private final Workspace workspace;
    private final Sensor sensor;
    private final CorrectedLoading current;
    private final UncountedPeaks uncounted;

    /** The least peak that was last asked for. */
    private double alarmingMpa = Double.POSITIVE_INFINITY;

    /** Today's is the last. */
    private final List<CorrectedLoading> sources = new ArrayList<>();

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
        sensor = requireNonNull(
                workspace.shovel().sensors().get(workspace.settings().text("sensor")));
        String source = "loading/" + sensor.id() + "/" + Ids.of(sensor.kind());
        current = open(workspace, source, rule, scale, law);
        workspace
                .keep(
                        "load-sources",
                        (store, shelf) -> new LoadSources(store, shelf, source, scale),
                        LoadSources::flush)
                .earlier()
                .forEach((name, itsScale) -> sources.add(open(workspace, name, rule, itsScale, law)));
        sources.add(current);
        this.workspace = workspace;
        uncounted = workspace.keep(
                "uncounted-peaks",
                (store, namespace) -> new UncountedPeaks(store, namespace, current.track::covers),
                UncountedPeaks::flush);
        // A torque is no stress yet, so its component sees to this itself.
        if (sensor.kind() != SensorKind.TORQUE) {
            workspace.subscribeUncounted(sensor, (block, waiting) -> addUncounted(block, scale::mpa, waiting));
        }
    }

    private static CorrectedLoading open(
            Workspace workspace, String source, DamageRule rule, StressScale scale, DamageLaw law) {
        return new CorrectedLoading(
                workspace.trackByShift(source, Loading.format(rule, scale)),
                scale,
                loading -> hourOf(loading, law),
                workspace.trust(source.substring(source.indexOf('/') + 1, source.lastIndexOf('/'))));
    }

    private static Hour hourOf(Loading loading, DamageLaw law) {
        DamageSums sums = loading.sums();
        List<Peak> peaks = loading.peaks();
        return new Hour(
                law.damage(loading),
                sums.cycles(),
                sums.equivalentAmplitudeMpa(),
                loading.measuredHours(),
                size(peaks, 1),
                size(peaks, USUAL_RANK));
    }

    private static double size(List<Peak> peaks, int rank) {
        return peaks.size() < rank ? Double.NaN : Math.abs(peaks.get(rank - 1).value());
    }

    Sensor sensor() {
        return sensor;
    }

    void add(SampleBlock block) {
        addUnlessMeasured(block, 0);
    }

    /** Takes samples that add no cycle, or none yet, but may hold an overload. */
    void addUncounted(SampleBlock block, DoubleUnaryOperator mpa, boolean waiting) {
        if (uncounted.add(block, mpa, waiting) >= alarmingMpa) {
            workspace.urgent();
        }
    }

    /** Time that an earlier sensor has measured is not counted again. */
    private void addUnlessMeasured(SampleBlock block, int source) {
        CorrectedLoading each = sources.get(source);
        if (source == sources.size() - 1) {
            each.track.add(block);
        } else {
            each.track.uncovered(block).forEach(part -> addUnlessMeasured(part, source + 1));
        }
    }

    boolean isEmpty() {
        return sources.stream().allMatch(source -> source.track.isEmpty());
    }

    /** Whether any sample so far has been usable. */
    boolean hasMeasured() {
        return counted(Long.MIN_VALUE, Long.MAX_VALUE).stream()
                .anyMatch(hour -> hour.value().measuredHours > 0 || !Double.isNaN(hour.value().highestMpa));
    }

    /** All that was counted, as corrected. That includes periods in doubt, whose damage is at least what they show. */
    Loading loading(long from, long to) {
        Loading total = current.loading(from, to);
        sources.subList(0, sources.size() - 1).forEach(old -> total.addApart(old.loading(from, to)));
        return total;
    }

    /** The hours to learn from: as corrected, and without those that are wholly in doubt. */
    List<Point<Hour>> hours(long from, long to) {
        List<Point<Hour>> all = counted(from, to);
        return current.trust().doubts().isEmpty()
                ? all
                : all.stream().filter(hour -> !isDoubted(hour)).toList();
    }

    boolean isDoubted(Point<Hour> hour) {
        return current.trust().doubtedShare(hour.start(), hour.end()) >= WHOLLY;
    }

    /** The time of one of {@link #counted} for which there are usable samples that are believed. */
    double believedSeconds(Point<Hour> hour) {
        double doubted = current.trust().doubtedShare(hour.start(), hour.end()) * (hour.end() - hour.start());
        return Math.max(0, 3600 * hour.value().measuredHours - doubted / Micros.SECOND);
    }

    /** All hours as corrected, those in doubt too. */
    List<Point<Hour>> counted(long from, long to) {
        if (sources.size() == 1) {
            return current.hours(from, to);
        }
        return sources.stream()
                .flatMap(source -> source.hours(from, to).stream())
                .sorted(Comparator.comparingLong(Point::start))
                .toList();
    }

    /** The newest peaks after a time that are at least so high, newest first. */
    List<Peak> peaks(long after, double leastMpa, int most) {
        alarmingMpa = leastMpa;
        return Stream.concat(
                        sources.stream().flatMap(source -> source.peaks(after, leastMpa, most).stream()),
                        uncounted.peaks().stream()
                                .map(current::corrected)
                                .filter(peak -> peak.micros() > after && Math.abs(peak.value()) >= leastMpa))
                .sorted(Comparator.comparingLong(Peak::micros).reversed())
                .limit(most)
                .toList();
    }

    /** The operating hours of one of {@link #hours} for which there are usable samples that are believed. */
    double operatingHours(Situation situation, Point<Hour> hour) {
        double usable = situation.operatingHours(hour, hour.value().measuredHours);
        return Math.max(0, usable - current.trust().doubtedHours(situation.clock(), hour.start(), hour.end()));
    }

    /** The same from a time on. */
    double measuredHours(Situation situation, long from) {
        return hours(from, situation.life().to()).stream()
                .mapToDouble(hour -> operatingHours(situation, hour))
                .sum();
    }

    /**
     * The life of the part now in place; null until some loading has been measured while the machine worked.
     *
     * @param damage that of {@link #loading}; the share of it that was done in doubt says nothing of the rate
     */
    @Nullable
    FatigueLife life(Situation situation, double damage, double scatterLogSd) {
        double measured = 0;
        double hourlyDamage = 0;
        double squaredRates = 0;
        List<Point<Hour>> believed =
                hours(situation.life().from(), situation.life().to());
        for (Point<Hour> hour : believed) {
            double operating = operatingHours(situation, hour);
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
        double all = current.trust().doubts().isEmpty()
                ? 0
                : damageOf(counted(situation.life().from(), situation.life().to()));
        return new FatigueLife(
                all == 0 ? damage : damage * damageOf(believed) / all,
                measured,
                situation.ageHours(situation.life()),
                variation,
                scatterLogSd);
    }

    private static double damageOf(List<Point<Hour>> hours) {
        return hours.stream().mapToDouble(hour -> hour.value().damage).sum();
    }
}
