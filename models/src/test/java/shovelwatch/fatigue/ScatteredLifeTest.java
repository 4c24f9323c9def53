package shovelwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import shovelwatch.fatigue.ScatteredLife.Normal;
import shovelwatch.reliability.Quantiles;

class ScatteredLifeTest {
    private static final ScatteredLife NARROW = new ScatteredLife(
            new Normal(204, 2),
            new Normal(109, 3),
            new Normal(290, 2),
            new Normal(1e5, 2000),
            new Normal(3.57, 0.05),
            0.6);

    @Test
    void withLittleScatterTheLinearisationAgreesWithMonteCarlo() {
        Quantiles life = NARROW.quantiles(50_000, 1);
        assertThat((life.p90() - life.p10()) / (2 * Quantiles.Z90)).isCloseTo(NARROW.sdHours(), withinPercentage(2));
        assertThat(NARROW.varianceShares().covariance()).isPositive();
    }

    @Test
    void aSeedFixesTheQuantiles() {
        assertThat(NARROW.quantiles(1000, 7))
                .isEqualTo(NARROW.quantiles(1000, 7))
                .isNotEqualTo(NARROW.quantiles(1000, 8));
    }

    @Test
    void withNoScatterThereAreNoSharesAndNoInterval() {
        ScatteredLife exact = new ScatteredLife(new SnCurve(290, 1e5, 3.57), Normal.exactly(204), Normal.exactly(109));
        assertThat(exact.varianceShares()).isNull();
        assertThat(exact.quantiles(1000, 1).p10()).isCloseTo(exact.lifeHours(), within(1e-9));
    }
}
