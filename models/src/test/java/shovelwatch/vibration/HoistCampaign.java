package shovelwatch.vibration;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Over eight hours of a hoist, which takes too long for every build. Run it by name. */
class HoistCampaign {
    @Test
    void theHealthyBearingRaisesNothingInAThousandPasses() {
        assertThat(OrderTrackingTest.healthyPasses(1000)).isEmpty();
    }
}
