package shovelwatch.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
 * maximum, in the plane or along any line. A failure between inspections adds log(S(last sound) − S(found)), which keeps it
 * so. Late entry subtracts log S(entry), which may not: the steps are then bent uphill, and there may be no maximum.
 */
public final class LifeFit {
    /** Why lives that were first watched late, or seldom inspected, may give no fit. */
    public static final String NO_MAXIMUM =
            "These lives say too little of young units: ever wider scatter fits them better, so no distribution is fitted.";

    private static final int MOST_STEPS = 200;
    /** A fit whose scatter is this many times the range of the ages has run away. */
    private static final double WIDEST = 1e3;

    private final LifeLaw law;
    private final List<LifeData.Group> groups;
    private final double[] y;
    /** The same of the ages when last sound and at entry; minus infinity for an age of 0. */
    private final double[] sound;

    private final double[] entry;
    private final double seen;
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

    /** Fails with the reason of {@link LifeData#whyNoFit} if there is one, or with {@link #NO_MAXIMUM}. */
    public LifeFit(LifeLaw law, LifeData data, double confidence) {
        this(law, data, confidence, true);
    }

    /** The same, but empty where the likelihood has no maximum. */
    public static Optional<LifeFit> find(LifeLaw law, LifeData data, double confidence) {
        return Optional.of(new LifeFit(law, data, confidence, false)).filter(LifeFit::isAtMaximum);
    }

    private LifeFit(LifeLaw law, LifeData data, double confidence, boolean required) {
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
        sound = groups.stream().mapToDouble(group -> scaled(group.lastSound())).toArray();
        entry = groups.stream().mapToDouble(group -> scaled(group.entry())).toArray();
        failures = (double) data.failures();
        seen = groups.stream()
                .filter(group -> group.failed() && !group.isInterval())
                .mapToDouble(LifeData.Group::count)
                .sum();
        drop = new ChiSquaredDistribution(1)
                        .inverseCumulativeProbability(Require.inRange("the confidence", confidence, 0.5, 0.9999))
                / 2;
        best = climb(at(1, 0), LifeFit::uphill);
        if (required && !isAtMaximum()) {
            throw new BadInputException(NO_MAXIMUM);
        }
    }

    private double scaled(double age) {
        return age == 0 ? Double.NEGATIVE_INFINITY : (law.toScale(age) - centre) / width;
    }

    /** Newton's step. Where the surface is no cap, the Hessian is shifted until it is that of one (Levenberg). */
    private static double[] uphill(Point point) {
        double greatest = (point.daa + point.dbb) / 2 + Math.hypot((point.daa - point.dbb) / 2, point.dab);
        double shift = greatest < 0 ? 0 : 2 * greatest + 1e-9;
        double daa = point.daa - shift;
        double dbb = point.dbb - shift;
        double determinant = daa * dbb - point.dab * point.dab;
        return new double[] {
            (point.dab * point.db - dbb * point.da) / determinant, (point.dab * point.da - daa * point.db) / determinant
        };
    }

    private boolean isAtMaximum() {
        double[] move = uphill(best);
        return groups.stream().noneMatch(group -> group.isInterval() || group.entry() > 0)
                || (best.a > 1 / WIDEST
                        && Math.abs(best.b) < WIDEST * Math.max(1, best.a)
                        && best.daa * best.dbb > best.dab * best.dab
                        && Math.hypot(move[0], move[1]) < 1e-3 * best.a);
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
                .filter(group -> group.failed() && !group.isInterval() && law != LifeLaw.NORMAL)
                .mapToDouble(group -> group.count() * Math.log(group.time()))
                .sum();
        return best.value - seen * Math.log(width) - logTimes;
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
                    / -Math.abs(inA * inA * point.daa + 2 * inA * inB * point.dab + inB * inB * point.dbb);
            return new double[] {move * inA, move * inB};
        });
    }

    private Point climb(Point start, Function<Point, double[]> newton) {
        Point point = start;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] move = newton.apply(point);
            Point next = at(point.a + move[0], point.b + move[1]);
            if (!(move[0] * point.da + move[1] * point.db > 1e-12 * failures)) {
                return Double.isFinite(next.value) && next.value > point.value - 1e-6 ? next : point;
            }
            for (int halving = 1; !(next.value >= point.value) && halving < 60; halving++) {
                next = at(point.a + Math.scalb(move[0], -halving), point.b + Math.scalb(move[1], -halving));
            }
            if (!(next.value >= point.value)) {
                return point;
            }
            point = next;
        }
        return point;
    }

    private Point at(double a, double b) {
        Sum sum = new Sum();
        sum.value = a > 0 ? seen * Math.log(a) : Double.NaN;
        sum.da = seen / a;
        sum.daa = -seen / (a * a);
        for (int i = 0; i < y.length; i++) {
            LifeData.Group group = groups.get(i);
            double count = (double) group.count();
            if (group.isInterval()) {
                addInterval(sum, count, a, b, sound[i], y[i]);
            } else {
                sum.add(count, law.term(a * y[i] - b, group.failed()), y[i]);
            }
            if (group.entry() > 0) {
                sum.add(-count, law.term(a * entry[i] - b, false), entry[i]);
            }
        }
        return new Point(a, b, sum.value, sum.da, sum.db, sum.daa, sum.dab, sum.dbb);
    }

    /** log(S(from) − S(to)), from the logarithms of both so that neither tail underflows. */
    private void addInterval(Sum sum, double count, double a, double b, double from, double to) {
        boolean fromNew = Double.isInfinite(from);
        LifeLaw.Term early = fromNew ? new LifeLaw.Term(0, 0, 0) : law.term(a * from - b, false);
        LifeLaw.Term late = law.term(a * to - b, false);
        double share = -Math.expm1(late.value() - early.value());
        double earlyWeight = 1 / share;
        double lateWeight = -Math.exp(late.value() - early.value()) / share;
        LifeLaw.Term first = weighted(early, earlyWeight, early.value() + Math.log(share));
        LifeLaw.Term second = weighted(late, lateWeight, 0);
        double at = fromNew ? 0 : from;
        sum.add(count, first, at);
        sum.add(count, second, to);
        double across = -count * first.slope() * second.slope();
        sum.daa += 2 * across * at * to;
        sum.dab -= across * (at + to);
        sum.dbb += 2 * across;
    }

    /** The derivatives in one end's z, where that end's survival is {@code weight} times the difference. */
    private static LifeLaw.Term weighted(LifeLaw.Term end, double weight, double value) {
        double slope = weight * end.slope();
        return weight == 0
                ? new LifeLaw.Term(value, 0, 0)
                : new LifeLaw.Term(
                        value, slope, weight * (end.curvature() + end.slope() * end.slope()) - slope * slope);
    }

    private static final class Sum {
        double value;
        double da;
        double db;
        double daa;
        double dab;
        double dbb;

        void add(double count, LifeLaw.Term term, double y) {
            value += count * term.value();
            da += count * term.slope() * y;
            db -= count * term.slope();
            daa += count * term.curvature() * y * y;
            dab -= count * term.curvature() * y;
            dbb += count * term.curvature();
        }
    }
}
