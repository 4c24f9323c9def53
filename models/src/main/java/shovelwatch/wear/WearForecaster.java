package shovelwatch.wear;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import shovelwatch.reliability.Quantiles;

/** Forecasts when a part reaches its wear limit. */
public final class WearForecaster {
    /** Each history is thinned to this many points before use. */
    public static final int HISTORY_POINTS = 48;

    private WearForecaster() {}

    /** A pure function. {@code history} holds finished and running lives of like parts, in any order. */
    public static WearForecast forecast(
            WearPath readings, double limit, List<WearPath> history, @Nullable WearPrior prior) {
        int count = readings.size();
        double now = count == 0 ? 0 : readings.time(count - 1);
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < count; i++) {
            line.addData(readings.time(i), readings.value(i));
        }
        boolean measured = count > 2 && line.getSlope() > 3 * line.getSlopeStdErr();
        double initial = prior == null ? 0 : prior.initial();
        double level = measured ? line.predict(now) : count == 0 ? initial : readings.value(count - 1);
        if (level >= limit) {
            return new WearForecast(
                    new Quantiles(now, now, now),
                    "limit-reached",
                    "The limit has been reached.",
                    level,
                    null,
                    List.of());
        }
        if (measured) {
            Quantiles rate = Quantiles.lognormal(line.getSlope(), 0.2 + line.getSlopeStdErr() / line.getSlope());
            return along(now, level, limit, rate, "measured", "The trend of the readings.", line.getSlope());
        }
        if (prior != null) {
            Quantiles rate = Quantiles.lognormal(prior.rate(), prior.logSd());
            return along(now, level, limit, rate, "design-prior", "The readings show no trend yet.", null);
        }
        return new WearForecast(null, "none", "The readings show no trend yet.", level, null, List.of());
    }

    private static WearForecast along(
            double now,
            double level,
            double limit,
            Quantiles rate,
            String basis,
            String reason,
            @Nullable Double seen) {
        double left = limit - level;
        Quantiles life = new Quantiles(now + left / rate.p90(), now + left / rate.p50(), now + left / rate.p10());
        List<FanPoint> fan = new ArrayList<>();
        for (int i = 0; i <= 20; i++) {
            double ahead = (life.p90() - now) * i / 20;
            fan.add(new FanPoint(now + ahead, rate.map(each -> level + each * ahead)));
        }
        return new WearForecast(life, basis, reason, level, seen, fan);
    }
}
