package shovelwatch.app.calc;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import shovelwatch.fatigue.RestoredPin;
import shovelwatch.input.Require;

@Command(name = "pin", description = "Life of a restored pin. Example: the bucket pin of a P&H 2800XPC.")
final class PinCalculator extends Calculator {
    @Option(names = "--max-stress-mpa", description = "Stress at the largest load. Left out: from the load.")
    private @Nullable Double maxStress;

    @Option(names = "--min-load-kn", description = "Load with the bucket empty.")
    private double minLoad = 345.97;

    @Option(names = "--max-load-kn", description = "Load with the bucket full.")
    private double maxLoad = 1547.24;

    @Option(names = "--stress-mpa-per-kn", description = "Stress for each kN, from a finite-element model.")
    private double stressPerLoad = 95.1 / 1547.24;

    @Option(names = "--hardness-hrc", description = "Hardness of the hard-faced layer.")
    private double hardness = 53.4;

    @Option(names = "--tensile-strength-mpa", description = "Its strength. Left out: from the hardness.")
    private @Nullable Double strength;

    @Option(names = "--fatigue-resistance-mpa", description = "R_v of the detail in SP 16.13330.")
    private double resistance = 36;

    @Option(names = "--cycles-per-hour", description = "Dig cycles in an operating hour (assumed).")
    private double rate = 110;

    @Override
    void calculate(Sheet sheet) {
        RestoredPin pin =
                new RestoredPin(strength == null ? RestoredPin.tensileStrengthAt(hardness) : strength, resistance);
        double ratio = minLoad / Require.positive("largest load (kN)", maxLoad);
        double stress = maxStress == null ? stressPerLoad * maxLoad : maxStress;
        double cycles = pin.cycles(stress, ratio);
        sheet.input("max_stress_mpa", stress)
                .input("stress_mpa_per_kn", stress / maxLoad)
                .input("tensile_strength_mpa", pin.tensileStrengthMpa())
                .put("cycles", cycles)
                .put("life_hours", cycles / Require.positive("cycles per hour", rate))
                .put("endurance_limit_mpa", pin.enduranceLimitMpa())
                .put("allowed_amplitude_mpa", pin.allowedAmplitudeMpa(stress))
                .put("load_ratio", ratio)
                .put("gamma", RestoredPin.gamma(ratio))
                .put("alpha", pin.alpha(stress, ratio))
                .note("Hardness sets the endurance limit and the allowed amplitude. The cycles follow from R_v alone.");
    }
}
