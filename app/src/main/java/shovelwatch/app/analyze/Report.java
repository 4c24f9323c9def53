package shovelwatch.app.analyze;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.CycleSink;
import shovelwatch.input.BadInputException;
import shovelwatch.vibration.VibrationAnalysis;

/** Gathers what the charts need as the signal goes by, and writes them as one page that needs nothing else. */
final class Report implements Analysis, CycleSink {
    /** Long enough to resolve a dig cycle at 100 Hz. */
    private static final int SPECTRUM_SAMPLES = 1 << 15;

    private final Outline outline = new Outline();
    private final Excerpt excerpt = new Excerpt();
    private final CycleCharts cycles;
    private final @Nullable Vibration vibration;

    /** {@code vibration} is null for a signal whose cycles are counted. */
    Report(double slope, @Nullable Vibration vibration) {
        this.cycles = new CycleCharts(slope);
        this.vibration = vibration;
    }

    /** Fails before a long count, and not after it. */
    static void checkTarget(Path report, String input) throws IOException {
        Path folder = report.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(report)) {
            throw new BadInputException("--report " + report + " must be a file in a folder that exists.");
        } else if (Files.exists(report) && Files.exists(Path.of(input)) && Files.isSameFile(report, Path.of(input))) {
            throw new BadInputException("--report " + report + " would overwrite the record.");
        } else if (!Files.isWritable(Files.exists(report) ? report : folder)) {
            throw new BadInputException("There is no permission to write --report " + report + ".");
        }
    }

    @Override
    public void add(double[] samples, int count) {
        outline.add(samples, count);
        if (vibration == null) {
            excerpt.add(samples, count);
        }
    }

    @Override
    public void cycle(double range, double mean, double count) {
        cycles.cycle(range, mean, count);
    }

    /** {@code howRead} goes at the foot of the page, and {@code warnings} under the figures that they bear on. */
    void write(Path file, Findings findings, List<String> howRead, List<String> warnings) throws IOException {
        String record = findings.file().replaceFirst(".*[/\\\\]", "");
        StringBuilder body = new StringBuilder("<header>"
                + Html.element("h1", findings.name() == null ? record : findings.signal())
                + Html.element("p", (findings.name() == null ? "Column " : record + ", column ") + findings.column())
                + "</header>\n");
        body.append(Html.figures(findings.signalFigures()));
        warnings.forEach(line -> body.append(Html.element("aside", line.replace(findings.file(), record))));
        if (findings.part() != null) {
            body.append(part(findings.part()));
        }
        body.append(SignalCharts.signal(outline, findings));
        if (vibration != null && findings.vibration() != null) {
            body.append(SignalCharts.spectrum(vibration.spectra().spectrum(), findings));
            body.append(SignalCharts.envelopes(vibration, findings));
        } else if (findings.count() != null) {
            double rate = Objects.requireNonNullElse(findings.rateHz(), 1.0);
            body.append(SignalCharts.spectrum(
                    VibrationAnalysis.spectrumOf(excerpt.samples(), rate, SPECTRUM_SAMPLES), findings));
            body.append("<div class='pair'>" + cycles.matrix(findings)
                    + cycles.damage(findings, findings.count().slope()) + "</div>\n");
        }
        body.append("<footer>");
        body.append(Html.element(
                "p",
                howRead.stream()
                        .map(line -> line.substring(findings.file().length() + 2, line.length() - 1))
                        .collect(Collectors.joining("; ", "Read as: ", "."))));
        body.append(Html.element("p", "Made by Shovelwatch.")).append("</footer>\n");
        Files.write(
                file,
                Html.page(findings.signal() + " – " + record, body.toString()).getBytes(StandardCharsets.UTF_8));
    }

    private static String part(PartMonitor.Result part) {
        return "<section>" + Html.element("h2", "Component: " + part.component().name())
                + Html.figures(Findings.partFigures(part))
                + part.alerts().stream()
                        .map(alert -> Html.element("aside", alert.message() + " " + alert.action()))
                        .collect(Collectors.joining())
                + Html.element(
                        "p",
                        part.component().reason()
                                + " These figures follow the fleet file's calibration and screening; the others show the file as it is.")
                + "</section>\n";
    }
}
