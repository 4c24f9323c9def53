package shovelwatch.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.component.Loads.detail;
import static shovelwatch.testing.Desk.T0;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.health.ComponentHealth;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class TrunnionPartTest {
    private final Desk desk = new Desk(
            Map.of(
                    "play",
                    Map.of("kind", "displacement", "unit", "mm"),
                    "swing",
                    Map.of("kind", "swing-angle", "unit", "deg"),
                    "load",
                    Map.of("kind", "load", "unit", "kN"),
                    "hours",
                    Loads.METER),
            Map.of(
                    "trunnion",
                    Map.of(
                            "type",
                            "trunnion",
                            "sensor",
                            "play",
                            "swing_sensor",
                            "swing",
                            "load_sensor",
                            "load",
                            "initial_mm",
                            0.2,
                            "limit_mm",
                            2,
                            "radial_load_kn",
                            370.5,
                            "bushing",
                            Map.of(
                                    "diameter_mm",
                                    320,
                                    "length_mm",
                                    300,
                                    "hardness_hb",
                                    70,
                                    "wear_coefficient",
                                    1e-6))));

    @Test
    void withNoReadingsTheLifeIsArchardsForTheNominalCycle() {
        ComponentHealth trunnion = desk.component("trunnion");
        assertThat(trunnion.basis()).isEqualTo("design-prior");
        assertThat(trunnion.remainingHours().p50()).isCloseTo(4973, withinPercentage(0.5));
    }

    @Test
    void slewingCountsThroughNorthWithoutJitterAndInAnyOrder() {
        Random random = new Random(1);
        // 60 swings of 90° an hour, from 315° through 0°, with a rest at each end.
        double[] angle = IntStream.range(0, 7200)
                .mapToDouble(s -> (360
                                + Math.max(-45, Math.min(45, -90 * Math.cos(2 * Math.PI * s / 60)))
                                + 0.05 * random.nextDouble())
                        % 360)
                .toArray();
        Loads.disordered(
                Loads.working(desk, 3),
                Map.of(
                        "swing",
                        Desk.blocks(T0, 1, angle, () -> 1 + random.nextInt(200)),
                        "load",
                        List.of(Loads.hour(0, 10, 700, 782), Loads.hour(1, 10, 700, 782), Loads.hour(2, 10, 5, 6))));
        ComponentHealth trunnion = desk.component("trunnion");
        assertThat(detail(trunnion, "swing_deg_per_hour")).isCloseTo(60 * 180, withinPercentage(0.1));
        assertThat(detail(trunnion, "archard_mm_per_1000h")).isCloseTo(0.362 * 2 * 60 / 128, withinPercentage(0.2));
    }

    @Test
    void measuredPlayTakesOverFromArchard() {
        Loads.working(desk, 600)
                .send(
                        "play",
                        SampleBlock.of(
                                T0,
                                1 / 3600.0,
                                IntStream.rangeClosed(0, 600)
                                        .mapToDouble(hour -> 0.2 + 0.0016 * hour)
                                        .toArray()));
        assertThat(desk.component("trunnion").remainingHours().p50()).isCloseTo(525, withinPercentage(10));
        assertThat(desk.component("trunnion").details()).containsEntry("play_band", "normal");
    }

    @Test
    void threeMillimetresHammerTheRollerCircle() {
        assertThat(desk.send("play", SampleBlock.spot(T0, 3.1)).rules()).contains("play-hammering");
    }
}
