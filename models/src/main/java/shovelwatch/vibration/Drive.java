package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.Chart;
import shovelwatch.input.Require;

/**
 * What turns with a watched shaft.
 *
 * @param minRpm below this speed, in either direction, the shaft's vibration is not used
 */
public record Drive(@Nullable Bearing bearing, GearTrain gears, double minRpm) {
    public Drive {
        Require.inRange("lowest speed (rpm)", minRpm, 0, 1e6);
    }

    /** What to mark on an envelope spectrum against orders, lowest first. */
    public List<Chart.Mark> bearingMarks() {
        List<Chart.Mark> marks = new ArrayList<>(List.of(new Chart.Mark("shaft", 1)));
        if (bearing != null) {
            marks.add(new Chart.Mark("BSF", bearing.order(BearingFault.ROLLING_ELEMENT) / 2));
            for (BearingFault fault : BearingFault.values()) {
                marks.add(new Chart.Mark(fault.abbreviation(), bearing.order(fault)));
            }
        }
        marks.sort(Comparator.comparingDouble(Chart.Mark::value));
        return marks;
    }

    /** What to mark on a spectrum of acceleration against orders. */
    public List<Chart.Mark> meshMarks() {
        return IntStream.range(0, gears.pairs().size())
                .mapToObj(pair -> new Chart.Mark(meshName(pair), gears.meshOrder(pair)))
                .toList();
    }

    String meshName(int pair) {
        return "mesh " + gears.pairs().get(pair).driver() + ":"
                + gears.pairs().get(pair).driven();
    }

    /** Up to the third harmonic of the fastest fault, with its sideband. */
    double topOrder() {
        return bearing == null ? 12 : 3.15 * fastestFault() + 1.5;
    }

    double fastestFault() {
        return bearing == null
                ? 4
                : Math.max(bearing.order(BearingFault.INNER_RACE), bearing.order(BearingFault.ROLLING_ELEMENT));
    }
}
