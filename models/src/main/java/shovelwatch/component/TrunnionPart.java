package shovelwatch.component;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.health.Chart;
import shovelwatch.health.Severity;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Readings;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Trust;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Micros;
import shovelwatch.state.Grain;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;
import shovelwatch.state.Track;
import shovelwatch.wear.ArchardWear;
import shovelwatch.wear.Bushing;
import shovelwatch.wear.PlayBand;
import shovelwatch.wear.WearPath;
import shovelwatch.wear.WearPrior;

/**
 * A centre trunnion (Stetsenko, 2026). Archard's law, on the slewing and the load measured in the last month, is the
 * prior of its wear, until measured play takes over.
 */
public final class TrunnionPart implements Component {
    /** The thesis found 4.4 times its calculated wear in the field, which this puts near the prior's P90. */
    private static final double ARCHARD_LOG_SD = 1.1;

    private static final long WINDOW = 30 * Micros.DAY;

    /** Less work than this says too little about the slewing, and the nominal dig cycle stands. */
    private static final double LEAST_HOURS = 0.25;

    private final WearPart wear;
    private final Bushing bushing;
    private final double nominalLoadKn;
    private final double nominalDegPerHour;
    private final double initialMm;
    private final double normalFromMm;
    private final double limitMm;
    private final double hammeringFromMm;
    private final @Nullable Series<Slewing, Swung> swings;
    private final @Nullable Series<Readings, Double> loads;
    private final Supplier<Trust> swingTrust;
    private final Supplier<Trust> loadTrust;

    private record Swung(double travelDeg, double measuredHours) {}

    private record Duty(double degPerHour, double loadKn, boolean slewingMeasured, boolean loadMeasured) {}

    public TrunnionPart(Workspace workspace) {
        Section settings = workspace.settings();
        if (settings.has("design_wear_mm_per_1000h")) {
            throw settings.required("design_wear_mm_per_1000h")
                    .error(
                            "a trunnion's design wear follows from Archard's law. Set the bushing's wear_coefficient, or use type wear.");
        }
        if (settings.positive("limit_mm") < settings.number("initial_mm", 0)) {
            throw settings.required("limit_mm")
                    .error(
                            "a trunnion's limit_mm must be above initial_mm, as its play grows. For a thickness, use type wear.");
        }
        wear = new WearPart(workspace);
        Section keys = settings.required("bushing");
        bushing = keys.checked(() -> new Bushing(
                keys.positive("diameter_mm"),
                keys.positive("length_mm"),
                ArchardWear.brinell(keys.positive("wear_coefficient"), keys.number("hardness_hb")),
                keys.positive("play_per_wear", 1)));
        nominalLoadKn = settings.positive("radial_load_kn");
        nominalDegPerHour = settings.positive("swing_deg_per_cycle", 180) * settings.positive("cycles_per_hour", 128);
        initialMm = settings.number("initial_mm", 0);
        limitMm = settings.number("limit_mm");
        normalFromMm = settings.inRange("normal_from_mm", limitMm / 4, 0, limitMm);
        hammeringFromMm = settings.inRange("hammering_from_mm", 1.5 * limitMm, limitMm, 1e4);
        Sensor swing = workspace.optionalSensor("swing_sensor", SensorKind.SWING_ANGLE);
        if (swing == null) {
            swings = null;
        } else {
            Track<Slewing> track = workspace.track("slewing", Slewing.FORMAT, Grain.FAST);
            workspace.subscribe(swing, track::add);
            swings = track.series(hour -> new Swung(hour.travelDeg(), hour.measuredHours()));
        }
        Sensor load = workspace.optionalSensor("load_sensor", SensorKind.LOAD);
        swingTrust = swing == null ? () -> Trust.FULL : workspace.trust(swing.id());
        loadTrust = load == null ? () -> Trust.FULL : workspace.trust(load.id());
        loads = load == null
                ? null
                : workspace.readings(load).series(hour -> hour.count() == 0 ? Double.NaN : Math.abs(hour.mean()));
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        Duty duty = duty(situation);
        double mmPerHour = bushing.playGainMm(duty.loadKn, duty.degPerHour);
        // Rounded, so that every further swing does not ask for a new forecast.
        double prior = new BigDecimal(mmPerHour, new MathContext(3)).doubleValue();
        wear.assess(situation, out, new WearPrior(initialMm, prior, ARCHARD_LOG_SD));
        out.detail("archard_mm_per_1000h", 1000 * mmPerHour);
        out.detail("swing_deg_per_hour", duty.degPerHour);
        out.detail("swing_basis", duty.slewingMeasured ? "measured" : "nominal");
        out.detail("radial_load_kn", duty.loadKn);
        out.detail("load_basis", duty.loadMeasured ? "measured" : "nominal");
        out.detail("pressure_mpa", bushing.pressureMpa(duty.loadKn));
        out.measure(
                "wear_archard_rate_meters_per_second",
                "Wear by Archard's law for each second of operation.",
                Map.of(),
                mmPerHour / 1000 / 3600);
        out.measure(
                "slewing_rate_radians_per_second",
                "Swing, both ways counted, for each second of operation.",
                Map.of(),
                Math.toRadians(duty.degPerHour) / 3600);
        Double play = wear.playMm(situation);
        if (play != null) {
            out.detail("play_band", Ids.of(PlayBand.of(play, normalFromMm, limitMm, hammeringFromMm)));
            out.whenAbove(
                    play,
                    hammeringFromMm,
                    "play-hammering",
                    Severity.CRITICAL,
                    "play is " + Text.number(play, 3) + " mm. From " + Text.number(hammeringFromMm)
                            + " mm the platform tilts, and hammers the roller circle and the ring gear.",
                    "Stop digging. Take up the play or replace the bushing, and inspect the rollers and the ring gear's teeth.");
        }
    }

    /** Each hour's mean load counts by how far the platform swung in it, so a parked machine's does not. */
    private Duty duty(Situation situation) {
        long from = situation.now() - WINDOW;
        long to = situation.life().to();
        Map<Long, Double> loadByHour = new HashMap<>();
        for (Point<Double> hour : loads == null ? List.<Point<Double>>of() : loads.points(from, to)) {
            double kn = hour.value() * factorOf(hour, loadTrust.get());
            if (kn > 0) {
                loadByHour.put(Math.floorDiv(hour.start(), Micros.HOUR), kn);
            }
        }
        double usualLoad =
                loadByHour.values().stream().mapToDouble(kn -> kn).average().orElse(nominalLoadKn);
        double travel = 0;
        double loadedTravel = 0;
        double hours = 0;
        for (Point<Swung> hour : swings == null ? List.<Point<Swung>>of() : swings.points(from, to)) {
            double swung = hour.value().travelDeg * factorOf(hour, swingTrust.get());
            if (!Double.isNaN(swung)) {
                travel += swung;
                loadedTravel += swung * loadByHour.getOrDefault(Math.floorDiv(hour.start(), Micros.HOUR), usualLoad);
                hours += situation.operatingHours(hour, hour.value().measuredHours);
            }
        }
        return hours < LEAST_HOURS || travel == 0
                ? new Duty(nominalDegPerHour, usualLoad, false, !loadByHour.isEmpty())
                : new Duty(travel / hours, loadedTravel / travel, true, !loadByHour.isEmpty());
    }

    /** What corrects the size of an hour's readings; NaN if any of them is not believed. */
    private static double factorOf(Point<?> hour, Trust trust) {
        return trust.doubtedShare(hour.start(), hour.end()) > 0
                ? Double.NaN
                : Math.abs(trust.factorOf(hour.start(), hour.end()));
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        return wear.pastLife(situation, life);
    }

    @Override
    public OptionalLong limitReachedAt(Situation situation, PartLife life) {
        return wear.limitReachedAt(situation, life);
    }

    @Override
    public List<WearPath> wearPaths(Situation situation) {
        return wear.wearPaths(situation);
    }

    @Override
    public List<Chart> charts(Situation situation) {
        return wear.charts(situation);
    }
}
