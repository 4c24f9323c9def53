package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.monitor.Fixtures.STRESS;
import static shovelwatch.monitor.Fixtures.assertCounts;
import static shovelwatch.testing.Desk.T0;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class MessageOrderTest {
    @Test
    void anySignalCutShuffledAndRepeatedGivesTheAstmCountOfTheWhole() {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            double[] signal = random.ints(2 + random.nextInt(400), -1, 9)
                    .mapToDouble(level -> level < 0 ? Double.NaN : level)
                    .toArray();
            double rate = new double[] {0.01, 0.7, 100, 12_000}[trial % 4];
            long start = T0 - random.nextInt(1_000_000);
            List<SampleBlock> blocks = Desk.blocks(start, rate, signal, () -> 1 + random.nextInt(30));
            // The same samples again, cut elsewhere.
            Desk.blocks(start, rate, signal, () -> 1 + random.nextInt(50)).stream()
                    .filter(block -> random.nextBoolean())
                    .forEach(blocks::add);
            Desk desk = Fixtures.handle(Desk.with(STRESS, "clock_jitter_ms", 0));
            for (SampleBlock block : Desk.disordered(blocks, random)) {
                desk.send("x", block);
                switch (random.nextInt(12)) {
                    case 0 -> desk.restart();
                    case 1 -> desk.health();
                    default -> {}
                }
            }
            assertCounts(desk, signal);
        }
    }

    @Test
    void singleValuesCountTheSameAsBlocks() {
        Random random = new Random(3);
        double[] signal = Fixtures.digging(4000, random);
        List<SampleBlock> values = IntStream.range(0, signal.length)
                .mapToObj(i -> SampleBlock.spot(T0 + i * 10_000L + random.nextInt(4001) - 2000, signal[i]))
                .toList();
        assertCounts(Fixtures.handle(STRESS).send("x", Desk.disordered(values, random)), signal);
    }

    @Test
    void blocksFromAFastClockWithJitterJoinWithoutLossOrGap() {
        for (int rate : new int[] {100, 1000}) {
            Random random = new Random(rate);
            double[] signal = Fixtures.digging(360_000, random);
            List<SampleBlock> blocks = new ArrayList<>();
            for (int second = 0; second < signal.length / rate; second++) {
                long start = T0 + 55 * Micros.MINUTE + Math.round(second * 1000.2 + 4 * random.nextDouble() - 2) * 1000;
                blocks.add(SampleBlock.of(start, rate, Arrays.copyOfRange(signal, second * rate, (second + 1) * rate)));
            }
            for (List<SampleBlock> sent : List.of(blocks, Desk.disordered(blocks, random))) {
                Desk desk = Fixtures.handle(STRESS).send("x", sent);
                assertCounts(desk, signal);
                assertThat(desk.health().sensors().get("x").unmeasuredSeconds()).isZero();
            }
        }
    }

    @Test
    void screeningDoesNotDependOnOrderOrCuts() {
        Map<String, Object> screened =
                Desk.with(STRESS, "screening", Map.of("spike_mpa", 50, "zero_jump_mpa", 150, "stuck_after_s", 1));
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            double[] signal = new double[600];
            double zero = 0;
            for (int i = 0; i < signal.length; i++) {
                zero += random.nextInt(100) == 0 ? 100 * (random.nextInt(5) - 2) : 0;
                signal[i] = random.nextInt(40) == 0
                        ? Double.NaN
                        : zero + random.nextInt(4) + (random.nextInt(30) == 0 ? 200 : 0);
            }
            int stuckFrom = random.nextInt(450);
            Arrays.fill(signal, stuckFrom, stuckFrom + 90 + random.nextInt(40), 77);
            Desk whole = Fixtures.handle(screened).send("x", SampleBlock.of(T0 - 3_000_000, 100, signal));
            Desk cut = Fixtures.handle(screened);
            for (SampleBlock block : Desk.disordered(
                    Desk.blocks(T0 - 3_000_000, 100, signal, () -> 1 + random.nextInt(random.nextBoolean() ? 3 : 40)),
                    random)) {
                (random.nextInt(10) == 0 ? cut.restart() : cut).send("x", block);
            }
            assertThat(cut.health().sensors())
                    .as("trial %d", trial)
                    .isEqualTo(whole.health().sensors());
            assertThat(cut.component("handle").cycles())
                    .isEqualTo(whole.component("handle").cycles());
            assertThat(cut.component("handle").damage())
                    .isCloseTo(whole.component("handle").damage(), withinPercentage(1e-8));
        }
    }

    @Test
    void temperatureCompensatesWhicheverArrivesFirst() {
        Random random = new Random(5);
        double[] load = random.ints(6000, 0, 40).asDoubleStream().toArray();
        double[] sent = IntStream.range(0, load.length)
                .mapToDouble(i -> load[i] + 2 * Math.floorDiv(i + 500, 1000))
                .toArray();
        Desk desk = new Desk(
                Map.of(
                        "x",
                        Desk.with(STRESS, "temperature", Map.of("sensor", "t", "mpa_per_c", 2, "reference_c", 20)),
                        "t",
                        Map.of("kind", "temperature", "unit", "°C", "rate_hz", 0.1)),
                Map.of("handle", Fixtures.HANDLE));
        List<Map.Entry<String, SampleBlock>> messages = new ArrayList<>();
        Desk.blocks(T0, 100, sent, () -> 130).forEach(block -> messages.add(Map.entry("x", block)));
        IntStream.range(0, 7)
                .forEach(i -> messages.add(Map.entry("t", SampleBlock.spot(T0 + i * 10L * Micros.SECOND, 20 + i))));
        Desk.disordered(messages, random).forEach(message -> desk.restart().send(message.getKey(), message.getValue()));
        assertCounts(desk, load);
    }
}
