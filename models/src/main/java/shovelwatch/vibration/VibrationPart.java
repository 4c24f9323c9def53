package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.health.Chart;
import shovelwatch.health.Severity;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.vibration.Condition.Comparison;
import shovelwatch.vibration.Condition.Votes;

/** A part watched by an accelerometer: its indicators against limits and its own baseline, and its bearing's faults. */
public final class VibrationPart implements Component {
    /** The share of recent probes that must show a fault. Speed and load hide it from the others. */
    private static final double FAULT_SHARE = 1.0 / 3;

    private static final String STOP = "Stop at the first chance and inspect the part. ";

    private final VibrationSettings settings;
    private final VibrationLog log;

    public VibrationPart(Workspace workspace) {
        Sensor sensor = workspace.sensor("sensor", SensorKind.VIBRATION);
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
        out.remaining(null, "none", "Vibration shows the part's condition, but gives no remaining life.");
        reportIndicators(
                new Recent(life.descendingMap().values().stream()
                        .limit(Recent.MOST_PERIODS)
                        .toList()),
                out);
        WorkingState now = stateOf(situation, life.lastEntry().getValue());
        out.detail("working_state", now == WorkingState.MIXED ? "partly-idle" : Ids.of(now));

        Condition digging = condition(situation, WorkingState.DIGGING);
        Condition idle = condition(situation, WorkingState.IDLE);
        reportBaselines(Map.of("digging", digging.baseline(), "idle", idle.baseline()), out);
        List<Comparison> comparisons = Stream.of(digging, idle)
                .flatMap(each -> Stream.concat(each.againstLimits().stream(), each.againstBaseline().stream()))
                .sorted(Comparator.comparingDouble(Comparison::index).reversed())
                .toList();
        Votes votes = Stream.of(digging, idle)
                .flatMap(each -> each.votes().stream())
                .max(Comparator.comparingDouble(Votes::share))
                .orElse(null);
        boolean named = votes != null && reportFault(votes, out);
        findExcess(
                "vibration-high",
                comparisons.stream().filter(each -> each.baseline() == null).toList(),
                out);
        findExcess(
                "vibration-rising",
                comparisons.stream().filter(each -> each.baseline() != null).toList(),
                out);

        double index = comparisons.isEmpty() ? 0 : comparisons.get(0).index();
        if (named || !comparisons.isEmpty()) {
            boolean byFault = named && index < 1;
            out.detail("condition_index", byFault ? 1 : index);
            out.detail(
                    "condition_driver",
                    byFault ? "bearing_fault" : comparisons.get(0).indicator().key());
            out.measure(
                    "vibration_condition_ratio",
                    "The worst vibration indicator over its warning level.",
                    Map.of(),
                    byFault ? 1 : index);
        }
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
        Double last = new Recent(periodsOf(life).descendingMap().values().stream()
                        .limit(Recent.MOST_PERIODS)
                        .toList())
                .value(Indicator.RMS);
        return last == null ? Map.of() : Map.of(Indicator.RMS.key(), last);
    }

    private NavigableMap<Long, Period> periodsOf(PartLife life) {
        return log.periods().within(life.from(), life.to());
    }

    private WorkingState stateOf(Situation situation, Period period) {
        return WorkingState.of(period, situation, settings.stoppedBelowG());
    }

    private Condition condition(Situation situation, WorkingState state) {
        return new Condition(state, periodsOf(situation.life()), period -> stateOf(situation, period), settings);
    }

    private List<Chart.Mark> marks(Indicator indicator, Baseline baseline) {
        List<Chart.Mark> marks = new ArrayList<>();
        Double usual = baseline.of(indicator);
        if (usual != null) {
            marks.add(new Chart.Mark("Baseline", usual));
            marks.add(new Chart.Mark("Warning", usual * settings.rise().warning()));
        }
        VibrationSettings.Limits limits = settings.absolute().get(indicator);
        if (limits != null) {
            marks.add(new Chart.Mark("Limit", limits.lowest()));
        }
        return marks;
    }

    private static void reportIndicators(Recent recent, Assessment out) {
        for (Indicator indicator : Indicator.values()) {
            out.detail(indicator.key(), recent.value(indicator));
        }
        Double crest =
                recent.value(Indicator.RMS.minutes(), period -> period.moments().crestFactor());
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

    private static void reportBaselines(Map<String, Baseline> byState, Assessment out) {
        Map<String, Object> all = new TreeMap<>();
        byState.forEach((state, baseline) -> {
            Map<String, Object> figures = new LinkedHashMap<>(Map.of("hours", baseline.hours()));
            for (Indicator indicator : Indicator.values()) {
                Double usual = baseline.of(indicator);
                if (usual != null) {
                    figures.put(indicator.key(), usual);
                }
            }
            all.put(state, figures);
        });
        out.detail("baseline", all);
    }

    private static boolean reportFault(Votes votes, Assessment out) {
        Diagnosis seen = votes.newest();
        boolean named = votes.share() >= FAULT_SHARE;
        if (named) {
            out.detail("likely_fault", seen.fault().id());
        }
        // A standing alarm holds while any recent probe shows the fault.
        out.hold(
                named,
                "bearing-fault",
                Severity.WARNING,
                "the bearing's " + seen.fault().words() + " is probably damaged. The envelope spectrum has a peak at "
                        + Text.number(seen.foundHz(), 4) + " Hz ("
                        + seen.fault().id() + " frequency " + Text.number(seen.expectedHz(), 4)
                        + " Hz) with harmonics, " + Text.number(seen.prominence(), 2) + " times the noise, in "
                        + votes.showing()
                        + " of the last " + votes.probes() + " spectra.",
                "Check the grease for metal, order the bearing and plan its replacement.");
        return named;
    }

    /** Each severity is told by the indicator that is furthest towards or past its limit. */
    private static void findExcess(String rule, List<Comparison> comparisons, Assessment out) {
        for (Severity severity : List.of(Severity.CRITICAL, Severity.WARNING)) {
            ToDoubleFunction<Comparison> limit = each -> severity == Severity.CRITICAL
                    ? each.limits().critical()
                    : each.limits().warning();
            comparisons.stream()
                    .filter(each -> Double.isFinite(limit.applyAsDouble(each)))
                    .max(Comparator.comparingDouble(each -> each.value() / limit.applyAsDouble(each)))
                    .ifPresent(worst -> out.whenAbove(
                            worst.value(),
                            limit.applyAsDouble(worst),
                            rule,
                            severity,
                            evidence(worst, limit.applyAsDouble(worst)),
                            (severity == Severity.CRITICAL ? STOP : "")
                                    + worst.indicator().advice()));
        }
    }

    private static String evidence(Comparison found, double limit) {
        Indicator indicator = found.indicator();
        Double usual = found.baseline();
        return indicator.label() + " has reached " + indicator.format(found.value())
                + (usual == null
                        ? ", against a limit of " + indicator.format(limit) + "."
                        : ", " + Text.number(found.value() / usual, 2) + " times the " + indicator.format(usual)
                                + " that is usual when " + Ids.of(found.state()) + ".");
    }
}
