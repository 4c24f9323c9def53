package shovelwatch.fatigue;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Require;
import shovelwatch.reliability.Quantiles;

/**
 * Fatigue life T = N₀ (σ_A / σ_a)^m / n when the loading and the material scatter (Velikanov, Panfilova and Usov,
 * 2018). The curve goes on below the endurance limit. Each input is normal, and only σ_a and n may be correlated.
 */
public record ScatteredLife(
        Normal amplitudeMpa,
        Normal cyclesPerHour,
        Normal enduranceLimitMpa,
        Normal kneeCycles,
        Normal slope,
        double amplitudeRateCorrelation) {

    /** A normally distributed input. */
    public record Normal(double mean, double sd) {
        public static Normal exactly(double value) {
            return new Normal(value, 0);
        }

        private void check(String name) {
            Require.positive(name, mean);
            Require.inRange("standard deviation of " + name, sd, 0, mean / 2);
        }

        private double at(double z) {
            return Math.max(0, mean + sd * z);
        }
    }

    /** The terms (∂T/∂x)² Var x of the linearised variance, and the covariance term, each as a share of their sum. */
    public record VarianceShares(
            double amplitude,
            double cycleRate,
            double enduranceLimit,
            double kneeCycles,
            double slope,
            double covariance) {}

    public ScatteredLife {
        amplitudeMpa.check("stress amplitude (MPa)");
        cyclesPerHour.check("cycles per hour");
        enduranceLimitMpa.check("endurance limit (MPa)");
        kneeCycles.check("knee cycles");
        Require.inRange("S-N slope", slope.mean(), 1, 30);
        slope.check("S-N slope");
        Require.inRange("correlation of amplitude and cycle rate", amplitudeRateCorrelation, -1, 1);
    }

    /** Scatter in the loading alone. */
    public ScatteredLife(SnCurve curve, Normal amplitudeMpa, Normal cyclesPerHour) {
        this(
                amplitudeMpa,
                cyclesPerHour,
                Normal.exactly(curve.enduranceLimitMpa()),
                Normal.exactly(curve.kneeCycles()),
                Normal.exactly(curve.slope()),
                0);
    }

    /** The life with every input at its mean. */
    public double lifeHours() {
        return new SnCurve(enduranceLimitMpa.mean(), kneeCycles.mean(), slope.mean()).cyclesAt(amplitudeMpa.mean())
                / cyclesPerHour.mean();
    }

    /** The linearised standard deviation. Life is far from normal, so take intervals from {@link #quantiles}. */
    public double sdHours() {
        return lifeHours()
                * Math.sqrt(Math.max(0, Arrays.stream(relativeVariances()).sum()));
    }

    /** Null when nothing scatters. */
    public @Nullable VarianceShares varianceShares() {
        double[] terms = relativeVariances();
        double sum = Arrays.stream(terms).sum();
        return sum <= 0
                ? null
                : new VarianceShares(
                        terms[0] / sum, terms[1] / sum, terms[2] / sum, terms[3] / sum, terms[4] / sum, terms[5] / sum);
    }

    /** Monte Carlo quantiles in hours. There is no mean to give: with a normal amplitude it is not finite. */
    public Quantiles quantiles(int trials, long seed) {
        Require.inRange("number of trials", trials, 1000, 10_000_000);
        Random random = new Random(seed);
        double independent = Math.sqrt(1 - amplitudeRateCorrelation * amplitudeRateCorrelation);
        double[] lives = new double[trials];
        for (int i = 0; i < trials; i++) {
            double z = random.nextGaussian();
            double rate = cyclesPerHour.at(amplitudeRateCorrelation * z + independent * random.nextGaussian());
            double ratio = enduranceLimitMpa.at(random.nextGaussian()) / amplitudeMpa.at(z);
            double life =
                    kneeCycles.at(random.nextGaussian()) * Math.pow(ratio, slope.at(random.nextGaussian())) / rate;
            // 0/0 arises where a draw has neither strength nor load; count it on the safe side.
            lives[i] = Double.isNaN(life) ? 0 : Math.min(life, Double.MAX_VALUE);
        }
        Percentile percentile = new Percentile();
        percentile.setData(lives);
        return new Quantiles(percentile.evaluate(10), percentile.evaluate(50), percentile.evaluate(90));
    }

    private double[] relativeVariances() {
        double amplitude = slope.mean() * amplitudeMpa.sd() / amplitudeMpa.mean();
        double rate = cyclesPerHour.sd() / cyclesPerHour.mean();
        double limit = slope.mean() * enduranceLimitMpa.sd() / enduranceLimitMpa.mean();
        double knee = kneeCycles.sd() / kneeCycles.mean();
        double exponent = Math.log(enduranceLimitMpa.mean() / amplitudeMpa.mean()) * slope.sd();
        return new double[] {
            amplitude * amplitude,
            rate * rate,
            limit * limit,
            knee * knee,
            exponent * exponent,
            2 * amplitudeRateCorrelation * amplitude * rate
        };
    }
}
