package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.Chart;
import shovelwatch.input.Ids;

/** A vibration component's trends and spectra. */
final class VibrationCharts {
    private VibrationCharts() {}

    /** Where periods outnumber the points, each point is the highest of those it stands for. */
    private static Chart.Line highest(
            String name, Collection<Period> periods, Function<Period, @Nullable Double> figure) {
        Chart.Line line = new Chart.Line(name);
        int index = 0;
        double highest = -1;
        for (Period period : periods) {
            highest = Math.max(highest, Objects.requireNonNullElse(figure.apply(period), -1.0));
            if (Chart.drawn(index++, periods.size()) && highest >= 0) {
                line.addAt(period.start(), highest);
                highest = -1;
            }
        }
        return line;
    }

    static Chart trend(
            Indicator indicator,
            Indicator sensed,
            String title,
            String yLabel,
            Collection<Period> periods,
            List<Chart.Mark> limits) {
        Chart.Line line = highest("Measured", periods, period -> indicator.of(period, sensed));
        return new Chart(
                Ids.of(indicator) + "-trend", Chart.Kind.TIME, title, "", yLabel, List.of(line), limits, List.of());
    }

    static Chart meshTrend(Drive drive, int pair, Collection<Period> periods) {
        double order = drive.gears().meshOrder(pair);
        return new Chart(
                "mesh-" + (pair + 1) + "-trend",
                Chart.Kind.TIME,
                "Gear " + drive.meshName(pair) + " (a hint, not a verdict)",
                "",
                "Peak amplitude, g",
                List.of(
                        highest("Mesh", periods, period -> atMesh(period, order, Mesh::level)),
                        highest("Sidebands", periods, period -> atMesh(period, order, Mesh::sidebands))),
                List.of(),
                List.of());
    }

    private static @Nullable Double atMesh(Period period, double order, Function<Mesh, @Nullable Double> figure) {
        return Recent.median(
                period.checks().stream()
                        .flatMap(check -> check.meshes().stream())
                        .filter(mesh -> mesh.order() == order)
                        .toList(),
                figure);
    }

    static List<Chart> orders(RecentSpectra.Mean mean, Drive drive) {
        OrderSpectra spectra = mean.spectra();
        String of = spectra.averages() == 1 ? "" : ", mean of " + spectra.averages();
        OrderSpectra.Envelope envelope = OrderAnalysis.shown(spectra, mean.diagnosis());
        List<Chart> charts = new ArrayList<>();
        if (drive.bearing() != null) {
            String title = "Envelope order spectrum, " + envelope.band() + of;
            charts.add(orders("order-spectrum", title, "Depth of modulation", envelope.depths(), drive.bearingMarks()));
        }
        if (!drive.meshMarks().isEmpty()) {
            charts.add(orders(
                    "mesh-spectrum",
                    "Order spectrum" + of,
                    "Peak amplitude, g",
                    spectra.acceleration(),
                    drive.meshMarks()));
        }
        return charts;
    }

    private static Chart orders(String id, String title, String yLabel, Spectrum spectrum, List<Chart.Mark> markers) {
        Chart.Line line =
                SpectrumView.Curve.of(spectrum, 0, spectrum.topHz(), order -> 1).line();
        return new Chart(
                id, Chart.Kind.LINE, title, "Order, times the shaft speed", yLabel, List.of(line), List.of(), markers);
    }

    /** Against hertz, a bearing's frequencies can be marked only where the speed is fixed. */
    static List<Chart> spectra(SpectrumView view, @Nullable Shaft shaft) {
        Double rpm = shaft == null || shaft.sensor() != null ? null : shaft.nominalRpm();
        List<Chart.Mark> markers = shaft == null || rpm == null
                ? List.of()
                : shaft.drive().bearingMarks().stream()
                        .map(mark -> new Chart.Mark(mark.label(), mark.value() * rpm / 60))
                        .toList();
        return List.of(
                spectrum(
                        "spectrum", "Acceleration spectrum", "g", view.line(SpectrumView.Kind.ACCELERATION), List.of()),
                spectrum(
                        "velocity-spectrum",
                        "Velocity spectrum",
                        "mm/s",
                        view.line(SpectrumView.Kind.VELOCITY),
                        List.of()),
                spectrum(
                        "envelope-spectrum", "Envelope spectrum", "g", view.line(SpectrumView.Kind.ENVELOPE), markers));
    }

    private static Chart spectrum(String id, String title, String unit, Chart.Line line, List<Chart.Mark> markers) {
        return new Chart(
                id,
                Chart.Kind.LINE,
                title,
                "Frequency, Hz",
                "Peak amplitude, " + unit,
                List.of(line),
                List.of(),
                markers);
    }
}
