package shovelwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class CountingCasesTest {
    private static final DamageRule RULE = new DamageRule(new SnCurve(100, 1e6, 5));

    private static Map<Double, Double> count(double... signal) {
        Map<Double, Double> counts = new TreeMap<>();
        RainflowCounter.count(signal, (range, mean, count) -> counts.merge(range, count, Double::sum));
        return counts;
    }

    private static DamageSums oneCycle(DamageRule rule, double amplitude, double mean) {
        DamageSums sums = new DamageSums(rule);
        RainflowCounter.count(new double[] {mean - amplitude, mean + amplitude, mean - amplitude}, sums);
        return sums;
    }

    @Test
    void aSignalThatNeverMovesHasNoCycles() {
        assertThat(List.of(count(), count(5), count(5, 5, 5, 5))).allMatch(Map::isEmpty);
    }

    @Test
    void theFirstAndLastSampleCount() {
        assertThat(count(0, 1)).isEqualTo(Map.of(1.0, 0.5));
        assertThat(count(1, 2, 3, 4, 5)).isEqualTo(Map.of(4.0, 0.5));
        assertThat(count(0, 100, 0, 100)).isEqualTo(Map.of(100.0, 1.5));
    }

    @Test
    void theStandardsExampleHolds() {
        assertThat(count(-2, 1, -3, 5, -1, 3, -4, 4, -2))
                .isEqualTo(Map.of(3.0, 0.5, 4.0, 1.5, 6.0, 0.5, 8.0, 1.0, 9.0, 0.5));
    }

    @Test
    void aBadSampleIsReportedAndThePeakBeforeItKept() {
        double[] signal = {0, 5, Double.NaN, 1, 4, 0};
        assertThat(count(signal)).isEqualTo(Map.of(3.0, 1.0, 5.0, 1.0));
        assertThat(new RainflowCounter().add(signal, 0, signal.length, (range, mean, count) -> {}))
                .isEqualTo(1);
    }

    @Test
    void theCurveIsOnAmplitudeNotRange() {
        assertThat(oneCycle(RULE, 100, 0).damage(Hypothesis.MINER)).isCloseTo(1e-6, withinPercentage(1e-10));
    }

    @Test
    void theHypothesesDifferBelowTheEnduranceLimit() {
        DamageSums sums = oneCycle(RULE, 50, 0);
        assertThat(sums.damage(Hypothesis.MINER)).isZero();
        assertThat(sums.damage(Hypothesis.MINER_ELEMENTARY)).isCloseTo(3.125e-8, withinPercentage(1e-10));
        assertThat(sums.damage(Hypothesis.HAIBACH)).isCloseTo(1.953125e-9, withinPercentage(1e-10));
    }

    @Test
    void goodmanTakesNoCreditForCompression() {
        DamageRule goodman = new DamageRule(RULE.curve(), 0, 600.0, 1);
        assertThat(oneCycle(goodman, 100, -300).damage(Hypothesis.MINER)).isCloseTo(1e-6, withinPercentage(1e-10));
        assertThat(oneCycle(goodman, 100, 300).damage(Hypothesis.MINER)).isCloseTo(32e-6, withinPercentage(1e-10));
    }

    @Test
    void stretchesJoinedInAnyOrderGiveTheAstmCountOfTheWhole() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            double[] signal = random.ints(1 + random.nextInt(trial % 100 == 0 ? 5000 : 60), 0, 2 + random.nextInt(12))
                    .asDoubleStream()
                    .toArray();
            Map<Double, Double> counts = new TreeMap<>();
            CycleSink sink = (range, mean, count) -> counts.merge(range, count, Double::sum);
            List<RainflowCounter> stretches = new ArrayList<>();
            for (SampleBlock block : Desk.blocks(0, 1, signal, () -> 1 + random.nextInt(signal.length))) {
                stretches.add(new RainflowCounter());
                stretches.get(stretches.size() - 1).add(block.values(), 0, block.size(), sink);
            }
            while (stretches.size() > 1) {
                int left = random.nextInt(stretches.size() - 1);
                stretches.get(left).append(stretches.remove(left + 1), sink);
            }
            stretches.get(0).countResidue(sink);
            assertThat(counts).as("trial %d", trial).isEqualTo(AstmCount.of(signal));
        }
    }
}
