package shovelwatch.app.analyze;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.analyze.Plot.Axis;
import shovelwatch.health.Chart;
import shovelwatch.input.Text;
import shovelwatch.vibration.Drive;
import shovelwatch.vibration.OrderAnalysis;
import shovelwatch.vibration.Spectrum;

/** The report's charts of the signal in time and in frequency. */
final class SignalCharts {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 260;
    private static final double DECADES_SHOWN = 5;
    private static final String ORDERS = "Order, times the shaft speed";

    private SignalCharts() {}

    static String labelled(String quantity, Findings findings) {
        return findings.unit() == null ? quantity : quantity + ", " + findings.unit();
    }

    static String signal(Outline outline, Findings findings) {
        long total = findings.samples() + findings.badSamples();
        Double rate = findings.rateHz();
        double seconds = rate == null ? 0 : total / rate;
        String timeUnit = seconds > 36_000 ? "h" : seconds > 1200 ? "min" : "s";
        double perSample = rate == null ? 1 : 1 / rate / (seconds > 36_000 ? 3600 : seconds > 1200 ? 60 : 1);
        double[] lows = outline.lows();
        double[] highs = outline.highs();
        double[] xs = new double[2 * lows.length];
        double[] ys = new double[xs.length];
        Arrays.setAll(xs, i -> (i >> 1) * perSample * outline.width());
        Arrays.setAll(ys, i -> (i % 2 == 0 ? lows : highs)[i / 2]);
        double low = DoubleStream.of(lows).min().orElse(0);
        double high = DoubleStream.of(highs).max().orElse(0);
        double margin = (high - low) / 25;
        Plot plot = new Plot(
                WIDTH,
                HEIGHT,
                Axis.linear(rate == null ? "Sample" : "Time recorded, " + timeUnit, 0, total * perSample),
                Axis.linear(labelled("Value", findings), low - margin, high + margin));
        return Html.chart(
                "Signal",
                plot.line(xs, ys),
                "From " + Text.number(low, 5) + " to " + Text.number(high, 5) + "."
                        + (outline.width() == 1
                                ? ""
                                : " Each stroke spans the lowest and highest of " + outline.width()
                                        + " samples, so every peak shows."));
    }

    /** For a load the frequencies are logarithmic, so that a slow work cycle and a ringing structure both show. */
    static String spectrum(@Nullable Spectrum spectrum, Findings findings) {
        double[] amplitudes = spectrum == null ? new double[0] : spectrum.amplitudes();
        double top = DoubleStream.of(amplitudes).skip(1).max().orElse(0);
        if (spectrum == null || !(top > 0) || !Double.isFinite(top)) {
            return Html.chart(
                    "Spectrum", null, "The record has no unbroken stretch that is long enough and not constant.");
        }
        double step = spectrum.resolutionHz();
        String unit = findings.rateHz() == null ? "cycles per sample" : "Hz";
        boolean load = findings.vibration() == null;
        Axis x = new Axis("Frequency, " + unit, load ? step : 0, step * (amplitudes.length - 1), load);
        double[][] points = strongestPerPixel(spectrum, x);
        double floor = Math.max(
                top / Math.pow(10, DECADES_SHOWN),
                DoubleStream.of(points[1]).min().orElse(0));
        Plot plot = new Plot(
                WIDTH, HEIGHT, x, new Axis(labelled("Amplitude", findings), Math.min(floor, top / 10), 2 * top, true));
        String peak = spectrum.peaks(2 * step, x.to()).stream()
                .findFirst()
                .filter(found -> found.amplitude() == top)
                .map(found -> " The strongest peak is at " + Text.number(found.frequencyHz(), 4) + " " + unit + ".")
                .orElse("");
        return Html.chart(
                "Spectrum",
                plot.line(points[0], points[1]),
                "Peak amplitude under a Hann window, with lines " + Text.number(step, 3) + " " + unit + " apart."
                        + peak);
    }

    /** Against hertz where the speed is steady or unknown, and against orders where a shaft was described. */
    static String envelopes(Vibration vibration, Findings findings) {
        BearingOptions.Turning turning = vibration.turning();
        OrderAnalysis orders = vibration.orders();
        String charts = turning != null && turning.column() != null
                ? ""
                : marked(
                        "Envelope spectrum",
                        vibration.spectra().envelopeSpectrum(),
                        "Frequency, Hz",
                        labelled("Amplitude", findings),
                        turning == null
                                ? List.of()
                                : turning.drive().bearingMarks().stream()
                                        .map(mark ->
                                                new Chart.Mark(mark.label(), mark.value() * turning.nominalRpm() / 60))
                                        .toList(),
                        "How often impacts repeat. A damaged bearing shows a peak at its fault's frequency and at multiples of it."
                                + " A strong peak alone is no fault: healthy machines have them at multiples of the shaft speed.");
        if (turning == null || orders == null) {
            return charts;
        }
        Drive drive = turning.drive();
        return charts
                + marked(
                        "Envelope order spectrum",
                        drive.bearing() == null ? null : orders.envelopeSpectrum(),
                        ORDERS,
                        "Depth of modulation",
                        drive.bearingMarks(),
                        "Impacts for each turn of the shaft, in the band from " + orders.envelopeBand()
                                + ". BPFO is the outer race, BPFI the inner race, 2×BSF a rolling element and FTF the cage.")
                + marked(
                        "Order spectrum",
                        drive.meshMarks().isEmpty() ? null : orders.spectrum(),
                        ORDERS,
                        "Amplitude",
                        drive.meshMarks(),
                        "Sound gears have lines at their mesh too. A change in these or their sidebands is a hint, not a verdict.");
    }

    private static String marked(
            String title,
            @Nullable Spectrum spectrum,
            String xLabel,
            String yLabel,
            List<Chart.Mark> marks,
            String caption) {
        if (spectrum == null) {
            return "";
        }
        Axis x = Axis.linear(xLabel, 0, spectrum.resolutionHz() * (spectrum.amplitudes().length - 1));
        double[][] points = strongestPerPixel(spectrum, x);
        double top = DoubleStream.of(points[1]).max().orElse(0);
        Plot plot = new Plot(WIDTH, HEIGHT, x, Axis.linear(yLabel, 0, (1.1 + 0.16 * marks.size()) * top));
        int row = 0;
        // From the lowest up, each label a row lower, so that no line crosses a label.
        for (Chart.Mark mark : marks.stream()
                .sorted(Comparator.comparingDouble(Chart.Mark::value))
                .toList()) {
            plot.marker(mark.value(), mark.label() + ", " + Text.number(mark.value(), 4), row++);
        }
        return Html.chart(title, plot.line(points[0], points[1]), caption);
    }

    /** Frequencies and amplitudes, leaving out line 0. */
    private static double[][] strongestPerPixel(Spectrum spectrum, Axis x) {
        double[] amplitudes = spectrum.amplitudes();
        Map<Integer, Integer> strongest = new TreeMap<>();
        for (int line = 1; line < amplitudes.length; line++) {
            int pixel = (int) (WIDTH * x.share(line * spectrum.resolutionHz()));
            strongest.merge(pixel, line, (a, b) -> amplitudes[a] >= amplitudes[b] ? a : b);
        }
        return new double[][] {
            strongest.values().stream()
                    .mapToDouble(line -> line * spectrum.resolutionHz())
                    .toArray(),
            strongest.values().stream().mapToDouble(line -> amplitudes[line]).toArray()
        };
    }
}
