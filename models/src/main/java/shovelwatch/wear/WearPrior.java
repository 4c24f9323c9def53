package shovelwatch.wear;

import shovelwatch.input.Require;

/**
 * What the design says before anything is measured.
 *
 * @param initial the value of a new part: under the limit for a play, over it for a thickness
 * @param rate the median wear per unit of time, positive whichever way the value goes
 * @param logSd the standard deviation of the rate's natural logarithm
 */
public record WearPrior(double initial, double rate, double logSd) {
    public WearPrior {
        Require.finite("initial wear", initial);
        Require.positive("design wear rate", rate);
        Require.positive("scatter of the design wear rate", logSd);
    }

    /** From a design calculation, whose rate is assumed to be easily three times off. */
    public static WearPrior ofDesign(double initial, double rate) {
        return new WearPrior(initial, rate, 0.9);
    }
}
