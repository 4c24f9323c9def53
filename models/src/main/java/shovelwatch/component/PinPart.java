package shovelwatch.component;

import java.util.List;
import java.util.Map;
import shovelwatch.fatigue.CycleAccount;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.Loading;
import shovelwatch.fatigue.RestoredPin;
import shovelwatch.fatigue.SnCurve;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Sensor;
import shovelwatch.health.Chart;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.PartLife;
import shovelwatch.monitor.Assessment;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.Situation;
import shovelwatch.monitor.Workspace;

/** A hard-faced bucket pin: each load cycle since its restoration uses its share of the {@link RestoredPin}'s life. */
public final class PinPart implements Component {
    /** With more of the damaging cycles outside the method, the rest no longer stand for the loading. */
    private static final double MOST_UNRATED_SHARE = 0.01;

    private final RestoredPin pin;
    private final FatiguePart fatigue;

    public PinPart(Workspace workspace) {
        Section settings = workspace.settings();
        Sensor sensor = FatigueSettings.sensor(workspace);
        double strength = settings.has("tensile_strength_mpa")
                ? settings.positive("tensile_strength_mpa")
                : settings.required("hardness_hrc")
                        .checked(() -> RestoredPin.tensileStrengthAt(settings.number("hardness_hrc")));
        RestoredPin restored = new RestoredPin(strength, settings.positive("fatigue_resistance_mpa"));
        pin = restored;
        // The damage comes from the spectrum. This curve serves only to count the cycles.
        DamageRule counting = new DamageRule(
                new SnCurve(pin.enduranceLimitMpa(), 1, 1), FatigueSettings.noiseGateMpa(settings), null, 1);
        DamageLaw law = new DamageLaw("SP 16.13330", loading -> new PinCycles(restored, loading).damage());
        fatigue = new FatiguePart(
                workspace, FatigueSettings.parse(settings, counting, law), FatigueSettings.scale(settings, sensor));
        workspace.subscribe(sensor, fatigue::add);
    }

    @Override
    public void assess(Situation situation, Assessment out) {
        PartLife life = situation.life();
        Loading loading = fatigue.loading(life);
        fatigue.assessLife(situation, loading, out, 0);
        out.detail("endurance_limit_mpa", pin.enduranceLimitMpa());
        if (fatigue.record().isEmpty()) {
            return;
        }
        PinCycles cycles = new PinCycles(pin, loading);
        out.detail("rated_cycles", cycles.rated());
        out.detail("light_cycles", cycles.tooLight());
        out.detail("unrated_cycles", cycles.unrated());
        out.measure(
                "pin_unrated_cycles", "Load cycles outside the range of the pin's method.", Map.of(), cycles.unrated());
        if (isMostlyUnrated(cycles)) {
            out.remaining(null, "none", cycles.describeUnrated());
        } else if (cycles.damage() > 0 && life.crackMm() == 0) {
            out.detail("life_cycles", cycles.rated() / cycles.damage());
        }
        long inspected = life.lastFoundSound();
        PinCycles unseen = inspected == life.from()
                ? cycles
                : new PinCycles(pin, fatigue.record().loading(inspected, life.to()));
        if (unseen.pastTheCurve() || isMostlyUnrated(unseen)) {
            out.raise(
                    "outside-method",
                    Severity.WARNING,
                    unseen.describeUnrated() + " Their damage is not in the figures.",
                    "Inspect the pin's hard facing for cracks and record the inspection. Check the load channel's zero and scale.");
        }
    }

    /** One odd cycle, as when the bucket is first lifted off the ground, is let pass. */
    private static boolean isMostlyUnrated(PinCycles cycles) {
        return cycles.unrated() > Math.max(1, MOST_UNRATED_SHARE * cycles.rated());
    }

    @Override
    public Map<String, Object> pastLife(Situation situation, PartLife life) {
        return fatigue.pastLife(situation, life);
    }

    @Override
    public List<Chart> charts(Situation situation) {
        CycleAccount cycles = fatigue.loading(situation.life()).cycles();
        return List.of(
                fatigue.damageHistory(situation), LoadCharts.spectrum(cycles, List.of()), LoadCharts.matrix(cycles));
    }
}
