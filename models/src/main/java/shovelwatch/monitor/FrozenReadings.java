package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.monitor.Trust.Period;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;

/**
 * Finds where a probe, a thermometer or an inclinometer kept sending exactly the same value. A coarse sensor does that
 * anyway, so a run counts only if it is far longer than any that the sensor gave before.
 */
final class FrozenReadings {
    /** Counted in hours that have readings. */
    private static final int SHORTEST_RUN = 12;

    private static final int TIMES_LONGER = 8;

    final Channel channel;

    /** The one value of each hour; NaN if it had several, or none. */
    private final Series<Readings, Double> series;

    private final List<Period> runs = new ArrayList<>();
    private long readAt = -1;

    FrozenReadings(Channel channel) {
        this.channel = channel;
        series = channel.track().series(hour -> hour.count() > 0 && hour.min() == hour.max() ? hour.min() : Double.NaN);
    }

    /** Each run without its first hour, whose value was still true. */
    List<Period> runs() {
        if (readAt != channel.track().revision()) {
            readAt = channel.track().revision();
            runs.clear();
            List<Point<Double>> points = series.points();
            int longest = 1;
            for (int from = 0, to = 1; from < points.size(); from = to++) {
                double value = points.get(from).value();
                while (to < points.size() && points.get(to).value() == value) {
                    to++;
                }
                if (from >= SHORTEST_RUN && to - from >= Math.max(SHORTEST_RUN, TIMES_LONGER * longest)) {
                    runs.add(new Period(
                            points.get(from + 1).start(), points.get(to - 1).end()));
                } else {
                    longest = Math.max(longest, to - from);
                }
            }
        }
        return runs;
    }
}
