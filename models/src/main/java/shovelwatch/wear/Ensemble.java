package shovelwatch.wear;

import static shovelwatch.wear.Method.AGE;
import static shovelwatch.wear.Method.PACE;
import static shovelwatch.wear.Method.RATE;
import static shovelwatch.wear.Method.TREND;
import static shovelwatch.wear.Method.WEAR;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import shovelwatch.reliability.Quantiles;

/**
 * One part's time left, as a weighted mean of what each {@link Method} says, in logarithms. A method's weight goes as the
 * inverse fourth power of its error on the like parts at this stage of life, and the mean's own error there gives the
 * interval.
 *
 * <p>Those errors hold only for a part like the others. So the forecast passes to the part's own pace when that is
 * plainly another, sooner for a fast part than for a slow one, and it is held near the longest like life until the
 * readings prove more.
 */
final class Ensemble {
    /** A life this many times the longest like part's is far beyond them all. */
    static final double FAR_BEYOND = 1.25;

    /** The error in log time of a method that no like part has tried. Assumed. */
    private static final double UNTRIED = 0.18;

    /** Like parts differ in the wear they show at one stage of life: by this share of it, and a hundredth of all. */
    private static final double WEAR_SCATTER = 0.08;

    /** A part this many standard deviations faster, or slower, than like parts is as likely as not another kind. */
    private static final double UNLIKE_IF_FASTER = 2.5;

    private static final double UNLIKE_IF_SLOWER = 3.5;

    /** The like parts' misses already hold doubt like this part's. This share of its own is added to them. */
    private static final double NEW_DOUBT = 0.25;

    /** The other six methods repeat the like parts' quirks, so the one that does not counts several times. */
    private static final double TREND_VOTES = 3;

    /** About this share of the squared misses lies in rare large ones. P10 allows for them, and P90 need not. */
    private static final double RARE_MISSES = 0.2;

    /** A rate must be this many times its own error to prove anything. */
    private static final double SURE_RATE = 2;

    /** A rate begins to count against like parts once it is measured over this share of the allowed wear. */
    private static final double TELLING_WEAR = 0.08;

    private static final Method[] METHODS = Method.values();

    private final Observations part;
    private final List<LikePart> likeParts;
    private final Skill skill;
    private final @Nullable Trend trend;

    /** How many like parts' worth of the way ahead has been seen, and how much of that way at most. */
    private final double support;

    private final double seen;

    private final double[] logLeft;

    /** The variance that doubt in this part's present wear and rate gives each answer. */
    private final double[] doubt;

    private final double[] assumed;
    private double[] variance;
    private double[] weights;
    private double stage;

    /**
     * @param ownShare how much of the forecast follows the part's own speed
     * @param faster the chance that it is another kind of part than the others, and wears faster
     * @param held whether the median was held near the longest like life
     */
    record Result(PredictiveDistribution timeLeft, double ownShare, double faster, boolean held) {}

    /** Null where no like part shows any of the way ahead. */
    static @Nullable Result forecast(
            Observations part, List<LikePart> likeParts, Skill skill, @Nullable WearPrior design) {
        Ensemble ensemble = new Ensemble(part, likeParts, skill, design);
        return ensemble.support > 0 && Double.isFinite(of(WEAR, ensemble.logLeft)) ? ensemble.result() : null;
    }

    private Ensemble(Observations part, List<LikePart> likeParts, Skill skill, @Nullable WearPrior design) {
        this.part = part;
        this.likeParts = likeParts;
        this.skill = skill;
        double wear = part.wear();
        trend = Trend.of(part, design).orElse(null);
        support =
                likeParts.stream().mapToDouble(other -> other.weightFrom(wear)).sum();
        seen = likeParts.stream()
                .mapToDouble(other -> other.seenFrom(wear))
                .max()
                .orElse(0);
        logLeft = each(method -> method.logLeft(part, wear, likeParts, design));
        doubt = each(this::doubt);
        assumed = each(this::assumed);
        variance = each(method -> of(method, assumed) + of(method, doubt));
        weights = weights(method -> true, 1);
        // The stage of life follows from the forecast, and the forecast from the errors at that stage.
        for (int pass = 0; pass < 2; pass++) {
            stage = part.aged() ? part.age() / (part.age() + Math.exp(mean(weights, logLeft))) : wear;
            variance = each(method ->
                    skill.variance(stage, misses -> of(method, misses), of(method, assumed)) + of(method, doubt));
            weights = weights(method -> true, 2);
        }
    }

    /** Where wear rests, a little more or less of it moves a method that goes by the wear a long way. */
    private double doubt(Method method) {
        if (method == TREND) {
            // A rate that is lost in its own error says nothing, so the doubt grows faster than that error.
            return trend == null
                    ? 0
                    : (NEW_DOUBT + trend.noise()) * trend.noise() + (trend.measured() ? barelyWorn() : 0);
        }
        if (method == AGE) {
            // Lives say nothing of a part that has outlasted them all.
            return Math.pow(Math.max(0, part.age() / longestLife() - 0.9) * 10, 2);
        }
        double wear = part.wear();
        double nudge = Math.min(
                (1 - wear) / 2,
                Math.hypot(0.01 + WEAR_SCATTER * Math.max(0, wear), part.now().wearSd()));
        double swing = method.logLeft(part, wear - nudge, likeParts, null)
                - method.logLeft(part, wear + nudge, likeParts, null);
        // Noise counts in full, and scatter between parts by half, as it also shows in their misses.
        double share = 0.5 + Math.pow(Math.min(1, part.now().wearSd() / nudge), 2);
        double ofRate = method == RATE ? Math.pow(part.now().rateLogSd(), 2) + barelyWorn() : 0;
        return share * swing * swing / 4 + ofRate;
    }

    /** The doubt in a rate measured over very little wear: a few noisy readings can line up by chance. */
    private double barelyWorn() {
        double worn = part.now().wear() - part.states().get(0).wear();
        return Math.pow(TELLING_WEAR / Math.max(worn, TELLING_WEAR / 10), 4);
    }

    private double assumed(Method method) {
        return switch (method) {
            case TREND -> trend == null ? 0 : trend.bend() + Math.pow(trend.logLatest() - trend.logSoonest(), 2) / 4;
            case AGE -> Math.pow(UNTRIED * Math.min(5, 1 + part.age() / Math.exp(of(AGE, logLeft))), 2);
            default -> UNTRIED * UNTRIED * (method.paced() ? 1 : 1.5);
        };
    }

    private Result result() {
        double centre = mean(weights, logLeft);
        double ceiling = ceiling();
        double unseen = (1 - seen) * Trend.UNSEEN_BEND * Math.min(1, 1 - part.wear());
        double missed = skill.variance(stage, misses -> mean(weights, misses), mean(weights, assumed));
        double spread = missed * (1 + 1 / Math.max(1, support)) + NEW_DOUBT * mean(weights, doubt) + unseen;
        // Few like parts may have favoured the wrong method: the others' shorter answers lower P10.
        double[] shortfall = each(method -> Math.pow(Math.min(0, of(method, logLeft) - centre), 2));
        double below = spread + 3 * mean(weights(method -> true, 1), shortfall) / Math.max(1, support);
        if (trend != null) {
            below += (1 - seen) * Math.pow(Math.max(0, trend.logLeft() - trend.logSoonest()), 2);
        }
        PredictiveDistribution timeLeft =
                PredictiveDistribution.of(centre, Math.sqrt(below), Math.sqrt(spread - RARE_MISSES * missed));

        Method witness = witness();
        double apart = apart(witness);
        double unlike = 0;
        if (Double.isFinite(apart)) {
            unlike = 1 / (1 + Math.pow((apart > 0 ? UNLIKE_IF_FASTER : UNLIKE_IF_SLOWER) / apart, 6));
            double sd = Math.sqrt(cautious(witness) + unseen);
            timeLeft = timeLeft.mixedWith(PredictiveDistribution.of(of(witness, logLeft), sd, sd), unlike);
        }
        double alone = 0;
        if (trend != null) {
            alone = (1 - seen) * spread / (spread + (of(TREND, doubt) + trend.bend()) / TREND_VOTES);
            timeLeft = timeLeft.mixedWith(trend.timeLeft(), alone);
        }
        double excess = Math.max(0, Math.log(timeLeft.deciles()[1]) - ceiling) * seen;
        double paced = mean(weights, each(method -> method.paced() ? 1 : 0));
        return new Result(
                timeLeft.shortened(excess),
                1 - (1 - paced) * (1 - unlike) * (1 - alone),
                apart > 0 ? unlike : 0,
                excess > 0.1);
    }

    /** Whichever of the pace and the present rate speaks more strongly for a shorter life. */
    private Method witness() {
        double byRate = apart(RATE);
        if (Double.isNaN(byRate) || (byRate > 0 && !rateIsSure())) {
            return PACE;
        }
        return apart(PACE) >= byRate ? PACE : RATE;
    }

    private boolean rateIsSure() {
        return part.now().rate() > SURE_RATE * part.now().rateSd();
    }

    /** By how many standard deviations a method's answer is shorter than that of those blind to the part's speed. */
    private double apart(Method method) {
        double[] blind = weights(each -> !each.paced(), 2);
        // A hundred times faster is no better proof than ten times: it is what noise over a short time looks like.
        double shorter = Math.min(Math.log(10), mean(blind, logLeft) - of(method, logLeft));
        return shorter / Math.sqrt(mean(blind, variance) + cautious(method));
    }

    /** A method's variance, with no credit for having done better than is assumed. */
    private double cautious(Method method) {
        return Math.max(of(method, variance), of(method, assumed) + of(method, doubt));
    }

    /** The most log time left to be believed: that of the longest like life, and more as far as it is proved. */
    private double ceiling() {
        double age = part.aged() ? part.age() : part.wear() * longestLife();
        double usual = Math.max(of(WEAR, logLeft), Math.log(Math.max(0, FAR_BEYOND * longestLife() - age)));
        double proved = rateIsSure() ? p10(RATE) : usual;
        proved = Double.isNaN(p10(PACE)) ? proved : Math.min(proved, p10(PACE));
        return proved > usual ? usual + 3 * (proved - usual) : usual;
    }

    private double p10(Method method) {
        return of(method, logLeft) - Quantiles.Z90 * Math.sqrt(of(method, variance));
    }

    private double longestLife() {
        return likeParts.stream().mapToDouble(LikePart::life).max().orElse(0);
    }

    /** They go as the variance to the power of minus {@code power}, and sum to 1. */
    private double[] weights(Predicate<Method> among, double power) {
        double[] raw = each(method -> among.test(method) && Double.isFinite(of(method, logLeft) + of(method, variance))
                ? Math.pow(of(method, variance), -power) * (method == TREND ? TREND_VOTES : 1)
                : 0);
        double total = Arrays.stream(raw).sum();
        return each(method -> of(method, raw) / total);
    }

    /** NaN if the methods that have a value hold less than half of the weight. */
    private static double mean(double[] weights, double[] values) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0 && Double.isFinite(values[i])) {
                sum += weights[i] * values[i];
                total += weights[i];
            }
        }
        return total > 0.5 ? sum / total : Double.NaN;
    }

    private static double[] each(ToDoubleFunction<Method> figure) {
        return Arrays.stream(METHODS).mapToDouble(figure).toArray();
    }

    @SuppressWarnings("EnumOrdinal") // The arrays are made by each(), and never stored.
    private static double of(Method method, double[] figures) {
        return figures[method.ordinal()];
    }
}
