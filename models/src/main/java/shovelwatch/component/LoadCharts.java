package shovelwatch.component;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import shovelwatch.fatigue.CycleAccount;
import shovelwatch.health.Chart;

/** The two usual pictures of counted cycles, in MPa. */
final class LoadCharts {
    private LoadCharts() {}

    /** For each amplitude, how many cycles reached it. */
    static Chart spectrum(CycleAccount cycles, List<Chart.Mark> limits) {
        Deque<double[]> largestFirst = new ArrayDeque<>();
        cycles.spectrum()
                .forEach(cycles.scale()
                        .into((range, mean, count) -> largestFirst.push(new double[] {range / 2, count})));
        Chart.Line line = new Chart.Line("Measured");
        double reached = 0;
        for (double[] amplitudeAndCount : largestFirst) {
            reached += amplitudeAndCount[1];
            line.add(reached, amplitudeAndCount[0]);
        }
        return new Chart(
                "spectrum",
                Chart.Kind.EXCEEDANCE,
                "Load spectrum",
                "Cycles at or above",
                "Amplitude, MPa",
                List.of(line),
                limits,
                List.of());
    }

    static Chart matrix(CycleAccount cycles) {
        Chart.Line cells = new Chart.Line("Cycles");
        cycles.matrix().forEach(cycles.scale().into((range, mean, count) -> {
            cells.add((float) mean, range);
            cells.z().add(count);
        }));
        return new Chart(
                "matrix",
                Chart.Kind.MATRIX,
                "Rainflow matrix",
                "Mean, MPa",
                "Range, MPa",
                List.of(cells),
                List.of(),
                List.of());
    }
}
