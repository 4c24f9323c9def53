package shovelwatch.component;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.correlation.StorelessCovariance;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.ScatteredLife;
import shovelwatch.fatigue.ScatteredLife.Normal;
import shovelwatch.fatigue.SnCurve;
import shovelwatch.health.Chart;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.state.Series.Point;

/**
 * A dipper handle (Velikanov, Panfilova and Usov, 2018). Its loading depends on the operator and the face, and may
 * settle anywhere in the range measured so far. So the scatter of the hourly equivalent amplitude and cycle rate
 * widens the remaining life, beside that of the material.
 */
public final class HandlePart implements Component {
    /** An hour with less work holds too few dig cycles to have an amplitude and a rate of its own. */
    private static final double LEAST_HOURS = 0.25;

    private final FatiguePart fatigue;
    private final SnCurve curve;

    public HandlePart(Workspace workspace) {
        fatigue = new FatiguePart(workspace);
        curve = fatigue.curve();
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        ScatteredLife scattered = measuredScatter(situation);
        fatigue.assess(situation, out, scattered == null ? 0 : scattered.sdHours() / scattered.lifeHours());
        if (scattered == null || situation.life().crackMm() > 0) {
            return;
        }
        out.detail("hourly_amplitude_mpa", scattered.amplitudeMpa());
        out.detail("hourly_cycles_per_hour", scattered.cyclesPerHour());
        out.detail("life_at_means_hours", scattered.lifeHours());
        out.detail("life_sd_hours", scattered.sdHours());
        out.detail("variance_share", scattered.varianceShares());
        out.measure(
                "fatigue_amplitude_deviation_pascals",
                "The standard deviation of the equivalent amplitude from hour to hour.",
                Map.of(),
                scattered.amplitudeMpa().sd() * 1e6);
    }

    /** The paper's inputs as the stream gives them; null before two hours of work. */
    private @Nullable ScatteredLife measuredScatter(Situation situation) {
        StorelessCovariance moments = new StorelessCovariance(2);
        double amplitudes = 0;
        double rates = 0;
        int count = 0;
        for (Point<LoadRecord.Hour> point :
                fatigue.record().hours(situation.life().from(), situation.life().to())) {
            LoadRecord.Hour hour = point.value();
            double operating = fatigue.record().operatingHours(situation, point);
            if (operating >= LEAST_HOURS && hour.equivalentMpa() > 0) {
                moments.increment(new double[] {hour.equivalentMpa(), hour.cycles() / operating});
                amplitudes += hour.equivalentMpa();
                rates += hour.cycles() / operating;
                count++;
            }
        }
        if (count < 2) {
            return null;
        }
        double amplitudeSd = Math.sqrt(moments.getCovariance(0, 0));
        double rateSd = Math.sqrt(moments.getCovariance(1, 1));
        double correlation = amplitudeSd * rateSd == 0 ? 0 : moments.getCovariance(0, 1) / (amplitudeSd * rateSd);
        return new ScatteredLife(
                normal(amplitudes / count, amplitudeSd),
                normal(rates / count, rateSd),
                Normal.exactly(curve.enduranceLimitMpa()),
                Normal.exactly(curve.kneeCycles()),
                Normal.exactly(curve.slope()),
                Math.max(-1, Math.min(1, correlation)));
    }

    /** A normal law describes a positive quantity only up to a deviation of half its mean. */
    private static Normal normal(double mean, double sd) {
        return new Normal(mean, Math.min(sd, mean / 2));
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        return fatigue.pastLife(situation, life);
    }

    @Override
    public List<Chart> charts(Situation situation) {
        List<Point<LoadRecord.Hour>> hours =
                fatigue.record().hours(situation.life().from(), situation.life().to()).stream()
                        .filter(hour -> hour.value().equivalentMpa() > 0)
                        .toList();
        Chart.Line line = new Chart.Line("Measured");
        for (int i = 0; i < hours.size(); i++) {
            if (Chart.drawn(i, hours.size())) {
                line.addAt(hours.get(i).middle(), hours.get(i).value().equivalentMpa());
            }
        }
        List<Chart> charts = new ArrayList<>(fatigue.charts(situation));
        charts.add(new Chart(
                "amplitude",
                Chart.Kind.TIME,
                "Equivalent amplitude by the hour",
                "",
                "Amplitude, MPa",
                List.of(line),
                List.of(),
                List.of()));
        return charts;
    }
}
