package shovelwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CrackGrowthTest {
    private static final double C = 1.65e-11;

    @Test
    void constantAmplitudeFollowsTheClosedForm() {
        for (double m : new double[] {2, 2.5, 3, 4, 6}) {
            double scale = C * Math.pow(1.12 * 60 * Math.sqrt(Math.PI), m);
            double closed = m == 2
                    ? Math.log(50 / 0.5) / scale
                    : (Math.pow(0.0005, 1 - m / 2) - Math.pow(0.05, 1 - m / 2)) / ((m / 2 - 1) * scale);
            assertThat(new CrackGrowth(C, m, 1.12, null).loadingToGrow(0.5, 50) / Math.pow(60, m))
                    .isCloseTo(closed, withinPercentage(1e-7));
        }
    }

    @Test
    void theSumOfTheLoadingGrowsACrackAsItsCyclesDoOneByOne() {
        CrackGrowth growth = new CrackGrowth(C, 3, 1.12, 40.0);
        Random random = new Random(3);
        double sizeMm = 3;
        double loading = 0;
        while (sizeMm < 20) {
            double range = 20 + 150 * random.nextDouble();
            sizeMm += 1000 * C * Math.pow(growth.stressIntensity(range, sizeMm), 3);
            loading += Math.pow(range, 3);
        }
        assertThat(growth.sizeAfterMm(3, loading, 30)).isCloseTo(sizeMm, withinPercentage(0.1));
        assertThat(growth.sizeAfterMm(3, 2 * loading, 30)).isEqualTo(30);
    }

    @Test
    void theCriticalSizeIsWhereThePeakStressReachesTheToughness() {
        for (CrackGrowth growth : List.of(new CrackGrowth(C, 3, 1.12, null), new CrackGrowth(C, 3, 1.12, 40.0))) {
            assertThat(growth.stressIntensity(250, growth.criticalSizeMm(80, 250)))
                    .isCloseTo(80, within(1e-5));
        }
    }
}
