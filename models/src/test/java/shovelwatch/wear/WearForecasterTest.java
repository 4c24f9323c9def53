package shovelwatch.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.reliability.Quantiles;

class WearForecasterTest {
    private static List<WearPath> lives(SimulatedFleet fleet, int count) {
        return Stream.generate(fleet::next)
                .limit(count)
                .map(SimulatedFleet.Part::readings)
                .toList();
    }

    private static WearPath path(int points, DoubleUnaryOperator wear) {
        double[] times = IntStream.range(0, points).asDoubleStream().toArray();
        return new WearPath(times, Arrays.stream(times).map(wear).toArray());
    }

    @Test
    void theIntervalCoversEightInTenSimulatedLives() {
        Random random = new Random(1);
        int covered = 0;
        int lives = 1000;
        for (int life = 0; life < lives; life++) {
            SimulatedFleet fleet = new SimulatedFleet(random);
            List<WearPath> history = lives(fleet, 2 + random.nextInt(7));
            SimulatedFleet.Part part = fleet.next();
            WearPath known = part.readings().until((0.3 + 0.2 * (life % 3)) * part.life());
            Quantiles forecast =
                    WearForecaster.forecast(known, 1, history, null).life();
            covered += forecast.p10() <= part.life() && part.life() <= forecast.p90() ? 1 : 0;
        }
        System.out.println("Simulated wear: P10 to P90 covered " + covered + " of " + lives + " lives.");
        assertThat((double) covered / lives).isBetween(0.75, 0.85);
    }

    @Test
    void theBacktestSeesNothingOfAUnitsFuture() {
        SimulatedFleet fleet = new SimulatedFleet(new Random(2));
        Map<String, WearPath> units = new TreeMap<>();
        lives(fleet, 4).forEach(path -> units.put("other" + units.size(), path));
        // Both reach the limit at 100 and agree up to 70, the last forecast's time.
        List<List<Quantiles>> forecasts = new ArrayList<>();
        for (DoubleUnaryOperator future : List.<DoubleUnaryOperator>of(t -> t / 100, t -> t < 100 ? 0.05 : t - 99)) {
            units.put("tested", path(121, t -> t <= 70 ? t / 100 : future.applyAsDouble(t)));
            forecasts.add(Backtest.of(units, 1).cases().stream()
                    .filter(each -> each.unit().equals("tested"))
                    .map(Backtest.Case::life)
                    .toList());
        }
        assertThat(forecasts.get(0)).hasSize(3).doesNotContainNull().isEqualTo(forecasts.get(1));
    }

    @Test
    void neitherUnitsNorDirectionNorTheOrderOfHistoriesMatter() {
        SimulatedFleet fleet = new SimulatedFleet(new Random(3));
        List<WearPath> history = lives(fleet, 5);
        WearPath own = fleet.next().readings().until(400);
        double expected = WearForecaster.forecast(own, 1, history, null).life().p50();
        UnaryOperator<WearPath> converted = path -> new WearPath(
                IntStream.range(0, path.size())
                        .mapToDouble(i -> path.time(i) * 3600)
                        .toArray(),
                IntStream.range(0, path.size())
                        .mapToDouble(i -> 40 - 25.4 * path.value(i))
                        .toArray());
        List<WearPath> others = new ArrayList<>(history.stream().map(converted).toList());
        Collections.reverse(others);
        assertThat(WearForecaster.forecast(converted.apply(own), 40 - 25.4, others, null)
                        .life()
                        .p50())
                .isCloseTo(3600 * expected, withinPercentage(0.1));
    }

    @Test
    void aChangeOfRateIsFollowed() {
        Random random = new Random(4);
        WearPath own = path(61, t -> 0.005 * t + Math.max(0, 0.01 * (t - 40)) + 0.003 * random.nextGaussian());
        WearForecast forecast = WearForecaster.forecast(own, 1, List.of(), null);
        assertThat(forecast.life().p50()).isCloseTo(60 + 0.5 / 0.015, withinPercentage(8));
        assertThat(forecast.reason()).contains("rate has changed");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7, 19, 20})
    void oneReadingWithASlippedDecimalPointBarelyMovesTheMedian(int wrong) {
        WearPath own = path(21, t -> (0.2 + 0.02 * t + 0.003 * Math.sin(5 * t)) * (t == wrong ? 10 : 1));
        assertThat(WearForecaster.forecast(own, 1, List.of(), null).life().p50())
                .isCloseTo(40, withinPercentage(10));
    }

    @Test
    void anyReadingsGiveOrderedFiniteFiguresOrAReason() {
        Random random = new Random(5);
        for (int trial = 0; trial < 400; trial++) {
            List<WearPath> history =
                    Stream.generate(() -> odd(random)).limit(random.nextInt(4)).toList();
            WearPath own = odd(random);
            WearForecast forecast =
                    WearForecaster.forecast(own, 1, history, trial % 3 == 0 ? WearPrior.ofDesign(0, 0.01) : null);
            assertThat(forecast.reason()).isNotEmpty();
            if (forecast.life() != null) {
                assertThat(forecast.life().p90() - forecast.life().p10() + forecast.level())
                        .as("%s with %s", own, history)
                        .isFinite();
            }
        }
    }

    /** Flat, falling, noisy or rounded readings, with times that repeat or leap. */
    private static WearPath odd(Random random) {
        double[] times = new double[random.nextInt(random.nextBoolean() ? 5 : 70)];
        double[] values = new double[times.length];
        double slope = random.nextInt(3) * 0.02 * random.nextGaussian();
        double noise = random.nextInt(3) * 0.1 * random.nextDouble();
        double start = random.nextInt(3) * 0.6 * random.nextDouble();
        double grain = random.nextBoolean() ? 0.1 : 1e-9;
        for (int i = 0; i < times.length; i++) {
            times[i] = (i == 0 ? 0 : times[i - 1]) + random.nextInt(3) * Math.exp(2 * random.nextGaussian());
            values[i] = grain * Math.rint((start + slope * i + noise * random.nextGaussian()) / grain);
        }
        return new WearPath(times, values);
    }
}
