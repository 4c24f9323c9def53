package shovelwatch.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.fatigue.RainflowCounter;
import shovelwatch.fatigue.SnCurve;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** All of this is simulated. */
class PassesTest {
    static final Map<String, Object> HANDLE = Map.of(
            "type",
            "fatigue",
            "sensor",
            "strain",
            "youngs_modulus_gpa",
            210,
            "overload_mpa",
            400,
            "hypothesis",
            "miner-elementary",
            "curve",
            Map.of("endurance_limit_mpa", 290, "knee_cycles", 1e5, "slope", 3.57));
    static final Map<String, Object> STRAIN = Map.of("kind", "strain", "unit", "ue");
    static final Map<String, Object> SWING = Map.of("kind", "swing-angle", "unit", "deg");

    static Desk desk() {
        return new Desk(Map.of("strain", STRAIN), Map.of("handle", HANDLE));
    }

    static List<SampleBlock> pieces(double[] signal, double rateHz, int seconds) {
        return Desk.blocks(Desk.T0, rateHz, signal, () -> (int) (seconds * rateHz));
    }

    static List<Shift> shifts(Desk desk) {
        desk.health();
        return desk.monitor().operations().shifts(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static long passes(Desk desk) {
        return shifts(desk).stream()
                .mapToLong(shift -> shift.passes() == null ? 0 : shift.passes())
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"1, 20, 1", "2, 20, 1", "3, 50, 1", "4, 2, 1", "5, 20, -1", "6, 20, 0.1"})
    void theCountIsWithinTwoPercentThroughWaitsTrammingAndRockStrikes(long seed, double rateHz, double factor) {
        Digging truth = new Digging(seed, rateHz, 8);
        double[] strain = Arrays.stream(truth.strain).map(ue -> factor * ue).toArray();
        Desk desk = desk().send("strain", pieces(strain, rateHz, 60));

        assertThat(passes(desk)).isCloseTo(truth.starts.size(), withinPercentage(2));
        Shift shift = shifts(desk).get(0);
        assertThat(shift.workingSeconds()).isCloseTo(truth.workingSeconds, withinPercentage(12));
        assertThat(shift.workingSeconds() + shift.waitingSeconds()).isEqualTo(8 * 3600);
        assertThat(shift.hardestPasses()).hasSize(10).allSatisfy(pass -> {
            double second = (Micros.of(pass.start()) - Desk.T0) / 1e6;
            assertThat(truth.starts).anyMatch(start -> Math.abs(start - second) < 6);
        });
    }

    @Test
    void thePassesDamageIsThatOfTheirOwnSamplesAndTheHardestHoldsTheHighestStrike() {
        Digging truth = new Digging(7, 50, 6);
        Desk desk = desk().send("strain", pieces(truth.strain, 50, 60));
        DamageSums eachAlone = new DamageSums(new DamageRule(new SnCurve(290, 1e5, 3.57)));
        for (int i = 0; i < truth.starts.size(); i++) {
            int to = i + 1 < truth.starts.size() ? (int) (50 * truth.starts.get(i + 1)) : truth.strain.length;
            RainflowCounter.count(
                    Arrays.stream(truth.strain, (int) (50 * truth.starts.get(i)), to)
                            .map(ue -> 0.21 * ue)
                            .toArray(),
                    eachAlone);
        }

        Shift shift = shifts(desk).get(0);
        assertThat(shift.meanPassDamage() * shift.passes())
                .isCloseTo(eachAlone.damage(Hypothesis.MINER_ELEMENTARY), withinPercentage(5));
        assertThat(shift.hardestPasses().get(0).peakMpa())
                .isCloseTo(0.21 * Arrays.stream(truth.strain).max().orElseThrow(), withinPercentage(0.001));
    }

    @Test
    void tenMinutePiecesShuffledRepeatedAndRestartedGiveTheSamePasses() {
        double[] strain = new Digging(8, 10, 14).strain;
        List<Shift> whole = shifts(desk().send("strain", pieces(strain, 10, 7)));

        Desk shuffled = desk();
        Random dice = new Random(8);
        for (SampleBlock piece : Desk.disordered(Desk.blocks(Desk.T0, 10, strain, () -> 6001), dice)) {
            shuffled.send("strain", piece);
            if (dice.nextInt(10) == 0) {
                shifts(shuffled.restart());
            }
        }

        assertThat(whole).hasSize(2);
        assertThat(shifts(shuffled))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-9 * Math.abs(a), Double.class)
                .isEqualTo(whole);
    }

    @Test
    void daysOfShuffledPiecesStayWithinOnePercentAndTheStateStaysBounded() {
        Digging truth = new Digging(9, 2, 96);
        long inOrder = passes(desk().send("strain", pieces(truth.strain, 2, 600)));
        Desk shuffled = desk().send("strain", Desk.disordered(pieces(truth.strain, 2, 600), new Random(9)));

        assertThat(passes(shuffled)).isCloseTo(inOrder, withinPercentage(1));
        assertThat(records(shuffled, "passes/pages")).isLessThanOrEqualTo(192);
    }

    @Test
    void anUnbrokenSignalLeavesOnlyItsEndsInTheStore() {
        Desk desk = desk().send("strain", pieces(new Digging(10, 2, 24).strain, 2, 60));
        shifts(desk);
        assertThat(records(desk, "passes/pages")).isEqualTo(4);
        assertThat(records(desk, "passes/load")).isEqualTo(4 * 20);
    }

    private static int records(Desk desk, String namespace) {
        List<Long> keys = new ArrayList<>();
        desk.store.scan(namespace, (key, bytes) -> keys.add(key));
        return keys.size();
    }

    @Test
    void noiseAndTheSunOnAGaugeAreNoPasses() {
        Random dice = new Random(11);
        double[] strain = new double[20 * 3600 * 3];
        Arrays.setAll(strain, i -> 300 * Math.sin(i / 20.0 / 400) + 40 * dice.nextGaussian());
        assertThat(shifts(desk().send("strain", pieces(strain, 20, 60))).get(0).passes())
                .isZero();
    }

    @Test
    void theSwingAloneShowsPassesAndFillsAGapInTheLoad() {
        Digging truth = new Digging(12, 10, 8);
        Desk swingOnly = new Desk(Map.of("swing", SWING), Map.of()).send("swing", pieces(truth.swing, 10, 60));
        assertThat(passes(swingOnly)).isCloseTo(truth.starts.size(), withinPercentage(2));
        assertThat(shifts(swingOnly).get(0).hardestPasses()).isEmpty();

        List<SampleBlock> withGap = new ArrayList<>(pieces(truth.strain, 10, 60));
        withGap.subList(100, 300).clear();
        Desk both = new Desk(Map.of("strain", STRAIN, "swing", SWING), Map.of("handle", HANDLE))
                .send("swing", pieces(truth.swing, 10, 60))
                .send("strain", withGap);
        assertThat(passes(both)).isCloseTo(truth.starts.size(), withinPercentage(2));
    }

    @Test
    void aLoadWithNoSwingIsNoPassUnlessTheSwingSensorSeemsDead() {
        Digging truth = new Digging(13, 10, 8);
        double[] swing = truth.swing.clone();
        Random dice = new Random(13);
        for (int i = 36_000; i < 39_000; i++) {
            swing[i] = 330 + 0.1 * dice.nextGaussian();
        }
        long cleaningTheFace = truth.starts.stream()
                .filter(start -> start > 3590 && start < 3880)
                .count();
        Desk desk = new Desk(Map.of("strain", STRAIN, "swing", SWING), Map.of("handle", HANDLE))
                .send("strain", pieces(truth.strain, 10, 60));
        long byLoad = passes(desk);
        desk.send("swing", pieces(swing, 10, 60));
        assertThat(cleaningTheFace).isGreaterThan(3);
        assertThat(byLoad - passes(desk)).isBetween(cleaningTheFace - 1, cleaningTheFace + 1);

        Arrays.setAll(swing, i -> 330 + 0.01 * dice.nextGaussian());
        Desk deadSwing = new Desk(Map.of("strain", STRAIN, "swing", SWING), Map.of("handle", HANDLE))
                .send("strain", pieces(truth.strain, 10, 60))
                .send("swing", pieces(swing, 10, 60));
        assertThat(passes(deadSwing)).isEqualTo(byLoad);
    }

    @Test
    void eachLivePassIsOfferedOnceAndSoonAfterItsDump() {
        Digging truth = new Digging(14, 10, 2);
        Desk desk = desk();
        List<Pass> offered = new ArrayList<>();
        long after = Long.MIN_VALUE;
        for (SampleBlock block : pieces(truth.strain, 10, 3)) {
            for (Pass pass : desk.send("strain", block).monitor().operations().passesAfter(after)) {
                offered.add(pass);
                after = Micros.of(pass.start());
            }
        }
        assertThat(offered.size()).isCloseTo(truth.starts.size(), withinPercentage(2));
    }
}
