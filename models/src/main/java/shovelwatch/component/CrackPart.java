package shovelwatch.component;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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

/** An inspected crack, grown by Paris's law under the measured loading, with the date by which to look again. */
public final class CrackPart implements Component {
    private static final int FAN_STEPS = 24;

    private final CrackGrowth growth;
    private final double criticalMm;
    private final double logSd;
    private final double noticeHours;
    private final LoadRecord record;
    private @Nullable Outlook outlook;

    /** In loading Σ n·Δσ^m: what the inspected crack takes to become critical, has had, and gets in an hour. */
    private record Outlook(double inspectedMm, Quantiles needed, double used, double perHour) {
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
        // On this curve a cycle's damage is its range to the power m.
        DamageRule rule =
                new DamageRule(new SnCurve(0.5, 1, growth.exponent()), FatigueSettings.noiseGateMpa(settings), null, 1);
        record = new LoadRecord(
                workspace, rule, FatigueSettings.scale(settings, sensor), DamageLaw.of(Hypothesis.MINER_ELEMENTARY));
        workspace.subscribe(sensor, record::add);
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        outlook = null;
        List<MaintenanceEvent> sized = sized(situation.life());
        double inspectedMm = sized.isEmpty() ? 0 : sizeOf(sized.get(sized.size() - 1));
        out.size(sized.isEmpty() ? null : inspectedMm, criticalMm);
        if (inspectedMm == 0) {
            out.remaining(
                    null,
                    "none",
                    sized.isEmpty()
                            ? "No crack is recorded. Enter one as an inspection with crack_mm."
                            : "The last inspection found no crack.");
            return;
        }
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
        outlook = outlook(situation, sized.get(sized.size() - 1), out);
        if (outlook == null) {
            out.remaining(null, "none", "No loading has been measured on this part while the machine worked.");
            out.raise(
                    "crack-growth",
                    Severity.WARNING,
                    found + " is recorded, but no loading has been measured to tell how fast it grows.",
                    "Check the load sensor, and inspect the crack every shift until it reports.");
        } else {
            report(outlook, situation, out);
        }
    }

    private @Nullable Outlook outlook(Situation situation, MaintenanceEvent inspection, Assessment out) {
        PartLife part = situation.life();
        FatigueLife life = record.life(situation, loading(part.from(), part.to()), logSd);
        if (life == null || life.damage() == 0) {
            return null;
        }
        double since = situation.ageHours(part) - situation.ageHours(part, inspection.micros());
        double measured = Math.min(since, record.measuredHours(situation, inspection.micros()));
        double used = loading(inspection.micros(), part.to()) + life.damagePerHour() * (since - measured);
        out.measuredShare(since == 0 ? 1 : measured / since);
        // Only the hours since the inspection bear on this crack, however old the part is.
        double spread = new FatigueLife(
                        life.damage(),
                        life.measuredHours(),
                        life.measuredHours() + since - measured,
                        life.rateVariation(),
                        logSd)
                .logSd();
        return new Outlook(
                sizeOf(inspection),
                Quantiles.lognormal(growth.loadingToGrow(sizeOf(inspection), criticalMm), spread),
                used,
                life.damagePerHour());
    }

    private void report(Outlook ahead, Situation situation, Assessment out) {
        double size = sizeMm(ahead, ahead.used, ahead.needed.p50());
        Quantiles remaining = ahead.needed.map(ahead::hoursUntil);
        double inspectIn = ahead.hoursUntil(CrackGrowth.INSPECTION_SHARE * ahead.needed.p10());
        out.size(size, criticalMm);
        out.lifeUsed(ahead.used / ahead.needed.p50());
        out.remaining(
                remaining,
                "measured",
                "From the inspected " + mm(ahead.inspectedMm) + " by Paris's law, under the measured loading.");
        out.detail("inspect_within_hours", inspectIn);
        Instant next = situation.after(inspectIn);
        out.detail("next_inspection", next == null ? null : next.toString());
        out.measure(
                "crack_inspection_due_seconds",
                "Operating time until the crack must be inspected again.",
                Map.of(),
                3600 * inspectIn);
        String evidence = "the crack was " + mm(ahead.inspectedMm) + " when inspected, is now about " + mm(size)
                + ", and reaches the critical " + mm(criticalMm) + " in " + Assessment.about(remaining) + ".";
        if (remaining.p10() == 0) {
            out.raise(
                    "crack-growth",
                    Severity.CRITICAL,
                    evidence,
                    "Stop and measure the crack before the machine digs on. Repair it, or record its size.");
        } else {
            out.raise(
                    "crack-growth",
                    inspectIn <= noticeHours ? Severity.WARNING : Severity.INFO,
                    evidence,
                    "Measure the crack " + (inspectIn == 0 ? "now" : "by " + situation.dayAfter(inspectIn))
                            + " and record its size. Plan its repair before " + situation.dayAfter(remaining.p10())
                            + ".");
        }
    }

    /** The size after some loading, of a crack that takes {@code needed} to become critical. */
    private double sizeMm(Outlook ahead, double loading, double needed) {
        return growth.sizeAfterMm(ahead.inspectedMm, loading * ahead.needed.p50() / needed, criticalMm);
    }

    private double loading(long from, long to) {
        return record.loading(from, to).sums().damage(Hypothesis.MINER_ELEMENTARY);
    }

    private static List<MaintenanceEvent> sized(PartLife life) {
        return life.events(EventType.INSPECTED).stream()
                .filter(event -> event.value(MaintenanceEvent.CRACK_MM) != null)
                .toList();
    }

    private static double sizeOf(MaintenanceEvent inspection) {
        return requireNonNull(inspection.value(MaintenanceEvent.CRACK_MM));
    }

    private static String mm(double size) {
        return Text.number(size, 3) + " mm";
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        List<MaintenanceEvent> sized = sized(life);
        return sized.isEmpty() ? Map.of() : Map.of(MaintenanceEvent.CRACK_MM, sizeOf(sized.get(sized.size() - 1)));
    }

    @Override
    public List<Chart> charts(Situation situation) {
        List<Chart.Line> lines = List.of(
                new Chart.Line("Inspected"), new Chart.Line("p10"), new Chart.Line("p50"), new Chart.Line("p90"));
        sized(situation.life()).forEach(inspection -> lines.get(0).addAt(inspection.micros(), sizeOf(inspection)));
        Outlook ahead = outlook;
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
