package shovelwatch.health;

import java.time.Instant;
import java.util.List;
import shovelwatch.reliability.Quantiles;

/**
 * How the forecasts of one part compare with its end.
 *
 * @param life which of the component's lives, from 1
 * @param outcome {@code failed} or {@code limit-reached}
 * @param trueHours the part's operating hours at that time
 */
public record ForecastScore(
        String component, int life, String outcome, Instant at, double trueHours, List<Forecast> forecasts) {

    /**
     * A forecast from what had been read by {@code at}.
     *
     * @param lifeHours the age at which it expected the end
     * @param errorPercent (P50 − true) / true: positive where it promised too much
     * @param covered whether the end came from P10 to P90
     */
    public record Forecast(
            Instant at, double ageHours, Quantiles lifeHours, String basis, double errorPercent, boolean covered) {}
}
