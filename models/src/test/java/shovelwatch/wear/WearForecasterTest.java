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
import java.util.function.Supplier;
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
    void aCacheChangesNoResultWhateverElseChanges() {
        Random random = new Random(7);
        SimulatedFleet fleet = new SimulatedFleet(random);
        List<WearPath> all = lives(fleet, 5);
        WearPath own = fleet.next().readings();
        SkillCache cache = new SkillCache();
        for (int i = 0; i < 60; i++) {
            WearPath known = own.until(random.nextInt(700));
            double limit = random.nextInt(4) == 0 ? 0.9 : 1;
            List<WearPath> history = all.subList(random.nextInt(4) == 0 ? 1 : 0, 5);
            WearPrior prior = random.nextInt(4) == 0 ? WearPrior.ofDesign(-0.1, 0.001) : null;
            assertThat(WearForecaster.forecast(known, limit, history, prior, cache))
                    .isEqualTo(WearForecaster.forecast(known, limit, history, prior));
        }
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

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 8})
    void aBushingThatRestsAndRunsAwaySeldomEndsBeforeP10(int earlierLives) {
        Random random = new Random(6);
        int early = 0;
        for (int life = 0; life < 500; life++) {
            SimulatedBushings kind = new SimulatedBushings(random);
            List<WearPath> history = Stream.generate(() -> kind.next().readings())
                    .limit(earlierLives)
                    .toList();
            SimulatedFleet.Part part = kind.next();
            WearPath known = part.readings().until((0.3 + 0.2 * (life % 3)) * part.life());
            Quantiles forecast =
                    WearForecaster.forecast(known, 1, history, null).life();
            early += forecast == null || part.life() < forecast.p10() ? 1 : 0;
        }
        System.out.println("Simulated bushings, " + earlierLives + " earlier lives: " + early + " of 500 under P10.");
        assertThat(early).isLessThanOrEqualTo(75);
    }

    @Test
    void withNoHistoryARateThatHasSlowedIsNotCarriedOn() {
        WearForecast forecast =
                WearForecaster.forecast(path(61, t -> 0.4 * (1 - Math.exp(-t / 6)) + t / 1e4), 1, List.of(), null);
        assertThat(forecast.life().p10()).isLessThan(90);
        assertThat(forecast.life().p50()).as("6000 at the present rate").isLessThan(250);
        assertThat(forecast.reason()).contains("may speed up again");
    }

    /** Six straight lives of 95 to 105. */
    private static List<WearPath> uniformFleet() {
        return IntStream.range(0, 6)
                .mapToObj(i -> path(110, t -> t / (95 + 2 * i)))
                .toList();
    }

    @Test
    void aPartThatWearsFarFasterThanAUniformFleetIsNotGivenTheFleetsLife() {
        WearForecast forecast = WearForecaster.forecast(path(11, t -> t / 25), 1, uniformFleet(), null);
        assertThat(forecast.life().p50()).isCloseTo(25, withinPercentage(5));
        assertThat(forecast.reason()).contains("faster than like parts");
    }

    @Test
    void aPartThatLeavesTheFleetsPathIsFollowed() {
        WearPath own = path(47, t -> (t + 3 * Math.max(0, t - 40)) / 100);
        assertThat(WearForecaster.forecast(own, 1, uniformFleet(), null).life().p50())
                .isCloseTo(55, withinPercentage(5));
    }

    @Test
    void aLifeFarBeyondEveryLikePartsNeedsSteadySlowWearAndIsNamed() {
        WearForecast steady = WearForecaster.forecast(path(81, t -> t / 300), 1, uniformFleet(), null);
        assertThat(steady.life().p50()).isCloseTo(300, withinPercentage(10));
        assertThat(steady.reason()).contains("far beyond that of every like part");

        WearForecast frozen = WearForecaster.forecast(path(81, t -> Math.min(t, 25) / 100), 1, uniformFleet(), null);
        assertThat(frozen.life().p50())
                .as("its age, and what the others had left")
                .isLessThan(160);
    }

    @Test
    void aThicknessIsForecastFromItsDesignRate() {
        WearForecast forecast = WearForecaster.forecast(path(1, t -> 40), 10, List.of(), WearPrior.ofDesign(40, 0.01));
        assertThat(forecast.basis()).isEqualTo("design-prior");
        assertThat(forecast.life().p50()).isCloseTo(3000, withinPercentage(1));
        assertThat(forecast.level()).isCloseTo(40, withinPercentage(0.1));
    }

    @Test
    void anyFiniteReadingsGiveOrderedFiniteFiguresOrAReason() {
        Random random = new Random(5);
        double[] units = {1, 1, 1, 1, 1, -1, 1e-9, 1e12, 1e-95, 1e95, 1e-310, 1e300};
        for (int trial = 0; trial < 1500; trial++) {
            double time = Math.abs(units[random.nextInt(units.length)]);
            double value = units[random.nextInt(units.length)];
            Supplier<WearPath> any = () -> {
                double stray = random.nextInt(10) == 0 ? units[random.nextInt(units.length)] : value;
                double clock = random.nextInt(10) == 0 ? Math.abs(units[random.nextInt(units.length)]) : time;
                double start = random.nextInt(4) == 0 ? 100 * random.nextGaussian() : 0;
                return odd(random).mapTimes(t -> (t + start) * clock).mapValues(v -> v * stray);
            };
            List<WearPath> history =
                    Stream.generate(any).limit(random.nextInt(5)).toList();
            WearPath own = any.get();
            WearPrior prior = trial % 3 == 0 && value > 0
                    ? WearPrior.ofDesign(0, Math.abs(units[random.nextInt(units.length)]))
                    : null;
            WearForecast forecast = WearForecaster.forecast(own, value, history, prior);
            assertThat(forecast.reason()).isNotEmpty();
            assertThat(forecast.level()).isFinite();
            if (forecast.life() != null) {
                assertThat(forecast.life().p90() - forecast.life().p10())
                        .as("%s with %s", own, history)
                        .isFinite();
            }
            assertThat(forecast.fan())
                    .allMatch(point -> Double.isFinite(
                            point.time() + point.value().p10() + point.value().p90()));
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
