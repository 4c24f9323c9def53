package shovelwatch.wear;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Require;
import shovelwatch.reliability.Quantiles;

/**
 * The forecaster against what really happened. Each unit that reached the limit is left out in turn and forecast at 30,
 * 50 and 70 % of its life, from its readings up to then (at least two) and the other units' whole histories.
 */
public record Backtest(List<Case> cases) {
    private static final double[] SHARES_OF_LIFE = {0.3, 0.5, 0.7};

    /**
     * One forecast, beside two simple rules. A method that gives no life is null, and is scored as 100 % off.
     *
     * @param fleetMean the mean life of the other units that reached the limit
     * @param straightLine where the least-squares line through the readings meets the limit
     */
    public record Case(
            String unit,
            double shareOfLife,
            int readings,
            double trueLife,
            @Nullable Quantiles life,
            @Nullable Double fleetMean,
            @Nullable Double straightLine) {
        public boolean covered() {
            return life != null && life.p10() <= trueLife && trueLife <= life.p90();
        }
    }

    public Backtest {
        cases = List.copyOf(cases);
    }

    public static Backtest of(Map<String, WearPath> readings, double limit) {
        Require.finite("the wear limit", limit);
        boolean falls =
                WearForecaster.falls(new WearPath(new double[0], new double[0]), limit, List.copyOf(readings.values()));
        Map<String, WearPath> units = byAge(readings, limit, falls ? -1 : 1);
        Map<String, Double> lives = new LinkedHashMap<>();
        Map<String, WearPath> thinned = new LinkedHashMap<>();
        units.forEach((unit, path) -> {
            (falls ? path.mirrored().timeAt(-limit) : path.timeAt(limit)).ifPresent(life -> lives.put(unit, life));
            thinned.put(unit, path.thinned(WearForecaster.HISTORY_POINTS));
        });
        List<Case> cases = new ArrayList<>();
        lives.forEach((unit, life) -> {
            List<Double> otherLives = without(lives, unit);
            Double fleetMean = otherLives.isEmpty()
                    ? null
                    : otherLives.stream().mapToDouble(each -> each).average().orElseThrow();
            SkillCache cache = new SkillCache();
            for (double share : SHARES_OF_LIFE) {
                WearPath known = requireNonNull(units.get(unit)).until(share * life);
                if (known.size() >= 2 && life > 0) {
                    Quantiles forecast = WearForecaster.forecast(known, limit, without(thinned, unit), null, cache)
                            .life();
                    cases.add(new Case(unit, share, known.size(), life, forecast, fleetMean, line(known, limit)));
                }
            }
        });
        return new Backtest(cases);
    }

    /** A unit that is as new when its clock shows half a life or more is timed by the machine's meter. */
    private static Map<String, WearPath> byAge(Map<String, WearPath> units, double limit, double sign) {
        double newest = units.values().stream()
                .filter(path -> path.size() > 0)
                .mapToDouble(path -> sign * path.value(0))
                .min()
                .orElse(0);
        Map<String, WearPath> aged = new LinkedHashMap<>(units);
        aged.replaceAll((unit, path) -> path.size() > 1
                        && sign * path.value(0) - newest <= Scale.WELL_WORN * (sign * limit - newest)
                        && path.time(0) > (path.lastTime() - path.time(0)) / 2
                ? path.mapTimes(time -> time - path.time(0))
                : path);
        return aged;
    }

    private static <T> List<T> without(Map<String, T> all, String unit) {
        return all.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(unit))
                .map(Map.Entry::getValue)
                .toList();
    }

    private static @Nullable Double line(WearPath path, double limit) {
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < path.size(); i++) {
            line.addData(path.time(i), path.value(i));
        }
        double life = (limit - line.getIntercept()) / line.getSlope();
        return Double.isFinite(life) && life > path.time(0) ? life : null;
    }

    /** The mean of |P50 − true life| / true life, in per cent. */
    public double errorPercent() {
        return errorPercent(each -> each.life == null ? null : each.life.p50());
    }

    public double fleetMeanErrorPercent() {
        return errorPercent(Case::fleetMean);
    }

    public double straightLineErrorPercent() {
        return errorPercent(Case::straightLine);
    }

    /** How many true lives lay from P10 to P90. */
    public int covered() {
        return (int) cases.stream().filter(Case::covered).count();
    }

    /** How many forecasts had a P50 beyond the true life. */
    public int tooLong() {
        return (int) lifeRatios().filter(ratio -> ratio > 1).count();
    }

    /** The largest P50 over its true life; empty if no forecast gave a life. */
    public OptionalDouble worstLifeRatio() {
        return lifeRatios().max();
    }

    private DoubleStream lifeRatios() {
        return cases.stream()
                .flatMapToDouble(each ->
                        each.life == null ? DoubleStream.empty() : DoubleStream.of(each.life.p50() / each.trueLife));
    }

    private double errorPercent(Function<Case, @Nullable Double> method) {
        double sum = 0;
        for (Case each : cases) {
            Double life = method.apply(each);
            sum += life == null ? 1 : Math.abs(life - each.trueLife) / each.trueLife;
        }
        return 100 * sum / cases.size();
    }
}
