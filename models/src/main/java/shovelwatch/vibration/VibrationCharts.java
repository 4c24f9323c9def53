package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.Chart;
import shovelwatch.input.Ids;

/** A vibration component's trends and spectra. */
final class VibrationCharts {
    private VibrationCharts() {}

    /** Where periods outnumber the points, each point is the highest of those it stands for. */
    static Chart trend(
            Indicator indicator, String title, String yLabel, Collection<Period> periods, List<Chart.Mark> limits) {
        Chart.Line line = new Chart.Line("Measured");
        int index = 0;
        double highest = -1;
        for (Period period : periods) {
            highest = Math.max(highest, Objects.requireNonNullElse(indicator.of(period), -1.0));
            if (Chart.drawn(index++, periods.size()) && highest >= 0) {
                line.addAt(period.start(), highest);
                highest = -1;
            }
        }
        return new Chart(
                Ids.of(indicator) + "-trend", Chart.Kind.TIME, title, "", yLabel, List.of(line), limits, List.of());
    }

    static List<Chart> spectra(SpectrumView view, VibrationSettings.@Nullable Shaft shaft) {
        List<Chart.Mark> markers = new ArrayList<>();
        if (shaft != null) {
            markers.add(new Chart.Mark("shaft", shaft.rpm() / 60));
            for (BearingFault fault : BearingFault.values()) {
                markers.add(new Chart.Mark(fault.words(), shaft.frequencyHz(fault)));
            }
        }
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
