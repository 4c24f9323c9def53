package shovelwatch.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.component.Loads.detail;
import static shovelwatch.testing.Desk.T0;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.fatigue.DamageRule;
import shovelwatch.fatigue.DamageSums;
import shovelwatch.fatigue.Hypothesis;
import shovelwatch.fatigue.RainflowCounter;
import shovelwatch.fatigue.ShaftSection;
import shovelwatch.fatigue.SnCurve;
import shovelwatch.fatigue.StaticSafety;
import shovelwatch.health.ComponentHealth;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class ShaftPartTest {
    private static final int RATE = 200;
    private static final ShaftSection SECTION = new ShaftSection(60, 1.2, 1.2, 0);
    private static final Map<String, Object> SHAFT = Map.of(
            "type",
            "shaft",
            "sensor",
            "torque",
            "diameter_mm",
            60,
            "bending_per_torque",
            1.2,
            "endurance_ratio",
            1.2,
            "tensile_strength_mpa",
            600,
            "yield_strength_mpa",
            350,
            "curve",
            Map.of("endurance_limit_mpa", 145, "knee_cycles", 2e6, "slope", 8));

    private final double[] torque = new Random(1).doubles(20 * RATE, 3.9, 4.1).toArray();
    private final double[] angle = IntStream.range(0, torque.length)
            .mapToDouble(i -> i * 360 * 9.9 / RATE % 360)
            .toArray();

    private static Desk desk(Object... settings) {
        return new Desk(
                Map.of(
                        "torque",
                        Map.of("kind", "torque", "unit", "kNm", "rate_hz", RATE),
                        "angle",
                        Map.of("kind", "shaft-angle", "unit", "deg", "rate_hz", RATE),
                        "slow-angle",
                        Map.of("kind", "shaft-angle", "unit", "deg", "rate_hz", 10),
                        "speed",
                        Map.of("kind", "speed", "unit", "rpm", "rate_hz", 1)),
                Map.of("shaft", Desk.with(SHAFT, settings)));
    }

    private DamageSums expected() {
        DamageSums sums = new DamageSums(new DamageRule(new SnCurve(145, 2e6, 8)));
        RainflowCounter.count(
                IntStream.range(0, torque.length)
                        .mapToDouble(i -> SECTION.equivalentMpa(1000 * torque[i], Math.toRadians(angle[i])))
                        .toArray(),
                sums);
        return sums;
    }

    @Test
    void torqueAndAngleMayBeCutDifferentlyAndArriveInAnyOrder() {
        ComponentHealth shaft = Loads.disordered(
                        desk("angle_sensor", "angle"),
                        Map.of(
                                "torque",
                                Desk.blocks(T0, RATE, torque, () -> 130),
                                "angle",
                                Desk.blocks(T0, RATE, angle, () -> 370)))
                .component("shaft");
        assertThat(shaft.cycles()).isEqualTo(expected().cycles());
        assertThat(shaft.damage()).isCloseTo(expected().damage(Hypothesis.MINER_ELEMENTARY), withinPercentage(1e-8));
        assertThat(shaft.measures())
                .filteredOn(measure -> measure.name().equals("fatigue_hypothesis_damage_ratio"))
                .hasSize(5);
    }

    @Test
    void aSpeedGivesNearlyTheDamageOfTheAngle() {
        double[] rpm = new double[21];
        Arrays.fill(rpm, 594);
        ComponentHealth shaft = Loads.disordered(
                        desk("speed_sensor", "speed", "rated_rpm", 600),
                        Map.of(
                                "torque",
                                Desk.blocks(T0, RATE, torque, () -> 130),
                                "speed",
                                Desk.blocks(T0, 1, rpm, () -> 2)))
                .component("shaft");
        assertThat(shaft.damage()).isCloseTo(expected().damage(Hypothesis.MINER_ELEMENTARY), withinPercentage(5));
    }

    @Test
    void torqueWhoseAngleNeverComesIsUnmeasured() {
        ComponentHealth shaft = desk("angle_sensor", "angle", "pair_within_s", 2)
                .send("torque", Desk.blocks(T0, RATE, torque, () -> RATE))
                .component("shaft");
        assertThat(shaft.cycles()).isNull();
        assertThat(shaft.remainingHours()).isNull();
    }

    @Test
    void aStressPastYieldIsAnOverload() {
        Desk desk = desk("angle_sensor", "angle")
                .send("torque", SampleBlock.of(T0, RATE, 3, 6, 3))
                .send("angle", SampleBlock.of(T0, RATE, 80, 90, 100));
        assertThat(desk.rules()).contains("overload");
        assertThat(detail(desk.component("shaft"), "peak_stress_mpa"))
                .isCloseTo(SECTION.peakMpa(6000), withinPercentage(1e-9));
        assertThat(((StaticSafety) desk.component("shaft").details().get("static_safety")).yielding())
                .isLessThan(1);
    }

    @Test
    void signalsTooSlowToShowTheBendingAreRefused() {
        assertThatThrownBy(() -> desk("angle_sensor", "slow-angle"))
                .hasMessageContaining("as fast as the torque, at 200 Hz");
        assertThatThrownBy(() -> desk("speed_sensor", "speed", "rated_rpm", 3000))
                .hasMessageContaining("rate_hz is 200, but must be from 400");
        assertThatThrownBy(ShaftPartTest::desk).hasMessageContaining("either angle_sensor or speed_sensor");
    }
}
