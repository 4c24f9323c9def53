package shovelwatch.wear;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.wear.KalmanFilter.State;

/** The simple ways to tell a part's time left. Each suits another kind of wear; the {@link Ensemble} weighs them. */
enum Method {
    /** The lives of the like parts that outlasted this age: a fixed interval. */
    AGE(false),
    /** The time they had left at this wear. */
    WEAR(false),
    /** The time they took, from this age on, to wear as much as this part has left. */
    INCREMENT(false),
    /** The time they had left at this wear, scaled by how long this part took to come so far beside each of them. */
    PACE(true),
    /** The same by the present wear alone, from those whose paths lie nearest to this part's. */
    NEAREST(true),
    /** The time they had left at this wear, scaled by their rate then beside this part's now. */
    RATE(true),
    /** The part's own {@link Trend}. */
    TREND(true);

    /** Each life is blurred by about a tenth, into a log-logistic law of this shape, so that passing it is smooth. */
    private static final double SHARPNESS = 16;

    /** Paths that differ by this share of their wear are as good as the same. */
    private static final double SAME_PATH = 0.03;

    private static final int POINTS_COMPARED = 8;

    private final boolean paced;

    Method(boolean paced) {
        this.paced = paced;
    }

    /** Whether it follows the part's own speed, and so still holds for a part unlike the others. */
    boolean paced() {
        return paced;
    }

    /** The logarithm of the time left, were the part's wear {@code wear}; NaN if this method cannot say. */
    double logLeft(Observations part, double wear, List<LikePart> others, @Nullable WearPrior design) {
        if (this == TREND) {
            return Trend.of(part, design).map(Trend::logLeft).orElse(Double.NaN);
        }
        double present = part.wear();
        RobustMean logLeft = new RobustMean(others.size());
        for (LikePart other : others) {
            if (this == WEAR || this == RATE || (part.aged() && other.aged())) {
                logLeft.add(
                        Math.log(left(part, wear, other)), other.weightFrom(present) * relevance(part, wear, other));
            }
        }
        return logLeft.mean();
    }

    private double left(Observations part, double wear, LikePart other) {
        double age = part.age();
        double then = other.ageAt(wear);
        double left = other.life() - then;
        return switch (this) {
            case AGE -> other.life() * Math.pow(1 + 2 * oddsOfEnded(age, other), 1 / SHARPNESS) - age;
            case INCREMENT -> age < other.life() ? other.ageAt(other.wearAt(age) + 1 - wear) - age : Double.NaN;
            case PACE -> left * other.slowness(part, wear);
            case NEAREST -> left * other.slowness(age, then);
            case RATE -> left * other.rateAt(then) / part.now().positiveRate();
            default -> left;
        };
    }

    private double relevance(Observations part, double wear, LikePart other) {
        return switch (this) {
            case AGE -> 1 / (1 + oddsOfEnded(part.age(), other));
            case NEAREST -> nearness(part, wear, other);
            default -> 1;
        };
    }

    private static double oddsOfEnded(double age, LikePart other) {
        return Math.pow(Math.max(0, age) / other.life(), SHARPNESS);
    }

    /** Falls with the cube of the distance between two paths. */
    private static double nearness(Observations part, double wear, LikePart other) {
        List<State> states = part.states();
        int stride = 1 + states.size() / POINTS_COMPARED;
        double squares = 0;
        int count = 0;
        for (int i = states.size() - 1; i >= 0; i -= stride) {
            State state = states.get(i);
            squares += Math.pow((count++ == 0 ? wear : state.wear()) - other.wearAt(state.time()), 2);
        }
        double same = Math.pow(SAME_PATH * wear, 2) + Math.pow(part.now().wearSd(), 2);
        double near = same / (same + squares / count);
        return near * Math.sqrt(near);
    }
}
