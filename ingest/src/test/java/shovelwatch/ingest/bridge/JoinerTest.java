package shovelwatch.ingest.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ShovelHealth;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.testing.Intakes;
import shovelwatch.ingest.testing.ManualExamples;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

class JoinerTest {
    private static final String STRAIN = "handle-strain";
    private static final Fleet FLEET = Intakes.intake(ManualExamples.shovels()).fleet();

    private static List<SampleBlock> joined(String sensor, List<SampleBlock> blocks) {
        Joiner joiner = new Joiner(FLEET);
        for (SampleBlock block : blocks) {
            joiner.add(
                    new Arrival("t", new byte[0], Intakes.NOW),
                    new Decoded(
                            List.of(new Decoded.Addressed("ekg-01", new Reading(sensor, block))),
                            List.of(),
                            List.of()));
        }
        List<SampleBlock> out = new ArrayList<>();
        joiner.forEach((arrival, decoded) ->
                out.add(decoded.readings().get(0).reading().block()));
        return out;
    }

    private static List<SampleBlock> adjacent(int count, double rateHz) {
        return IntStream.range(0, count)
                .mapToObj(i -> SampleBlock.of(Desk.T0 + Math.round(i * 1e7 / rateHz), rateHz, new double[10]))
                .toList();
    }

    @Test
    void aRunIsJoinedButForItsEndsAndUpToASize() {
        assertThat(joined(STRAIN, adjacent(20, 100))).map(SampleBlock::size).containsExactly(10, 170, 10, 10);
        assertThat(joined(STRAIN, adjacent(1000, 100))).hasSize(12).allMatch(block -> block.size() <= 4096);
    }

    @Test
    void slowSensorsAndUndeclaredRatesStayAsTheyCame() {
        assertThat(joined("trunnion-play", adjacent(20, 100))).hasSize(20);
        assertThat(joined(STRAIN, adjacent(20, 50))).hasSize(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void jitterGapsAndAResendGiveTheSameFiguresJoinedOrNot(int seed) {
        Random random = new Random(seed);
        List<SampleBlock> sent = new ArrayList<>();
        long jitter = 0;
        for (int i = 0; i < 1500; i++) {
            jitter = random.nextInt(15) == 0 ? 1000L * random.nextInt(5) : jitter;
            if (random.nextInt(200) > 0) {
                sent.add(SampleBlock.of(
                        Desk.T0 + i * 50_000L + jitter,
                        100,
                        random.doubles(5, -900, 900).toArray()));
            }
        }
        sent.addAll(List.copyOf(sent.subList(700, 1100)));
        List<SampleBlock> records = new ArrayList<>();
        for (int from = 0, to; from < sent.size(); from = to) {
            to = Math.min(sent.size(), from + random.nextInt(1, 300));
            records.addAll(joined(STRAIN, sent.subList(from, to)));
        }
        assertThat(records).hasSizeLessThan(sent.size() / 2);

        ShovelHealth expected = count(sent);
        ShovelHealth found = count(records);
        assertThat(found.sensors())
                .usingRecursiveComparison()
                .withComparatorForType((a, b) -> Math.abs(a - b) < 1e-6 ? 0 : 1, Double.class)
                .isEqualTo(expected.sensors());
        assertThat(found.components().get("handle").damage())
                .isPositive()
                .isCloseTo(expected.components().get("handle").damage(), withinPercentage(1e-7));
    }

    private static ShovelHealth count(List<SampleBlock> blocks) {
        Instant now = Micros.instant(Desk.T0 + 2 * Micros.MINUTE);
        ShovelMonitor monitor = new ShovelMonitor(FLEET.shovel("ekg-01"), new MemoryStore());
        blocks.forEach(block -> monitor.accept(STRAIN, block, now));
        return monitor.assess(now).health();
    }
}
