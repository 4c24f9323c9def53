package shovelwatch.app.calc;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.TableInput;
import shovelwatch.input.Ids;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.reliability.LifeData;
import shovelwatch.reliability.LifeFit;
import shovelwatch.reliability.LifeFit.Estimate;
import shovelwatch.reliability.LifeLaw;
import shovelwatch.reliability.MeanLife;

@Command(
        name = "life-data",
        description = "Fit Weibull, lognormal and normal laws to lives, some of them still running.")
final class LifeDataCalculator extends Calculator {
    @Parameters(
            paramLabel = "FILE",
            description =
                    "Columns time, status (1 failed, 0 still running) and, if needed, count, entry and last sound.")
    private String file = "";

    @Option(names = "--confidence-percent", description = "Of the two-sided bounds.")
    private double confidencePercent = 90;

    @Option(names = "--assumed-shape", description = "The Weibull shape to take when too few have failed for a fit.")
    private double assumedShape = 1;

    @Mixin
    private LifeTable columns;

    @Mixin
    private TableInput input;

    @Override
    void calculate(Sheet sheet) throws IOException {
        double confidence = Require.inRange("--confidence-percent", confidencePercent, 50, 99.99) / 100;
        LifeData data = input.read(file, table -> columns.read(table, sheet::note));
        sheet.put("units", data.units()).put("failures", data.failures());
        Map<LifeLaw, LifeFit> fits = new EnumMap<>(LifeLaw.class);
        if (data.whyNoFit().isEmpty()) {
            Arrays.stream(LifeLaw.values())
                    .forEach(law -> LifeFit.find(law, data, confidence).ifPresent(fit -> fits.put(law, fit)));
        }
        Optional<String> reason = data.whyNoFit()
                .or(() -> Optional.of(LifeFit.NO_MAXIMUM).filter(unused -> !fits.containsKey(LifeLaw.WEIBULL)));
        if (reason.isPresent()) {
            bound(data, confidence, sheet.put("reason", reason.get()));
        } else {
            fit(fits, sheet);
        }
        MeanLife mtbf = data.scaleAt(1, confidence);
        sheet.put("constant_rate.mtbf", mtbf.estimate())
                .put("constant_rate.mtbf_lower", mtbf.lower())
                .put("constant_rate.mtbf_upper", mtbf.upper());
    }

    private void bound(LifeData data, double confidence, Sheet sheet) {
        MeanLife scale = data.scaleAt(assumedShape, confidence);
        sheet.put("weibull.shape", null)
                .put("weibull.scale", null)
                .put("weibayes.assumed_shape", assumedShape)
                .put("weibayes.scale", scale.estimate())
                .put("weibayes.scale_lower", scale.lower())
                .put("weibayes.scale_upper", scale.upper())
                .note("If the Weibull shape is " + Text.number(assumedShape) + ", the scale is at least "
                        + Text.number(scale.lower(), 4) + " with " + Text.number(50 + 50 * confidence, 5)
                        + " % confidence. Set --assumed-shape to what like parts have shown.");
    }

    private static void fit(Map<LifeLaw, LifeFit> fits, Sheet sheet) {
        Map<String, Double> likelihoods = new LinkedHashMap<>();
        for (LifeLaw law : LifeLaw.values()) {
            LifeFit fit = fits.get(law);
            String name = Ids.of(law);
            if (fit == null) {
                sheet.note("These lives give the " + name + " law no best fit.");
                continue;
            }
            if (law == LifeLaw.WEIBULL) {
                Estimate shape = fit.spread().map(spread -> 1 / spread);
                put(sheet, "weibull.shape", shape);
                put(sheet, "weibull.scale", fit.location().map(Math::exp));
                sheet.note(meaning(shape));
            } else {
                put(sheet, name + (law == LifeLaw.NORMAL ? ".mean" : ".log_mean"), fit.location());
                put(sheet, name + (law == LifeLaw.NORMAL ? ".sd" : ".log_sd"), fit.spread());
            }
            put(sheet, name + ".b10", fit.life(0.1));
            put(sheet, name + ".median", fit.life(0.5));
            sheet.put(name + ".log_likelihood", fit.logLikelihood());
            likelihoods.put(name, fit.logLikelihood());
            if (fit.life(0.1).lower() < 0) {
                sheet.note("The normal law gives negative lives here: use one of the other two.");
            }
        }
        sheet.put(
                "best_fit",
                Collections.max(likelihoods.entrySet(), Map.Entry.comparingByValue())
                        .getKey());
    }

    private static String meaning(Estimate shape) {
        if (shape.lower() > 1) {
            return "The Weibull shape is above 1: these parts wear out, so replacing by age prevents failures.";
        }
        return shape.upper() < 1
                ? "The Weibull shape is below 1: failures come early, so look at quality and fitting, and do not replace by age."
                : "The Weibull shape's bounds include 1: these data do not show that failures grow with age.";
    }

    private static void put(Sheet sheet, String path, Estimate estimate) {
        sheet.put(path, estimate.value()).put(path + "_lower", estimate.lower()).put(path + "_upper", estimate.upper());
    }
}
