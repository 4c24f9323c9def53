package shovelwatch.app.analyze;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import shovelwatch.app.analyze.Plot.Axis;
import shovelwatch.fatigue.CycleSink;
import shovelwatch.fatigue.Power;
import shovelwatch.fatigue.RainflowMatrix;
import shovelwatch.input.Text;

/** The report's rainflow matrix, and the share of the damage that each class of range does. */
final class CycleCharts implements CycleSink {
    private static final int WIDTH = 490;
    private static final int HEIGHT = 360;
    /** The matrix has a finest class, made for MPa; a file may be in m/m. A power of two scales it exactly. */
    private static final double MAGNIFIED = 0x1p30;

    private final RainflowMatrix cycles = new RainflowMatrix();
    /** The same classes, holding pseudo-damage in place of a count. */
    private final RainflowMatrix damage = new RainflowMatrix();

    private final Power power;

    private record Cell(double range, double mean, double sum) {}

    CycleCharts(double slope) {
        power = new Power(slope);
    }

    @Override
    public void cycle(double range, double mean, double count) {
        if (Double.isFinite(range * MAGNIFIED) && Double.isFinite(mean * MAGNIFIED)) {
            cycles.cycle(range * MAGNIFIED, mean * MAGNIFIED, count);
            damage.cycle(range * MAGNIFIED, 0, count * power.of(range));
        }
    }

    String matrix(Findings findings) {
        List<Cell> cells = cells(cycles);
        if (cells.isEmpty()) {
            return Html.chart("Rainflow matrix", null, "The signal has no cycles.");
        }
        double half = cycles.classWidth() / MAGNIFIED / 2;
        var means = cells.stream().mapToDouble(Cell::mean).summaryStatistics();
        double most = cells.stream().mapToDouble(Cell::sum).max().orElseThrow();
        Plot plot = new Plot(
                WIDTH,
                HEIGHT,
                Axis.linear(SignalCharts.labelled("Range", findings), 0, largestRange(cells) + half),
                Axis.linear(SignalCharts.labelled("Mean", findings), means.getMin() - half, means.getMax() + half));
        for (Cell cell : cells) {
            plot.box(
                    cell.range - half,
                    cell.range + half,
                    cell.mean - half,
                    cell.mean + half,
                    most > 0.5 ? Math.log(2 * cell.sum) / Math.log(2 * most) : 1,
                    Text.number(cell.sum, 15) + " cycles of range " + span(cell.range, half) + " and mean "
                            + span(cell.mean, half));
        }
        plot.legend("0.5", Text.number(most, 4) + " cycles");
        return Html.chart(
                "Rainflow matrix",
                plot,
                "Cycles by ASTM E1049, with the residue as half cycles. The colour scale is logarithmic; point at a class for its count.");
    }

    String damage(Findings findings, double slope) {
        List<Cell> cells = cells(damage);
        double total = cells.stream().mapToDouble(Cell::sum).sum();
        if (!(total > 0) || !Double.isFinite(total)) {
            return Html.chart(
                    "Damage", null, cells.isEmpty() ? "The signal does no damage." : "The sum is too large to show.");
        }
        double half = damage.classWidth() / MAGNIFIED / 2;
        Cell worst = Collections.max(cells, Comparator.comparingDouble(Cell::sum));
        Plot plot = new Plot(
                WIDTH,
                HEIGHT,
                Axis.linear(SignalCharts.labelled("Range", findings), 0, largestRange(cells) + half),
                Axis.linear("Share of the damage, %", 0, 105 * worst.sum / total));
        for (Cell cell : cells) {
            plot.box(
                    cell.range - half,
                    cell.range + half,
                    0,
                    100 * cell.sum / total,
                    0.9,
                    Text.number(100 * cell.sum / total, 3) + " % from ranges of " + span(cell.range, half));
        }
        return Html.chart(
                "Damage",
                plot,
                "The sum of cycles × range to the power " + Text.number(slope) + ", by class. Ranges of "
                        + span(worst.range, half) + " do the most: " + Text.number(100 * worst.sum / total, 3) + " %.");
    }

    private static List<Cell> cells(RainflowMatrix matrix) {
        List<Cell> cells = new ArrayList<>();
        matrix.forEach((range, mean, sum) -> cells.add(new Cell(range / MAGNIFIED, mean / MAGNIFIED, sum)));
        return cells;
    }

    private static double largestRange(List<Cell> cells) {
        return cells.stream().mapToDouble(Cell::range).max().orElseThrow();
    }

    private static String span(double middle, double half) {
        return Text.number(middle - half, 5) + " to " + Text.number(middle + half, 5);
    }
}
