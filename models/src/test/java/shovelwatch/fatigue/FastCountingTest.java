package shovelwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

class FastCountingTest {
    private static final double[] AWKWARD = {
        0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e308, -1e308, Double.MIN_VALUE
    };

    private record Cycle(double range, double mean, double count) {}

    private static final class Tally implements CycleSink {
        final Map<Cycle, Integer> seen = new HashMap<>();

        @Override
        public void cycle(double range, double mean, double count) {
            seen.merge(new Cycle(range, mean + 0.0, count), 1, Integer::sum);
        }
    }

    @Test
    void aBlockGivesTheCyclesAndResidueOfItsSamplesOneByOne() {
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            double[] signal = signal(random, random.nextInt(round % 50 == 0 ? 7000 : 200));
            Tally slow = new Tally();
            RainflowCounter oneByOne = new RainflowCounter();
            Arrays.stream(signal).filter(Double::isFinite).forEach(sample -> oneByOne.add(sample, slow));

            Tally fast = new Tally();
            RainflowCounter inBlocks = new RainflowCounter();
            int cut = random.nextInt(signal.length + 1);
            long skipped = inBlocks.add(signal, 0, cut, fast);
            skipped += inBlocks.add(signal, cut, signal.length, fast);

            assertThat(fast.seen).as("round %d", round).isEqualTo(slow.seen);
            assertThat(inBlocks.residue()).containsExactly(oneByOne.residue(), within(0.0));
            assertThat(skipped)
                    .isEqualTo(Arrays.stream(signal)
                            .filter(x -> !Double.isFinite(x))
                            .count());
        }
    }

    @Test
    void aBlockGivesTheDamageOfItsSamplesOneByOneUnderEveryRule() {
        double[] signal = new Random(2).doubles(5000, -150, 250).map(Math::rint).toArray();
        for (DamageRule rule : List.of(
                new DamageRule(new SnCurve(100, 1e6, 3)),
                new DamageRule(new SnCurve(300, 1e6, 3.57)),
                new DamageRule(new SnCurve(49, 1e6, 1)),
                new DamageRule(new SnCurve(98, 1e6, 4, 40), 30, null, 1),
                new DamageRule(new SnCurve(103, 1e6, 4, 10), 30, null, 1),
                new DamageRule(new SnCurve(100, 1e6, 5, 40), 30, 600.0, 0.8))) {
            DamageSums fast = new DamageSums(rule);
            new RainflowCounter().add(signal, 0, signal.length, fast);
            DamageSums slow = new DamageSums(rule);
            RainflowCounter oneByOne = new RainflowCounter();
            Arrays.stream(signal).forEach(sample -> oneByOne.add(sample, slow));
            assertThat(fast.cycles()).isEqualTo(slow.cycles());
            assertThat(fast.largestAmplitudeMpa()).isEqualTo(slow.largestAmplitudeMpa());
            for (Hypothesis hypothesis : Hypothesis.values()) {
                assertThat(fast.damage(hypothesis))
                        .isCloseTo(slow.damage(hypothesis), within(1e-12 * slow.damage(hypothesis)));
            }
        }
    }

    @Test
    void anAccountInTheSignalsOwnUnitIsTheSameFromABlockAsFromItsSamples() {
        double[] signal = new Random(6).doubles(5000, -700, 900).toArray();
        StressScale scale = StressScale.ofStrain(210, 1.3, 25);
        for (Double goodman : new Double[] {null, 600.0}) {
            DamageRule rule = new DamageRule(new SnCurve(150, 1e6, 3.57), 10, goodman, 1);
            CycleAccount fast = new CycleAccount(rule, scale);
            new RainflowCounter().add(signal, 0, signal.length, fast);
            CycleAccount slow = new CycleAccount(rule, scale);
            RainflowCounter oneByOne = new RainflowCounter();
            Arrays.stream(signal).forEach(sample -> oneByOne.add(sample, slow));

            ByteWriter out = new ByteWriter();
            fast.write(out);
            CycleAccount stored = CycleAccount.read(new ByteReader(out.toBytes()), rule, scale);
            assertThat(stored.sums().cycles()).isEqualTo(slow.sums().cycles());
            double damage = slow.sums().damage(Hypothesis.HAIBACH);
            assertThat(stored.sums().damage(Hypothesis.HAIBACH)).isCloseTo(damage, within(1e-12 * damage));
            Tally storedCells = new Tally();
            stored.matrix().forEach(storedCells);
            Tally slowCells = new Tally();
            slow.matrix().forEach(slowCells);
            assertThat(storedCells.seen).isEqualTo(slowCells.seen);
        }
    }

    @Test
    void aSinkMayItselfCount() {
        double[] signal = new Random(3).doubles(300).toArray();
        double[] other = new Random(4).doubles(300).toArray();
        Tally plain = new Tally();
        RainflowCounter.count(signal, plain);
        Tally nested = new Tally();
        RainflowCounter.count(signal, (range, mean, count) -> {
            RainflowCounter.count(other, new Tally());
            nested.cycle(range, mean, count);
        });
        assertThat(nested.seen).isEqualTo(plain.seen);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 1, 1.01, 3, 3.57, 5, 8.3, 29.9, 31.99, 47.5})
    void powersHoldToTwelveDigits(double exponent) {
        Power power = new Power(exponent);
        double worst = new Random(5)
                .doubles(50_000, -1, 1)
                .map(u -> Math.pow(2, u * Math.min(40, 1000 / exponent)))
                .map(base -> Math.abs(power.of(base) / Math.pow(base, exponent) - 1))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(1e-12);
        assertThat(power.of(0)).isZero();
    }

    /** Noise or a walk, often on so few levels that ties and plateaus abound. */
    private static double[] signal(Random random, int length) {
        int levels = 2 << random.nextInt(12);
        boolean walk = random.nextBoolean();
        double awkwardShare = random.nextInt(4) == 0 ? Math.pow(random.nextDouble(), 3) : 0;
        double[] signal = new double[length];
        double level = 0;
        for (int i = 0; i < length; i++) {
            level = (walk ? level : 0) + random.nextInt(levels + 1) - levels / 2.0;
            signal[i] = random.nextDouble() < awkwardShare ? AWKWARD[random.nextInt(AWKWARD.length)] : level;
        }
        return signal;
    }
}
