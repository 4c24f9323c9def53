package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.health.Chart;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;

/** A part watched by an accelerometer: its indicators against limits and its own baseline, and its bearing's faults. */
public final class VibrationPart implements Component {
    private static final String NO_LIFE = "Vibration shows the part's condition, but gives no remaining life.";

    private final VibrationSettings settings;
    private final VibrationLog log;

    public VibrationPart(Workspace workspace) {
        Sensor sensor = workspace.sensor("sensor", SensorKind.VIBRATION, SensorKind.VELOCITY);
        VibrationSettings parsed = VibrationSettings.parse(workspace.settings(), sensor);
        settings = parsed;
        log = workspace.keep(
                "vibration/" + sensor.id(),
                (store, shelf) -> new VibrationLog(parsed, store, shelf),
                VibrationLog::flush);
        workspace.subscribe(sensor, log::add);
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        log.periods()
                .livesStartAt(situation.lives().stream().map(PartLife::from).toList());
        NavigableMap<Long, Period> life = periodsOf(situation.life());
        if (life.isEmpty()) {
            return;
        }
        Recent recent = Recent.newestOf(life, period -> Indicator.RMS.of(period) != null);
        reportIndicators(recent, out);
        if (!recent.periods().isEmpty()) {
            out.detail(
                    "working_state",
                    WorkingState.describe(recent.periods().get(0), situation, settings.stoppedBelowG()));
        }
        Condition digging = condition(situation, WorkingState.DIGGING);
        Condition idle = condition(situation, WorkingState.IDLE);
        out.detail(
                "baseline",
                new TreeMap<>(Map.of(
                        "digging",
                        digging.baseline().figures(),
                        "idle",
                        idle.baseline().figures())));
        out.remaining(
                null,
                "none",
                digging.baseline().hours() > 0
                        ? NO_LIFE
                        : NO_LIFE
                                + " Its baseline needs a first hour of work; until then only the fixed limits apply.");
        VibrationAlarms.report(List.of(digging, idle), out);
    }

    @Override
    public List<Chart> charts(Situation situation) {
        Collection<Period> all =
                log.periods().within(Long.MIN_VALUE, Long.MAX_VALUE).values();
        Baseline baseline = condition(situation, WorkingState.DIGGING).baseline();
        List<Chart> charts = new ArrayList<>(List.of(
                VibrationCharts.trend(Indicator.RMS, "Acceleration", "RMS, g", all, marks(Indicator.RMS, baseline)),
                VibrationCharts.trend(
                        Indicator.VELOCITY_RMS, "Velocity", "RMS, mm/s", all, marks(Indicator.VELOCITY_RMS, baseline)),
                VibrationCharts.trend(
                        Indicator.KURTOSIS, "Impacts", "Kurtosis", all, marks(Indicator.KURTOSIS, baseline))));
        SpectrumView view = log.view();
        if (view != null && view.rank().start() >= situation.life().from()) {
            charts.addAll(VibrationCharts.spectra(view, settings.shaft()));
        }
        return charts;
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        Double last = Recent.newestOf(
                        periodsOf(life),
                        period -> WorkingState.of(period, situation, settings.stoppedBelowG()) != WorkingState.STOPPED)
                .value(Indicator.RMS);
        return last == null ? Map.of() : Map.of(Indicator.RMS.key(), last);
    }

    private NavigableMap<Long, Period> periodsOf(PartLife life) {
        return log.periods().within(life.from(), life.to());
    }

    private Condition condition(Situation situation, WorkingState state) {
        NavigableMap<Long, Period> life = periodsOf(situation.life());
        Function<Period, WorkingState> stateOf = period -> WorkingState.of(period, situation, settings.stoppedBelowG());
        Baseline baseline = new Baseline(
                life, log.periods()::restOfHour, hour -> stateOf.apply(hour) == state, settings.baselineHours());
        return new Condition(state, life, stateOf, baseline, settings);
    }

    /** A fixed limit far above the baseline is not drawn, since it would flatten the trend. */
    private List<Chart.Mark> marks(Indicator indicator, Baseline baseline) {
        List<Chart.Mark> marks = new ArrayList<>();
        Double usual = baseline.of(indicator);
        if (usual != null) {
            marks.add(new Chart.Mark("Baseline", usual));
            marks.add(new Chart.Mark("Warning", usual * settings.rise().warning()));
        }
        VibrationSettings.Limits limits = settings.absolute().get(indicator);
        if (limits != null
                && (usual == null || limits.warning() <= usual * settings.rise().critical())) {
            marks.add(new Chart.Mark("Limit", limits.warning()));
        }
        return marks;
    }

    private static void reportIndicators(Recent recent, Assessment out) {
        for (Indicator indicator : Indicator.values()) {
            out.detail(indicator.key(), recent.value(indicator));
        }
        Double crest = recent.value(Indicator.RMS.minutes(), Period::crestFactor);
        out.detail("crest_factor", crest);
        List<Probe> probes = recent.probes();
        out.detail("envelope_peak_hz", probes.isEmpty() ? null : probes.get(0).envelopePeakHz());
        gauge(
                out,
                "acceleration_rms_meters_per_second_squared",
                "Acceleration RMS about the mean.",
                recent.value(Indicator.RMS),
                VibrationAnalysis.METERS_PER_S2_PER_G);
        gauge(
                out,
                "velocity_rms_meters_per_second",
                "Velocity RMS from 10 to 1000 Hz.",
                recent.value(Indicator.VELOCITY_RMS),
                1e-3);
        gauge(
                out,
                "kurtosis_ratio",
                "Kurtosis of the acceleration: 3 for noise, more for impacts.",
                recent.value(Indicator.KURTOSIS),
                1);
        gauge(out, "crest_factor_ratio", "Peak acceleration over its RMS.", crest, 1);
    }

    private static void gauge(Assessment out, String name, String help, @Nullable Double value, double toBaseUnit) {
        if (value != null) {
            out.measure("vibration_" + name, help, Map.of(), value * toBaseUnit);
        }
    }
}
