package shovelwatch.component;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.CycleAccount;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.FatigueLife;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.Peak;
import shovelwatch.fatigue.StressScale;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.health.Chart;
import shovelwatch.health.Severity;
import shovelwatch.input.Text;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Grain;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;

/** A part that cracks: rainflow damage from a strain, stress or load signal against an S-N curve. */
public final class FatiguePart implements Component {
    /** Unmeasured time is too great a leap for an alarm until this much has been measured. */
    private static final double HOURS_TO_EXTRAPOLATE = 1;

    /** Assumed: the standard deviation of ln(life) about a design figure. */
    private static final double DESIGN_LOG_SD = 0.8;

    private static final long OVERLOADS_WITHIN = 31 * Micros.DAY;
    private static final int OVERLOADS_OFFERED = 100;

    private final Workspace workspace;
    private final FatigueSettings settings;
    private final StressScale scale;
    private final Track<Loading> track;
    private final Series<Loading, Hour> hours;

    /** {@code damage} is that of the hour counted alone. */
    private record Hour(double damage, double measuredHours, List<Peak> overloads) {}

    public FatiguePart(Workspace workspace) {
        this(workspace, workspace.sensor("sensor", SensorKind.STRAIN, SensorKind.STRESS, SensorKind.LOAD));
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
        track = workspace.track("loading", Loading.format(settings.rule(), scale), Grain.FAST);
        hours = track.series(loading -> new Hour(
                loading.sums().damage(settings.hypothesis()),
                loading.measuredHours(),
                loading.peaks().stream()
                        .filter(peak -> isOverload(settings, peak.value()))
                        .toList()));
    }

    void add(SampleBlock block) {
        track.add(block);
        for (int i = 0; settings.overloadMpa() != null && i < block.size(); i++) {
            if (isOverload(settings, scale.mpa(block.values()[i]))) {
                workspace.urgent();
                return;
            }
        }
    }

    Loading loading(PartLife life) {
        return track.total(life.from(), life.to());
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        Loading loading = loading(situation.life());
        DamageSums sums = loading.sums();
        double damage = sums.damage(settings.hypothesis());
        out.detail("hypothesis", settings.hypothesis().id());
        if (!track.isEmpty()) {
            out.fatigue(damage, sums.cycles());
        }
        if (sums.cycles() > 0) {
            out.detail("equivalent_amplitude_mpa", sums.equivalentAmplitudeMpa());
            out.detail("largest_amplitude_mpa", sums.largestAmplitudeMpa());
            out.measure(
                    "fatigue_equivalent_amplitude_pascals",
                    "The constant stress amplitude that does the measured damage.",
                    Map.of(),
                    sums.equivalentAmplitudeMpa() * 1e6);
        }
        loading.peaks().stream().findFirst().ifPresent(peak -> out.detail("peak_stress_mpa", peak.value()));
        out.detail("reevaluated_cycles", loading.reevaluatedCycles() > 0 ? loading.reevaluatedCycles() : null);

        FatigueLife life = life(situation, damage);
        double used = damage;
        if (life == null) {
            fromDesign(situation, out);
        } else {
            used += life.measuredHours() >= HOURS_TO_EXTRAPOLATE ? life.assumedDamage() : 0;
            fromMeasurement(life, loading, out);
            out.detail("cycles_per_hour", sums.cycles() / life.measuredHours());
        }
        if (!track.isEmpty()) {
            out.lifeUsed(used);
            findDamage(used, damage, out);
        }
        findOverloads(situation, out);
    }

    /** The life that the measured loading gives; null until some has been measured while the machine worked. */
    @Nullable
    FatigueLife life(Situation situation, double damage) {
        double measured = 0;
        double hourlyDamage = 0;
        double squaredRates = 0;
        for (Point<Hour> hour :
                hours.points(situation.life().from(), situation.life().to())) {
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
        return new FatigueLife(
                damage, measured, situation.ageHours(situation.life()), variation, settings.scatterLogSd());
    }

    private void fromMeasurement(FatigueLife life, Loading loading, Assessment out) {
        Quantiles remaining = life.remainingHours();
        String measured = Text.number(life.measuredHours(), 3) + " operating hours";
        String reason = remaining == null
                ? "The loading of " + measured + " does no damage under "
                        + settings.hypothesis().id() + ", so it sets no limit."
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

    private void findOverloads(Situation situation, Assessment out) {
        Double limit = settings.overloadMpa();
        if (limit == null) {
            return;
        }
        long since = Math.max(situation.life().lastOf(EventType.INSPECTED), situation.now() - OVERLOADS_WITHIN);
        List<Peak> overloads = hours.points(since - Micros.HOUR, Long.MAX_VALUE).stream()
                .flatMap(hour -> hour.value().overloads.stream())
                .filter(peak -> peak.micros() > since)
                .sorted(Comparator.comparingLong(Peak::micros).reversed())
                .limit(OVERLOADS_OFFERED)
                .toList();
        for (Peak peak : overloads) {
            out.occurred(
                    peak.micros(),
                    "overload",
                    Severity.CRITICAL,
                    "an overload of " + Text.number(peak.value(), 3) + " MPa passed the limit of "
                            + Text.number(limit, 4) + " MPa.",
                    "Tell the operator, and inspect the part for cracks and bending at the next stop.");
        }
    }

    private static boolean isOverload(FatigueSettings settings, double mpa) {
        Double limit = settings.overloadMpa();
        return limit != null && Math.abs(mpa) >= limit;
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        Loading loading = loading(life);
        DamageSums sums = loading.sums();
        return loading.measuredHours() == 0
                ? Map.of()
                : new TreeMap<>(Map.of("damage", sums.damage(settings.hypothesis()), "cycles", sums.cycles()));
    }

    @Override
    public List<Chart> charts(Situation situation) {
        CycleAccount cycles = loading(situation.life()).cycles();
        return List.of(damageHistory(situation), LoadCharts.spectrum(cycles), LoadCharts.matrix(cycles));
    }

    /** Hours counted alone miss the cycles that span them, so each life's line is scaled to end at its true damage. */
    private Chart damageHistory(Situation situation) {
        Chart.Line line = new Chart.Line("Measured damage");
        int index = 0;
        int size = hours.points().size();
        for (PartLife life : situation.lives()) {
            List<Point<Hour>> points = hours.points(life.from(), life.to());
            double alone =
                    points.stream().mapToDouble(hour -> hour.value().damage).sum();
            double factor = alone == 0 ? 0 : loading(life).sums().damage(settings.hypothesis()) / alone;
            double sum = 0;
            for (int i = 0; i < points.size(); i++) {
                if (i == 0) {
                    line.addAt(points.get(0).start(), 0);
                }
                sum += points.get(i).value().damage;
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
