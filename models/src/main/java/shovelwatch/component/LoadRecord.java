package shovelwatch.component;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.FatigueLife;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.Peak;
import shovelwatch.fatigue.StressScale;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Grain;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/** A component's counted load signal, as a whole and hour by hour. */
final class LoadRecord {
    private final Track<Loading> track;
    private final Series<Loading, Hour> hours;

    /** The figures of an hour counted alone. */
    record Hour(double damage, double cycles, double equivalentMpa, double measuredHours, List<Peak> peaks) {}

    LoadRecord(Workspace workspace, DamageRule rule, StressScale scale, DamageLaw law) {
        track = workspace.track("loading", Loading.format(rule, scale), Grain.FAST);
        hours = track.series(loading -> {
            DamageSums sums = loading.sums();
            return new Hour(
                    law.damage(loading),
                    sums.cycles(),
                    sums.equivalentAmplitudeMpa(),
                    loading.measuredHours(),
                    loading.peaks());
        });
    }

    void add(SampleBlock block) {
        track.add(block);
    }

    boolean isEmpty() {
        return track.isEmpty();
    }

    Loading loading(long from, long to) {
        return track.total(from, to);
    }

    List<Point<Hour>> hours(long from, long to) {
        return hours.points(from, to);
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
