package shovelwatch.processing.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ShovelHealth;
import shovelwatch.input.BadInputException;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.state.Store;
import shovelwatch.testing.Desk;

class WriteBehindTest {
    private static final Map<String, ?> HANDLE = Map.of(
            "handle",
            Map.of(
                    "type", "fatigue",
                    "sensor", "x",
                    "curve", Map.of("endurance_limit_mpa", 100, "knee_cycles", 1e6, "slope", 5)));
    private static final Map<String, ?> GAUGE = Map.of("kind", "stress", "unit", "MPa", "rate_hz", 1);

    private final Shovel shovel = new Desk(Map.of("x", GAUGE), HANDLE).shovel();
    private final WatchedStore store = new WatchedStore();
    private final List<Reading> rejected = new ArrayList<>();
    private final WriteBehind monitor = new WriteBehind(shovel, store, (reading, cause) -> rejected.add(reading));

    private static final class WatchedStore implements Store {
        final MemoryStore kept = new MemoryStore();
        Predicate<Integer> failsAt = put -> false;
        int puts;

        @Override
        public byte[] get(String shelf, long key) {
            return kept.get(shelf, key);
        }

        @Override
        public void put(String shelf, long key, byte[] value) {
            if (failsAt.test(puts++)) {
                throw new ArithmeticException("after the block was counted, and before it was stored");
            }
            kept.put(shelf, key, value);
        }

        @Override
        public void scan(String shelf, BiConsumer<Long, byte[]> visitor) {
            kept.scan(shelf, visitor);
        }
    }

    @Test
    void savingOnceForManyReadingsLeavesTheSameSumsWithAFifthOfTheWrites() {
        Shovel screened =
                new Desk(Map.of("x", Desk.with(GAUGE, "screening", Map.of("spike_mpa", 150))), HANDLE).shovel();
        Random random = new Random(1);
        double[] signal = IntStream.range(0, 9000)
                .mapToDouble(i -> 80 * Math.sin(i / 5.0) + 30 * random.nextGaussian())
                .toArray();
        List<SampleBlock> blocks = Desk.blocks(Desk.T0, 1, signal, () -> 1 + random.nextInt(9));
        List<SampleBlock> sent = new ArrayList<>(blocks.subList(0, 1500));
        sent.addAll(Desk.disordered(blocks.subList(1400, blocks.size()), random));
        WatchedStore eager = new WatchedStore();
        ShovelMonitor each = new ShovelMonitor(screened, eager);
        WriteBehind behind = new WriteBehind(screened, store, (reading, cause) -> rejected.add(reading));
        for (SampleBlock block : sent) {
            each.accept("x", block, Desk.START);
            behind.accept(new Reading("x", block), Desk.START);
        }
        behind.save();
        assertThat(figures(new ShovelMonitor(screened, store)))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a - b) <= 1e-6 * Math.abs(b), Double.class)
                .isEqualTo(figures(new ShovelMonitor(screened, eager)));
        assertThat(store.puts).isLessThan(eager.puts / 5);
    }

    @Test
    void aReadingThatThrowsLosesNoneOfThoseThatWereNotYetSaved() {
        monitor.accept(second(0, 0), Desk.START);
        monitor.save();
        monitor.accept(second(1, -100, 100), Desk.START);
        assertThrows(
                BadInputException.class,
                () -> monitor.accept(new Reading("y", SampleBlock.spot(Desk.T0, 1)), Desk.START));
        monitor.accept(second(3, -100), Desk.START);
        assertThat(stored().sensors().get("x").samples()).isEqualTo(4);
        assertThat(rejected).isEmpty();
    }

    @Test
    void aReadingWhoseSumsCannotBeSavedIsRejectedAloneAndLeavesNoTrace() {
        monitor.accept(second(0, -100), Desk.START);
        monitor.save();
        Reading bad = second(1, 900, -900);
        monitor.accept(bad, Desk.START);
        monitor.accept(second(3, 100, -100), Desk.START);
        int before = store.puts;
        store.failsAt = put -> put < before + 2;
        ShovelHealth health = stored();
        assertThat(rejected).containsExactly(bad);
        assertThat(health.sensors().get("x").samples()).isEqualTo(3);
        assertThat(health.components().get("handle").damage()).isCloseTo(1e-6, withinPercentage(1e-9));
    }

    @Test
    void theReadingsThatAreHeldAreBounded() {
        monitor.accept(second(0, 0), Desk.START);
        monitor.accept(second(1, new double[WriteBehind.MOST_SAMPLES]), Desk.START);
        assertThat(new ShovelMonitor(shovel, store)
                        .assess(Desk.START)
                        .health()
                        .sensors()
                        .get("x")
                        .samples())
                .isEqualTo(WriteBehind.MOST_SAMPLES + 1);
    }

    /** The spectrum is stored in 32 bits, so what rests on it moves in the seventh digit with each time it is read back. */
    private static List<Object> figures(ShovelMonitor monitor) {
        ShovelHealth health = monitor.assess(Desk.START).health();
        assertThat(health.components().get("handle").damage()).isPositive();
        return List.of(health, monitor.operations().shifts(Long.MIN_VALUE, Long.MAX_VALUE));
    }

    private ShovelHealth stored() {
        monitor.save();
        return new ShovelMonitor(shovel, store).assess(Desk.START).health();
    }

    private static Reading second(int second, double... values) {
        return new Reading("x", SampleBlock.of(Desk.T0 + second * Micros.SECOND, 1, values));
    }
}
