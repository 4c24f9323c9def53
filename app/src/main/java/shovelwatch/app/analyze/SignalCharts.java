package shovelwatch.app.analyze;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.analyze.Plot.Axis;
import shovelwatch.input.Text;
import shovelwatch.vibration.Spectrum;

/** The report's charts of the signal in time and in frequency. */
final class SignalCharts {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 260;
    private static final double DECADES_SHOWN = 5;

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
            return Html.chart("Spectrum", null, "The record has no unbroken stretch that is long and lively enough.");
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

    static String envelope(@Nullable Spectrum envelope, @Nullable Map<String, Double> faults, Findings findings) {
        if (envelope == null) {
            return "";
        }
        double step = envelope.resolutionHz();
        Axis x = Axis.linear("Frequency, Hz", 0, step * (envelope.amplitudes().length - 1));
        double[][] points = strongestPerPixel(envelope, x);
        double top = DoubleStream.of(points[1]).max().orElse(0);
        Plot plot = new Plot(
                WIDTH, HEIGHT, x, Axis.linear(labelled("Amplitude", findings), 0, (faults == null ? 1.1 : 1.6) * top));
        int row = 0;
        // From the lowest frequency up, each label a row lower, so that no line crosses a label.
        for (var fault : Objects.requireNonNullElse(faults, Map.<String, Double>of()).entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .toList()) {
            plot.marker(
                    fault.getValue(),
                    fault.getKey().replace('-', ' ') + ", " + Text.number(fault.getValue(), 4) + " Hz",
                    row++);
        }
        return Html.chart(
                "Envelope spectrum",
                plot.line(points[0], points[1]),
                "How often impacts repeat. A damaged bearing shows a peak at its fault's frequency and at multiples of it."
                        + " A strong peak alone is no fault: healthy machines have them at multiples of the shaft speed.");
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
