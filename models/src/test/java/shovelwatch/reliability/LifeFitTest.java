package shovelwatch.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LifeFitTest {
    @Test
    void ninetyPercentBoundsHoldTheTrueShapeAndB10OfCensoredSamples() {
        Random random = new Random(3);
        double b10 = 1000 * Math.pow(-Math.log(0.9), 1 / 2.5);
        int shapes = 0;
        int lives = 0;
        for (int sample = 0; sample < 300; sample++) {
            LifeFit fit = new LifeFit(LifeLaw.WEIBULL, censored(40, 2.5, 1000, random), 0.9);
            shapes += fit.spread().lower() < 0.4 && 0.4 < fit.spread().upper() ? 1 : 0;
            lives += fit.life(0.1).lower() < b10 && b10 < fit.life(0.1).upper() ? 1 : 0;
        }
        assertThat(List.of(shapes, lives))
                .allSatisfy(covered -> assertThat(covered / 300.0).isBetween(0.85, 0.94));
    }

    @ParameterizedTest
    @EnumSource
    void everyFitOfFewOrOddLivesEndsWithItsEstimateInsideItsBounds(LifeLaw law) {
        Random random = new Random(4);
        for (int sample = 0; sample < 150; sample++) {
            LifeData data = censored(
                    2 + random.nextInt(8),
                    Math.exp(2 * random.nextGaussian() % 3 + 1),
                    Math.exp(8 * random.nextGaussian()),
                    random);
            if (data.whyNoFit().isEmpty()) {
                LifeFit fit = new LifeFit(law, data, 0.99);
                assertThat(List.of(fit.spread(), fit.location()))
                        .as(data.toString())
                        .allSatisfy(each -> assertThat(each.value()).isStrictlyBetween(each.lower(), each.upper()));
            }
        }
    }

    private static LifeData censored(int units, double shape, double scale, Random random) {
        List<LifeData.Group> groups = new ArrayList<>();
        for (int unit = 0; unit < units; unit++) {
            double life = scale * Math.pow(-Math.log(random.nextDouble()), 1 / shape);
            double seen = 2 * scale * random.nextDouble();
            groups.add(new LifeData.Group(Math.min(life, seen), life <= seen, 1));
        }
        return new LifeData(groups);
    }
}
