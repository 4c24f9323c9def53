package shovelwatch.wear;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.reliability.Quantiles;
import shovelwatch.wear.Reasons.Note;

/**
 * Forecasts when a part reaches its wear limit, from its readings, the lives of like parts and the design rate.
 *
 * <p>Seven simple forecasts are averaged, each weighted by how well it would have forecast the like parts' own lives,
 * and the interval comes from those misses. Without like parts the part's own trend is carried on, but a rate that has
 * slowed is not trusted to stay low. Nothing depends on the units of time or wear. A quantity that falls to its limit,
 * such as a thickness, is forecast in the same way; its design prior has an initial value above the limit.
 */
public final class WearForecaster {
    /** Each history is thinned to this many points before use. */
    public static final int HISTORY_POINTS = 48;

    /** Beyond this, sums and squares of times and values may overflow. */
    private static final double LARGEST = 1e100;

    /** The belief given to a last reading that is far off the trend, until the next confirms or refutes it. */
    private static final double DOUBTED_READING = 0.25;

    /** The median of this many newest readings shows a step at once. */
    private static final int NEWEST = 5;

    /** The belief that a step back was the probe's, and no work on the part. Assumed. */
    private static final double FALSE_STEP = 0.5;

    /** The belief that a sudden rise of the rate will last, and the scatter in log time of what is then left. Assumed. */
    private static final double RUNAWAY = 0.25;

    private static final double RUNAWAY_SD = 0.4;

    private final WearPath readings;
    private final WearPath own;
    private final List<WearPath> history;
    private final @Nullable WearPrior prior;
    private final double limit;
    private final double origin;
    private final int offered;

    private WearForecaster(WearPath readings, double limit, List<WearPath> thinned, @Nullable WearPrior prior) {
        offered = thinned.size();
        this.readings = readings;
        this.limit = limit;
        this.prior = prior;
        own = Outliers.removed(readings.thinned(HISTORY_POINTS));
        history = thinned.stream()
                .map(Outliers::removed)
                .filter(path -> path.value(0) < limit && path.lastTime() > path.time(0))
                .sorted(WearPath::compare)
                .toList();
        // A thinned path's first point moves with every reading, and would keep like parts' skill from being reused.
        double lowest = readings.size() > HISTORY_POINTS
                ? median(0)
                : own.size() == 0 ? Double.POSITIVE_INFINITY : own.value(0);
        lowest = history.isEmpty() ? lowest : Math.min(lowest, typical(path -> path.value(0)));
        origin = prior == null ? lowest : Math.min(lowest, prior.initial());
    }

    /** A pure function. {@code history} holds finished and running lives of like parts, in any order. */
    public static WearForecast forecast(
            WearPath readings, double limit, List<WearPath> history, @Nullable WearPrior prior) {
        return forecast(readings, limit, history, prior, new SkillCache());
    }

    /** The same result, and sooner if {@code cache} last served the same limit and like parts. */
    public static WearForecast forecast(
            WearPath readings, double limit, List<WearPath> history, @Nullable WearPrior prior, SkillCache cache) {
        Require.finite("the wear limit", limit);
        if (!inRange(readings) || Math.abs(limit) > LARGEST || (prior != null && Math.abs(prior.initial()) > LARGEST)) {
            return none(Reasons.OUT_OF_RANGE, 0);
        }
        boolean risesFromBelow = readings.size() > 1 && readings.value(0) < limit && rises(readings);
        if (prior != null && (prior.initial() == limit || (prior.initial() > limit && risesFromBelow))) {
            throw new BadInputException("The wear limit is " + Text.number(limit)
                    + ", but must be above the wear of a new part, " + Text.number(prior.initial()) + ".");
        }
        List<WearPath> thinned = history.stream()
                .filter(path -> path.size() > 1 && inRange(path))
                .map(path -> path.thinned(HISTORY_POINTS))
                .toList();
        if (prior == null ? falls(readings, limit, thinned) : prior.initial() > limit) {
            WearForecast forecast = mirrored(rising(
                    readings.mirrored(),
                    -limit,
                    thinned.stream().map(WearPath::mirrored).toList(),
                    prior == null ? null : new WearPrior(-prior.initial(), prior.rate(), prior.logSd()),
                    cache));
            boolean guessed = prior == null
                    && thinned.isEmpty()
                    && readings.size() <= Reasons.FEW
                    && readings.lastValue() > limit;
            return guessed ? noting(forecast, Reasons.TAKEN_TO_FALL) : forecast;
        }
        WearForecast forecast = rising(readings, limit, thinned, prior, cache);
        boolean headsAway = forecast.life() == null && readings.size() > 1 && rises(readings.mirrored());
        return headsAway ? noting(forecast, Reasons.HEADS_AWAY) : forecast;
    }

    private static WearForecast rising(
            WearPath readings, double limit, List<WearPath> thinned, @Nullable WearPrior prior, SkillCache cache) {
        WearPath live =
                readings.size() == 0 || readings.lastValue() >= limit ? readings : Screening.untilFrozen(readings);
        WearForecast forecast = new WearForecaster(live, limit, thinned, prior).forecast(cache);
        return live.size() < readings.size() ? noting(forecast, Reasons.FROZEN) : forecast;
    }

    private static WearForecast noting(WearForecast forecast, String sentence) {
        return new WearForecast(
                forecast.life(),
                forecast.basis(),
                forecast.reason() + " " + sentence,
                forecast.level(),
                forecast.rate(),
                forecast.fan());
    }

    private static boolean inRange(WearPath path) {
        return IntStream.range(0, path.size())
                .allMatch(i -> Math.abs(path.time(i)) <= LARGEST && Math.abs(path.value(i)) <= LARGEST);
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

    private WearForecast forecast(SkillCache cache) {
        boolean dense = readings.size() > HISTORY_POINTS;
        boolean doubted = Outliers.endsInDoubt(own);
        WearPath trusted = doubted ? own.slice(0, own.size() - 1) : own;
        double newest = dense ? newest() : own.size() == 0 ? origin : trusted.lastValue();
        if (own.size() > 0 && (newest >= limit || origin >= limit)) {
            return reached(newest);
        }
        if (origin >= limit) {
            return none(Reasons.noForecast(0), 0);
        }
        Scale scale = Scale.of(origin, limit, history, prior);
        double now = readings.size() == 0 ? 0 : readings.lastTime();
        Observations part = scale.own(trusted, now, dense ? jump(trusted) : 0);
        List<LikePart> worn = cache.likeParts(history, scale);
        List<LikePart> likeParts = Screening.withoutStrays(worn, part);
        Skill skill = cache.skill(likeParts);
        Ensemble.Result fleet = Ensemble.forecast(part, likeParts, skill, scale.design());
        Trend trend = Trend.of(part, scale.design()).orElse(null);
        boolean growing = rises(trusted);
        PredictiveDistribution belief = fleet != null
                ? fleet.timeLeft()
                : trend != null && (growing || prior != null) ? trend.timeLeft() : null;
        if (belief == null) {
            return none(Reasons.noForecast(readings.size()), newest);
        }
        if (doubted && !dense && own.lastValue() > trusted.lastValue()) {
            belief = belief.mixedWith(
                    ifWorn(part, scale.share(own.lastValue()), likeParts, skill, scale)
                            .orElse(belief),
                    DOUBTED_READING);
        }
        double[] deciles = belief.deciles();
        // A step back may be work on the part, and a sudden rise may not last. So these lower P10 alone.
        double fallen = Screening.fallen(trusted.mapValues(scale::share));
        if (fallen > 0) {
            deciles[0] = Math.min(
                    deciles[0],
                    belief.mixedWith(
                                    ifWorn(part, part.now().wear() + fallen, likeParts, skill, scale)
                                            .orElse(belief),
                                    FALSE_STEP)
                            .deciles()[0]);
        }
        double logRunaway = Math.log((limit - newest) / Trend.suddenRate(trusted));
        boolean runaway = logRunaway < Math.log(deciles[0]);
        if (runaway) {
            deciles[0] = Math.min(
                    deciles[0],
                    belief.mixedWith(PredictiveDistribution.of(logRunaway, RUNAWAY_SD, RUNAWAY_SD), RUNAWAY)
                            .deciles()[0]);
        }
        if (!(deciles[0] > 0 && deciles[0] <= deciles[1] && deciles[1] <= deciles[2] && deciles[2] < 1e6 * LARGEST)) {
            return none(Reasons.OUT_OF_RANGE, newest);
        }
        Quantiles left = new Quantiles(deciles[0], deciles[1], deciles[2]);

        Set<Note> notes = notes(part, trend, fleet, likeParts, left);
        if (fallen > 0) {
            notes.add(Note.STEPPED);
        }
        if (likeParts.size() < worn.size()) {
            notes.add(Note.STRAY);
        }
        if (history.size() < offered || (offered > 0 && worn.isEmpty())) {
            notes.add(Note.UNUSABLE);
        }
        if (runaway) {
            notes.add(Note.RUNAWAY);
        }
        if (doubted && !dense) {
            notes.add(Note.DOUBTED);
        }
        Reasons reasons = new Reasons(
                readings.size(),
                fleet == null ? 0 : likeParts.size(),
                (int) likeParts.stream().filter(LikePart::finished).count(),
                prior != null,
                trend != null && trend.measured() && (fleet == null || (growing && fleet.ownShare() > 0.5)),
                growing,
                notes);
        double rate = Math.max(0, part.now().rate()) * (limit - origin);
        return new WearForecast(
                left.map(time -> now + time),
                reasons.basis(),
                reasons.sentence(),
                scale.value(Math.min(1, part.now().wear())),
                growing && Double.isFinite(rate) ? rate : null,
                Fan.of(now, Math.min(part.now().wear(), 1), left, likeParts, scale));
    }

    /** The time left, were the part's present wear another. */
    private static Optional<PredictiveDistribution> ifWorn(
            Observations part, double wear, List<LikePart> likeParts, Skill skill, Scale scale) {
        Observations worse = part.endingAt(part.age(), wear);
        Ensemble.Result byFleet = Ensemble.forecast(worse, likeParts, skill, scale.design());
        return byFleet != null
                ? Optional.of(byFleet.timeLeft())
                : Trend.of(worse, scale.design()).map(Trend::timeLeft);
    }

    private static Set<Note> notes(
            Observations part,
            @Nullable Trend trend,
            Ensemble.@Nullable Result fleet,
            List<LikePart> likeParts,
            Quantiles left) {
        Set<Note> notes = EnumSet.noneOf(Note.class);
        if (fleet != null && fleet.faster() > 0.5) {
            notes.add(Note.FASTER_THAN_LIKE_PARTS);
        }
        if ((fleet == null || fleet.faster() > 0.5) && part.spedUp()) {
            notes.add(Note.RATE_ROSE);
        }
        if (trend != null && trend.slowing() && likeParts.stream().noneMatch(LikePart::finished)) {
            notes.add(Note.SLOWING);
        }
        double longest = likeParts.stream().mapToDouble(LikePart::life).max().orElse(0);
        if (fleet != null && fleet.held()) {
            notes.add(Note.HELD);
        } else if (fleet != null && part.age() + left.p50() > 1.05 * Ensemble.FAR_BEYOND * longest) {
            notes.add(Note.BEYOND_LIKE_PARTS);
        }
        return notes;
    }

    private static WearForecast none(String reason, double level) {
        return new WearForecast(null, "none", reason, Double.isFinite(level) ? level : 0, null, List.of());
    }

    private double newest() {
        return median(readings.size() - NEWEST);
    }

    private double median(int from) {
        return Outliers.median(IntStream.range(from, from + NEWEST)
                .mapToDouble(readings::value)
                .toArray());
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
}
