package shovelwatch.planning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import shovelwatch.planning.SimulatedPit.Year;

/** On one pit the best of a thousand intervals fits its few lives too well for the margin of {@link FleetYearCampaign}. */
class FleetYearTest {
    @Test
    void aSimulatedYearCostsLessByThePlanThanByTheBestFixedIntervalsWithNoMoreFailures() {
        FleetYear pit = new FleetYear(1, 1);
        Year fixed = pit.fixedReplacements();
        Year planned = pit.planned();
        assertThat(planned.cost()).isLessThan(fixed.cost());
        assertThat(planned.failures()).isLessThanOrEqualTo(fixed.failures());
        assertThat(fixed.cost()).isLessThan(pit.toFailure().cost());
    }
}
