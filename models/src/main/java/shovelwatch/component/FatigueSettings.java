package shovelwatch.component;

import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.fatigue.SnCurve;
import shovelwatch.fatigue.StressScale;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.SensorKind;
import shovelwatch.monitor.Workspace;

/** The fleet-file keys that turn a load signal into damage. */
record FatigueSettings(
        DamageRule rule,
        DamageLaw law,
        double scatterLogSd,
        double warnAtDamage,
        Overloads overloads,
        @Nullable Double designLifeHours) {
    /** Assumed: 0.2 in log₁₀ of life, a usual scatter for welded steel. */
    private static final double USUAL_SCATTER = 0.2;

    /** For a part with an S-N curve. */
    static FatigueSettings parse(Section settings) {
        Section keys = settings.required("curve");
        boolean welded = keys.has("detail_category_mpa");
        SnCurve curve = keys.checked(() -> welded
                ? SnCurve.detailCategory(keys.number("detail_category_mpa"))
                : new SnCurve(
                        keys.positive("endurance_limit_mpa"), keys.positive("knee_cycles"), keys.number("slope")));
        Double strength = settings.has("goodman") ? settings.section("goodman").positive("tensile_strength_mpa") : null;
        return parse(
                settings,
                new DamageRule(
                        curve, noiseGateMpa(settings), strength, settings.inRange("corten_dolan_factor", 1, 0.7, 1.6)),
                DamageLaw.of(settings.choice("hypothesis", welded ? Hypothesis.HAIBACH : Hypothesis.MINER_ELEMENTARY)));
    }

    /** For a part with a law of its own. */
    static FatigueSettings parse(Section settings, DamageRule rule, DamageLaw law) {
        return new FatigueSettings(
                rule,
                law,
                settings.inRange("scatter_log10_sd", USUAL_SCATTER, 0, 2) * Math.log(10),
                settings.inRange("warn_at_damage", 0.7, 0, 1),
                Overloads.parse(settings),
                settings.optionalPositive("design_life_hours"));
    }

    static double noiseGateMpa(Section settings) {
        return settings.inRange("noise_gate_mpa", 0, 0, 1e4);
    }

    static Sensor sensor(Workspace workspace) {
        return workspace.sensor("sensor", SensorKind.STRAIN, SensorKind.STRESS, SensorKind.LOAD);
    }

    /** The way from a strain, stress or load sensor's values to stress. */
    static StressScale scale(Section settings, Sensor sensor) {
        double concentration = settings.positive("concentration_factor", 1);
        double offset = settings.number("stress_at_zero_mpa", 0);
        return switch (sensor.kind()) {
            case STRAIN ->
                StressScale.ofStrain(settings.inRange("youngs_modulus_gpa", 210, 1, 1000), concentration, offset);
            case LOAD -> new StressScale(settings.positive("stress_mpa_per_kn") * concentration, offset);
            default -> new StressScale(concentration, offset);
        };
    }

    /** These settings, with an overload limit if they set none. */
    FatigueSettings orOverloadAt(double mpa) {
        return overloads.limitMpa() != null
                ? this
                : new FatigueSettings(
                        rule,
                        law,
                        scatterLogSd,
                        warnAtDamage,
                        new Overloads(mpa, overloads.timesUsual()),
                        designLifeHours);
    }
}
