package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import shovelwatch.health.ForecastScore;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.PartLife;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Micros;

/**
 * Scores a component's forecasts once a part has failed or reached its limit. The forecasts are made again from what
 * had been read at the time, so the score follows from the state like every other figure. Parts on other shovels are
 * left out of them, because what is known of those today would be a look into the future.
 */
final class Hindsight {
    private static final double[] SHARES_OF_THE_WAY = {0.3, 0.5, 0.7};

    private final Component component;
    private Map<Ending, ForecastScore> scored = Map.of();

    /** All that a score depends on. A backlog moves the last four: of this life, of those before it, or of the clock. */
    private record Ending(
            List<PartLife> earlier,
            PartLife life,
            long at,
            boolean failed,
            double hours,
            Map<String, Object> figures,
            List<Map<String, Object>> earlierFigures,
            long start,
            int clockPoints) {}

    Hindsight(Component component) {
        this.component = component;
    }

    /** Call it before the assessment of the present, which the component's charts follow. */
    List<ForecastScore> scores(Situation situation) {
        Map<Ending, ForecastScore> kept = new LinkedHashMap<>();
        List<Map<String, Object>> earlierFigures = new ArrayList<>();
        for (PartLife life : situation.lives()) {
            OptionalLong reached = component.limitReachedAt(situation, life);
            long at = reached.orElse(life.to());
            if ((reached.isPresent() || life.failed()) && at > situation.start()) {
                PartLife then = life.until(at);
                situation
                        .lives()
                        .subList(earlierFigures.size(), life.number() - 1)
                        .forEach(earlier -> earlierFigures.add(component.pastLife(situation, earlier)));
                Ending ending = new Ending(
                        situation.lives().subList(0, life.number() - 1),
                        then,
                        at,
                        reached.isEmpty(),
                        situation.ageHours(life, at),
                        component.pastLife(situation, reached.isEmpty() ? life : then),
                        List.copyOf(earlierFigures),
                        situation.start(),
                        situation.clock().pointsBetween(situation.start(), at));
                ForecastScore known = scored.get(ending);
                kept.put(ending, known == null ? score(situation, ending) : known);
            }
        }
        scored = kept;
        return kept.values().stream()
                .filter(score -> !score.forecasts().isEmpty())
                .toList();
    }

    /** Forecasts from before the last adjustment were about another end, so the way is counted from there. */
    private ForecastScore score(Situation situation, Ending ending) {
        long from = Math.max(situation.start(), ending.life.lastOf(EventType.ADJUSTED));
        double youngest = situation.ageHours(ending.life, from);
        List<ForecastScore.Forecast> forecasts = new ArrayList<>();
        for (double share : SHARES_OF_THE_WAY) {
            long then = situation.clock().timeAfter(from, ending.at, share * (ending.hours - youngest));
            Assessment out = assessedAt(then, situation, ending);
            Quantiles remaining = out.remaining();
            if (remaining != null && ending.hours > youngest) {
                double age = situation.ageHours(ending.life, then);
                Quantiles life = remaining.map(hours -> age + hours);
                forecasts.add(new ForecastScore.Forecast(
                        Micros.instant(then),
                        age,
                        life,
                        out.basis(),
                        100 * (life.p50() - ending.hours) / ending.hours,
                        life.p10() <= ending.hours && ending.hours <= life.p90()));
            }
        }
        return new ForecastScore(
                situation.spec().id(),
                ending.life.number(),
                ending.failed ? "failed" : "limit-reached",
                Micros.instant(ending.at),
                ending.hours,
                forecasts);
    }

    private Assessment assessedAt(long then, Situation today, Ending ending) {
        List<PartLife> lives = new ArrayList<>(ending.earlier);
        lives.add(ending.life.until(then));
        Situation situation = today.asOf(then, lives);
        Assessment out = new Assessment(situation);
        component.assess(situation, out);
        return out;
    }
}
