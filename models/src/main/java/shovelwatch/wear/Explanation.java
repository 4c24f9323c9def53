package shovelwatch.wear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One account of all the readings: a shape, a view of how this part relates to the others, and the amounts of scatter
 * that then fit best. The parts' rates are lognormal about a fleet rate, whose prior is the design rate.
 */
final class Explanation {
    // The settings are the logarithms of noise, roughness, drift and the spread of rates between parts. Their priors
    // are normal, and wide enough for a handful of readings to overrule.
    private static final double[] PRIOR_MEAN = {Math.log(0.01), Math.log(0.05), Math.log(0.12), Math.log(0.25)};
    private static final double[] PRIOR_SD = {1.5, 1.2, 1.2, 0.8};
    private static final double LOWEST_SETTING = Math.log(1e-5);

    private static final double PROBE = 0.3;
    private static final double LONGEST_MOVE = 1.5;
    private static final double NODE_SDS = 1.7;

    /** A part's own progress outweighs the fleet's as a rough rate once it has used this much of its life. */
    private static final double TELLING_PROGRESS = 0.03;

    private static final double NO_PRIOR_VARIANCE = 9;
    private static final double KINK_CHANCE = 0.1;
    private static final double STEP_VARIANCE = 0.04;
    private static final double STRANGER_CHANCE = 0.03;
    private static final double STRANGER_VARIANCE = 0.7;

    private final Evidence evidence;
    private final Shape shape;
    private final Track own;
    private final List<Track> others;
    private final double logFleetRate;
    private final Track.Kink kink;
    private final boolean stranger;
    private final double[] settings;
    private final double[] curvature = new double[PRIOR_MEAN.length];
    private double logPosterior;

    /** The part is like the others. The search starts from the settings of {@code near}. */
    Explanation(Evidence evidence, Shape shape, @Nullable Explanation near) {
        this.evidence = evidence;
        this.shape = shape;
        double progress = evidence.own().progress(shape);
        double span = evidence.own().span();
        for (Life life : evidence.others()) {
            progress += life.progress(shape);
            span += life.span();
        }
        WearPrior prior = evidence.prior();
        double fleetRate = prior == null
                ? Math.max(progress, 1e-6) / span
                : (progress + TELLING_PROGRESS) / (span + TELLING_PROGRESS / prior.rate());
        logFleetRate = Math.log(fleetRate);
        own = track(evidence.own(), shape, fleetRate);
        others = evidence.others().stream()
                .map(life -> track(life, shape, fleetRate))
                .toList();
        kink = Track.Kink.NONE;
        stranger = false;
        settings = (near == null ? PRIOR_MEAN : near.settings).clone();
        logPosterior = evaluate(settings).logPosterior;
    }

    private Explanation(Explanation plain, Track.Kink kink, boolean stranger) {
        evidence = plain.evidence;
        shape = plain.shape;
        own = plain.own;
        others = plain.others;
        logFleetRate = plain.logFleetRate;
        this.kink = kink;
        this.stranger = stranger;
        settings = plain.settings.clone();
        logPosterior = evaluate(settings).logPosterior;
    }

    private static Track track(Life life, Shape shape, double fleetRate) {
        return new Track(
                life, shape, (life.progress(shape) + TELLING_PROGRESS) / (life.span() + TELLING_PROGRESS / fleetRate));
    }

    /** The same, but this part has a rate and a course of its own. */
    Explanation asStranger() {
        return new Explanation(this, Track.Kink.NONE, true);
    }

    /** The same, but this part's rate changed once, at the likeliest reading. */
    Explanation withChangeOfRate() {
        return withLikeliest(IntStream.range(2, own.size() - 2)
                .boxed()
                .flatMap(index -> Stream.of(new Track.Kink(index, 1, 0), new Track.Kink(index, 16, 0))));
    }

    /** The same, but this part's readings stepped once, as when a nut slips or a sensor is moved. */
    Explanation withStep() {
        return withLikeliest(
                IntStream.range(0, own.size() - 1).mapToObj(index -> new Track.Kink(index, 0, STEP_VARIANCE)));
    }

    private Explanation withLikeliest(Stream<Track.Kink> kinks) {
        // Without the change, roughness and drift have grown to explain it: search with little of either.
        Track.Scatter steady = new Track.Scatter(variance(settings, 0), variance(settings, 1) / 10, 0);
        Track.Kink best = Track.Kink.NONE;
        double highest = Double.NEGATIVE_INFINITY;
        for (Track.Kink candidate : kinks.toList()) {
            double likelihood = own.filter(steady, candidate).logLikelihood();
            if (likelihood > highest) {
                highest = likelihood;
                best = candidate;
            }
        }
        return new Explanation(this, best, false);
    }

    Shape shape() {
        return shape;
    }

    double logPosterior() {
        return logPosterior;
    }

    /** Moves each setting to the top of a parabola through three trials, and returns the gain. */
    double improve() {
        double before = logPosterior;
        for (int i = 0; i < settings.length; i++) {
            double up = evaluate(moved(i, PROBE)).logPosterior;
            double down = evaluate(moved(i, -PROBE)).logPosterior;
            curvature[i] = Math.max((2 * logPosterior - up - down) / (PROBE * PROBE), 1 / (PRIOR_SD[i] * PRIOR_SD[i]));
            double move = Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, (up - down) / (2 * PROBE) / curvature[i]));
            for (int attempt = 0; attempt < 3 && move * move * curvature[i] > 0.01; attempt++, move /= 3) {
                double[] trial = moved(i, move);
                double there = evaluate(trial).logPosterior;
                if (there > logPosterior) {
                    logPosterior = there;
                    settings[i] = trial[i];
                    break;
                }
            }
        }
        return logPosterior - before;
    }

    /** The logarithm of this account's share of belief, by Laplace's approximation. Call {@link #improve} first. */
    double logEvidence() {
        return logPosterior - Arrays.stream(curvature).map(Math::log).sum() / 2;
    }

    /** The outlook at the best settings and at a step either side of each, with weights that sum to {@code weight}. */
    List<Outlook> outlooks(double weight) {
        List<Trial> trials = new ArrayList<>(List.of(evaluate(settings)));
        for (int i = 0; i < settings.length; i++) {
            double step = NODE_SDS / Math.sqrt(curvature[i]);
            trials.add(evaluate(moved(i, step)));
            trials.add(evaluate(moved(i, -step)));
        }
        double[] shares = new double[trials.size()];
        Arrays.setAll(
                shares,
                i -> i == 0
                        ? 1
                        : Math.exp(Math.min(1, trials.get(i).logPosterior - logPosterior + NODE_SDS * NODE_SDS / 2)));
        double total = Arrays.stream(shares).sum();
        List<Outlook> outlooks = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            outlooks.add(Outlook.of(
                    evidence, shape, own.roughRate(), trials.get(i), weight * shares[i] / total, kink.ofRate() > 0));
        }
        return outlooks;
    }

    private double[] moved(int index, double by) {
        double[] moved = settings.clone();
        moved[index] = Math.max(LOWEST_SETTING, moved[index] + by);
        return moved;
    }

    private static double variance(double[] settings, int index) {
        return Math.exp(2 * settings[index]);
    }

    /** The fit at one choice of settings, and what the design and the other parts say of this part's log pace. */
    record Trial(double logPosterior, Track.Scatter scatter, Track.Fit fit, double paceMean, double paceVariance) {}

    private Trial evaluate(double[] at) {
        Track.Scatter scatter = new Track.Scatter(variance(at, 0), variance(at, 1), variance(at, 2));
        double spread = variance(at, 3);
        WearPrior prior = evidence.prior();
        FleetRate rate = new FleetRate(logFleetRate, NO_PRIOR_VARIANCE);
        if (prior != null) {
            // The design scatter is that of one part, so the spread between parts is a share of it.
            double design = prior.logSd() * prior.logSd();
            spread = others.isEmpty() ? design / 4 : spread;
            rate = new FleetRate(Math.log(prior.rate()), design * 3 / 4);
        }
        for (Track other : others) {
            rate.learn(other, other.filter(scatter, Track.Kink.NONE), spread);
        }
        double total = shape.logPrior();
        if (stranger) {
            scatter = new Track.Scatter(scatter.noise(), scatter.roughness(), scatter.drift() + STRANGER_VARIANCE);
            spread += STRANGER_VARIANCE;
            total += Math.log(STRANGER_CHANCE);
        } else if (!kink.equals(Track.Kink.NONE)) {
            total += Math.log(KINK_CHANCE / own.size());
        }
        double paceMean = rate.mean - Math.log(own.roughRate());
        double paceVariance = rate.variance + spread;
        Track.Fit fit = own.filter(scatter, kink);
        rate.learn(own, fit, spread);
        for (int i = 0; i < at.length; i++) {
            total -= Math.pow((at[i] - PRIOR_MEAN[i]) / PRIOR_SD[i], 2) / 2;
        }
        return new Trial(total + rate.logLikelihood, scatter, fit, paceMean, paceVariance);
    }

    /** A normal belief about the logarithm of the fleet's rate, updated part by part. */
    private static final class FleetRate {
        double mean;
        double variance;
        double logLikelihood;

        FleetRate(double mean, double variance) {
            this.mean = mean;
            this.variance = variance;
        }

        void learn(Track track, Track.Fit fit, double spread) {
            logLikelihood += fit.logLikelihood();
            if (fit.precision() > 0) {
                // The likelihood is normal in the pace; linearise the logarithm near where the pace will turn out.
                double near = Math.max(0.2, (fit.pace() * fit.precision() + 4) / (fit.precision() + 4));
                double sharpness = fit.precision() * near * near;
                double miss = Math.log(near * track.roughRate()) + fit.pace() / near - 1 - mean;
                double total = variance + spread + 1 / sharpness;
                logLikelihood -= (miss * miss / total + Math.log(total * sharpness)) / 2;
                mean += variance / total * miss;
                variance -= variance * variance / total;
            }
        }
    }
}
