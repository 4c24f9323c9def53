package shovelwatch.app.calc;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.TableInput;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.fatigue.SnCurve;
import shovelwatch.fatigue.SpectrumLife;
import shovelwatch.fatigue.StaticSafety;
import shovelwatch.input.Require;

@Command(
        name = "spectrum",
        description = "Life under a stress spectrum by five hypotheses. Example: the SRs 470's shaft.")
final class SpectrumCalculator extends Calculator {
    private static final double PAPER_CYCLES_PER_HOUR = 120;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Columns amplitude_mpa, count and, if wanted, mean_mpa.")
    private @Nullable String file;

    @Option(names = "--endurance-limit-mpa", description = "Amplitude at the knee of the S-N curve.")
    private double limit = 145;

    @Option(names = "--knee-cycles", description = "Cycles at the knee.")
    private double knee = 2e6;

    @Option(names = "--slope", description = "Exponent of the S-N curve.")
    private double slope = 8;

    @Option(names = "--detail-category", description = "A weld's category in EN 1993-1-9, in place of that curve.")
    private @Nullable Double category;

    @Option(names = "--corten-dolan-factor", description = "K in the Corten-Dolan slope K·m.")
    private double cortenDolan = 1;

    @Option(names = "--gate-range-mpa", description = "Cycles of a smaller range are dropped.")
    private double gate = 0;

    @Option(names = "--goodman", description = "Correct each amplitude for its tensile mean.")
    private boolean goodman;

    @Option(names = "--cycles-per-hour", description = "Cycles in an operating hour.")
    private double rate = PAPER_CYCLES_PER_HOUR;

    @Option(names = "--tensile-strength-mpa", description = "For Goodman's correction and static safety.")
    private double strength = 600;

    @Option(names = "--yield-strength-mpa", description = "For static safety.")
    private double yieldStrength = 350;

    @Option(names = "--max-stress-mpa", description = "Largest stress, for static safety.")
    private double maxStress = 320;

    @Option(names = "--fullness", description = "Also give the life at this fullness K_N, as the paper does.")
    private @Nullable Double fullness;

    @Option(names = "--largest-amplitude-mpa", description = "The largest amplitude that goes with --fullness.")
    private double largest = 184.5;

    @Option(names = "--interaction", description = "The factor a_p that goes with --fullness.")
    private double interaction = 1;

    @Mixin
    private TableInput input;

    @Override
    void calculate(Sheet sheet) throws IOException {
        SnCurve curve = category == null ? new SnCurve(limit, knee, slope) : SnCurve.detailCategory(category);
        List<SpectrumClass> spectrum = file == null ? published() : input.read(file, SpectrumClass::read);
        DamageSums sums = new DamageSums(new DamageRule(curve, gate, goodman ? strength : null, cortenDolan));
        for (SpectrumClass each : spectrum) {
            if (goodman) {
                Require.inRange("mean stress (MPa)", Math.max(0, each.meanMpa()), 0, 0.99 * strength);
            }
            sums.cycle(2 * each.amplitudeMpa(), each.meanMpa(), each.count());
        }
        Require.positive("cycles per hour", rate);
        sheet.input("endurance_limit_mpa", curve.enduranceLimitMpa())
                .input("knee_cycles", curve.kneeCycles())
                .input("slope", curve.slope())
                .input("spectrum", spectrum);
        Map<String, SpectrumLife> lives = new LinkedHashMap<>();
        for (Hypothesis hypothesis : Hypothesis.values()) {
            lives.put(hypothesis.id(), SpectrumLife.of(sums, hypothesis));
        }
        lives.forEach((id, life) -> sheet.put("life_cycles." + id, life.cycles())
                .put("life_hours." + id, life.cycles() / rate)
                .put("fullness." + id, life.fullness()));
        sheet.put("cycles", sums.cycles())
                .put("largest_amplitude_mpa", sums.largestAmplitudeMpa())
                .put("equivalent_amplitude_mpa", sums.equivalentAmplitudeMpa())
                .put("serensen_kogaev_factor", sums.serensenKogaevFactor())
                .put("static_safety", StaticSafety.of(strength, yieldStrength, maxStress));
        if (fullness != null) {
            Require.inRange("spectrum fullness", Require.positive("spectrum fullness", fullness), 0, 1);
            double cycles =
                    new SpectrumLife(curve, largest / curve.enduranceLimitMpa(), fullness, interaction).cycles();
            sheet.put("at_given_fullness.life_cycles", cycles).put("at_given_fullness.life_hours", cycles / rate);
        }
        if (lives.values().stream().anyMatch(life -> life.fullness() == 0)) {
            sheet.note("Where no life is given, the hypothesis finds no damage in this spectrum.");
        }
        if (category != null) {
            sheet.note("The life by EN 1993-1-9 is the one under haibach.");
        }
        if (rate == PAPER_CYCLES_PER_HOUR) {
            sheet.note("The hours rest on the paper's one cycle in 30 s, though its record has 249 in that time."
                    + " Give your own --cycles-per-hour.");
        }
    }

    /** The paper's classes, 21 MPa wide, at their midpoints. */
    private static List<SpectrumClass> published() {
        int[] counts = {0, 31, 141, 32, 19, 12, 10, 3, 1, 0};
        return IntStream.range(0, counts.length)
                .mapToObj(i -> new SpectrumClass(21 * (i + 0.5), counts[i], 0))
                .toList();
    }
}
