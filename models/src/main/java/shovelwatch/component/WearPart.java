package shovelwatch.component;

import static shovelwatch.component.PlayLimits.mm;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.component.PlayRecord.Sample;
import shovelwatch.component.PlayRecord.Step;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.health.Chart;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Micros;
import shovelwatch.wear.FanPoint;
import shovelwatch.wear.SkillCache;
import shovelwatch.wear.WearForecast;
import shovelwatch.wear.WearForecaster;
import shovelwatch.wear.WearPath;
import shovelwatch.wear.WearPrior;

/** A part that wears: its play, wear or thickness, from a sensor or from inspections, projected to a limit. */
public final class WearPart implements Component {
    private final PlayLimits limits;
    private final double initialMm;
    private final double limitMm;
    private final double warnAtMm;
    private final @Nullable Double wearLimitMm;
    private final @Nullable Double designMmPer1000Hours;
    private final PlayHistory history;
    private final Forecasts asRead = new Forecasts();
    private final Forecasts ifFallIsFalse = new Forecasts();

    private record Question(
            WearPath readings,
            double limit,
            List<WearPath> likeParts,
            @Nullable WearPrior prior) {}

    /** Keeps the last forecast for as long as its question stays the same. */
    private static final class Forecasts {
        private final SkillCache skill = new SkillCache();
        private @Nullable Question asked;
        private @Nullable WearForecast answer;

        WearForecast of(Question question) {
            if (answer == null || !question.equals(asked)) {
                answer = WearForecaster.forecast(
                        question.readings, question.limit, question.likeParts, question.prior, skill);
                asked = question;
            }
            return answer;
        }
    }

    public WearPart(Workspace workspace) {
        Section settings = workspace.settings();
        limits = PlayLimits.parse(settings);
        initialMm = limits.initialMm();
        limitMm = limits.limitMm();
        warnAtMm = limits.warnAtMm();
        wearLimitMm = settings.optionalPositive("wear_limit_mm");
        designMmPer1000Hours = settings.optionalPositive("design_wear_mm_per_1000h");
        Sensor sensor = workspace.optionalSensor("sensor", SensorKind.DISPLACEMENT);
        history = new PlayHistory(sensor == null ? null : new PlayProbe(workspace, sensor, limits), limits);
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        assess(
                situation,
                out,
                designMmPer1000Hours == null ? null : WearPrior.ofDesign(initialMm, designMmPer1000Hours / 1000));
    }

    /** For a type that derives its own design prior, in mm and operating hours. */
    void assess(Situation situation, Assessment out, @Nullable WearPrior prior) {
        PlayRecord record = history.record(situation, situation.life());
        Double play = playMm(situation);
        WearForecast forecast = asRead.of(question(situation, record, record.offsetMm(), prior));
        double age = situation.ageHours(situation.life());
        Quantiles life = forecast.life();
        String reason = forecast.reason();
        List<Step> unexplained = unexplained(situation, record);
        double change = unexplained.stream().mapToDouble(Step::changeMm).sum();
        if (life != null && change < -limits.toleranceMm()) {
            Quantiles ifFalse = ifFallIsFalse
                    .of(question(situation, record, record.offsetMm() + change, prior))
                    .life();
            if (ifFalse != null && ifFalse.p10() < life.p10()) {
                life = new Quantiles(ifFalse.p10(), life.p50(), life.p90());
                reason += " No recorded work explains why the readings stepped back: P10 takes that step for false.";
            }
        }
        Quantiles remaining = life == null ? null : life.map(total -> Math.max(0, total - age));
        history.findDoubts(situation, out);
        out.size(play == null ? null : limits.signed(play), limits.signed(limitMm));
        out.remaining(remaining, forecast.basis(), reason);
        out.detail("initial_mm", limits.signed(initialMm));
        out.detail("warn_at_mm", limits.signed(warnAtMm));
        Double rate = forecast.rate();
        if (rate != null) {
            out.detail("rate_mm_per_1000h", 1000 * rate);
            out.measure(
                    "wear_rate_meters_per_second",
                    "Measured wear for each second of operation.",
                    Map.of(),
                    rate / 1000 / 3600);
        }
        findRejected(situation, out);
        if (play == null) {
            return;
        }
        if (play >= limitMm) {
            out.remaining(new Quantiles(0, 0, 0), "limit-reached", "The newest reading is at or past the limit.");
        }
        WearPath path = record.path();
        double worn = Math.max(0, play + record.offsetMm() - initialMm);
        out.detail("worn_mm", worn);
        double read = path.size() == 0
                ? 0
                : path.time(path.size() - 1) - path.time(0) - history.disbelievedHours(situation, situation.life());
        out.measuredShare(age == 0 ? 1 : Math.max(0, Math.min(1, read / age)));
        out.lifeUsed(Math.max(
                Math.max(0, play - initialMm) / (limitMm - initialMm), wearLimitMm == null ? 0 : worn / wearLimitMm));
        findLimits(play, worn, remaining, out);
        findSteps(unexplained, out);
    }

    /** The newest reading, signed to rise with wear; null if there is none since the part went in or was adjusted. */
    @Nullable
    Double playMm(Situation situation) {
        Sample newest = history.newest(situation, situation.life());
        return newest == null ? null : newest.mm();
    }

    private Question question(Situation situation, PlayRecord record, double offsetMm, @Nullable WearPrior prior) {
        List<WearPath> likeParts = new ArrayList<>(situation.likeParts());
        likeParts.addAll(
                paths(situation, situation.lives().subList(0, situation.lives().size() - 1)));
        likeParts.replaceAll(limits::signed);
        double limit = Math.min(limitMm + offsetMm, wornOutMm());
        // A nut that has come loose can use up the whole allowance, and the design rate then has no way to run.
        return new Question(
                record.settledPath(), limit, likeParts, prior != null && prior.initial() < limit ? prior : null);
    }

    private double wornOutMm() {
        return wearLimitMm == null ? Double.POSITIVE_INFINITY : initialMm + wearLimitMm;
    }

    private void findLimits(double play, double worn, @Nullable Quantiles remaining, Assessment out) {
        String now = limits.noun() + " is " + limits.reading(play);
        String limit = "the " + limits.reading(limitMm) + " limit";
        // The deadband is a share of the way from new, so that a new part is never inside it.
        out.whenAbove(
                play - initialMm,
                limitMm - initialMm,
                "play-limit",
                Severity.CRITICAL,
                now + (play >= limitMm ? ", past " : ", and has touched ") + limit + ".",
                "Stop at the first chance, then " + (limits.falls() ? "" : "adjust or ")
                        + "replace the part and record that.");
        boolean raised = out.whenAbove(
                play - initialMm,
                warnAtMm - initialMm,
                "play-limit",
                Severity.WARNING,
                now
                        + (remaining == null
                                ? ", near " + limit
                                : " and reaches " + limit + " in " + Assessment.about(remaining))
                        + ".",
                out.planAction());
        if (wearLimitMm != null) {
            raised |= out.whenAbove(
                    worn,
                    wearLimitMm,
                    "worn-out",
                    Severity.CRITICAL,
                    mm(worn) + " has worn away, of the " + mm(wearLimitMm) + " allowed.",
                    "Replace the part: adjusting takes up play, but not wear.");
        }
        if (raised) {
            out.endOfLifeRaised();
        }
    }

    private void findRejected(Situation situation, Assessment out) {
        Double rejected = history.rejectedMm(situation.life());
        if (rejected != null) {
            out.raise(
                    "play-sudden-fall",
                    Severity.WARNING,
                    "thickness was recorded as " + mm(rejected) + ", but a new part has " + limits.reading(initialMm)
                            + ". That reading does not count.",
                    "Measure again and record it, or withdraw the reading. If it is right, correct initial_mm.");
        }
    }

    /** The steps since someone was last at the part. */
    private static List<Step> unexplained(Situation situation, PlayRecord record) {
        long visited = situation.life().lastOf(EventType.ADJUSTED, EventType.INSPECTED);
        return record.steps().stream().filter(step -> step.micros() >= visited).toList();
    }

    /** The newest of them is an alarm. A fall is only a note, unless it has ended a warning of the limit. */
    private void findSteps(List<Step> steps, Assessment out) {
        if (steps.isEmpty()) {
            return;
        }
        Step step = steps.get(steps.size() - 1);
        String change = " from " + limits.reading(step.fromMm()) + " to " + limits.reading(step.toMm());
        if (step.toMm() > step.fromMm() && limits.falls()) {
            out.raise(
                    "play-sudden-rise",
                    Severity.CRITICAL,
                    "thickness dropped" + change + ", faster than wear can explain. A piece may have broken away.",
                    "Stop and look at the part and its sensor. Record the inspection or the replacement.");
        } else if (step.toMm() > step.fromMm()) {
            out.raise(
                    "play-sudden-rise",
                    Severity.CRITICAL,
                    "play jumped" + change + ", faster than wear can explain. The nut may be working loose.",
                    "Stop and check the nut, its thread and its lock plates. Record the inspection or the adjustment.");
        } else {
            out.raise(
                    "play-sudden-fall",
                    step.fromMm() >= warnAtMm ? Severity.WARNING : Severity.INFO,
                    (limits.falls() ? "thickness grew" : "play fell") + change
                            + ", and no work is recorded. Was the part adjusted or replaced?",
                    "Record the work with the time it was done. If there was none, check the sensor's mounting and record an inspection.");
        }
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        Sample last = history.newest(situation, life);
        return last == null
                ? Map.of()
                : new TreeMap<>(Map.of("value_mm", limits.signed(last.mm()), "readings", history.readings(life)));
    }

    @Override
    public OptionalLong limitReachedAt(Situation situation, PartLife life) {
        return history.record(situation, life).reachedAt(limitMm, wornOutMm());
    }

    @Override
    public List<WearPath> wearPaths(Situation situation) {
        return paths(situation, situation.lives());
    }

    private List<WearPath> paths(Situation situation, List<PartLife> lives) {
        return lives.stream()
                .map(life -> limits.signed(history.record(situation, life).thinnedPath()))
                .filter(path -> path.size() > 1)
                .toList();
    }

    @Override
    public List<Chart> charts(Situation situation) {
        List<Sample> samples = situation.lives().stream()
                .flatMap(life -> history.record(situation, life).samples().stream())
                .toList();
        Chart.Line measured = new Chart.Line("Measured");
        for (int i = 0; i < samples.size(); i++) {
            if (Chart.drawn(i, samples.size())) {
                measured.addAt(
                        samples.get(i).micros(), limits.signed(samples.get(i).mm()));
            }
        }
        List<Chart.Line> lines = List.of(measured, new Chart.Line("p10"), new Chart.Line("p50"), new Chart.Line("p90"));
        double age = situation.ageHours(situation.life());
        double offset = history.record(situation, situation.life()).offsetMm();
        WearForecast answer = asRead.answer;
        for (FanPoint point : answer == null ? List.<FanPoint>of() : answer.fan()) {
            Instant time = situation.after(point.time() - age);
            if (time != null) {
                Quantiles wear = point.value();
                lines.get(limits.falls() ? 3 : 1).addAt(Micros.of(time), limits.signed(wear.p10() - offset));
                lines.get(2).addAt(Micros.of(time), limits.signed(wear.p50() - offset));
                lines.get(limits.falls() ? 1 : 3).addAt(Micros.of(time), limits.signed(wear.p90() - offset));
            }
        }
        String quantity = limits.falls() ? "Thickness" : "Play";
        return List.of(new Chart(
                "wear",
                Chart.Kind.TIME,
                quantity + " and its forecast",
                "",
                quantity + ", mm",
                lines,
                List.of(
                        new Chart.Mark("Limit", limits.signed(limitMm)),
                        new Chart.Mark("Warning", limits.signed(warnAtMm))),
                List.of()));
    }
}
