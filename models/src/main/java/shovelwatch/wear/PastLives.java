package shovelwatch.wear;

import org.hipparchus.distribution.continuous.NormalDistribution;
import shovelwatch.reliability.Quantiles;

/**
 * How long like parts lasted, as a lognormal law: a second forecast that needs no model of the path.
 *
 * <p>Where wear flattens out near the limit, or is read roughly, small errors in the level become large errors in
 * time, and the plain record of lives is the better guide. The two forecasts are combined with the weights of Bates
 * and Granger, which give the lives no say once the path's forecast is twice as sharp.
 */
record PastLives(double count, double logMean, double logSd, double start) {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    /** The correlation of the two forecasts' errors, which share the histories. Assumed. */
    private static final double CORRELATION = 0.5;

    /** The scatter of lives before any is seen, worth one life. Assumed. */
    private static final double PRIOR_LOG_SD = 0.15;

    private static final double WELL_WORN = 0.15;

    /** An unfinished life is carried on to the limit at its own pace, and counts less the further that is. */
    static PastLives of(Evidence evidence, Shape shape) {
        double start = evidence.others().stream()
                .mapToDouble(life -> life.path().time(0))
                .min()
                .orElse(0);
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (Life life : evidence.others()) {
            double progress = life.progress(shape);
            double left = Math.max(0, 1 - shape.used(life.path().lastValue()));
            double length =
                    life.path().timeAt(1).orElse(life.path().lastTime() + left * life.span() / progress) - start;
            if (progress > 0 && length > 0 && !foundWorn(life, shape, start)) {
                double weight = Math.pow(progress / (progress + left), 2);
                count += weight;
                sum += weight * Math.log(length);
                squares += weight * Math.pow(Math.log(length), 2);
            }
        }
        double variance = (squares - sum * sum / count + PRIOR_LOG_SD * PRIOR_LOG_SD) / count;
        return new PastLives(
                foundWorn(evidence.own(), shape, start) ? 0 : count,
                sum / count,
                Math.sqrt(variance * (1 + 1 / count)),
                start);
    }

    /** Whether a part was well worn when its clock started, so that its times are not its age. */
    private static boolean foundWorn(Life life, Shape shape, double start) {
        double used = shape.used(life.path().value(0));
        return used > WELL_WORN && (life.path().time(0) - start) * life.progress(shape) <= used * life.span() / 4;
    }

    /** Draws the path's forecast of the remaining time towards what the lives suggest. */
    Quantiles temper(Quantiles remaining, double now) {
        double age = now - start;
        if (count < 1.5 || age < 0) {
            return remaining;
        }
        double pathSd = Math.log((age + remaining.p90()) / (age + remaining.p10())) / (2 * Quantiles.Z90);
        double shared = CORRELATION * pathSd * logSd;
        double weight = (pathSd * pathSd - shared) / (pathSd * pathSd + logSd * logSd - 2 * shared);
        // A part that is plainly unlike the others is left to its own readings.
        double apart = (Math.log(age + remaining.p50()) - logMean) / Math.hypot(pathSd, logSd);
        double share = Math.max(0, Math.min(1, weight)) / (1 + Math.pow(apart / 2, 6));
        double surviving = age > 0 ? NORMAL.cumulativeProbability((logMean - Math.log(age)) / logSd) : 1;
        if (surviving < 1e-6 || share == 0) {
            return remaining;
        }
        return new Quantiles(
                blend(remaining.p10(), lifeOutlivedBy(0.9 * surviving) - age, share),
                blend(remaining.p50(), lifeOutlivedBy(0.5 * surviving) - age, share),
                blend(remaining.p90(), lifeOutlivedBy(0.1 * surviving) - age, share));
    }

    private double lifeOutlivedBy(double shareOfParts) {
        return Math.exp(logMean - logSd * NORMAL.inverseCumulativeProbability(shareOfParts));
    }

    private static double blend(double one, double other, double share) {
        return Math.pow(one, 1 - share) * Math.pow(other, share);
    }
}
