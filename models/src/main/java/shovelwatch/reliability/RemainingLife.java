package shovelwatch.reliability;

import org.hipparchus.special.Erf;

/**
 * A whole distribution drawn through a forecast's three quantiles, for questions that need more than three points.
 *
 * <p>It is a shifted lognormal law with its own spread on each side of the median. That is exact both where the
 * remaining life is lognormal, as in wear, and where the whole life is, as in fatigue. The part is known to run now, so
 * the chance that it had already failed is taken out.
 */
public final class RemainingLife {
    private static final double LEAST_LOG_SD = 1e-6;

    private final double median;
    private final double shift;
    private final double lowLogSd;
    private final double highLogSd;
    private final double survivingNow;

    /** Both in operating hours. */
    public RemainingLife(Quantiles remaining, double age) {
        median = remaining.p50();
        double skew = remaining.p10() + remaining.p90() - 2 * median;
        double exact = skew > 0 ? (median * median - remaining.p10() * remaining.p90()) / skew : age;
        // A P10 of 0 was cut off there, and says only that the lower side is at least that wide.
        boolean cutOff = remaining.p10() <= 0;
        shift = cutOff ? Math.max(age, median) : Math.max(0, Math.min(age, exact));
        highLogSd = logSd(median, remaining.p90());
        lowLogSd = Math.max(cutOff ? highLogSd : 0, logSd(remaining.p10(), median));
        survivingNow = isOver() ? 1 : unconditional(0);
    }

    /** Whether the median has run out. */
    public boolean isOver() {
        return median <= 0;
    }

    /** The chance of lasting so many more operating hours. */
    public double survival(double hours) {
        if (hours <= 0) {
            return 1;
        }
        return isOver() ? 0 : unconditional(hours) / survivingNow;
    }

    private double unconditional(double hours) {
        double z = Math.log((hours + shift) / (median + shift)) / (hours < median ? lowLogSd : highLogSd);
        return Math.abs(z) > 8 ? (z < 0 ? 1 : 0) : Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    private double logSd(double lower, double upper) {
        return Math.max(LEAST_LOG_SD, Math.log((upper + shift) / (lower + shift)) / Quantiles.Z90);
    }
}
