package shovelwatch.wear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import shovelwatch.wear.KalmanFilter.State;

/** How far each {@link Method} would have missed the like parts' own lives, each part left out in turn. */
final class Skill {
    /** The shares of its life at which each part is forecast. */
    private static final double[] STAGES = {0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92};

    /** Misses this far from the stage in question, as a share of life, count for 0.6. */
    private static final double BANDWIDTH = 0.2;

    /** What an assumed error is worth, in like parts. */
    private static final double ASSUMED_WORTH = 0.5;

    /** No one part's miss counts as more than this many times the usual. */
    private static final double WORST_MISS = 4;

    /** Trying more parts than this tells little more. */
    private static final int MOST_TRIED = 48;

    private final List<List<Trial>> trialsByPart = new ArrayList<>();

    /** {@code misses} holds each method's error in the logarithm of the time left; NaN where it had no answer. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    private record Trial(double stage, double weight, double[] misses) {}

    Skill(List<LikePart> parts) {
        int tried = Math.min(MOST_TRIED, parts.size());
        for (int i = 0; i < tried; i++) {
            List<LikePart> others = new ArrayList<>(parts);
            LikePart part = others.remove((int) ((long) i * parts.size() / tried));
            trialsByPart.add(trials(part, others));
        }
    }

    private static List<Trial> trials(LikePart part, List<LikePart> others) {
        List<State> states = part.observations().states();
        double birth = Math.min(0, part.ageAt(0));
        double life = part.life() - birth;
        List<Trial> trials = new ArrayList<>();
        int index = 0;
        int tried = -1;
        for (double stage : STAGES) {
            while (index + 1 < states.size() && states.get(index + 1).time() <= birth + stage * life) {
                index++;
            }
            Observations then = part.observations().until(index);
            double weight = part.weightFrom(then.wear());
            if (index > tried && weight > 0 && then.age() < part.life()) {
                double truth = Math.log(part.life() - then.age());
                double[] misses = Arrays.stream(Method.values())
                        .mapToDouble(method -> method.logLeft(then, then.wear(), others, null) - truth)
                        .toArray();
                trials.add(new Trial((then.age() - birth) / life, weight, misses));
            }
            tried = index;
        }
        return trials;
    }

    /**
     * The mean square of a forecast's misses near a stage of life. Each like part counts once at most, and few of them
     * leave the result near {@code assumed}.
     *
     * @param miss the forecast's miss, given each method's
     */
    double variance(double stage, ToDoubleFunction<double[]> miss, double assumed) {
        double[] squares = new double[trialsByPart.size()];
        double[] weights = new double[squares.length];
        int count = 0;
        for (List<Trial> trials : trialsByPart) {
            double sum = 0;
            double total = 0;
            double nearest = 0;
            for (Trial trial : trials) {
                double error = miss.applyAsDouble(trial.misses);
                if (Double.isFinite(error)) {
                    double weight = trial.weight * Math.exp(-Math.pow((trial.stage - stage) / BANDWIDTH, 2) / 2);
                    sum += weight * error * error;
                    total += weight;
                    nearest = Math.max(nearest, weight);
                }
            }
            if (total > 0) {
                squares[count] = sum / total;
                weights[count++] = nearest;
            }
        }
        double most = count == 0 ? 0 : WORST_MISS * WORST_MISS * Outliers.median(Arrays.copyOf(squares, count));
        double total = ASSUMED_WORTH;
        double sum = total * assumed;
        for (int i = 0; i < count; i++) {
            sum += weights[i] * Math.min(squares[i], most);
            total += weights[i];
        }
        return sum / total;
    }
}
