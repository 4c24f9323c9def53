package shovelwatch.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;

/**
 * A {@link LifeLaw} fitted to censored lives by maximum likelihood, with likelihood-ratio bounds, which hold better than
 * the normal approximation when failures are few.
 *
 * <p>With z = a·y − b the log-likelihood is concave in (a, b), so Newton's method with halved steps finds the one
 * maximum, in the plane or along any line.
 */
public final class LifeFit {
    private static final int MOST_STEPS = 200;

    private final LifeLaw law;
    private final List<LifeData.Group> groups;
    private final double[] y;
    private final double centre;
    private final double width;
    private final double failures;
    private final double drop;
    private final Point best;

    /** An estimate with its two-sided bounds. A bound that the data do not set is infinite. */
    public record Estimate(double value, double lower, double upper) {
        /** Applies a function that only rises or only falls. */
        public Estimate map(DoubleUnaryOperator monotone) {
            double one = monotone.applyAsDouble(lower);
            double other = monotone.applyAsDouble(upper);
            return new Estimate(monotone.applyAsDouble(value), Math.min(one, other), Math.max(one, other));
        }
    }

    /** The log-likelihood at (a, b), with its gradient and Hessian. */
    private record Point(double a, double b, double value, double da, double db, double daa, double dab, double dbb) {}

    /** Fails with the reason of {@link LifeData#whyNoFit} if there is one. */
    public LifeFit(LifeLaw law, LifeData data, double confidence) {
        data.whyNoFit().ifPresent(reason -> {
            throw new BadInputException(reason);
        });
        this.law = law;
        groups = data.groups().stream().filter(group -> group.time() > 0).toList();
        double[] raw =
                groups.stream().mapToDouble(group -> law.toScale(group.time())).toArray();
        double highest = Arrays.stream(raw).max().orElseThrow();
        double range = highest - Arrays.stream(raw).min().orElseThrow();
        centre = highest;
        width = range;
        y = Arrays.stream(raw).map(value -> (value - highest) / range).toArray();
        failures = (double) data.failures();
        drop = new ChiSquaredDistribution(1)
                        .inverseCumulativeProbability(Require.inRange("the confidence", confidence, 0.5, 0.9999))
                / 2;
        best = climb(at(1, 0), point -> {
            double determinant = point.daa * point.dbb - point.dab * point.dab;
            return new double[] {
                (point.dab * point.db - point.dbb * point.da) / determinant,
                (point.dab * point.da - point.daa * point.db) / determinant
            };
        });
    }

    /** The mean of a normal law, the mean logarithm of a lognormal one, the logarithm of a Weibull scale. */
    public Estimate location() {
        return standardPoint(0);
    }

    /** The standard deviation, that of the logarithm, or one over the Weibull shape. */
    public Estimate spread() {
        return bounded(Math.log(best.a), 0.5, logA -> {
                    double a = Math.exp(logA);
                    return along(at(a, best.b), 0, 1).value;
                })
                .map(logA -> width / Math.exp(logA));
    }

    /** The age by which a share of the units has failed: 0.1 gives the B10 life. */
    public Estimate life(double shareFailed) {
        return standardPoint(law.standardQuantile(shareFailed)).map(law::toTime);
    }

    /** Of the times themselves, so that the laws compare: all have two parameters, and the highest fits best. */
    public double logLikelihood() {
        double logTimes = groups.stream()
                .filter(group -> group.failed() && law != LifeLaw.NORMAL)
                .mapToDouble(group -> group.count() * Math.log(group.time()))
                .sum();
        return best.value - failures * Math.log(width) - logTimes;
    }

    private Estimate standardPoint(double z) {
        return bounded((z + best.b) / best.a, 0.5 / best.a, held -> {
                    // A start at which no z is large, so that nothing overflows.
                    double a = Math.min(best.a, 3 / Math.max(1e-9, -held));
                    return along(at(a, a * held - z), 1, held).value;
                })
                .map(held -> centre + width * held);
    }

    private Estimate bounded(double estimate, double step, DoubleUnaryOperator profile) {
        return new Estimate(estimate, bound(estimate, -step, profile), bound(estimate, step, profile));
    }

    private double bound(double estimate, double step, DoubleUnaryOperator profile) {
        double inside = estimate;
        for (int doubling = 0; doubling < 20; doubling++) {
            double outside = estimate + Math.scalb(step, doubling);
            if (profile.applyAsDouble(outside) < best.value - drop) {
                return new BrentSolver(1e-9 * Math.abs(step))
                        .solve(
                                MOST_STEPS,
                                held -> profile.applyAsDouble(held) - best.value + drop,
                                Math.min(inside, outside),
                                Math.max(inside, outside));
            }
            inside = outside;
        }
        return step * Double.POSITIVE_INFINITY;
    }

    private Point along(Point start, double inA, double inB) {
        return climb(start, point -> {
            double move = -(inA * point.da + inB * point.db)
                    / (inA * inA * point.daa + 2 * inA * inB * point.dab + inB * inB * point.dbb);
            return new double[] {move * inA, move * inB};
        });
    }

    private Point climb(Point start, Function<Point, double[]> newton) {
        Point point = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] move = newton.apply(point);
            Point next = at(point.a + move[0], point.b + move[1]);
            if (!(move[0] * point.da + move[1] * point.db > 1e-12 * failures)) {
                return Double.isFinite(next.value) ? next : point;
            }
            for (int halving = 1; !(next.value >= point.value) && halving < 60; halving++) {
                next = at(point.a + Math.scalb(move[0], -halving), point.b + Math.scalb(move[1], -halving));
            }
            point = next;
        }
        return point;
    }

    private Point at(double a, double b) {
        double value = failures * Math.log(a);
        double da = failures / a;
        double db = 0;
        double daa = -failures / (a * a);
        double dab = 0;
        double dbb = 0;
        for (int i = 0; i < y.length; i++) {
            double count = (double) groups.get(i).count();
            LifeLaw.Term term = law.term(a * y[i] - b, groups.get(i).failed());
            value += count * term.value();
            da += count * term.slope() * y[i];
            db -= count * term.slope();
            daa += count * term.curvature() * y[i] * y[i];
            dab -= count * term.curvature() * y[i];
            dbb += count * term.curvature();
        }
        return new Point(a, b, value, da, db, daa, dab, dbb);
    }
}
