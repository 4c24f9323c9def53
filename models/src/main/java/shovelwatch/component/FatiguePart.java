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
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.reliability.Survivor;
import shovelwatch.signal.SampleBlock;

/** A part that cracks: rainflow damage from a strain, stress or load signal against an S-N curve. */
public final class FatiguePart implements Component {
    /** Until this much has been measured, no alarm rests on the measured rate. */
    private static final double HOURS_TO_EXTRAPOLATE = 1;

    private final Workspace workspace;
    private final FatigueSettings settings;
    private final StressScale scale;
    private final LoadRecord record;
    private final FatigueDuty duty;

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
        duty = new FatigueDuty(record.sensor(), scale, settings, record);
        workspace.offer(duty);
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
     * Reports damage, remaining life and overloads. Returns null until loading has been measured at work, and for a
     * cracked part, to which no S-N curve applies.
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
        if (life != null) {
            life = life.withFutureScatter(futureLogSd);
            reportLoading(life, cycles, out);
        }
        settings.overloads().find(record, situation, out);
        if (situation.life().crackMm() > 0) {
            return null;
        }
        DamageRate rate = DamageRate.of(life, settings.designLifeHours());
        if (rate == null) {
            out.remaining(null, "none", "No loading has been measured on this part while the machine worked.");
            if (measured) {
                out.lifeUsed(damage);
                findDamage(new Survivor(damage, 0), damage, out);
            }
            return null;
        }
        double hours = life == null ? 0 : life.measuredHours();
        double assumed = rate.perHour() * Math.max(0, situation.ageHours(situation.life()) - hours);
        Survivor part = new Survivor(damage + assumed, usedWhenClean(situation, rate, hours));
        out.remaining(
                rate.limitsLife()
                        ? part.remaining(settings.scatterLogSd(), rate.logSd()).map(share -> share / rate.perHour())
                        : null,
                rate.basis(),
                reason(life, rate, part, loading));
        out.measuredShare(life == null ? 0 : life.measuredShare());
        out.detail("assumed_damage", assumed);
        out.detail("life_at_measured_loading_hours", life == null || damage == 0 ? null : 1 / life.damagePerHour());
        out.detail("measurement_weight", life == null || rate.weight() == 1 ? null : rate.weight());
        if (hours >= HOURS_TO_EXTRAPOLATE) {
            out.lifeUsed(part.used());
            findDamage(part, damage, out);
        } else {
            findWithoutRate(situation, part, damage, measured, out);
        }
        return life;
    }

    private static void reportLoading(FatigueLife life, double cycles, Assessment out) {
        out.detail("measured_hours", life.measuredHours());
        out.detail("damage_per_hour", life.damagePerHour());
        out.detail("cycles_per_hour", cycles / life.measuredHours());
        out.measure(
                "fatigue_cycle_rate_hertz",
                "Counted load cycles for each second of operation.",
                Map.of(),
                cycles / life.measuredHours() / 3600);
    }

    /** The life that was used when an inspection last found no crack; 0 if none did. */
    private double usedWhenClean(Situation situation, DamageRate rate, double measuredHours) {
        PartLife life = situation.life();
        MaintenanceEvent clean = life.lastCrackCheck();
        if (clean == null) {
            return 0;
        }
        double measuredBefore = measuredHours - record.measuredHours(situation, clean.micros());
        return settings.law().damage(record.loading(life.from(), clean.micros()))
                + rate.perHour() * Math.max(0, situation.ageHours(life, clean.micros()) - measuredBefore);
    }

    private String reason(@Nullable FatigueLife life, DamageRate rate, Survivor part, Loading loading) {
        String reason = "From the design life, as no loading has been measured on this part yet.";
        if (life != null) {
            String measured = "loading of " + Text.number(life.measuredHours(), 3) + " operating hours";
            if (!rate.limitsLife()) {
                reason = "The " + measured + " does no damage under "
                        + settings.law().name() + ", so it sets no limit.";
            } else if (rate.weight() < 1) {
                reason = "From the design life and the " + measured + ", which counts for "
                        + Math.round(100 * rate.weight()) + " % so far"
                        + (life.damage() > 0
                                ? " and alone gives a whole life of " + Text.number(1 / life.damagePerHour(), 3) + " h."
                                : ".");
            } else {
                reason = "From the " + measured + ", " + Math.round(100 * life.measuredShare())
                        + " % of the part's; the rest is assumed to be alike."
                        + (life.measuredHours() < DamageRate.MEASURED_FROM_HOURS
                                ? " That is too little work to rely on."
                                : "");
            }
        }
        if (part.usedWhenClean() > 0 && rate.limitsLife()) {
            reason += " An inspection found no crack at " + Math.round(100 * part.usedWhenClean()) + " % of the life.";
        }
        if (loading.reevaluatedCycles() > 0) {
            reason += " Cycles counted under earlier settings were evaluated anew from their spectrum.";
        }
        return reason;
    }

    /** Minutes of loading give a figure, but only the damage that they did and the design life may raise an alarm. */
    private void findWithoutRate(Situation situation, Survivor part, double damage, boolean measured, Assessment out) {
        Double design = settings.designLifeHours();
        if (measured) {
            out.lifeUsed(design == null ? damage : part.used());
            findDamage(new Survivor(damage, Math.min(damage, part.usedWhenClean())), damage, out);
        }
        double age = situation.ageHours(situation.life());
        if (design == null) {
            out.endOfLifeRaised();
        } else if (damage < settings.warnAtDamage()
                && out.whenAbove(
                        age / design,
                        Math.max(1, part.clearedUntil()),
                        "damage-used",
                        Severity.WARNING,
                        "it has run " + Math.round(age) + " h of a design life of " + Text.number(design)
                                + " h, and its loading is not known.",
                        "Inspect the part for cracks at the next stop, and record what you find.")) {
            out.endOfLifeRaised();
        }
    }

    private void findDamage(Survivor part, double measured, Assessment out) {
        double used = part.used();
        String evidence = Math.round(100 * used) + " % of the fatigue life is used"
                + (used - measured >= 0.005
                        ? " (" + Math.round(100 * measured) + " % measured, the rest assumed for unmeasured hours)."
                        : ".");
        out.whenAbove(
                used,
                Math.max(1, part.clearedUntil()),
                "damage-used",
                Severity.CRITICAL,
                evidence,
                "Stop and inspect the part for cracks before it digs on. Record what you find, or replace or restore it.");
        if (out.whenAbove(
                used,
                settings.warnAtDamage(),
                "damage-used",
                Severity.WARNING,
                evidence,
                (used < part.clearedUntil()
                                ? "No crack was found. Inspect again by " + Math.round(100 * part.clearedUntil())
                                        + " %. "
                                : "Inspect the part for cracks at the next stop. ")
                        + out.planAction())) {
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

    Chart damageHistory(Situation situation) {
        Chart.Line line = new Chart.Line("Measured damage");
        int index = 0;
        int size = record.counted(Long.MIN_VALUE, Long.MAX_VALUE).size();
        for (PartLife life : situation.lives()) {
            var points = duty.damageOver(life);
            double sum = 0;
            for (int i = 0; i < points.size(); i++) {
                if (i == 0) {
                    line.addAt(points.get(0).start(), 0);
                }
                sum += points.get(i).value().damage();
                if (Chart.drawn(index++, size) || i == points.size() - 1) {
                    line.addAt(points.get(i).end() - 1000, sum);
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
