package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class FatigueCoverageTest {
    /**
     * Simulated handles on the live monitor. Each has its own strength, with the scatter that the settings assume, and
     * digs rock whose hardness wanders from hour to hour; a fifth of the hours go unmeasured.
     */
    @Test
    void theIntervalCoversEightInTenSimulatedLives() {
        Random random = new Random(1);
        int lives = 600;
        int covered = 0;
        for (int life = 0; life < lives; life++) {
            double strength = Math.pow(10, 0.2 * random.nextGaussian());
            List<Double> amplitudes = new ArrayList<>();
            double hardness = 0;
            for (double damage = 0; damage < strength; ) {
                hardness = 0.7 * hardness + 0.06 * random.nextGaussian();
                amplitudes.add(100 * Math.exp(hardness));
                damage += 6 * Math.pow(Math.exp(hardness), 3.57) / 900;
            }
            Desk desk = new Desk(
                    Map.of(
                            "x",
                            Desk.with(Fixtures.STRESS, "rate_hz", 1 / 300.0, "continuous", false),
                            "hours",
                            Fixtures.METER),
                    Map.of(
                            "handle",
                            Desk.with(
                                    Fixtures.HANDLE,
                                    "curve",
                                    Map.of("endurance_limit_mpa", 100, "knee_cycles", 900, "slope", 3.57))));
            int age = (int) ((0.3 + 0.2 * (life % 3)) * amplitudes.size());
            for (int hour = 0; hour < age; hour++) {
                double amplitude = amplitudes.get(hour);
                if (random.nextInt(5) > 0) {
                    desk.send(
                            "x",
                            SampleBlock.of(
                                    Trunnion.at(hour),
                                    1 / 300.0,
                                    IntStream.range(0, 12)
                                            .mapToDouble(i -> i % 2 == 0 ? amplitude : -amplitude)
                                            .toArray()));
                }
            }
            desk.send("hours", List.of(SampleBlock.spot(Trunnion.at(0), 0), SampleBlock.spot(Trunnion.at(age), age)));
            Quantiles remaining = desk.component("handle").remainingHours();
            int left = amplitudes.size() - age;
            covered += remaining.p10() <= left && left <= remaining.p90() ? 1 : 0;
        }
        System.out.println("Simulated fatigue: P10 to P90 covered " + covered + " of " + lives + " lives.");
        assertThat((double) covered / lives).isBetween(0.75, 0.85);
    }
}
