package shovelwatch.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import shovelwatch.signal.Micros;

/** One small figure for each hour of a {@link Track} (for each folded span, further back), split at maintenance events. */
public final class Series<S extends Summary<S>, P> {
    /** The figure of the time from {@code start} to {@code end}, which may hold gaps. */
    public record Point<P>(long start, long end, P value) {
        public long middle() {
            return start + (end - start) / 2;
        }
    }

    private final Track<S> track;
    private final Function<S, P> figure;
    private final List<Point<P>> points = new ArrayList<>();
    private long staleFrom = Long.MIN_VALUE;

    Series(Track<S> track, Function<S, P> figure) {
        this.track = track;
        this.figure = figure;
    }

    /** All points, oldest first. The list is valid until the track next changes. */
    public List<Point<P>> points() {
        if (staleFrom != Long.MAX_VALUE) {
            refresh();
        }
        return Collections.unmodifiableList(points);
    }

    /** The points whose middle lies from {@code from} up to {@code to}. */
    public List<Point<P>> points(long from, long to) {
        List<Point<P>> all = points();
        int first = firstFrom(from);
        return all.subList(first, Math.max(first, firstFrom(to)));
    }

    /** All that is kept of one of today's points, for reading only. It may come from the store. */
    public S summary(Point<P> point) {
        Coverage coverage = track.coverage();
        return track.merged(coverage.floor(point.start()), coverage.floor(point.end() - 1) + 1);
    }

    void changedFrom(long micros) {
        staleFrom = Math.min(staleFrom, micros);
    }

    private void refresh() {
        int keep = firstFrom(staleFrom);
        if (keep > 0
                && (staleFrom < points.get(keep - 1).end()
                        || staleFrom < track.nextCut(points.get(keep - 1).start(), Micros.HOUR))) {
            keep--;
        }
        points.subList(keep, points.size()).clear();
        Coverage coverage = track.coverage();
        int from = keep == 0 ? 0 : coverage.firstFrom(points.get(keep - 1).end());
        int visible = track.visible();
        while (from < visible) {
            long cut = track.nextCut(coverage.start(from), Micros.HOUR);
            int to = from + 1;
            while (to < visible && coverage.middle(to) < cut) {
                to++;
            }
            points.add(new Point<>(coverage.start(from), coverage.end(to - 1), figure.apply(track.merged(from, to))));
            from = to;
        }
        staleFrom = Long.MAX_VALUE;
    }

    private int firstFrom(long micros) {
        int low = 0;
        int high = points.size();
        while (low < high) {
            int probe = (low + high) >>> 1;
            if (points.get(probe).middle() < micros) {
                low = probe + 1;
            } else {
                high = probe;
            }
        }
        return low;
    }
}
