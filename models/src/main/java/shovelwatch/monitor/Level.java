package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.state.Series.Point;

/** The least, the mean and the greatest of a sensor's usable samples in some time. An extreme that was not stored is NaN. */
public record Level(double min, double mean, double max) {
    static List<Point<Level>> of(Channel channel, long from, long to) {
        List<Point<Level>> levels = new ArrayList<>();
        for (Point<Level> point : channel.track().stretches(from, to, Level::of)) {
            double factor = channel.trust().factorOf(point.start(), point.end());
            Level level = point.value();
            if (!Double.isNaN(factor * level.mean)) {
                double one = factor * level.min;
                double other = factor * level.max;
                levels.add(new Point<>(
                        point.start(),
                        point.end(),
                        new Level(Math.min(one, other), factor * level.mean, Math.max(one, other))));
            }
        }
        return levels;
    }

    private static Level of(Readings readings) {
        boolean extremes = Double.isFinite(readings.min()) && Double.isFinite(readings.max());
        return new Level(
                extremes ? readings.min() : Double.NaN, readings.mean(), extremes ? readings.max() : Double.NaN);
    }
}
