package shovelwatch.app.field;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The month of {@link HealthyMonthTest} with each preset's own rates and screening. */
class HealthyMonthCampaign {
    @ParameterizedTest
    @MethodSource("shovelwatch.app.field.HealthyMonthTest#presets")
    void aSoundShovelRaisesNoInstrumentWarningButForItsOutages(String model) {
        HealthyMonthTest.runMonth("model: " + model + ", hours_per_year: 8760");
    }
}
