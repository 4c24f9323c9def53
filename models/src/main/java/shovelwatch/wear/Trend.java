package shovelwatch.wear;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shovelwatch.reliability.Quantiles;
import shovelwatch.wear.KalmanFilter.State;

/**
 * The time left by a part's own readings and its design rate.
 *
 * <p>A rate that is rising goes on rising in step with the wear. A rate that has fallen is not trusted to stay low,
 * since wear that runs in and rests may yet run away: the median keeps most of the mean rate, and P10 goes back
 * to the rate of running in.
 *
 * @param logLeft the logarithm of the median time left
 * @param noise the variance that the readings' scatter leaves in that
 * @param bend the variance from bends that nothing has shown yet
 * @param logSoonest the logarithm of the time left at the fastest rate kept up so far
 * @param logLatest the same at the present rate
 * @param measured whether the readings say more about the rate than the design does
 */
record Trend(double logLeft, double noise, double bend, double logSoonest, double logLatest, boolean measured) {
    /** The log-variance of the time left, for each whole life ahead. A straight past cannot disprove it. Assumed. */
    static final double UNSEEN_BEND = 0.15;

    /** The median never takes the rate for less than this share of the mean rate so far. Assumed. */
    private static final double SLOWEST = 0.75;

    /** Empty if there is neither a design rate nor time between readings. */
    static Optional<Trend> of(Observations part, @Nullable WearPrior design) {
        State now = part.now();
        double left = 1 - part.wear();
        double noise = Math.pow(now.wearSd() / left, 2);
        if (!now.hasRate()) {
            return Optional.ofNullable(design).map(prior -> {
                double logLeft = Math.log(left / prior.rate());
                return new Trend(logLeft, noise + prior.logSd() * prior.logSd(), 0, logLeft, logLeft, false);
            });
        }
        double mean = part.meanRate(now);
        double trusted = Math.max(now.rate(), SLOWEST * mean);
        // Doubt that the rate has drifted widens the interval. Only doubt from noise lets anything else move it.
        double sd = Math.min(now.rateSd(), part.meanRateSd());
        double rate = (trusted + Math.hypot(trusted, sd)) / 2;
        double variance = Math.pow(now.rateSd() / rate, 2);
        double ownShare = 1;
        if (design != null) {
            rate = likeliestRate(trusted, sd, design);
            ownShare = 1 / (1 + Math.pow(sd / rate / design.logSd(), 2));
            variance = 1 / (Math.pow(rate / now.rateSd(), 2) + Math.pow(design.logSd(), -2));
        }
        double speedUp = acceleration(part) * left / rate;
        double logLeft = Math.log(left / rate * (speedUp > 1e-9 ? Math.log1p(speedUp) / speedUp : 1));
        State halfway = part.afterShareOfWear(0.5);
        double fastest = part.meanRate(halfway) * (1 - 2 * halfway.wearSd() / Math.max(1e-9, halfway.wear()));
        return Optional.of(new Trend(
                logLeft,
                noise + variance,
                UNSEEN_BEND * Math.min(1, left),
                Math.log(left / Math.max(rate, fastest)),
                Math.log(left / Math.min(rate, now.positiveRate())),
                ownShare > 0.5));
    }

    /** The rise of the rate for each unit of wear, over the last third of the wear and beyond its own error. */
    private static double acceleration(Observations part) {
        State now = part.now();
        State before = part.afterShareOfWear(2.0 / 3);
        double rise = now.rate() - before.rate() - Math.hypot(now.rateSd(), before.rateSd());
        return rise > 0 && now.wear() > before.wear() ? rise / (now.wear() - before.wear()) : 0;
    }

    /**
     * The rate over the last one or two steps, if it is more than twice the mean rate before them by more than noise
     * explains; otherwise 0. The filter needs several more readings to believe such a change.
     */
    static double suddenRate(WearPath path) {
        double fastest = 0;
        for (int from = Math.max(Outliers.ENOUGH - 1, path.size() - 3); from < path.size() - 1; from++) {
            WearPath before = path.slice(0, from + 1);
            double span = path.lastTime() - before.lastTime();
            double rise = path.lastValue() - before.lastValue();
            double usual = Math.max(0, before.lastValue() - before.value(0)) / (before.lastTime() - before.time(0));
            if (span > 0 && rise > 2 * usual * span + 3 * Math.sqrt(2) * Outliers.scatter(before)) {
                fastest = Math.max(fastest, rise / span);
            }
        }
        return fastest;
    }

    /** The mode of a normal measurement times a lognormal prior, by damped Gauss-Newton steps. */
    private static double likeliestRate(double measured, double sd, WearPrior design) {
        double logDesign = Math.log(design.rate());
        double priorPrecision = 1 / (design.logSd() * design.logSd());
        boolean nearerMeasured = measured > 0
                && Math.abs(Math.log(measured) - logDesign) / design.logSd() < Math.abs(measured - design.rate()) / sd;
        double logRate = nearerMeasured ? Math.log(measured) : logDesign;
        for (int i = 0; i < 40; i++) {
            double inSds = Math.exp(logRate) / sd;
            double gradient = (measured / sd - inSds) * inSds + (logDesign - logRate) * priorPrecision;
            double curvature = inSds * Math.max(inSds, 2 * inSds - measured / sd) + priorPrecision;
            logRate += Math.max(-1, Math.min(1, gradient / curvature));
        }
        return Math.exp(logRate);
    }

    /** Whether the rate has fallen to less than half of what it was. */
    boolean slowing() {
        return logLatest - logSoonest > Math.log(2);
    }

    PredictiveDistribution timeLeft() {
        double sd = Math.sqrt(noise + bend);
        return PredictiveDistribution.of(
                logLeft,
                Math.hypot(sd, Math.max(0, logLeft - logSoonest) / Quantiles.Z90),
                Math.max(sd, (logLatest - logLeft) / Quantiles.Z90));
    }
}
