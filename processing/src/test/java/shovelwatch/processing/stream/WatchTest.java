package shovelwatch.processing.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.health.ShovelHealth;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.state.Store;
import shovelwatch.testing.Desk;

class WatchTest {
    @Test
    void aReadingThatThrowsHalfWayThroughTheModelsLeavesNoTrace() {
        AtomicBoolean failing = new AtomicBoolean();
        MemoryStore kept = new MemoryStore();
        Store store = new Store() {
            @Override
            public byte[] get(String shelf, long key) {
                return kept.get(shelf, key);
            }

            @Override
            public void put(String shelf, long key, byte[] value) {
                if (failing.get()) {
                    throw new ArithmeticException("after the block was counted, and before it was stored");
                }
                kept.put(shelf, key, value);
            }

            @Override
            public void scan(String shelf, BiConsumer<Long, byte[]> visitor) {
                kept.scan(shelf, visitor);
            }
        };
        Map<String, Object> shovel = Map.of(
                "sensors", Map.of("x", Map.of("kind", "stress", "unit", "MPa", "rate_hz", 1)),
                "components",
                        Map.of(
                                "handle",
                                Map.of(
                                        "type",
                                        "fatigue",
                                        "sensor",
                                        "x",
                                        "curve",
                                        Map.of("endurance_limit_mpa", 100, "knee_cycles", 1e6, "slope", 5))));
        Watch watch = new Watch(
                Fleet.parse(Section.of("fleet", Map.of("shovels", Map.of("s", shovel))))
                        .shovel("s"),
                store);

        watch.accept(second(0, -100, 100), Desk.START);
        failing.set(true);
        assertThrows(ArithmeticException.class, () -> watch.accept(second(2, -900, 900), Desk.START));
        failing.set(false);
        watch.accept(second(2, -100), Desk.START);

        ShovelHealth health = watch.assess(0, Desk.START, part -> List.of()).health();
        assertThat(health.sensors().get("x").samples()).isEqualTo(3);
        assertThat(health.components().get("handle").damage()).isCloseTo(1e-6, withinPercentage(1e-9));
    }

    private static Reading second(int second, double... values) {
        return new Reading("x", SampleBlock.of(Desk.T0 + second * Micros.SECOND, 1, values));
    }
}
