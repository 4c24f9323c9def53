package shovelwatch.app.calc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import shovelwatch.app.console.TableInput;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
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
    private static final Set<String> FAILED = Set.of("1", "f", "failed", "failure", "true", "yes");
    private static final Set<String> RUNNING =
            Set.of("0", "s", "c", "running", "censored", "suspended", "suspension", "false", "no");

    @Parameters(
            paramLabel = "FILE",
            description = "Columns time, status (1 failed, 0 still running) and, if needed, count.")
    private String file = "";

    @Option(names = "--confidence-percent", description = "Of the two-sided bounds.")
    private double confidencePercent = 90;

    @Option(names = "--assumed-shape", description = "The Weibull shape to take when too few have failed for a fit.")
    private double assumedShape = 1;

    @Mixin
    private TableInput input;

    @Override
    void calculate(Sheet sheet) throws IOException {
        double confidence = Require.inRange("--confidence-percent", confidencePercent, 50, 99.99) / 100;
        LifeData data = input.read(file, table -> read(table, sheet));
        sheet.put("units", data.units()).put("failures", data.failures());
        Optional<String> reason = data.whyNoFit();
        if (reason.isPresent()) {
            bound(data, confidence, sheet.put("reason", reason.get()));
        } else {
            fit(data, confidence, sheet);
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

    private static void fit(LifeData data, double confidence, Sheet sheet) {
        Map<String, Double> likelihoods = new LinkedHashMap<>();
        for (LifeLaw law : LifeLaw.values()) {
            LifeFit fit = new LifeFit(law, data, confidence);
            String name = Ids.of(law);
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
            return "The Weibull shape is above 1: these parts wear out, so renewing by age prevents failures.";
        }
        return shape.upper() < 1
                ? "The Weibull shape is below 1: failures come early, so look at quality and fitting, and do not renew by age."
                : "The Weibull shape's bounds include 1: these data do not show that failures grow with age.";
    }

    private static void put(Sheet sheet, String path, Estimate estimate) {
        sheet.put(path, estimate.value()).put(path + "_lower", estimate.lower()).put(path + "_upper", estimate.upper());
    }

    private static LifeData read(Table table, Sheet sheet) throws IOException {
        Column time = table.find("time", "hours", "age", "life", "cycles").orElseGet(() -> table.column("time", 1));
        Column status = table.find("status", "failed", "event", "state").orElseGet(() -> table.column("status", 2));
        Optional<Column> count = table.hasNames()
                ? table.find("count", "counts", "quantity", "qty", "number", "frequency", "units", "n")
                : table.columns().stream().skip(2).findFirst();
        if (count.isEmpty() && table.columns().size() > 2) {
            sheet.note("No column is named count, so each row is one unit. " + table.listColumns());
        }
        List<LifeData.Group> groups = new ArrayList<>();
        while (table.next()) {
            boolean failed = failed(table, status);
            double age = table.number(time);
            double units = count.map(table::number).orElse(1.0);
            if (age < 0 || (failed && age == 0)) {
                throw table.error(
                        time,
                        Text.number(age)
                                + (failed ? " is no age for a failure: it must be above 0." : " is negative."));
            }
            if (units < 0 || units > 1e12 || units != Math.rint(units)) {
                throw table.error(count.orElseThrow(), Text.number(units) + " is not a whole number of units.");
            }
            groups.add(new LifeData.Group(age, failed, (long) units));
        }
        return new LifeData(groups);
    }

    private static boolean failed(Table table, Column status) {
        String word = table.text(status).toLowerCase(Locale.ROOT).replaceFirst("[.,]0+$", "");
        if (!FAILED.contains(word) && !RUNNING.contains(word)) {
            throw table.error(status, Text.quoted(table.text(status)) + " must be 1 (failed) or 0 (still running).");
        }
        return FAILED.contains(word);
    }
}
