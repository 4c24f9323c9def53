package shovelwatch.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Simulated lives of about 5000 h, one of which is recorded wrongly from 2000 h on. */
class BadNeighbourTest {
    enum Fault {
        STEP_DOWN(t -> t, (t, wear) -> t < 2000 ? wear : wear - 0.15),
        STEP_UP(t -> t, (t, wear) -> t < 2000 ? wear : wear + 0.15),
        RESET(t -> t, (t, wear) -> t < 2000 ? wear : wear - wear(0.4)),
        FROZEN_PROBE(t -> t, (t, wear) -> t < 2000 ? wear : wear(0.4)),
        FROZEN_FROM_NEW(t -> t, (t, wear) -> 0),
        METER_IN_TENTHS(t -> t * 10, (t, wear) -> wear),
        METER_IN_DAYS(t -> t / 24, (t, wear) -> wear),
        METER_OF_THE_MACHINE(t -> t + 60_000, (t, wear) -> wear),
        METER_LEAPS(t -> t < 2000 ? t : t + 20_000, (t, wear) -> wear);

        @SuppressWarnings("ImmutableEnumChecker") // Pure functions.
        private final DoubleUnaryOperator clock;

        @SuppressWarnings("ImmutableEnumChecker")
        private final DoubleBinaryOperator probe;

        Fault(DoubleUnaryOperator clock, DoubleBinaryOperator probe) {
            this.clock = clock;
            this.probe = probe;
        }

        WearPath spoil(WearPath path) {
            return new WearPath(
                    IntStream.range(0, path.size())
                            .mapToDouble(i -> clock.applyAsDouble(path.time(i)))
                            .toArray(),
                    IntStream.range(0, path.size())
                            .mapToDouble(i -> probe.applyAsDouble(path.time(i), path.value(i)))
                            .toArray());
        }
    }

    private static double wear(double shareOfLife) {
        return 0.2 * (1 - Math.exp(-shareOfLife / 0.05)) + 0.5 * shareOfLife + 0.3 * Math.pow(shareOfLife, 4);
    }

    private static WearPath life(int hours) {
        Random random = new Random(hours);
        double[] times =
                IntStream.rangeClosed(0, hours / 48).mapToDouble(i -> 50.0 * i).toArray();
        return new WearPath(
                times,
                Arrays.stream(times)
                        .map(t -> wear(t / hours) + 0.004 * random.nextGaussian())
                        .toArray());
    }

    private static WearForecast forecast(double age, List<WearPath> sound, WearPath neighbour) {
        List<WearPath> history = new ArrayList<>(sound);
        history.add(neighbour);
        return WearForecaster.forecast(life(5100).until(age), 1, history, null);
    }

    @ParameterizedTest
    @EnumSource
    void oneBadHistoryBarelyMovesTheForecast(Fault fault) {
        List<WearPath> sound = List.of(life(4700), life(5400), life(4900), life(5300));
        for (int count : new int[] {1, 2, 4}) {
            for (double age : new double[] {1500, 2500, 3500}) {
                List<WearPath> others = sound.subList(0, count);
                assertThat(forecast(age, others, fault.spoil(life(5000))).life().p50())
                        .as("at %s h, beside %s sound lives", age, count)
                        .isCloseTo(forecast(age, others, life(5000)).life().p50(), withinPercentage(6));
            }
        }
    }

    @Test
    void aLifeThatIsLeftOutIsNamedInTheReason() {
        List<WearPath> sound = List.of(life(4700), life(5400));
        assertThat(forecast(2500, sound, Fault.METER_IN_TENTHS.spoil(life(5000)))
                        .reason())
                .contains("2 like parts", "check their hours");
    }
}
