package shovelwatch.fatigue;

import org.jspecify.annotations.Nullable;
import shovelwatch.reliability.Quantiles;
import shovelwatch.reliability.Survivor;

/**
 * Remaining life from a measured damage sum. The part fails when its damage reaches a lognormal value with median 1.
 * Hours that were not measured, and hours to come, are taken at the measured rate, whose own uncertainty shrinks as
 * hours are measured and grows with the share that was not.
 *
 * @param damage the damage measured
 * @param measuredHours the operating hours in which it was measured; above 0
 * @param ageHours all operating hours of the part
 * @param rateVariation the coefficient of variation of the damage rate from hour to hour
 * @param scatterLogSd the standard deviation of ln(life) among like parts under one loading
 */
public record FatigueLife(
        double damage, double measuredHours, double ageHours, double rateVariation, double scatterLogSd) {
    /** Assumed: how far, as a standard deviation of ln(rate), a short record may miss the long-run loading. */
    private static final double SHORT_RECORD_LOG_SD = 0.7;

    /** Assumed: how far the loading of unmeasured time may differ from that of measured time. */
    private static final double UNMEASURED_LOG_SD = 0.3;

    public double damagePerHour() {
        return damage / measuredHours;
    }

    public double measuredShare() {
        return ageHours <= measuredHours ? 1 : measuredHours / ageHours;
    }

    /** The damage of the unmeasured hours, at the measured rate. */
    public double assumedDamage() {
        return damagePerHour() * Math.max(0, ageHours - measuredHours);
    }

    /** The standard deviation of ln(total life). */
    public double logSd() {
        double sampling = (rateVariation * rateVariation + SHORT_RECORD_LOG_SD * SHORT_RECORD_LOG_SD)
                / (Math.min(1, measuredHours) + measuredHours);
        double unmeasured = UNMEASURED_LOG_SD * UNMEASURED_LOG_SD * (1 - measuredShare());
        return Math.sqrt(scatterLogSd * scatterLogSd + Math.log1p(sampling) + unmeasured);
    }

    /** Widens the scatter for a damage rate that may lastingly change. Only the life that is left is exposed to it. */
    public FatigueLife withFutureScatter(double rateLogSd) {
        double left = Math.max(0, 1 - damage - assumedDamage());
        return new FatigueLife(
                damage, measuredHours, ageHours, rateVariation, Math.hypot(scatterLogSd, left * rateLogSd));
    }

    /** In operating hours, for a part that has lasted until now; null when the loading does no damage. */
    public @Nullable Quantiles remainingHours() {
        if (!Double.isFinite(1 / damagePerHour())) {
            return null;
        }
        return new Survivor(damage + assumedDamage(), 0)
                .remaining(scatterLogSd, logSd())
                .map(share -> share / damagePerHour());
    }
}
