package shovelwatch.wear;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.wear.KalmanFilter.State;

/**
 * Puts like parts on one footing: wear as a share of what is allowed, and time as age.
 *
 * @param origin the wear of a new part
 * @param asNew the share of wear up to which a first reading may be that of a new part
 * @param usualSpan how long like parts were usually followed; 0 without any
 * @param design the design rate on this scale
 */
record Scale(
        double origin,
        double limit,
        double asNew,
        double usualSpan,
        @Nullable WearPrior design) {
    static final double WELL_WORN = 0.15;

    /** How well the wear of a new part is known where it was not measured. */
    private static final double ASSUMED_START_SD = 0.04;

    /** Shares of the allowed wear are cut off here, which keeps the arithmetic finite. */
    private static final double WILDEST = 1e6;

    static Scale of(double origin, double limit, List<WearPath> history, @Nullable WearPrior prior) {
        double allowed = limit - origin;
        double asNew = WELL_WORN;
        double usualSpan = 0;
        if (!history.isEmpty()) {
            double[] starts = history.stream()
                    .mapToDouble(path -> Math.min(1, (path.value(0) - origin) / allowed))
                    .toArray();
            double usual = Outliers.median(starts);
            if (prior == null) {
                asNew += Math.min(usual, 0.3)
                        + (starts.length < 4
                                ? 0
                                : 4
                                        * Outliers.median(Arrays.stream(starts)
                                                .map(each -> Math.abs(each - usual))
                                                .toArray()));
            }
            usualSpan = Outliers.median(history.stream()
                    .mapToDouble(path -> path.lastTime() - path.time(0))
                    .toArray());
        }
        return new Scale(
                origin,
                limit,
                asNew,
                usualSpan,
                prior == null
                        ? null
                        : new WearPrior(0, Math.max(1e-200, Math.min(1e200, prior.rate() / allowed)), prior.logSd()));
    }

    double share(double value) {
        return Math.max(-WILDEST, Math.min(WILDEST, (value - origin) / (limit - origin)));
    }

    double value(double share) {
        return origin + share * (limit - origin);
    }

    LikePart.Measured likePart(WearPath readings) {
        return measured(Screening.ofLikePart(readings.mapValues(this::share)), null);
    }

    /** The part at {@code now}, which may be later than the last point of a thinned path, and {@code jump} higher. */
    Observations own(WearPath readings, double now, double jump) {
        WearPath path = readings.size() == 0
                ? new WearPath(new double[1], new double[1])
                : Screening.ofOwn(readings.mapValues(this::share));
        Observations part = measured(path, design).observations();
        State last = part.now();
        double since = now - path.lastTime();
        return part.endingAt(
                last.time() + since, last.wear() + Math.max(0, last.rate()) * since + jump / (limit - origin));
    }

    private LikePart.Measured measured(WearPath path, @Nullable WearPrior prior) {
        double first = path.time(0);
        double span = usualSpan > 0 ? usualSpan : path.lastTime() - first;
        if (path.value(0) <= asNew) {
            // A part that is as new when its clock shows much is timed by the machine's meter, not its own.
            WearPath aged = first < 0 || first > span / 2 ? path.mapTimes(time -> time - first) : path;
            return new LikePart.Measured(aged, new Observations(KalmanFilter.states(aged, 0), true));
        }
        // Wear that came implausibly fast was there when the clock started.
        if (first <= span / 20
                || (prior != null && path.value(0) > first * prior.rate() * Math.exp(3 * prior.logSd()))) {
            return new LikePart.Measured(path, new Observations(KalmanFilter.states(path, 0), false));
        }
        WearPath whole = path.startingFrom(0, 0);
        return new LikePart.Measured(whole, new Observations(KalmanFilter.states(whole, ASSUMED_START_SD), true));
    }
}
