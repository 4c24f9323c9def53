package shovelwatch.component;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.FatigueLife;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.Peak;
import shovelwatch.fatigue.ShaftSection;
import shovelwatch.fatigue.SpectrumLife;
import shovelwatch.fatigue.StaticSafety;
import shovelwatch.fatigue.StressScale;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.health.Chart;
import shovelwatch.input.Ids;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;
import shovelwatch.signal.Fault;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Pairing;

/**
 * A turning gear shaft (Marinković and Petrović, 2004). Its torque and its angle give the equivalent stress of one
 * fibre, which is counted and rated under all five hypotheses. The two signals may arrive apart, in either order.
 */
public final class ShaftPart implements Component {
    /**
     * Summing a speed into an angle would depend on the order of messages. The angle is instead the speed times the
     * time since a fixed tick, which comes every so many turns at the rated speed.
     */
    private static final int TURNS_PER_TICK = 8;

    /** With fewer samples a turn, the peaks of bending are missed. */
    private static final int LEAST_SAMPLES_PER_TURN = 8;

    private final ShaftSection section;
    private final double tensileStrengthMpa;
    private final double yieldStrengthMpa;
    private final @Nullable Double ratedRpm;
    private final FatiguePart fatigue;

    /** What one hypothesis makes of the measured spectrum. The lives are null where it finds no damage. */
    record Rating(
            double damage,
            double fullness,
            @Nullable Double lifeCycles,
            @Nullable Double lifeHours) {}

    public ShaftPart(Workspace workspace) {
        Section settings = workspace.settings();
        Sensor torque = workspace.sensor("sensor", SensorKind.TORQUE);
        if (settings.has("angle_sensor") == settings.has("speed_sensor")) {
            throw settings.error(
                    "a shaft needs either angle_sensor or speed_sensor, as its bending stress turns with it.");
        }
        boolean byAngle = settings.has("angle_sensor");
        Sensor turning = byAngle
                ? workspace.sensor("angle_sensor", SensorKind.SHAFT_ANGLE)
                : workspace.sensor("speed_sensor", SensorKind.SPEED);
        ratedRpm = byAngle ? settings.optionalPositive("rated_rpm") : Double.valueOf(settings.positive("rated_rpm"));
        section = new ShaftSection(
                settings.positive("diameter_mm"),
                settings.number("bending_per_torque"),
                settings.positive("endurance_ratio"),
                Math.toRadians(settings.number("phase_deg", 0)));
        tensileStrengthMpa = settings.positive("tensile_strength_mpa");
        yieldStrengthMpa =
                Require.inRange("yield_strength_mpa", settings.positive("yield_strength_mpa"), 0, tensileStrengthMpa);
        fatigue = new FatiguePart(
                workspace, FatigueSettings.parse(settings).orOverloadAt(yieldStrengthMpa), StressScale.NONE);

        double rateHz = rateOf(torque, settings);
        if (byAngle && rateOf(turning, settings) < rateHz) {
            throw settings.required("angle_sensor")
                    .error("the angle must be sampled as fast as the torque, at " + Text.number(rateHz)
                            + " Hz. With a slower signal, use speed_sensor.");
        }
        if (ratedRpm != null) {
            Require.inRange(
                    "the torque's rate_hz", rateHz, LEAST_SAMPLES_PER_TURN * ratedRpm / 60, SampleBlock.MAX_RATE_HZ);
        }
        double fastest = Math.max(rateHz, rateOf(turning, settings));
        long patience = (long) (fastest * settings.inRange("pair_within_s", 600, 1, 86_400));
        Pairing pairing = workspace.pairing(
                String.join("/", "turning", torque.id(), turning.id(), Ids.of(turning.kind())),
                patience,
                (block, partner) -> fatigue.add(stress(block, partner, byAngle)));
        pairing.whileWaiting(block -> addWithoutAngle(block, true));
        workspace.subscribeUncounted(torque, this::addWithoutAngle);
        workspace.subscribe(torque, pairing::lead);
        workspace.subscribe(turning, pairing::partner);
    }

    private static double rateOf(Sensor sensor, Section settings) {
        Double rate = sensor.rateHz();
        if (rate == null) {
            throw settings.error(
                    "a shaft pairs its two signals by time, so sensor " + Text.quoted(sensor.id()) + " needs rate_hz.");
        }
        return rate;
    }

    /** Whatever the angle was, some fibre was furthest from the neutral axis. */
    private void addWithoutAngle(SampleBlock torque, boolean waiting) {
        fatigue.record().addUncounted(torque, knm -> section.peakMpa(1000 * knm), waiting);
    }

    private SampleBlock stress(SampleBlock torque, double[] partner, boolean byAngle) {
        SampleBlock.Editor stress = torque.edit();
        boolean angleMissing = false;
        for (int i = 0; i < partner.length; i++) {
            if (!Double.isNaN(partner[i])) {
                double angle = byAngle ? Math.toRadians(partner[i]) : angleAt(torque.timeOf(i), partner[i]);
                stress.set(i, section.equivalentMpa(1000 * torque.values()[i], angle));
            } else if (!Double.isNaN(torque.values()[i])) {
                stress.mark(i, Fault.BAD_QUALITY);
                angleMissing = true;
            }
        }
        if (angleMissing) {
            addWithoutAngle(torque, false);
        }
        return stress.done();
    }

    private double angleAt(long micros, double rpm) {
        long tick = Math.max(1, Math.round(TURNS_PER_TICK * Micros.MINUTE / requireNonNull(ratedRpm)));
        return 2 * Math.PI * rpm * Math.floorMod(micros, tick) / Micros.MINUTE;
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        FatigueLife life = fatigue.assess(situation, out, 0);
        Loading loading = fatigue.loading(situation.life());
        rateHypotheses(loading.sums(), life, out);
        List<Peak> peaks = loading.peaks();
        if (!peaks.isEmpty() && peaks.get(0).value() > 0) {
            StaticSafety safety = StaticSafety.of(
                    tensileStrengthMpa, yieldStrengthMpa, peaks.get(0).value());
            String help = "Strength over the highest stress of the part's life.";
            out.detail("static_safety", safety);
            out.measure("static_safety_ratio", help, Map.of("against", "fracture"), safety.fracture());
            out.measure("static_safety_ratio", help, Map.of("against", "yield"), safety.yielding());
        }
    }

    private static void rateHypotheses(DamageSums sums, @Nullable FatigueLife life, Assessment out) {
        if (sums.largestAmplitudeMpa() == 0) {
            return;
        }
        Map<String, Rating> ratings = new LinkedHashMap<>();
        for (Hypothesis hypothesis : Hypothesis.values()) {
            double damage = sums.damage(hypothesis);
            SpectrumLife spectrum = SpectrumLife.of(sums, hypothesis);
            boolean limited = Double.isFinite(spectrum.cycles());
            ratings.put(
                    hypothesis.id(),
                    new Rating(
                            damage,
                            spectrum.fullness(),
                            limited ? spectrum.cycles() : null,
                            limited && life != null ? life.measuredHours() / damage : null));
            Map<String, String> label = Map.of("hypothesis", hypothesis.id());
            out.measure("fatigue_hypothesis_damage_ratio", "The measured damage under each hypothesis.", label, damage);
            out.measure(
                    "fatigue_spectrum_fullness_ratio",
                    "The load spectrum's fullness; 1 for a constant amplitude.",
                    label,
                    spectrum.fullness());
        }
        out.detail("hypotheses", ratings);
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        return fatigue.pastLife(situation, life);
    }

    @Override
    public List<Chart> charts(Situation situation) {
        return fatigue.charts(situation);
    }
}
