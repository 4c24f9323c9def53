package shovelwatch.wear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import shovelwatch.wear.KalmanFilter.State;

/**
 * A like part's way to the limit. An unfinished life is carried on to it, and counts by how much of the way was seen.
 *
 * @param curve its wear against its age, rising strictly to exactly 1
 * @param seen the wear up to which the curve was measured
 * @param logRates the logarithm of its filtered rate against its age
 */
record LikePart(Observations observations, WearPath curve, double seen, WearPath logRates) {
    /** A part that has worn less than this, or than its readings scatter, shows nothing. */
    private static final double LEAST_WEAR = 0.01;

    private static final int STEPS_TO_LIMIT = 8;
    private static final int LEVELS_COMPARED = 8;

    /** One part's readings, screened, and what the filter made of them. */
    record Measured(WearPath path, Observations observations) {}

    /** Those of the histories that show wear. The finished ones show the others the way on. */
    static List<LikePart> all(List<Measured> histories) {
        List<LikePart> parts = new ArrayList<>();
        List<LikePart> finished = new ArrayList<>();
        for (Measured history : histories) {
            WearPath curve = rising(history.path);
            if (curve.size() > 1 && curve.lastValue() >= 1) {
                finished.add(new LikePart(history.observations, curve, 1, logRates(history.observations, curve)));
            }
        }
        parts.addAll(finished);
        for (Measured history : histories) {
            WearPath curve = rising(history.path);
            double worn = curve.lastValue() - curve.value(0);
            if (curve.lastValue() < 1
                    && worn
                            > Math.max(
                                    LEAST_WEAR, 3 * history.observations.now().wearSd())) {
                WearPath whole = carriedOn(curve, history, finished);
                if (Double.isFinite(whole.lastTime()) && whole.lastValue() >= 1) {
                    parts.add(new LikePart(
                            history.observations, whole, curve.lastValue(), logRates(history.observations, whole)));
                }
            }
        }
        return parts;
    }

    /** Isotonic regression up to the first crossing of the limit: neighbours that fall are pooled into their mean. */
    private static WearPath rising(WearPath path) {
        double[] times = new double[path.size()];
        double[] values = new double[path.size()];
        int[] counts = new int[path.size()];
        int top = -1;
        for (int i = 0; i < path.size() && (top < 0 || values[top] < 1); i++) {
            times[++top] = path.value(i) < 1 ? path.time(i) : path.timeAt(1).orElseThrow();
            values[top] = Math.min(1, path.value(i));
            counts[top] = 1;
            for (; top > 0 && values[top] <= values[top - 1]; top--) {
                counts[top - 1] += counts[top];
                double share = (double) counts[top] / counts[top - 1];
                times[top - 1] = Math.min(times[top], times[top - 1] + share * (times[top] - times[top - 1]));
                values[top - 1] += share * (values[top] - values[top - 1]);
            }
        }
        for (int i = 1; i <= top; i++) {
            times[i] = Math.max(times[i], times[i - 1]);
        }
        return new WearPath(Arrays.copyOf(times, top + 1), Arrays.copyOf(values, top + 1));
    }

    /** The finished parts' way on, at half this part's difference in pace; without them, its own trend. */
    private static WearPath carriedOn(WearPath curve, Measured history, List<LikePart> finished) {
        double from = curve.lastValue();
        int size = curve.size();
        double[] times = new double[size + STEPS_TO_LIMIT];
        double[] values = new double[times.length];
        Arrays.setAll(times, i -> curve.time(Math.min(i, size - 1)));
        Arrays.setAll(
                values, i -> i < size ? curve.value(i) : 1 - (1 - from) * (times.length - 1 - i) / STEPS_TO_LIMIT);
        double byTrend =
                Trend.of(history.observations, null).map(Trend::logLeft).orElse(Double.NaN);
        Observations part = history.observations;
        double[] paces = finished.stream()
                .mapToDouble(other -> part.aged() && other.aged() ? Math.sqrt(other.slowness(part, from)) : 1)
                .toArray();
        for (int i = size; i < times.length; i++) {
            RobustMean logTime = new RobustMean(finished.size());
            for (int j = 0; j < paces.length; j++) {
                LikePart other = finished.get(j);
                logTime.add(Math.log((other.ageAt(values[i]) - other.ageAt(from)) * paces[j]), 1);
            }
            double ahead = logTime.weight() > 0
                    ? Math.exp(logTime.mean())
                    : Math.exp(byTrend) * (i - size + 1) / STEPS_TO_LIMIT;
            times[i] = Math.max(times[i - 1], history.path.lastTime() + ahead);
        }
        return Double.isFinite(times[times.length - 1]) ? new WearPath(times, values) : curve;
    }

    /** The filter's rates where there are readings, and the curve's slope beyond them. */
    private static WearPath logRates(Observations observations, WearPath curve) {
        List<double[]> points = new ArrayList<>();
        for (State state : observations.states()) {
            if (state.hasRate()) {
                points.add(new double[] {state.time(), Math.log(state.positiveRate())});
            }
        }
        for (int i = 1; i < curve.size(); i++) {
            double logRate = Math.log((curve.value(i) - curve.value(i - 1)) / (curve.time(i) - curve.time(i - 1)));
            if (curve.time(i) > observations.age() && Double.isFinite(logRate)) {
                points.add(new double[] {curve.time(i), logRate});
            }
        }
        return new WearPath(
                points.stream().mapToDouble(point -> point[0]).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray());
    }

    double life() {
        return curve.lastTime();
    }

    /** Whether it was followed to the limit, or so near that thinning may have hidden the rest. */
    boolean finished() {
        return seen > 0.95;
    }

    boolean aged() {
        return observations.aged();
    }

    /** Past the limit its last rate runs on. If it was found worn, its mean rate is taken back to new. */
    double ageAt(double wear) {
        if (wear < curve.value(0) && !aged()) {
            return curve.time(0) - (curve.value(0) - wear) * (life() - curve.time(0)) / (1 - curve.value(0));
        }
        return wear > 1 ? life() + (wear - 1) * (life() - ageAt(0.8)) / 0.2 : curve.risingTimeAt(wear);
    }

    double wearAt(double age) {
        return curve.valueAt(age);
    }

    double rateAt(double age) {
        return logRates.size() == 0 ? Double.NaN : Math.exp(logRates.valueAt(age));
    }

    /**
     * How many times as long as this part another took to wear, were its present wear {@code wear}. Their ages are
     * compared at a few levels, each counting by how sharply wear tells the age there: hardly at all where wear rests.
     */
    double slowness(Observations other, double wear) {
        List<State> states = other.states();
        double shift = wear - other.now().wear();
        double sum = 0;
        double total = 0;
        for (int i = states.size() - 1; i >= 0; i -= 1 + states.size() / LEVELS_COMPARED) {
            State state = states.get(i);
            double level = state.wear()
                    + shift
                            * (wear > 0
                                    ? Math.max(
                                            0,
                                            Math.min(
                                                    1,
                                                    state.wear() / other.now().wear()))
                                    : 1);
            if (state.time() > 0) {
                double age = ageAt(level);
                double sharpness = Math.min(wearAt(age) - wearAt(0.7 * age), 0.3 * state.time() * state.positiveRate());
                double weight = 1e-12 + (sharpness > 0 ? sharpness * sharpness : 0);
                sum += weight * Math.log(slowness(state.time(), age));
                total += weight;
            }
        }
        return Math.exp(sum / total);
    }

    /** Another part's age over this one's. Ages under a hundredth of this life are too small to compare. */
    double slowness(double othersAge, double ownAge) {
        return Math.max(othersAge, life() / 100) / Math.max(ownAge, life() / 100);
    }

    /** How much it counts in a forecast from {@code wear} on. */
    double weightFrom(double wear) {
        double share = seenFrom(wear);
        return share * share;
    }

    /** How much of the way from {@code wear} to the limit was measured on this part, from 0 to 1. */
    double seenFrom(double wear) {
        double from = aged() ? wear : Math.max(wear, curve.value(0));
        return Math.max(0, seen - from) / (1 - wear);
    }
}
