package shovelwatch.monitor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;

/** Operating hours against sensor time: straight between known points, and at the shovel's utilisation beyond them. */
public final class OperatingClock {
    private static final long UTILISATION_WINDOW = 90 * Micros.DAY;

    /** {@code hours_per_year} counts as this long a record at first, and as none once a month is known. */
    private static final long PRIOR_WORTH = 45 * Micros.DAY;

    private static final long PRIOR_GONE = 30 * Micros.DAY;

    /** Until so much is known, the hours of unknown time are those of {@code hours_per_year} alone. */
    private static final long FIRST_WEEK = 7 * Micros.DAY;

    /** Keeps the dates of a parked shovel finite. */
    private static final double LEAST_UTILISATION = 0.05;

    private final String basis;
    private final @Nullable String sensor;
    private final long[] times;
    private final double[] hours;
    private final double utilisation;
    private final double beyondTheRecord;

    /** Takes at least one point, in rising order of time. */
    OperatingClock(String basis, @Nullable String sensor, long[] times, double[] hours, double usualUtilisation) {
        this.basis = basis;
        this.sensor = sensor;
        this.times = times;
        this.hours = hours;
        long end = knownUntil();
        long window = Math.min(UTILISATION_WINDOW, end - times[0]);
        double worked = (hours[hours.length - 1] - interpolate(end - window)) * Micros.HOUR;
        double prior = PRIOR_WORTH * Math.max(0, 1 - (double) window / PRIOR_GONE);
        utilisation = window == 0
                ? usualUtilisation
                : Math.max(
                        Math.min(LEAST_UTILISATION, usualUtilisation),
                        Math.min(1, (worked + prior * usualUtilisation) / (window + prior)));
        beyondTheRecord = window < FIRST_WEEK ? usualUtilisation : utilisation;
    }

    public String basis() {
        return basis;
    }

    /** Operating hours per calendar hour: of the last 90 days, starting from {@code hours_per_year}. */
    public double utilisation() {
        return utilisation;
    }

    public double hoursAt(long micros) {
        long known = Math.max(times[0], Math.min(knownUntil(), micros));
        return interpolate(known) + ((double) micros - known) / Micros.HOUR * beyondTheRecord;
    }

    public double hoursBetween(long from, long to) {
        return hoursAt(to) - hoursAt(from);
    }

    /** How many known points lie between two times. It grows when a backlog fills that span in. */
    public int pointsBetween(long from, long to) {
        return pointsBefore(to) - pointsBefore(from);
    }

    private int pointsBefore(long micros) {
        int found = Arrays.binarySearch(times, micros);
        return found < 0 ? -found - 1 : found;
    }

    /** The sensor that the hours come from; null if they are assumed. */
    @Nullable
    String sensor() {
        return sensor;
    }

    /** The first full minute from {@code from} to {@code to} by which so many hours had been run since {@code from}. */
    long timeAfter(long from, long to, double operatingHours) {
        long low = Math.floorDiv(from, Micros.MINUTE);
        long high = Math.floorDiv(to, Micros.MINUTE);
        while (low < high) {
            long middle = Math.floorDiv(low + high, 2);
            if (hoursBetween(from, middle * Micros.MINUTE) < operatingHours) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low * Micros.MINUTE;
    }

    long knownFrom() {
        return times[0];
    }

    /** The time of the last known point. Hours after it are assumed. */
    public long knownUntil() {
        return times[times.length - 1];
    }

    private double interpolate(long micros) {
        int found = Arrays.binarySearch(times, micros);
        if (found >= 0) {
            return hours[found];
        }
        int after = -found - 1;
        return hours[after - 1]
                + (hours[after] - hours[after - 1]) * (micros - times[after - 1]) / (times[after] - times[after - 1]);
    }
}
