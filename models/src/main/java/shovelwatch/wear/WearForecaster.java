package shovelwatch.wear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.reliability.Quantiles;

/**
 * Forecasts when a part reaches its wear limit, from its readings, the lives of like parts and the design rate.
 *
 * <p>The model is a Wiener degradation process with a random rate for each part ({@link Track}), on a clock that
 * straightens the wear curve ({@link Shape}). The shape, the amounts of scatter and the fleet's rate are inferred
 * together, and the forecast averages over what stays in doubt ({@link Posterior}). Nothing depends on the units of
 * time or wear. A quantity that falls to its limit, such as a thickness, is forecast in the same way.
 */
public final class WearForecaster {
    /** Each history is thinned to this many points before use. */
    public static final int HISTORY_POINTS = 48;

    private static final int FAN_STEPS = 20;

    /** The belief given to a last reading that is far off the trend, until the next confirms or refutes it. */
    private static final double DOUBTED_READING = 0.25;

    /** The median of this many newest readings shows a step at once. */
    private static final int NEWEST = 5;

    private final WearPath readings;
    private final WearPath own;
    private final List<WearPath> history;
    private final @Nullable WearPrior prior;
    private final double limit;
    private final double origin;

    private WearForecaster(WearPath readings, double limit, List<WearPath> thinned, @Nullable WearPrior prior) {
        this.readings = readings;
        this.limit = limit;
        this.prior = prior;
        own = Outliers.removed(readings.thinned(HISTORY_POINTS));
        history = thinned.stream()
                .map(Outliers::removed)
                .filter(path -> path.value(0) < limit && path.lastTime() > path.time(0))
                .sorted(WearPath::compare)
                .toList();
        double lowest = own.size() == 0 ? Double.POSITIVE_INFINITY : own.value(0);
        lowest = history.isEmpty() ? lowest : Math.min(lowest, typical(path -> path.value(0)));
        origin = prior == null ? lowest : Math.min(lowest, prior.initial());
    }

    /** A pure function. {@code history} holds finished and running lives of like parts, in any order. */
    public static WearForecast forecast(
            WearPath readings, double limit, List<WearPath> history, @Nullable WearPrior prior) {
        Require.finite("the wear limit", limit);
        if (prior != null && prior.initial() >= limit) {
            throw new BadInputException("The wear limit is " + Text.number(limit)
                    + ", but must be above the wear of a new part, " + Text.number(prior.initial()) + ".");
        }
        List<WearPath> thinned = history.stream()
                .filter(path -> path.size() > 1)
                .map(path -> path.thinned(HISTORY_POINTS))
                .toList();
        if (prior == null && falls(readings, limit, thinned)) {
            List<WearPath> mirrored = thinned.stream().map(WearPath::mirrored).toList();
            return mirrored(new WearForecaster(readings.mirrored(), -limit, mirrored, null).forecast());
        }
        return new WearForecaster(readings, limit, thinned, prior).forecast();
    }

    /** Whether most paths start above the limit and head down to it. */
    static boolean falls(WearPath readings, double limit, List<WearPath> history) {
        List<WearPath> paths = Stream.concat(Stream.of(readings), history.stream())
                .filter(path -> path.size() > 1)
                .toList();
        long falling = paths.stream()
                .filter(path -> path.value(0) > limit && path.lastValue() < path.value(0))
                .map(path -> path.thinned(HISTORY_POINTS))
                .filter(path -> path.value(path.size() / 2) > limit || path.lastValue() <= limit)
                .filter(path -> rises(path.mirrored()))
                .count();
        return 2 * falling > paths.size();
    }

    private static WearForecast mirrored(WearForecast forecast) {
        Double rate = forecast.rate();
        return new WearForecast(
                forecast.life(),
                forecast.basis(),
                forecast.reason(),
                -forecast.level(),
                rate == null ? null : -rate,
                forecast.fan().stream()
                        .map(point -> new FanPoint(
                                point.time(),
                                new Quantiles(
                                        -point.value().p90(),
                                        -point.value().p50(),
                                        -point.value().p10())))
                        .toList());
    }

    /** Whether the readings rise by more than their scatter explains; two or three are taken at their word. */
    private static boolean rises(WearPath path) {
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < path.size(); i++) {
            line.addData((path.time(i) - path.time(0)) / (path.lastTime() - path.time(0)), path.value(i));
        }
        return line.getSlope() > (path.size() <= 3 ? 0 : 2 * line.getSlopeStdErr());
    }

    private double typical(ToDoubleFunction<WearPath> figure) {
        return Outliers.median(history.stream().mapToDouble(figure).toArray());
    }

    private WearForecast forecast() {
        boolean dense = readings.size() > HISTORY_POINTS;
        boolean doubted = Outliers.endsInDoubt(own);
        WearPath trusted = doubted ? own.slice(0, own.size() - 1) : own;
        double newest = dense ? newest() : own.size() == 0 ? origin : trusted.lastValue();
        if (own.size() > 0 && (newest >= limit || origin >= limit)) {
            return reached(newest);
        }
        boolean fleetWears = history.stream().anyMatch(WearForecaster::rises);
        if (prior == null && !fleetWears && !rises(trusted)) {
            return new WearForecast(
                    null, "none", Reasons.noForecast(readings.size()), own.size() == 0 ? 0 : newest, null, List.of());
        }
        Evidence evidence = evidence(trusted, dense);
        Posterior likely = Posterior.of(evidence);
        Posterior belief = doubted && !dense && own.lastValue() > trusted.lastValue()
                ? likely.mixedWith(Posterior.of(evidence(own, false)), DOUBTED_READING)
                : likely;

        double wear = Math.min(1, likely.mean(Outlook::wear));
        Quantiles remaining =
                PastLives.of(evidence, likely.likeliestShape()).temper(belief.remaining(), evidence.now());
        Reasons reasons = new Reasons(
                readings.size(),
                history.size(),
                (int) Math.round(evidence.curve().ahead(1, count -> count)),
                prior != null,
                likely.mean(Outlook::ownShare) > 0.5,
                rises(trusted),
                likely.mean(each -> each.kinked() ? 1 : 0) > 0.5,
                doubted && !dense);
        return new WearForecast(
                remaining.map(time -> evidence.now() + time),
                reasons.basis(),
                reasons.sentence(),
                origin + wear * (limit - origin),
                rises(trusted) ? Math.max(0, likely.mean(Outlook::rate)) * (limit - origin) : null,
                fan(likely.likeliestShape(), evidence.now(), wear, remaining));
    }

    private double newest() {
        return Outliers.median(IntStream.range(readings.size() - NEWEST, readings.size())
                .mapToDouble(readings::value)
                .toArray());
    }

    private Evidence evidence(WearPath path, boolean dense) {
        // Readings that cover little of the part's age still say much beside the wear it started with.
        boolean assumedStart = false;
        WearPath whole = path;
        if (prior != null || !history.isEmpty()) {
            double start = prior != null ? 0 : typical(each -> each.time(0));
            assumedStart = path.size() == 0 || path.time(0) - start > path.lastTime() - path.time(0);
            if (assumedStart) {
                whole = path.startingFrom(start, prior != null ? prior.initial() : typical(each -> each.value(0)));
            }
        }
        double allowed = limit - origin;
        DoubleUnaryOperator share = value -> (value - origin) / allowed;
        return Evidence.of(
                whole.mapValues(share),
                assumedStart,
                readings.size() == 0 ? whole.lastTime() : readings.lastTime(),
                dense ? jump(path) / allowed : 0,
                history.stream().map(each -> each.mapValues(share)).toList(),
                prior == null ? null : new WearPrior(0, prior.rate() / allowed, prior.logSd()));
    }

    /** How far the newest readings stand from where the thinned path leads, if noise cannot explain it. */
    private double jump(WearPath path) {
        int back = Math.max(0, path.size() - 4);
        double span = path.lastTime() - path.time(back);
        double rate = span > 0 ? (path.lastValue() - path.value(back)) / span : 0;
        double ahead = rate * (readings.time(readings.size() - 1 - NEWEST / 2) - path.lastTime());
        double miss = newest() - path.lastValue() - ahead;
        double noise = Outliers.scatter(readings.slice(readings.size() - HISTORY_POINTS, readings.size()));
        return Math.abs(miss) > 3 * Math.max(noise, Outliers.scatter(path)) + Math.abs(ahead) ? miss : 0;
    }

    private WearForecast reached(double level) {
        // Back from the end to the last point under the limit: the crossing lies just after it.
        WearPath path = own.lastValue() >= limit
                ? own
                : readings.slice(Math.max(0, readings.size() - NEWEST - 1), readings.size());
        int over = path.size() - 1;
        while (over > 0 && (path.value(over) < limit || path.value(over - 1) >= limit)) {
            over--;
        }
        WearPath crossing = path.slice(Math.max(0, over - 1), over + 1);
        double time = crossing.timeAt(limit).orElse(crossing.lastTime());
        return new WearForecast(
                new Quantiles(time - 0.8 * (time - crossing.time(0)), time, time + 0.8 * (crossing.lastTime() - time)),
                "limit-reached",
                over == 0 ? "The wear was at its limit by this time or before." : "The wear has reached its limit.",
                level,
                null,
                List.of());
    }

    /** Three courses along the likeliest shape, which meet the limit at P10, P50 and P90. */
    private List<FanPoint> fan(Shape shape, double now, double wear, Quantiles remaining) {
        double used = shape.used(wear);
        double horizon = Math.min(remaining.p90(), 3 * remaining.p50());
        List<FanPoint> fan = new ArrayList<>();
        for (int step = 0; step <= FAN_STEPS; step++) {
            double ahead = horizon * step / FAN_STEPS;
            double[] values = DoubleStream.of(remaining.p90(), remaining.p50(), remaining.p10())
                    .map(time -> origin + (limit - origin) * shape.wear(used + (1 - used) * ahead / time))
                    .sorted()
                    .toArray();
            fan.add(new FanPoint(now + ahead, new Quantiles(values[0], values[1], values[2])));
        }
        return fan;
    }
}
