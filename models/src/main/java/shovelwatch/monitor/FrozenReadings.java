package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.fleet.SensorKind;
import shovelwatch.monitor.Trust.Period;
import shovelwatch.state.Series;
import shovelwatch.state.Series.Point;

/**
 * Finds where a probe, a thermometer or an inclinometer kept sending exactly the same value. A coarse sensor does that
 * anyway, so a run counts only if it is far longer than any that the sensor gave before, or if a probe that is read
 * often had never been still before.
 */
final class FrozenReadings {
    /** Counted in hours that have readings. */
    private static final int SHORTEST_RUN = 12;

    private static final int TIMES_LONGER = 8;

    /** A probe whose noise spans several of its steps does not repeat itself so often by chance. */
    private static final int MANY_READINGS = 20;

    private static final int LIVELY_HOURS = 24;

    final Channel channel;
    private final Series<Readings, Hour> series;
    private final List<Run> runs = new ArrayList<>();
    private long readAt = -1;

    /** @param abrupt whether the sensor's noise ended with it, so that even a short run tells */
    record Run(Period period, boolean abrupt) {}

    /**
     * @param value the hour's one value; NaN if it had several, or none
     * @param lively whether it is known to have had four
     */
    private record Hour(double value, boolean many, boolean lively) {}

    FrozenReadings(Channel channel) {
        this.channel = channel;
        series = channel.track().series(FrozenReadings::hourOf);
    }

    private static Hour hourOf(Readings hour) {
        double low = Math.min(hour.first(), hour.last());
        double high = Math.max(hour.first(), hour.last());
        return new Hour(
                hour.count() > 0 && hour.min() == hour.max() ? hour.min() : Double.NaN,
                hour.count() >= MANY_READINGS,
                Double.isFinite(hour.min()) && hour.min() < low && low < high && high < hour.max());
    }

    /** Each run without the hour in which its value was still true. */
    List<Run> runs() {
        if (readAt != channel.track().revision()) {
            readAt = channel.track().revision();
            runs.clear();
            List<Point<Hour>> points = series.points();
            int longest = 1;
            for (int from = 0, to = 1; from < points.size(); from = to++) {
                Hour first = points.get(from).value();
                while (to < points.size() && points.get(to).value().value == first.value) {
                    to++;
                }
                long end = points.get(to - 1).end();
                if (!Double.isNaN(first.value) && first.many && wasLively(points, from)) {
                    runs.add(new Run(new Period(points.get(from).start(), end), true));
                } else if (from >= SHORTEST_RUN && to - from >= Math.max(SHORTEST_RUN, TIMES_LONGER * longest)) {
                    runs.add(new Run(new Period(points.get(from + 1).start(), end), false));
                } else {
                    longest = Math.max(longest, to - from);
                }
            }
        }
        return runs;
    }

    /** A tilt or a temperature may well move and then settle. */
    private boolean wasLively(List<Point<Hour>> points, int until) {
        if (channel.sensor().kind() != SensorKind.DISPLACEMENT) {
            return false;
        }
        int often = 0;
        int lively = 0;
        for (int i = Math.max(0, until - LIVELY_HOURS); i < until; i++) {
            Hour hour = points.get(i).value();
            if (hour.many && !Double.isNaN(hour.value)) {
                return false;
            }
            often += hour.many ? 1 : 0;
            lively += hour.many && hour.lively ? 1 : 0;
        }
        return lively > 0 && 2 * lively >= often;
    }
}
