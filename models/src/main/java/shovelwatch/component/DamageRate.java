package shovelwatch.component;

import org.jspecify.annotations.Nullable;
import shovelwatch.fatigue.FatigueLife;

/**
 * The damage rate at which unmeasured hours and those to come are taken. It starts at that of the design life, and
 * gives way to the measured one over the first shift of work.
 *
 * @param logSd the standard deviation of ln(life) at this rate
 * @param weight that of the measurement, from 0 to 1
 */
record DamageRate(double perHour, double logSd, double weight, String basis) {
    /** Assumed: the standard deviation of ln(life) about a design figure. */
    private static final double DESIGN_LOG_SD = 0.8;

    /** Assumed: a shift holds the faces, trucks and moves that make up a machine's usual loading. */
    private static final double PRIOR_GONE_HOURS = 8;

    /** By then the measurement outweighs the prior. */
    static final double MEASURED_FROM_HOURS = 3;

    /** Null if there is neither a measurement nor a design life. */
    static @Nullable DamageRate of(@Nullable FatigueLife measured, @Nullable Double designHours) {
        if (measured == null) {
            return designHours == null ? null : new DamageRate(1 / designHours, DESIGN_LOG_SD, 0, "design-prior");
        }
        boolean earned = measured.measuredHours() >= MEASURED_FROM_HOURS;
        double rate = measured.damagePerHour();
        if (designHours == null || measured.measuredHours() >= PRIOR_GONE_HOURS) {
            return new DamageRate(rate, measured.logSd(), 1, earned ? "measured" : "few-readings");
        }
        double prior = Math.pow(1 - measured.measuredHours() / PRIOR_GONE_HOURS, 2);
        double times = rate * designHours;
        // The plain mean for a lighter loading and the geometric for a heavier: then no extreme, nor a zero, counts for
        // much.
        double blended = times < 1 ? prior + (1 - prior) * times : Math.pow(times, 1 - prior);
        return new DamageRate(
                blended / designHours,
                Math.sqrt(prior * DESIGN_LOG_SD * DESIGN_LOG_SD + (1 - prior) * measured.logSd() * measured.logSd()),
                1 - prior,
                earned ? "measured" : "design-prior");
    }

    /** Whether the loading does any damage. */
    boolean limitsLife() {
        return Double.isFinite(1 / perHour);
    }
}
