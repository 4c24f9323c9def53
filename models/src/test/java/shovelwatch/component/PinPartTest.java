package shovelwatch.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.component.Loads.detail;
import static shovelwatch.testing.Desk.T0;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shovelwatch.fatigue.RestoredPin;
import shovelwatch.health.ComponentHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.signal.Micros;
import shovelwatch.testing.Desk;

class PinPartTest {
    private final RestoredPin pin = new RestoredPin(1800, 36);
    private final Desk desk = Loads.working(
            new Desk(
                    Map.of("x", Loads.STRESS, "hours", Loads.METER),
                    Map.of(
                            "pin",
                            Map.of("type", "pin", "sensor", "x", "hardness_hrc", 53.4, "fatigue_resistance_mpa", 36))),
            10);

    @Test
    void eachCycleUsesItsOwnShareOfTheLifeInAnyOrder() {
        Loads.disordered(
                desk,
                Map.of(
                        "x",
                        IntStream.range(0, 10)
                                .mapToObj(hour -> Loads.hour(hour, 100, 20, hour < 5 ? 90 : 130))
                                .toList()));
        assertThat(desk.component("pin").damage())
                .isCloseTo(
                        500 / pin.cycles(90, 20 / 90.0) + 499.5 / pin.cycles(130, 20 / 130.0), withinPercentage(1e-4));
    }

    @Test
    void aRestorationStartsTheCountAgain() {
        desk.send("x", Loads.hours(10, 100, 20, 90)).record(EventType.RESTORED, "pin", T0 + 8 * Micros.HOUR);
        assertThat(detail(desk.component("pin"), "rated_cycles")).isEqualTo(199.5);
    }

    @Test
    void cyclesUnderTheCurveDoNoDamage() {
        ComponentHealth health = desk.send("x", Loads.hours(2, 100, 20, 50)).component("pin");
        assertThat(health.damage()).isZero();
        assertThat(detail(health, "light_cycles")).isEqualTo(199.5);
    }

    @Test
    void reversedLoadsGetTheRangeAndNoLife() {
        ComponentHealth health = desk.send("x", Loads.hours(2, 100, -20, 80)).component("pin");
        assertThat(health.remainingHours()).isNull();
        assertThat(health.reason()).contains("load ratio -0.25", "above 0 and up to 0.8");
        assertThat(desk.rules()).containsExactly("outside-method");
    }

    @Test
    void oneCyclePastTheCurveStandsUntilThePinIsInspected() {
        desk.send("x", Loads.hours(2, 100, 20, 90)).send("x", Loads.hour(2, 1, 20, 200));
        assertThat(desk.findings())
                .singleElement()
                .satisfies(finding -> assertThat(finding.message()).contains("alpha 3.06"));
        assertThat(desk.component("pin").remainingHours()).isNotNull();
        Loads.inspect(desk, "pin", T0 + 4 * Micros.HOUR, Map.of());
        assertThat(desk.rules()).isEmpty();
    }
}
