package shovelwatch.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated play, read every 250 h, that goes from 0.2 mm to its limit of 2 mm in 5000 h. */
class DoubtfulReadingsTest {
    private static final List<WearPath> LIKE_PARTS = Stream.of(4500, 4800, 5100, 5600)
            .map(life -> readings(life, life + 300, (hour, mm) -> mm))
            .toList();

    private static WearPath readings(int life, int until, DoubleBinaryOperator read) {
        Random random = new Random(life);
        double[] hours = IntStream.rangeClosed(0, until / 250)
                .mapToDouble(i -> 250.0 * i)
                .toArray();
        return new WearPath(
                hours,
                Arrays.stream(hours)
                        .map(hour -> read.applyAsDouble(hour, 0.2 + 1.8 * hour / life + 0.015 * random.nextGaussian()))
                        .toArray());
    }

    private static WearForecast at3500(boolean withHistory, DoubleBinaryOperator read) {
        return WearForecaster.forecast(readings(5000, 3500, read), 2, withHistory ? LIKE_PARTS : List.of(), null);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFrozenProbeDoesNotLengthenTheLife(boolean withHistory) {
        WearForecast forecast = at3500(withHistory, (hour, mm) -> hour < 1750 ? Math.rint(1000 * mm) / 1000 : 0.831);
        assertThat(forecast.life().p50()).isCloseTo(5000, withinPercentage(10));
        assertThat(forecast.reason()).contains("frozen probe");
    }

    @Test
    void aCoarseGaugeOnARestingPartIsNoFrozenProbe() {
        assertThat(at3500(false, (hour, mm) -> Math.rint(20 * Math.min(mm, 0.83)) / 20)
                        .reason())
                .doesNotContain("frozen")
                .contains("slowed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepBackIsNamedAndLeavesP10UnderTheTrueLife(boolean withHistory) {
        WearForecast forecast = at3500(withHistory, (hour, mm) -> hour > 2500 ? mm - 0.5 : mm);
        assertThat(forecast.life().p10()).isBetween(4300.0, 5000.0);
        assertThat(forecast.life().p50()).as("right if the play was taken up").isLessThan(6600);
        assertThat(forecast.reason()).contains("stepped back");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theStartOfARunawayBringsP10Forward(boolean withHistory) {
        // At 1.46 mm after 3500 h, it wears three times as fast and ends at 4000 h.
        WearPath own = readings(5000, 3750, (hour, mm) -> hour > 3500 ? mm + 0.18 : mm);
        WearForecast forecast = WearForecaster.forecast(own, 2, withHistory ? LIKE_PARTS : List.of(), null);
        assertThat(forecast.life().p10()).isLessThan(4020);
        assertThat(forecast.reason()).contains("runaway");
        assertThat(at3500(withHistory, (hour, mm) -> mm).reason()).doesNotContain("runaway");
    }

    @Test
    void aHistoryInAnotherUnitIsSaidToBeLeftOut() {
        for (double factor : new double[] {1000, 0.001}) {
            List<WearPath> history = LIKE_PARTS.stream()
                    .map(path -> path.mapValues(mm -> mm * factor))
                    .toList();
            assertThat(WearForecaster.forecast(readings(5000, 3500, (hour, mm) -> mm), 2, history, null)
                            .reason())
                    .contains("left out");
        }
    }

    @Test
    void readingsThatMayBePastTheLimitSaySo() {
        double[] hours = {5500, 5700};
        assertThat(WearForecaster.forecast(new WearPath(hours, new double[] {2.3, 2.28}), 2, List.of(), null)
                        .reason())
                .contains("If they are of play or wear, the part is already past it");
        assertThat(WearForecaster.forecast(new WearPath(hours, new double[] {19, 17}), 20, List.of(), null)
                        .reason())
                .contains("If they are of a thickness, the part is already past it");
    }

    @Test
    void theBacktestScoresLivesTimedByTheMachinesMeterAsAges() {
        WearPath one = LIKE_PARTS.get(0);
        WearPath other = LIKE_PARTS.get(3);
        Backtest byMeter =
                Backtest.of(Map.of("a", one.mapTimes(t -> t + 20_000), "b", other.mapTimes(t -> t + 4000)), 2);
        assertThat(byMeter.cases())
                .containsExactlyInAnyOrderElementsOf(
                        Backtest.of(Map.of("a", one, "b", other), 2).cases());
    }
}
