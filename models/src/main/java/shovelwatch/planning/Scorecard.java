package shovelwatch.planning;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ForecastScore;
import shovelwatch.health.ShovelHealth;

/**
 * How good the fleet's forecasts have been, over the parts that failed or reached their limit.
 *
 * @param errorPercent the mean of |P50 − true life| / true life; null until a part has ended
 * @param coverage the share of true lives that lay from P10 to P90, which should be near 0.8
 * @param lives newest first
 */
public record Scorecard(
        int forecasts,
        @Nullable Double errorPercent,
        @Nullable Double coverage,
        List<Life> lives) {
    /** One ended life on one shovel. */
    public record Life(String shovel, ForecastScore score) {}

    public static Scorecard of(Collection<ShovelHealth> healths) {
        List<Life> lives = healths.stream()
                .flatMap(health -> health.forecastScores().stream().map(score -> new Life(health.id(), score)))
                .sorted(Comparator.comparing((Life life) -> life.score.at())
                        .reversed()
                        .thenComparing(Life::shovel))
                .toList();
        List<ForecastScore.Forecast> all =
                lives.stream().flatMap(life -> life.score.forecasts().stream()).toList();
        if (all.isEmpty()) {
            return new Scorecard(0, null, null, lives);
        }
        return new Scorecard(
                all.size(),
                all.stream().collect(Collectors.averagingDouble(forecast -> Math.abs(forecast.errorPercent()))),
                all.stream().collect(Collectors.averagingInt(forecast -> forecast.covered() ? 1 : 0)),
                lives);
    }
}
