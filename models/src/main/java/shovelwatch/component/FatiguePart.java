package shovelwatch.component;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.CycleAccount;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.FatigueLife;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.SnCurve;
import shovelwatch.fatigue.StressScale;
import shovelwatch.fleet.Sensor;
import shovelwatch.health.Chart;
import shovelwatch.health.Severity;
import shovelwatch.input.Text;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Series.Point;

/** A part that cracks: rainflow damage from a strain, stress or load signal against an S-N curve. */
public final class FatiguePart implements Component {
    /** Unmeasured time is too great a leap for an alarm until this much has been measured. */
    private static final double HOURS_TO_EXTRAPOLATE = 1;

    /** Assumed: the standard deviation of ln(life) about a design figure. */
    private static final double DESIGN_LOG_SD = 0.8;

    private final Workspace workspace;
    private final FatigueSettings settings;
    private final StressScale scale;
    private final LoadRecord record;

    public FatiguePart(Workspace workspace) {
        this(workspace, FatigueSettings.sensor(workspace));
    }

    private FatiguePart(Workspace workspace, Sensor sensor) {
        this(
                workspace,
                FatigueSettings.parse(workspace.settings()),
                FatigueSettings.scale(workspace.settings(), sensor));
        workspace.subscribe(sensor, this::add);
    }

    /** For a type that derives its own load signal and passes it to {@link #add}. */
    FatiguePart(Workspace workspace, FatigueSettings settings, StressScale scale) {
        this.workspace = workspace;
        this.settings = settings;
        this.scale = scale;
        record = new LoadRecord(workspace, settings.rule(), scale, settings.law());
    }

    void add(SampleBlock block) {
        record.add(block);
        for (int i = 0; settings.overloads().limitMpa() != null && i < block.size(); i++) {
            if (settings.overloads().passesLimit(scale.mpa(block.values()[i]))) {
                workspace.urgent();
                return;
            }
        }
    }

    SnCurve curve() {
        return settings.rule().curve();
    }

    LoadRecord record() {
        return record;
    }

    Loading loading(PartLife life) {
        return record.loading(life.from(), life.to());
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        assess(situation, out, 0);
    }

    /** As {@link #assessLife}, with the figures that belong to an S-N curve. */
    @Nullable
    FatigueLife assess(Situation situation, Assessment out, double futureLogSd) {
        Loading loading = loading(situation.life());
        DamageSums sums = loading.sums();
        out.detail("hypothesis", settings.law().name());
        if (sums.cycles() > 0) {
            out.detail("equivalent_amplitude_mpa", sums.equivalentAmplitudeMpa());
            out.detail("largest_amplitude_mpa", sums.largestAmplitudeMpa());
            out.measure(
                    "fatigue_equivalent_amplitude_pascals",
                    "The constant stress amplitude that does the measured damage.",
                    Map.of(),
                    sums.equivalentAmplitudeMpa() * 1e6);
        }
        return assessLife(situation, loading, out, futureLogSd);
    }

    /**
     * Reports damage, remaining life and overloads. Returns null until loading has been measured at work.
     *
     * @param futureLogSd how far the damage rate of the hours to come may lastingly differ from the measured one
     */
    @Nullable
    FatigueLife assessLife(Situation situation, Loading loading, Assessment out, double futureLogSd) {
        double damage = settings.law().damage(loading);
        double cycles = loading.sums().cycles();
        boolean measured = cycles > 0 || record.hasMeasured();
        if (measured) {
            out.fatigue(damage, cycles);
        }
        loading.peaks().stream().findFirst().ifPresent(peak -> out.detail("peak_stress_mpa", peak.value()));
        out.detail("reevaluated_cycles", loading.reevaluatedCycles() > 0 ? loading.reevaluatedCycles() : null);
        FatigueLife life = record.life(situation, damage, settings.scatterLogSd());
        double used = damage;
        if (life == null) {
            fromDesign(situation, out);
        } else {
            life = life.withFutureScatter(futureLogSd);
            if (life.measuredHours() >= HOURS_TO_EXTRAPOLATE) {
                used += life.assumedDamage();
            } else if (life.ageHours() > 2 * HOURS_TO_EXTRAPOLATE) {
                // A few minutes of loading, stretched over an old part's whole past, give a figure but no alarm.
                out.endOfLifeRaised();
            }
            fromMeasurement(life, loading, out);
            out.detail("cycles_per_hour", cycles / life.measuredHours());
            out.measure(
                    "fatigue_cycle_rate_hertz",
                    "Counted load cycles for each second of operation.",
                    Map.of(),
                    cycles / life.measuredHours() / 3600);
        }
        if (measured) {
            out.lifeUsed(used);
            findDamage(used, damage, out);
        }
        settings.overloads().find(record, situation, out);
        return life;
    }

    private void fromMeasurement(FatigueLife life, Loading loading, Assessment out) {
        Quantiles remaining = life.remainingHours();
        String measured = Text.number(life.measuredHours(), 3) + " operating hours";
        String reason = remaining == null
                ? "The loading of " + measured + " does no damage under "
                        + settings.law().name() + ", so it sets no limit."
                : "From the loading of " + measured + ", " + Math.round(100 * life.measuredShare())
                        + " % of the part's; the rest is assumed to be alike.";
        if (loading.reevaluatedCycles() > 0) {
            reason += " Cycles counted under earlier settings were evaluated anew from their spectrum.";
        }
        out.remaining(remaining, "measured", reason);
        out.measuredShare(life.measuredShare());
        out.detail("measured_hours", life.measuredHours());
        out.detail("assumed_damage", life.assumedDamage());
        out.detail("damage_per_hour", life.damagePerHour());
    }

    private void fromDesign(Situation situation, Assessment out) {
        Double design = settings.designLifeHours();
        if (design == null) {
            out.remaining(null, "none", "No loading has been measured on this part while the machine worked.");
        } else {
            double age = situation.ageHours(situation.life());
            out.remaining(
                    Quantiles.lognormal(design, DESIGN_LOG_SD).map(total -> Math.max(0, total - age)),
                    "design-prior",
                    "From the design life, as no loading has been measured on this part yet.");
            out.measuredShare(0);
        }
    }

    private void findDamage(double used, double measured, Assessment out) {
        String evidence = Math.round(100 * used) + " % of the fatigue life is used"
                + (used - measured >= 0.005
                        ? " (" + Math.round(100 * measured) + " % measured, the rest assumed for unmeasured hours)."
                        : ".");
        out.whenAbove(
                used,
                1,
                "damage-used",
                Severity.CRITICAL,
                evidence,
                "Stop and inspect the part for cracks before it digs on. Replace or restore it.");
        if (out.whenAbove(
                used,
                settings.warnAtDamage(),
                "damage-used",
                Severity.WARNING,
                evidence,
                "Inspect the part for cracks at the next stop. " + out.planAction())) {
            out.endOfLifeRaised();
        }
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        Loading loading = loading(life);
        DamageSums sums = loading.sums();
        return loading.measuredHours() == 0
                ? Map.of()
                : new TreeMap<>(Map.of("damage", settings.law().damage(loading), "cycles", sums.cycles()));
    }

    @Override
    public List<Chart> charts(Situation situation) {
        CycleAccount cycles = loading(situation.life()).cycles();
        Chart.Mark limit = new Chart.Mark("Endurance limit", curve().enduranceLimitMpa());
        return List.of(
                damageHistory(situation), LoadCharts.spectrum(cycles, List.of(limit)), LoadCharts.matrix(cycles));
    }

    /** Hours counted alone miss the cycles that span them, so each life's line is scaled to end at its true damage. */
    Chart damageHistory(Situation situation) {
        Chart.Line line = new Chart.Line("Measured damage");
        int index = 0;
        int size = record.hours(Long.MIN_VALUE, Long.MAX_VALUE).size();
        for (PartLife life : situation.lives()) {
            List<Point<LoadRecord.Hour>> points = record.hours(life.from(), life.to());
            double alone =
                    points.stream().mapToDouble(hour -> hour.value().damage()).sum();
            double factor = alone == 0 ? 0 : settings.law().damage(loading(life)) / alone;
            double sum = 0;
            for (int i = 0; i < points.size(); i++) {
                if (i == 0) {
                    line.addAt(points.get(0).start(), 0);
                }
                sum += points.get(i).value().damage();
                if (Chart.drawn(index++, size) || i == points.size() - 1) {
                    line.addAt(points.get(i).end() - 1000, sum * factor);
                }
            }
        }
        return new Chart(
                "damage",
                Chart.Kind.TIME,
                "Damage history",
                "",
                "Damage",
                List.of(line),
                List.of(new Chart.Mark("Life used up", 1)),
                List.of());
    }
}
