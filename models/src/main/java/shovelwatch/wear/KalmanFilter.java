package shovelwatch.wear;

import java.util.ArrayList;
import java.util.List;

/**
 * A part's wear and its rate at each reading, from the readings up to that one.
 *
 * <pre>
 * wear(t) = wear(0) + rate · t + roughness · W₁(t) + drift · ∫W₂(t) dt,   reading = wear + noise · ε
 * </pre>
 *
 * W₁ and W₂ are Wiener processes. Noise, roughness and drift are not known, so a filter runs for each point of a grid,
 * and they are averaged by likelihood (Magill's multiple-model estimator). Wear is a share of what is allowed, and time
 * is counted in lives at the mean rate, which makes the grid one of pure numbers.
 */
final class KalmanFilter {
    /** The noise of a reading before any is seen, and the standard deviation of its logarithm. Assumed. */
    private static final double USUAL_NOISE = 0.008;

    private static final double NOISE_LOG_SD = 1;
    private static final double[] NOISES = {0.0004, 0.0015, 0.005, 0.015, 0.04, 0.12};
    private static final double[] ROUGHNESSES = {0.005, 0.04, 0.15};
    private static final double[] DRIFTS = {0.05, 0.4, 1.5, 6, 24};

    /** Each drift is this likely beside the next smaller. */
    private static final double DRIFT_ODDS = 0.5;

    private static final double LEAST_RISE = 0.02;
    private static final double UNKNOWN_RATE_VARIANCE = 1e4;

    /** What was known at one time. The rate's standard deviation is infinite until time has passed between readings. */
    record State(double time, double wear, double wearSd, double rate, double rateSd) {
        /** The rate, given that wear only grows: itself when well above its own error. */
        double positiveRate() {
            return (rate + Math.sqrt(rate * rate + rateSd * rateSd)) / 2;
        }

        /** The standard deviation of the rate's logarithm. */
        double rateLogSd() {
            return rateSd / positiveRate();
        }

        boolean hasRate() {
            double positive = positiveRate();
            return positive > 0 && Double.isFinite(positive);
        }
    }

    private final double noise;
    private final double roughness;
    private final double drift;
    private double logWeight;
    private double wear;
    private double rate = 1;
    private double wearVariance;
    private double covariance;
    private double rateVariance = UNKNOWN_RATE_VARIANCE;

    private KalmanFilter(double noise, double roughness, double drift, double logWeight, double wear) {
        this.noise = noise * noise;
        this.roughness = roughness * roughness;
        this.drift = drift * drift;
        this.logWeight = logWeight;
        this.wear = wear;
        wearVariance = this.noise;
    }

    /** One state for each reading. {@code startSd} is the doubt in the first beyond its noise. */
    static List<State> states(WearPath path, double startSd) {
        double span = path.lastTime() - path.time(0);
        double life = span > 0 ? span / Math.max(LEAST_RISE, path.lastValue() - path.value(0)) : 1;
        List<KalmanFilter> bank = new ArrayList<>();
        for (double noise : NOISES) {
            double unusual = Math.log(noise / USUAL_NOISE) / NOISE_LOG_SD;
            for (double roughness : ROUGHNESSES) {
                for (int i = 0; i < DRIFTS.length; i++) {
                    double logWeight = i * Math.log(DRIFT_ODDS) - unusual * unusual / 2;
                    KalmanFilter filter = new KalmanFilter(noise, roughness, DRIFTS[i], logWeight, path.value(0));
                    filter.wearVariance += startSd * startSd;
                    bank.add(filter);
                }
            }
        }
        List<State> states = new ArrayList<>();
        for (int i = 0; i < path.size(); i++) {
            if (i > 0) {
                double step = (path.time(i) - path.time(i - 1)) / life;
                for (KalmanFilter filter : bank) {
                    filter.update(step, path.value(i));
                }
            }
            states.add(average(bank, path.time(i), life, path.time(i) > path.time(0)));
        }
        return states;
    }

    private void update(double step, double reading) {
        double drifted = drift * step;
        wear += rate * step;
        wearVariance += step * (2 * covariance + step * (rateVariance + drifted / 3) + roughness);
        covariance += step * (rateVariance + drifted / 2);
        rateVariance += drifted;

        double precision = 1 / (wearVariance + noise);
        double miss = reading - wear;
        logWeight += (Math.log(precision) - miss * miss * precision) / 2;
        wear += wearVariance * precision * miss;
        rate += covariance * precision * miss;
        rateVariance -= covariance * covariance * precision;
        covariance *= noise * precision;
        wearVariance *= noise * precision;
    }

    private static State average(List<KalmanFilter> bank, double time, double life, boolean timed) {
        KalmanFilter best = bank.get(0);
        for (KalmanFilter filter : bank) {
            best = filter.logWeight > best.logWeight ? filter : best;
        }
        double total = 0;
        double wear = 0;
        double wearSquares = 0;
        double rate = 0;
        double rateSquares = 0;
        for (KalmanFilter filter : bank) {
            if (filter.logWeight > best.logWeight - 12) {
                double weight = Math.exp(filter.logWeight - best.logWeight);
                double wearOff = filter.wear - best.wear;
                double rateOff = filter.rate - best.rate;
                total += weight;
                wear += weight * wearOff;
                wearSquares += weight * (wearOff * wearOff + filter.wearVariance);
                rate += weight * rateOff;
                rateSquares += weight * (rateOff * rateOff + filter.rateVariance);
            }
        }
        wear /= total;
        rate /= total;
        return new State(
                time,
                best.wear + wear,
                Math.sqrt(Math.max(0, wearSquares / total - wear * wear)),
                timed ? (best.rate + rate) / life : 0,
                timed ? Math.sqrt(Math.max(0, rateSquares / total - rate * rate)) / life : Double.POSITIVE_INFINITY);
    }
}
