package shovelwatch.reliability;

import org.hipparchus.special.Erf;
import shovelwatch.input.Require;

/**
 * A part of lognormal life that is still running. All lives here are shares of the median life of a new part.
 *
 * <p>Lives shorter than what it has used are ruled out. A clean inspection also makes those unlikely that would have
 * shown a crack by then. Past the median, a lognormal law has a survivor's prospects level off and then grow, which no
 * steel does: there they are held at those of the median, and fall with the square of the life used.
 *
 * @param used by now
 * @param usedWhenClean by the last inspection that found no crack; 0 if there was none
 */
public record Survivor(double used, double usedWhenClean) {
    /** Assumed: the last fifth of a fatigue life is the growth of a crack that an inspection can find. */
    private static final double CRACKED_SHARE = 0.2;

    /** Assumed: the chance that an inspection misses such a crack. */
    private static final double MISSED = 0.1;

    private static final double LEAST_LOG_SD = 1e-9;

    public Survivor {
        Require.notNegative("the life used", used);
        Require.notNegative("the life used at the inspection", usedWhenClean);
    }

    /** The life up to which the clean inspection is relied on: halfway to where a crack just too small to see ends it. */
    public double clearedUntil() {
        return (usedWhenClean + soundUntil()) / 2;
    }

    /**
     * The life that is left. A wider law gives a survivor a longer life, so doubt about the loading may only widen the
     * interval, and has no say in the median.
     *
     * @param scatterLogSd the standard deviation of ln(life) among like parts under one loading
     * @param totalLogSd the same with all doubt about the loading
     */
    public Quantiles remaining(double scatterLogSd, double totalLogSd) {
        return new Quantiles(
                Math.min(left(0.1, scatterLogSd), left(0.1, totalLogSd)),
                left(0.5, scatterLogSd),
                Math.max(left(0.9, scatterLogSd), left(0.9, totalLogSd)));
    }

    private double soundUntil() {
        return usedWhenClean / (1 - CRACKED_SHARE);
    }

    private double left(double chance, double logSd) {
        double sd = Math.max(LEAST_LOG_SD, logSd);
        double median = Math.max(1, used);
        double now = used / median;
        double sound = outlasting(Math.max(now, soundUntil() / median), sd);
        double tail = (1 - chance) * (sound + MISSED * (outlasting(now, sd) - sound));
        double share = tail <= sound ? tail : sound + (tail - sound) / MISSED;
        double overdue = Math.max(1, used / Math.max(1, soundUntil()));
        return Math.max(0, Math.exp(sd * Math.sqrt(2) * Erf.erfcInv(2 * share)) - now) / (overdue * overdue);
    }

    private static double outlasting(double life, double logSd) {
        return Erf.erfc(Math.log(life) / logSd / Math.sqrt(2)) / 2;
    }
}
