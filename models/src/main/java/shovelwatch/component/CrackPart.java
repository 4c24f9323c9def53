package shovelwatch.component;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.component.CrackRecord.Pace;
import shovelwatch.component.CrackRecord.Size;
import shovelwatch.fatigue.CrackGrowth;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.FatigueLife;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.fatigue.SnCurve;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.health.Chart;
import shovelwatch.health.Severity;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Micros;

/**
 * An inspected crack, grown by Paris's law under the measured loading, with the date by which to look again. Successive
 * sizes correct the law's rate.
 */
public final class CrackPart implements Component {
    private static final int FAN_STEPS = 24;

    /** Growth at more than this many times the law's rate is a warning in itself. */
    private static final double UNEXPECTED = 2;

    /** Assumed: the standard deviation of ln(life) from sizes alone, with the loading unknown. */
    private static final double SIZES_ALONE_LOG_SD = 0.7;

    private final CrackGrowth growth;
    private final double criticalMm;
    private final double logSd;
    private final double noticeHours;
    private final double sizingErrorMm;
    private final LoadRecord record;
    private @Nullable Projection projection;

    /**
     * In loading Σ n·Δσ^m: what the inspected crack takes to become critical, has had, and gets in an hour.
     *
     * @param factor its measured growth over the law's; 1 until two sizes can be compared, NaN with no loading
     */
    private record Projection(
            double inspectedMm,
            Quantiles needed,
            double used,
            double perHour,
            double factor,
            String basis,
            String how) {
        double hoursUntil(double loading) {
            return Math.max(0, loading - used) / perHour;
        }
    }

    public CrackPart(Workspace workspace) {
        Section settings = workspace.settings();
        Sensor sensor = FatigueSettings.sensor(workspace);
        Section paris = settings.section("paris");
        growth = new CrackGrowth(
                paris.positive("coefficient", 1.65e-11),
                paris.inRange("exponent", 3, 1.5, 8),
                settings.positive("geometry_factor", 1.12),
                settings.optionalPositive("section_mm"));
        logSd = paris.inRange("log_sd", 0.5, 0, 3);
        criticalMm = settings.has("toughness_mpa_sqrt_m") && !settings.has("critical_mm")
                ? growth.criticalSizeMm(settings.positive("toughness_mpa_sqrt_m"), settings.positive("peak_stress_mpa"))
                : settings.positive("critical_mm");
        Double sectionMm = growth.sectionMm();
        if (sectionMm != null) {
            Require.inRange("critical_mm", criticalMm, 0, CrackGrowth.HIGHEST_SECTION_SHARE * sectionMm);
        }
        noticeHours = settings.inRange("notice_hours", 48, 0, 10_000);
        sizingErrorMm = settings.inRange("sizing_error_mm", 0.3, 0.01, 10);
        // On this curve a cycle's damage is its range to the power m.
        DamageRule rule =
                new DamageRule(new SnCurve(0.5, 1, growth.exponent()), FatigueSettings.noiseGateMpa(settings), null, 1);
        record = new LoadRecord(
                workspace, rule, FatigueSettings.scale(settings, sensor), DamageLaw.of(Hypothesis.MINER_ELEMENTARY));
        workspace.subscribe(sensor, record::add);
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        projection = null;
        CrackRecord crack = crack(situation.life());
        Size last = crack.last();
        double inspectedMm = last == null ? 0 : last.mm();
        out.size(last == null ? null : inspectedMm, criticalMm);
        if (last == null || inspectedMm == 0) {
            out.remaining(
                    null,
                    "none",
                    last == null
                            ? "No crack is recorded. Enter one as an inspection with crack_mm."
                            : "The last inspection found no crack.");
            return;
        }
        out.cracksRated();
        out.endOfLifeRaised();
        out.detail("inspected_mm", inspectedMm);
        double reevaluated =
                record.loading(situation.life().from(), situation.life().to()).reevaluatedCycles();
        out.detail("reevaluated_cycles", reevaluated > 0 ? reevaluated : null);
        String found = "a crack of " + mm(inspectedMm);
        if (inspectedMm >= criticalMm) {
            out.lifeUsed(1);
            out.remaining(
                    new Quantiles(0, 0, 0), "limit-reached", "The inspected crack is at or past its critical size.");
            out.raise(
                    "crack-growth",
                    Severity.CRITICAL,
                    found + " is past the critical " + mm(criticalMm) + ".",
                    "Stop. Repair the crack before the machine digs on, and record that.");
            return;
        }
        projection = projection(situation, crack, last, out);
        if (projection == null) {
            out.remaining(null, "none", "No loading has been measured on this part while the machine worked.");
            out.raise(
                    "crack-growth",
                    Severity.WARNING,
                    found + " is recorded, but no loading has been measured to tell how fast it grows.",
                    "Check the load sensor, and inspect the crack every shift until it reports.");
        } else {
            report(projection, crack, situation, out);
        }
    }

    private @Nullable Projection projection(Situation situation, CrackRecord crack, Size last, Assessment out) {
        PartLife part = situation.life();
        double since = situation.ageHours(part) - situation.ageHours(part, last.micros());
        double needed = growth.loadingToGrow(last.mm(), criticalMm);
        FatigueLife life = record.life(situation, loading(part.from(), part.to()), logSd);
        if (life == null || life.damage() == 0) {
            double implied = crack.impliedLoadingPerHour(situation);
            out.measuredShare(0);
            return implied == 0
                    ? null
                    : new Projection(
                            last.mm(),
                            Quantiles.lognormal(needed, SIZES_ALONE_LOG_SD),
                            implied * since,
                            implied,
                            Double.NaN,
                            "few-readings",
                            "at the growth between inspections, as no loading has been measured.");
        }
        double measured = Math.min(since, record.measuredHours(situation, last.micros()));
        double used = loading(last.micros(), part.to()) + life.damagePerHour() * (since - measured);
        out.measuredShare(since == 0 ? 1 : measured / since);
        Pace pace = crack.pace(situation, (from, to) -> loadingBetween(situation, life, from, to), logSd);
        // Only the hours since the inspection bear on this crack, however old the part is.
        double spread = new FatigueLife(
                        life.damage(),
                        life.measuredHours(),
                        life.measuredHours() + since - measured,
                        life.rateVariation(),
                        pace == null ? logSd : pace.logSd())
                .logSd();
        double factor = pace == null ? 1 : pace.factor();
        out.detail("growth_factor", pace == null ? null : factor);
        return new Projection(
                last.mm(),
                Quantiles.lognormal(needed / factor, spread),
                used,
                life.damagePerHour(),
                factor,
                life.measuredHours() < DamageRate.MEASURED_FROM_HOURS ? "few-readings" : "measured",
                "by Paris's law, under the measured loading"
                        + (pace == null
                                ? "."
                                : ", at " + Text.number(factor, 2) + " times its rate as the sizes so far show."));
    }

    /** With the unmeasured hours between two sizes at the measured rate. */
    private double loadingBetween(Situation situation, FatigueLife life, Size from, Size to) {
        double measured = record.measuredHours(situation, from.micros()) - record.measuredHours(situation, to.micros());
        return loading(from.micros(), to.micros())
                + life.damagePerHour()
                        * Math.max(0, situation.clock().hoursBetween(from.micros(), to.micros()) - measured);
    }

    private void report(Projection ahead, CrackRecord crack, Situation situation, Assessment out) {
        double size = sizeMm(ahead, ahead.used, ahead.needed.p50());
        Quantiles remaining = ahead.needed.map(ahead::hoursUntil);
        double inspectIn = ahead.hoursUntil(CrackGrowth.INSPECTION_SHARE * ahead.needed.p10());
        out.size(size, criticalMm);
        out.lifeUsed(ahead.used / ahead.needed.p50());
        out.remaining(remaining, ahead.basis, "From the inspected " + mm(ahead.inspectedMm) + " " + ahead.how);
        out.detail("inspect_within_hours", inspectIn);
        Instant next = situation.after(inspectIn);
        out.detail("next_inspection", next == null ? null : next.toString());
        out.measure(
                "crack_inspection_due_seconds",
                "Operating time until the crack must be inspected again.",
                Map.of(),
                3600 * inspectIn);
        String evidence = "the crack was " + mm(ahead.inspectedMm) + " when inspected, is now about " + mm(size)
                + ", and reaches the critical " + mm(criticalMm) + " in " + Assessment.about(remaining) + "."
                + (ahead.factor > UNEXPECTED
                        ? " It has grown " + Text.number(ahead.factor, 2) + " times as fast as expected."
                        : "");
        Size larger = crack.shrunkFrom();
        boolean asExpected = ahead.factor <= UNEXPECTED;
        if (remaining.p10() == 0) {
            out.raise(
                    "crack-growth",
                    Severity.CRITICAL,
                    evidence,
                    "Stop and measure the crack before the machine digs on. Repair it, or record its size.");
        } else if (larger != null && situation.life().lastOf(EventType.ADJUSTED) < larger.micros()) {
            out.raise(
                    "crack-growth",
                    Severity.WARNING,
                    evidence + " But it was " + mm(larger.mm()) + " on " + situation.day(larger.micros())
                            + ", and cracks do not shrink.",
                    "Measure it again and record that, or withdraw the wrong size. If it was ground back, record adjusted.");
        } else {
            out.raise(
                    "crack-growth",
                    inspectIn <= noticeHours || !asExpected ? Severity.WARNING : Severity.INFO,
                    evidence,
                    "Measure the crack " + (inspectIn == 0 ? "now" : "by " + situation.dayAfter(inspectIn))
                            + " and record its size. Plan its repair before " + situation.dayAfter(remaining.p10())
                            + ".");
        }
    }

    /** The size after some loading, of a crack that takes {@code needed} to become critical. */
    private double sizeMm(Projection ahead, double loading, double needed) {
        double byTheLaw = growth.loadingToGrow(ahead.inspectedMm, criticalMm);
        return growth.sizeAfterMm(ahead.inspectedMm, loading * byTheLaw / needed, criticalMm);
    }

    private double loading(long from, long to) {
        return record.loading(from, to).sums().damage(Hypothesis.MINER_ELEMENTARY);
    }

    private CrackRecord crack(PartLife life) {
        return new CrackRecord(life, growth, criticalMm, sizingErrorMm);
    }

    private static String mm(double size) {
        return Text.number(size, 3) + " mm";
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        Size last = crack(life).last();
        return last == null ? Map.of() : Map.of(MaintenanceEvent.CRACK_MM, last.mm());
    }

    @Override
    public List<Chart> charts(Situation situation) {
        List<Chart.Line> lines = List.of(
                new Chart.Line("Inspected"), new Chart.Line("p10"), new Chart.Line("p50"), new Chart.Line("p90"));
        crack(situation.life()).sizes().forEach(size -> lines.get(0).addAt(size.micros(), size.mm()));
        Projection ahead = projection;
        for (int step = 0; ahead != null && ahead.used < ahead.needed.p90() && step <= FAN_STEPS; step++) {
            double hours = ahead.hoursUntil(ahead.needed.p90()) * step / FAN_STEPS;
            double loading = ahead.used + hours * ahead.perHour;
            Instant time = situation.after(hours);
            if (time != null) {
                lines.get(1).addAt(Micros.of(time), sizeMm(ahead, loading, ahead.needed.p90()));
                lines.get(2).addAt(Micros.of(time), sizeMm(ahead, loading, ahead.needed.p50()));
                lines.get(3).addAt(Micros.of(time), sizeMm(ahead, loading, ahead.needed.p10()));
            }
        }
        return List.of(new Chart(
                "crack",
                Chart.Kind.TIME,
                "The crack and its forecast",
                "",
                "Size, mm",
                lines,
                List.of(new Chart.Mark("Critical", criticalMm)),
                List.of()));
    }
}
