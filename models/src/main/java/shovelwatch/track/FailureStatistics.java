package shovelwatch.track;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;

/**
 * Moments of weekly failure counts, grouped into classes and taken at the classes' midpoints, with Pearson's χ² test
 * against the normal law. The outer classes are open, and the fit uses up two degrees of freedom.
 */
public record FailureStatistics(
        List<Long> classCounts,
        double meanWeeks,
        double variance,
        double coefficientOfVariation,
        double skewness,
        double excess,
        double chiSquared,
        int degreesOfFreedom,
        double chiSquaredLimit,
        boolean normalAccepted) {

    /** From the failures in the first week, the second, and so on. */
    public static FailureStatistics of(List<Long> weekly, int classWeeks, double significance) {
        Require.inRange("class width (weeks)", classWeeks, 1, 520);
        Require.inRange("significance level", significance, 0.001, 0.5);
        long[] counts = new long[(weekly.size() + classWeeks - 1) / classWeeks];
        for (int week = 0; week < weekly.size(); week++) {
            Require.inRange("failures in week " + (week + 1), weekly.get(week).doubleValue(), 0, 1e9);
            counts[week / classWeeks] += weekly.get(week);
        }
        long filled = Arrays.stream(counts).filter(count -> count > 0).count();
        if (filled < 4) {
            throw new BadInputException("the failures fill " + filled + " classes of " + classWeeks
                    + " weeks, but the chi-squared test needs 4 or more. Give more weeks, or narrower classes.");
        }
        double mean = moment(counts, classWeeks, 0, 1);
        double variance = moment(counts, classWeeks, mean, 2);
        double sd = Math.sqrt(variance);
        int[] used =
                IntStream.range(0, counts.length).filter(i -> counts[i] > 0).toArray();
        int first = used[0];
        int last = used[used.length - 1];
        NormalDistribution law = new NormalDistribution(mean, sd);
        long total = Arrays.stream(counts).sum();
        double chiSquared = 0;
        for (int i = first; i <= last; i++) {
            double from = i == first ? Double.NEGATIVE_INFINITY : (double) i * classWeeks;
            double to = i == last ? Double.POSITIVE_INFINITY : (i + 1.0) * classWeeks;
            double expected = total * (law.cumulativeProbability(to) - law.cumulativeProbability(from));
            chiSquared += counts[i] == 0 ? expected : Math.pow(counts[i] - expected, 2) / expected;
        }
        int freedom = last - first + 1 - 3;
        double limit = new ChiSquaredDistribution(freedom).inverseCumulativeProbability(1 - significance);
        return new FailureStatistics(
                Arrays.stream(counts).boxed().toList(),
                mean,
                variance,
                sd / mean,
                moment(counts, classWeeks, mean, 3) / (variance * sd),
                moment(counts, classWeeks, mean, 4) / (variance * variance) - 3,
                chiSquared,
                freedom,
                limit,
                chiSquared <= limit);
    }

    public ShoeLife life() {
        return new ShoeLife(meanWeeks, Math.sqrt(variance));
    }

    private static double moment(long[] counts, int classWeeks, double about, int order) {
        double sum = 0;
        for (int i = 0; i < counts.length; i++) {
            sum += counts[i] * Math.pow((i + 0.5) * classWeeks - about, order);
        }
        return sum / Arrays.stream(counts).sum();
    }
}
