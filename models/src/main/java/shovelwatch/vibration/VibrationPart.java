package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.health.Chart;
import shovelwatch.health.Severity;
import shovelwatch.input.Ids;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Trust;
import shovelwatch.monitor.Workspace;
import shovelwatch.vibration.BearingCondition.Doubted;
import shovelwatch.vibration.BearingCondition.Votes;

/** A part watched by a vibration sensor: its indicators against limits and its own baseline, and its bearing's faults. */
public final class VibrationPart implements Component {
    private static final String NO_LIFE = "Vibration shows the part's condition, but gives no remaining life.";

    private final Sensor sensor;
    private final VibrationSettings settings;
    private final VibrationLog log;
    private final Supplier<Trust> trust;
    private final Supplier<Trust> speedTrust;
    private Object learnedFrom = "nothing";
    private @Nullable SpeedBaseline learned;

    public VibrationPart(Workspace workspace) {
        sensor = workspace.sensor("sensor", SensorKind.VIBRATION, SensorKind.VELOCITY);
        VibrationSettings parsed = VibrationSettings.parse(workspace, sensor);
        settings = parsed;
        log = workspace.keep(
                Ids.of(sensor.kind()) + "/" + sensor.id(),
                (store, namespace) -> new VibrationLog(parsed, store, namespace),
                VibrationLog::flush);
        workspace.subscribe(sensor, log::add);
        trust = workspace.trust(sensor.id());
        Shaft shaft = parsed.shaft();
        Sensor speed = shaft == null ? null : shaft.sensor();
        speedTrust = speed == null ? () -> Trust.FULL : workspace.trust(speed.id());
        if (shaft != null && speed != null) {
            workspace.subscribe(
                    speed,
                    speed.kind() == SensorKind.SPEED
                            ? log::addSpeed
                            : new Tachometer(speed, shaft.pulsesPerTurn(), log::addSpeed)::add);
        }
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        log.periods()
                .livesStartAt(situation.lives().stream().map(PartLife::from).toList());
        Past life = past(situation.life());
        if (life.periods().isEmpty()) {
            return;
        }
        Recent recent = Recent.newestOf(life.periods(), period -> period.rms() != null);
        reportIndicators(recent, out);
        if (!recent.periods().isEmpty()) {
            out.detail(
                    "working_state",
                    WorkingState.describe(recent.periods().get(0), situation, settings.stoppedBelow()));
        }
        Condition digging = condition(situation, life, WorkingState.DIGGING);
        Condition idle = condition(situation, life, WorkingState.IDLE);
        List<Condition> both = List.of(digging, idle);
        out.detail(
                "baseline",
                new TreeMap<>(Map.of(
                        "digging",
                        digging.baseline().figures(),
                        "idle",
                        idle.baseline().figures())));
        StringBuilder reason = new StringBuilder(NO_LIFE);
        Double rateHz = sensor.rateHz();
        if (settings.sensed() == Indicator.RMS && rateHz != null && rateHz <= VibrationAnalysis.VELOCITY_FROM_HZ) {
            reason.append(" Its readings count as a waveform, about their mean: overall levels must have no rate_hz.");
        }
        SpeedCondition bySpeed = bySpeed(life, digging.baseline());
        BearingFault fault = reportBearing(bearings(life, both), bySpeed != null && bySpeed.isFrozen(), reason, out);
        List<Comparison> relative = new ArrayList<>();
        if (bySpeed == null || bySpeed.needs(digging.baseline())) {
            both.forEach(each -> relative.addAll(each.againstBaseline()));
        }
        if (digging.baseline().hours() == 0) {
            reason.append(" Its baseline needs a first hour of work; until then only the fixed limits apply.");
        }
        if (bySpeed != null) {
            relative.addAll(bySpeed.againstBaseline(settings.rise()));
            String remark = bySpeed.report(out);
            reason.append(digging.baseline().hours() == 0 ? "" : remark);
        }
        out.remaining(null, "none", reason.toString());
        VibrationAlarms.report(
                both.stream().flatMap(each -> each.againstLimits().stream()).toList(), relative, fault, out);
    }

    @Override
    public List<Chart> charts(Situation situation) {
        Collection<Period> all = new Past(log.periods(), Long.MIN_VALUE, Long.MAX_VALUE, trust.get(), speedTrust.get())
                .periods()
                .values();
        Past life = past(situation.life());
        Condition digging = condition(situation, life, WorkingState.DIGGING);
        Baseline baseline = digging.baseline();
        Indicator sensed = settings.sensed();
        List<Chart> charts = new ArrayList<>(List.of(
                VibrationCharts.trend(
                        Indicator.RMS, sensed, "Acceleration", "RMS, g", all, marks(Indicator.RMS, baseline)),
                VibrationCharts.trend(
                        Indicator.VELOCITY_RMS,
                        sensed,
                        "Velocity",
                        "RMS, mm/s",
                        all,
                        marks(Indicator.VELOCITY_RMS, baseline)),
                VibrationCharts.trend(
                        Indicator.KURTOSIS, sensed, "Impacts", "Kurtosis", all, marks(Indicator.KURTOSIS, baseline))));
        Shaft shaft = settings.shaft();
        if (shaft != null) {
            bearings(life, List.of(digging, condition(situation, life, WorkingState.IDLE))).stream()
                    .flatMap(each -> Stream.ofNullable(each.mean()))
                    .findFirst()
                    .ifPresent(mean -> charts.addAll(VibrationCharts.orders(mean, shaft.drive())));
            for (int pair = 0; pair < shaft.drive().gears().pairs().size(); pair++) {
                charts.add(VibrationCharts.meshTrend(shaft.drive(), pair, all));
            }
        }
        SpectrumView view = log.view();
        if (view != null && view.rank().start() >= situation.life().from()) {
            charts.addAll(VibrationCharts.spectra(view, shaft));
        }
        return charts;
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        Double last = Recent.newestOf(
                        past(life).periods(),
                        period -> WorkingState.of(period, situation, settings.stoppedBelow()) != WorkingState.STOPPED)
                .value(Indicator.RMS.minutes(), Period::rms);
        return last == null ? Map.of() : Map.of(settings.sensed().key(), last);
    }

    private Past past(PartLife life) {
        return new Past(log.periods(), life.from(), life.to(), trust.get(), speedTrust.get());
    }

    private Condition condition(Situation situation, Past life, WorkingState state) {
        return new Condition(
                state, life, period -> WorkingState.of(period, situation, settings.stoppedBelow()), settings);
    }

    private @Nullable SpeedCondition bySpeed(Past life, Baseline plain) {
        Shaft shaft = settings.shaft();
        if (shaft == null || shaft.sensor() == null) {
            return null;
        }
        Object hours = List.of(life.hoursKey(), plain.figures());
        if (learned == null || !hours.equals(learnedFrom)) {
            learned = new SpeedBaseline(life, plain, shaft, settings);
            learnedFrom = hours;
        }
        return new SpeedCondition(life, learned, shaft, settings.sensed());
    }

    private List<BearingCondition> bearings(Past life, List<Condition> conditions) {
        Shaft shaft = settings.shaft();
        RecentSpectra spectra = log.orderSpectra();
        return shaft == null || spectra == null
                ? List.of()
                : conditions.stream()
                        .map(each -> new BearingCondition(life, each::includes, shaft, spectra))
                        .toList();
    }

    /** Returns the fault that is named. Doubts are those of digging, the first state, once the machine has dug. */
    private @Nullable BearingFault reportBearing(
            List<BearingCondition> states, boolean speedFrozen, StringBuilder reason, Assessment out) {
        Shaft shaft = settings.shaft();
        if (shaft == null || shaft.drive().bearing() == null) {
            return null;
        }
        Optional<Votes> votes = states.stream()
                .flatMap(each -> each.votes().stream())
                .max(Comparator.comparing(Votes::raises)
                        .thenComparingDouble(each -> (double) each.showing() / each.checks()));
        votes.ifPresent(most -> VibrationAlarms.findFault(most, out));
        Diagnosis named = votes.filter(Votes::raises).map(Votes::newest).orElse(null);
        Doubted doubted = speedFrozen
                ? new Doubted(Doubt.SPEED_FROZEN, Severity.WARNING)
                : states.stream()
                        .filter(BearingCondition::hasRun)
                        .findFirst()
                        .orElse(states.get(0))
                        .doubt()
                        .filter(why -> named == null || why.doubt().leftUnseen())
                        .orElse(named == null && votes.isPresent() ? new Doubted(Doubt.FAINT, null) : null);
        if (doubted != null) {
            VibrationAlarms.findDoubt(doubted, sensor, out);
            out.detail("bearing_doubt", doubted.doubt().id());
            reason.append(
                            named == null
                                    ? " The bearing cannot be called sound. "
                                    : " The bearing is not being checked. ")
                    .append(doubted.doubt().reason());
        }
        out.detail("bearing_check", named != null ? "fault" : doubted != null ? "doubtful" : "no-fault");
        return named == null ? null : named.fault();
    }

    /** A fixed limit far above the baseline is not drawn, since it would flatten the trend. */
    private List<Chart.Mark> marks(Indicator indicator, Baseline baseline) {
        List<Chart.Mark> marks = new ArrayList<>();
        Shaft shaft = settings.shaft();
        // With a speed sensor there is no one baseline to draw.
        Double usual = shaft != null && shaft.sensor() != null ? null : baseline.of(indicator);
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

    private @Nullable Double value(Recent recent, Indicator indicator) {
        return recent.value(indicator.minutes(), period -> indicator.of(period, settings.sensed()));
    }

    private void reportIndicators(Recent recent, Assessment out) {
        for (Indicator indicator : Indicator.values()) {
            out.detail(indicator.key(), value(recent, indicator));
        }
        Double crest = recent.value(Indicator.RMS.minutes(), Period::crestFactor);
        out.detail("crest_factor", crest);
        List<CaptureFeatures> captures = recent.voting(Period::captures);
        out.detail(
                "envelope_peak_hz", captures.isEmpty() ? null : captures.get(0).envelopePeakHz());
        gauge(
                out,
                "acceleration_rms_meters_per_second_squared",
                "Acceleration RMS about the mean.",
                value(recent, Indicator.RMS),
                VibrationAnalysis.METERS_PER_S2_PER_G);
        gauge(
                out,
                "velocity_rms_meters_per_second",
                "Velocity RMS from 10 to 1000 Hz.",
                value(recent, Indicator.VELOCITY_RMS),
                1e-3);
        gauge(
                out,
                "kurtosis_ratio",
                "Kurtosis of the acceleration: 3 for noise, more for impacts.",
                value(recent, Indicator.KURTOSIS),
                1);
        gauge(out, "crest_factor_ratio", "Peak acceleration over its RMS.", crest, 1);
    }

    private static void gauge(Assessment out, String name, String help, @Nullable Double value, double toBaseUnit) {
        if (value != null) {
            out.measure("vibration_" + name, help, Map.of(), value * toBaseUnit);
        }
    }
}
