package shovelwatch.wear;

/**
 * The future under one explanation: a lognormal remaining time.
 *
 * @param wear the present wear, as a share of what is allowed
 * @param rate that share per unit of time
 * @param ownShare how much of the doubt about the rate the part's own readings removed, from 0 to 1
 */
record Outlook(
        double weight, double logRemaining, double logSd, double wear, double rate, double ownShare, boolean kinked) {
    /**
     * The log-variance of the remaining time, per life ahead, that comes from bends no part has yet shown. A straight
     * past cannot disprove them; histories through the same wear can. Assumed.
     */
    private static final double UNSEEN_BEND = 0.15;

    private static final double DAMPING = 0.5;
    private static final int NODES = 12;

    static Outlook of(
            Evidence evidence, Shape shape, double roughRate, Explanation.Trial trial, double weight, boolean kinked) {
        Track.Fit fit = trial.fit();
        Track.Scatter scatter = trial.scatter();
        double mode = likeliestLogPace(trial);
        double width = 1 / Math.sqrt(fit.precision() * Math.exp(2 * mode) + 1 / trial.paceVariance());
        double sinceLastPoint = (evidence.now() - evidence.own().path().lastTime()) * roughRate;
        double wearSoFar = shape.wear(fit.level() + Math.exp(mode) * fit.levelPerPace());
        double sampling = shape.learned() ? evidence.curve().ahead(wearSoFar, count -> 1.0 / Math.max(1, count)) : 0;
        double unseen = evidence.curve().ahead(wearSoFar, count -> Math.pow(1 + count, -2));
        // Running-in ends, so slowing that no history confirms is carried forward only in part.
        double ownShare = 1 - width * width / trial.paceVariance();
        double untestedBend = ownShare * unseen * Math.max(0, shape.bendAhead(wearSoFar));
        double readingVariance =
                scatter.noise() * Math.pow(shape.dwell(1) * evidence.own().noiseFactor(), 2);

        double total = 0;
        double sum = 0;
        double squares = 0;
        double meanUsed = 0;
        double meanSlope = 0;
        for (int node = -NODES; node <= NODES; node++) {
            double logPace = mode + width * node * 5 / NODES;
            double density = Math.exp(logDensity(trial, logPace) - logDensity(trial, mode));
            double pace = Math.exp(logPace);
            double slope = fit.slope() + pace * fit.slopePerPace();
            double used = fit.level() + pace * fit.levelPerPace() + slope * sinceLastPoint + evidence.step(shape);
            double gap = positive(1 - used, fit.levelVariance());
            double speed = positive(slope, fit.slopeVariance());
            double time = gap / speed;
            double known = fit.levelVariance() + time * (2 * fit.covariance() + time * fit.slopeVariance());
            double toCome = gap * (scatter.roughness() + scatter.drift() * gap * gap / 3);
            double variance = Math.log1p((known + toCome * (1 + sampling) + readingVariance) / (gap * gap))
                    + UNSEEN_BEND * unseen * Math.min(1, gap)
                    + Math.pow(DAMPING * untestedBend, 2);
            double logTime = Math.log(time) - DAMPING * untestedBend;
            total += density;
            sum += density * logTime;
            squares += density * (logTime * logTime + variance);
            meanUsed += density * used;
            meanSlope += density * slope;
        }
        double mean = sum / total;
        double wear = shape.wear(meanUsed / total);
        return new Outlook(
                weight,
                mean - Math.log(roughRate),
                Math.sqrt(Math.max(1e-12, squares / total - mean * mean)),
                wear,
                meanSlope / total * roughRate / shape.dwell(wear),
                ownShare,
                kinked);
    }

    /** A smooth stand-in for an estimate of something known to be positive: itself when well above its own error. */
    private static double positive(double estimate, double variance) {
        return Math.max(1e-9, (estimate + Math.sqrt(estimate * estimate + variance)) / 2);
    }

    private static double logDensity(Explanation.Trial trial, double logPace) {
        double miss = Math.exp(logPace) - trial.fit().pace();
        double offPrior = logPace - trial.paceMean();
        return -(miss * miss * trial.fit().precision() + offPrior * offPrior / trial.paceVariance()) / 2;
    }

    private static double likeliestLogPace(Explanation.Trial trial) {
        Track.Fit fit = trial.fit();
        double measured = fit.pace() > 0 ? Math.log(fit.pace()) : 0;
        double logPace =
                logDensity(trial, measured) > logDensity(trial, trial.paceMean()) ? measured : trial.paceMean();
        for (int i = 0; i < 40; i++) {
            double pace = Math.exp(logPace);
            double gradient =
                    (fit.pace() - pace) * pace * fit.precision() + (trial.paceMean() - logPace) / trial.paceVariance();
            double curvature =
                    pace * Math.max(pace, 2 * pace - fit.pace()) * fit.precision() + 1 / trial.paceVariance();
            double move = Math.max(-1, Math.min(1, gradient / curvature));
            logPace += move;
            if (Math.abs(move) < 1e-6) {
                break;
            }
        }
        return logPace;
    }

    Outlook scaled(double factor) {
        return new Outlook(weight * factor, logRemaining, logSd, wear, rate, ownShare, kinked);
    }
}
