package shovelwatch.processing.internal.operations;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.monitor.Level;
import shovelwatch.signal.Micros;
import shovelwatch.state.Series.Point;

/** A sensor's least, mean and greatest values over successive spans, which are in seconds since 1970. */
public record Levels(List<Long> from, List<Long> to, List<Float> min, List<Float> mean, List<Float> max) {
    /** A point spans about this share of its age, but at least an hour: hours for ten days, and a day after eight months. */
    private static final int AGE_OVER_SPAN = 240;

    static Levels of(List<Point<Level>> stretches, long newest) {
        Levels levels = new Levels(
                new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int first = 0; first < stretches.size(); ) {
            long start = stretches.get(first).start();
            long span = Micros.HOUR * Math.max(1, (newest - start) / AGE_OVER_SPAN / Micros.HOUR);
            long limit = (Math.floorDiv(start, span) + 1) * span;
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            double sum = 0;
            double weight = 0;
            long end;
            do {
                Point<Level> stretch = stretches.get(first++);
                double length = (double) Math.max(Micros.SECOND, stretch.end() - stretch.start());
                least = Math.min(least, stretch.value().min());
                greatest = Math.max(greatest, stretch.value().max());
                sum += length * stretch.value().mean();
                weight += length;
                end = stretch.end();
            } while (first < stretches.size() && stretches.get(first).middle() < limit);
            levels.from.add(start / Micros.SECOND);
            levels.to.add(end / Micros.SECOND);
            levels.min.add((float) least);
            levels.mean.add((float) (sum / weight));
            levels.max.add((float) greatest);
        }
        return levels;
    }
}
