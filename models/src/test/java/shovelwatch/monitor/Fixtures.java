package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import shovelwatch.fatigue.AstmCount;
import shovelwatch.health.ComponentHealth;
import shovelwatch.testing.Desk;

/** A handle whose damage is Σ n·range³ of its signal, and a trunnion. */
final class Fixtures {
    static final Map<String, Object> STRESS = Map.of("kind", "stress", "unit", "MPa", "rate_hz", 100);
    static final Map<String, Object> HANDLE = Map.of(
            "type",
            "fatigue",
            "sensor",
            "x",
            "curve",
            Map.of("endurance_limit_mpa", 0.5, "knee_cycles", 1, "slope", 3));
    static final Map<String, Object> REAL_HANDLE =
            Desk.with(HANDLE, "curve", Map.of("endurance_limit_mpa", 290, "knee_cycles", 1e5, "slope", 3.57));
    static final Map<String, Object> PLAY = Map.of("kind", "displacement", "unit", "mm");
    static final Map<String, Object> METER = Map.of("kind", "hour-meter", "unit", "h");
    static final Map<String, Object> TRUNNION =
            Map.of("type", "wear", "sensor", "play", "initial_mm", 0.2, "limit_mm", 2.0);

    private Fixtures() {}

    static Desk handle(Map<String, Object> sensor) {
        return new Desk(Map.of("x", sensor), Map.of("handle", HANDLE));
    }

    /** A swell of ±100 every 30 s at 100 Hz, with noise. */
    static double[] digging(int samples, Random random) {
        return IntStream.range(0, samples)
                .mapToDouble(i -> 100 * Math.sin(2 * Math.PI * i / 3000) + random.nextGaussian())
                .toArray();
    }

    static void assertCounts(Desk desk, double[] signal) {
        ComponentHealth handle = desk.component("handle");
        assertThat(handle.cycles()).isEqualTo(AstmCount.sum(signal, 0));
        assertThat(handle.damage()).isCloseTo(AstmCount.sum(signal, 3), withinPercentage(1e-8));
        assertThat(desk.health().sensors().get("x").samples())
                .isEqualTo(Arrays.stream(signal).filter(Double::isFinite).count());
    }
}
