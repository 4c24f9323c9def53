package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.monitor.Trust.Period;

/**
 * Finds where an hour meter runs, but adds less than the hours in which the machine was seen to move. It is a cumulative
 * sum of the shortfall, so that the steps of a coarse meter cancel. Both constants are assumed.
 */
final class MeterLag {
    /** A minute with any movement counts whole, so a sound meter may add a little less. */
    private static final double LEAST_SHARE = 0.85;

    /** A lag has ended once so many hours of it are made good. */
    private static final double RECOVERED_HOURS = 0.5;

    private MeterLag() {}

    /**
     * @param movements a machine moved only as long as the least of those that saw the time says
     * @param leastHours the shortfall that makes a lag
     */
    static List<Period> in(WorkRecord meter, List<WorkRecord> movements, double leastHours) {
        List<Period> lags = new ArrayList<>();
        double behind = 0;
        double furthest = 0;
        long from = 0;
        long to = 0;
        for (int i = 0; i < meter.intervals() && !movements.isEmpty(); i++) {
            double length = WorkRecord.hours(meter.from(i), meter.to(i));
            if (!meter.knows(i) || (behind == 0 && meter.work(i) >= LEAST_SHARE * length)) {
                continue;
            }
            from = behind == 0 ? meter.from(i) : from;
            behind += LEAST_SHARE * moved(movements, meter.from(i), meter.to(i)) - meter.work(i);
            if (behind > furthest) {
                furthest = behind;
                to = meter.to(i);
            }
            boolean lagging = furthest >= leastHours;
            if (behind <= 0 || (lagging && behind < furthest - RECOVERED_HOURS)) {
                if (lagging) {
                    lags.add(new Period(from, to));
                }
                behind = 0;
                furthest = 0;
            }
        }
        if (furthest >= leastHours) {
            lags.add(new Period(from, to));
        }
        return lags;
    }

    private static double moved(List<WorkRecord> movements, long from, long to) {
        double least = Double.POSITIVE_INFINITY;
        for (WorkRecord movement : movements) {
            if (movement.seen(from, to) >= WorkRecord.hours(from, to) / 2) {
                least = Math.min(least, movement.workedAtLeast(from, to));
            }
        }
        return Double.isInfinite(least) ? 0 : least;
    }
}
