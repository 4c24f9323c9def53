package shovelwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class SpectrumLifeTest {
    @Test
    void aWeldFollowsTheThreeBranchesOfItsDetailCategory() {
        DamageRule weld = new DamageRule(SnCurve.detailCategory(71));
        double kneeRange = 71 * Math.cbrt(0.4);
        assertThat(life(weld, 71, 0)).isCloseTo(2e6, withinPercentage(1e-9));
        assertThat(life(weld, 0.7 * kneeRange, 0)).isCloseTo(5e6 / Math.pow(0.7, 5), withinPercentage(1e-9));
        assertThat(life(weld, 0.54 * kneeRange, 0)).isInfinite();
    }

    @Test
    void goodmanRaisesATensileCycleAndGivesNoCreditForCompression() {
        DamageRule rule = new DamageRule(new SnCurve(100, 1e6, 5), 0, 600.0, 1);
        assertThat(life(rule, 100, 300)).isCloseTo(1e6, withinPercentage(1e-9));
        assertThat(life(rule, 200, -300)).isCloseTo(1e6, withinPercentage(1e-9));
    }

    @Test
    void aSpectrumWhollyBelowTheGateHasNoLifeToGive() {
        assertThatThrownBy(() -> life(new DamageRule(new SnCurve(100, 1e6, 5), 10, null, 1), 9, 0))
                .hasMessageContaining("noise gate");
    }

    @Test
    void aShaftsFibreSeesTorsionAloneOnTheNeutralAxis() {
        ShaftSection section = new ShaftSection(100, 1.5, 1.2, 0);
        double torsion = 16 * 10_000 / (Math.PI * 1e-3) / 1e6;
        assertThat(section.equivalentMpa(10_000, 0)).isCloseTo(1.2 * torsion, within(1e-9));
        assertThat(section.peakMpa(10_000)).isCloseTo(Math.hypot(3, 1.2) * torsion, within(1e-9));
    }

    private static double life(DamageRule rule, double range, double mean) {
        DamageSums sums = new DamageSums(rule);
        sums.cycle(range, mean, 1);
        return SpectrumLife.of(sums, Hypothesis.HAIBACH).cycles();
    }
}
