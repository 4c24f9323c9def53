package shovelwatch.wear;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;
import shovelwatch.reliability.Quantiles;

/** All explanations of the readings, each weighted by how well it accounts for them (Bayesian model averaging). */
record Posterior(List<Outlook> outlooks, Shape likeliestShape) {
    /** An explanation this far behind the best, in log-probability, no longer matters. */
    private static final double NEGLIGIBLE = 7;

    /** A shape that starts this far behind is not worth fitting. */
    private static final double HOPELESS = 60;

    private static final int MOST_SWEEPS = 10;

    static Posterior of(Evidence evidence) {
        List<Shape> shapes = new ArrayList<>(Shape.STANDARD);
        evidence.curve().shape().ifPresent(shape -> shapes.add(0, shape));
        List<Explanation> all = new ArrayList<>();
        Explanation best = null;
        Explanation straight = null;
        for (Shape shape : shapes) {
            Explanation next = new Explanation(evidence, shape, best);
            straight = shape.equals(Shape.STRAIGHT) ? next : straight;
            if (best == null || next.logPosterior() > best.logPosterior() - HOPELESS) {
                all.add(settled(next, best));
                best = best == null || next.logPosterior() > best.logPosterior() ? next : best;
            }
        }
        Explanation leader = requireNonNull(best);
        if (!evidence.others().isEmpty()) {
            all.add(settled(leader.asStranger(), leader));
        }
        if (evidence.own().path().size() >= Outliers.ENOUGH) {
            for (Explanation plain : new LinkedHashSet<>(List.of(leader, requireNonNull(straight)))) {
                all.add(settled(plain.withChangeOfRate(), leader));
                all.add(settled(plain.withStep(), leader));
            }
        }
        return weighed(all);
    }

    /** Improves an explanation until it stops gaining, or gains too slowly to catch up with {@code rival}. */
    private static Explanation settled(Explanation explanation, @Nullable Explanation rival) {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double gain = explanation.improve();
            if (gain < 0.05
                    || (rival != null && explanation.logPosterior() + 3 * gain < rival.logPosterior() - NEGLIGIBLE)) {
                break;
            }
        }
        return explanation;
    }

    private static Posterior weighed(List<Explanation> all) {
        Explanation best = Collections.max(all, Comparator.comparingDouble(Explanation::logEvidence));
        List<Explanation> kept = all.stream()
                .filter(each -> each.logEvidence() >= best.logEvidence() - NEGLIGIBLE)
                .toList();
        ToDoubleFunction<Explanation> odds = each -> Math.exp(each.logEvidence() - best.logEvidence());
        double total = kept.stream().mapToDouble(odds).sum();
        return new Posterior(
                kept.stream()
                        .flatMap(each -> each.outlooks(odds.applyAsDouble(each) / total).stream())
                        .toList(),
                best.shape());
    }

    /** This belief, with {@code share} of it given to {@code other}. */
    Posterior mixedWith(Posterior other, double share) {
        return new Posterior(
                Stream.concat(
                                outlooks.stream().map(each -> each.scaled(1 - share)),
                                other.outlooks.stream().map(each -> each.scaled(share)))
                        .toList(),
                likeliestShape);
    }

    double mean(ToDoubleFunction<Outlook> figure) {
        double sum = 0;
        for (Outlook outlook : outlooks) {
            sum += outlook.weight() * figure.applyAsDouble(outlook);
        }
        return sum;
    }

    Quantiles remaining() {
        double median = remaining(0.5);
        return new Quantiles(Math.min(remaining(0.1), median), median, Math.max(remaining(0.9), median));
    }

    private double remaining(double chance) {
        double centre = mean(Outlook::logRemaining);
        double sd = Math.sqrt(mean(each -> Math.pow(each.logRemaining() - centre, 2) + each.logSd() * each.logSd()));
        // By Cantelli's inequality the deciles of any distribution lie within three standard deviations of its mean.
        return Math.exp(new BrentSolver(1e-7)
                .solve(200, logTime -> chanceBy(logTime) - chance, centre - 3.1 * sd, centre + 3.1 * sd));
    }

    private double chanceBy(double logTime) {
        return mean(each -> (1 + Erf.erf((logTime - each.logRemaining()) / each.logSd() / Math.sqrt(2))) / 2);
    }
}
