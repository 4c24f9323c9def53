package shovelwatch.monitor;

import java.util.List;
import shovelwatch.maintenance.Corrections;
import shovelwatch.signal.Micros;

/**
 * How far each period of one sensor's past is believed. What people have excluded is not counted at all. What the
 * monitor doubts still counts towards damage and alarms, since doubt must not look like health. Both are unmeasured
 * time, and no rate is learned from them.
 *
 * @param doubts oldest first, none overlapping
 */
public record Trust(Corrections corrections, List<Period> doubts) {
    public static final Trust FULL = new Trust(Corrections.NONE, List.of());

    /** Sensor time from {@code from} up to {@code to}. */
    public record Period(long from, long to) {
        /** Adds a period that starts no sooner than the last of a list, and joins the two if they meet. */
        static void append(List<Period> periods, long from, long to) {
            int last = periods.size() - 1;
            if (last >= 0 && periods.get(last).to >= from) {
                periods.set(last, new Period(periods.get(last).from, Math.max(to, periods.get(last).to)));
            } else {
                periods.add(new Period(from, to));
            }
        }

        boolean holds(long micros) {
            return from <= micros && micros < to;
        }

        long overlap(long start, long end) {
            return Math.max(0, Math.min(to, end) - Math.max(from, start));
        }
    }

    /** Whether a reading of this time is neither excluded nor in doubt. */
    public boolean believes(long micros) {
        return !Double.isNaN(corrections.factorAt(micros)) && doubtedShare(micros, micros + 1) == 0;
    }

    /**
     * What the summary of a span is multiplied by. It is NaN if an exclusion or a change of sensor reaches into the
     * span, because a summary cannot be taken apart again.
     */
    public double factorOf(long start, long end) {
        // A summary that was cut at a correction still ends with the whole period of its last sample.
        long last = end - Micros.SECOND;
        for (Corrections.Period period : corrections.periods()) {
            if (period.excluded() && period.from() < last && period.to() > start) {
                return Double.NaN;
            }
        }
        for (long replaced : corrections.replacements()) {
            if (start < replaced && replaced < last) {
                return Double.NaN;
            }
        }
        return corrections.factorAt(start + (end - start) / 2);
    }

    /** The share of a span that is in doubt. */
    public double doubtedShare(long start, long end) {
        long micros = 0;
        for (Period doubt : doubts) {
            micros += doubt.overlap(start, end);
        }
        return micros == 0 ? 0 : (double) micros / (end - start);
    }

    /** The operating hours of a span that are in doubt. */
    public double doubtedHours(OperatingClock clock, long start, long end) {
        double hours = 0;
        for (Period doubt : doubts) {
            if (doubt.overlap(start, end) > 0) {
                hours += clock.hoursBetween(Math.max(start, doubt.from), Math.min(end, doubt.to));
            }
        }
        return hours;
    }
}
