package shovelwatch.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import shovelwatch.planning.SimulatedPit.Year;

/** The manual's simulated year: three draws of 20 pits. It takes minutes, and is run by hand. */
class FleetYearCampaign {
    private final List<FleetYear> draws = List.of(new FleetYear(20, 1), new FleetYear(20, 2), new FleetYear(20, 3));

    @Test
    void thePlanCostsAFifthLessThanTheBestFixedIntervalsWithNoMoreFailures() {
        sum("run to failure", FleetYear::toFailure);
        sum("fixed intervals, handles inspected", FleetYear::fixedWithHandlesInspected);
        Year fixed = sum("fixed intervals", FleetYear::fixedReplacements);
        Year planned = sum("the plan", FleetYear::planned);
        assertThat(planned.failures()).isLessThanOrEqualTo(fixed.failures());
        assertThat(planned.cost()).isLessThanOrEqualTo(0.8 * fixed.cost());
    }

    private Year sum(String name, Function<FleetYear, Year> policy) {
        List<Year> years = draws.stream().map(policy).toList();
        System.out.println(name + ": " + years);
        return years.stream().reduce(Year::plus).orElseThrow();
    }
}
