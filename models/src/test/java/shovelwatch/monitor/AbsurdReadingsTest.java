package shovelwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** A sensor with no screening set up must still not be able to ruin years of sums with one number. */
class AbsurdReadingsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e308, -1e308, 3.4e38, 1e15})
    void aValueNoSensorCanGiveIsSetAside(double absurd) {
        Desk desk = Fixtures.handle(Fixtures.STRESS).send("x", SampleBlock.of(Desk.T0, 100, 0, 5, absurd, 1, 4, 0));
        Fixtures.assertCounts(desk, new double[] {0, 5, 1, 4, 0});
        assertThat(desk.rules()).contains("sensor-fault").doesNotContain("model-error");
    }
}
