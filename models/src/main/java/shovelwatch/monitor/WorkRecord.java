package shovelwatch.monitor;

import java.util.Arrays;
import java.util.List;
import shovelwatch.monitor.Trust.Period;
import shovelwatch.signal.Micros;

/** What one sensor says of the machine's work: consecutive intervals, each with its hours of work, or unknown. */
final class WorkRecord {
    private long[] times = new long[16];
    private double[] worked = new double[16];
    private double[] seen = new double[16];
    private int size;

    /** Adds an interval. One that does not begin where the last ended has an unknown one before it. */
    void add(long from, long to, double hours) {
        if (size == 0) {
            times[size++] = from;
        }
        extend(from, Double.NaN);
        extend(to, hours);
    }

    /** Adds a span of which a share was work. That lies outside the rests, as far as there is room for it. */
    void addAround(List<Period> rests, long from, long to, double share) {
        long resting = 0;
        for (Period rest : rests) {
            resting += rest.overlap(from, to);
        }
        if (resting == 0 || resting == to - from) {
            add(from, to, share * hours(from, to));
            return;
        }
        double work = share * (to - from);
        double outside = Math.min(work, (double) (to - from - resting));
        double busyShare = outside / (to - from - resting);
        double restShare = (work - outside) / resting;
        add(from, from, 0);
        for (Period rest : rests) {
            extend(rest.from(), busyShare * hours(end(), rest.from()));
            long until = Math.min(to, rest.to());
            extend(until, restShare * hours(end(), until));
        }
        extend(to, busyShare * hours(end(), to));
    }

    /** Adds the interval from the last one's end; {@code hours} is NaN if they are unknown. */
    void extend(long to, double hours) {
        if (to <= end()) {
            return;
        }
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);
            worked = Arrays.copyOf(worked, 2 * size);
            seen = Arrays.copyOf(seen, 2 * size);
        }
        times[size] = to;
        worked[size] = worked[size - 1] + (Double.isNaN(hours) ? 0 : hours);
        seen[size] = seen[size - 1] + (Double.isNaN(hours) ? 0 : hours(times[size - 1], to));
        size++;
    }

    static double hours(long from, long to) {
        return ((double) to - from) / Micros.HOUR;
    }

    boolean isEmpty() {
        return size == 0;
    }

    long start() {
        return times[0];
    }

    long end() {
        return times[size - 1];
    }

    int intervals() {
        return Math.max(0, size - 1);
    }

    long from(int interval) {
        return times[interval];
    }

    long to(int interval) {
        return times[interval + 1];
    }

    boolean knows(int interval) {
        return seen[interval + 1] > seen[interval];
    }

    double work(int interval) {
        return worked[interval + 1] - worked[interval];
    }

    /** The interval that holds a time: −1 before the first, and {@link #intervals} after the last. */
    int intervalAt(long micros) {
        int found = Arrays.binarySearch(times, 0, size, micros);
        return found >= 0 ? found : -found - 2;
    }

    /** The hours of work, taken as spread evenly within each interval. */
    double worked(long from, long to) {
        return at(worked, to) - at(worked, from);
    }

    /** The hours of work that must lie within a span, wherever in their intervals they were done. */
    double workedAtLeast(long from, long to) {
        double hours = worked(from, to);
        int first = intervalAt(from);
        int last = intervalAt(to);
        return hours - unsure(first, from, to) - (last == first ? 0 : unsure(last, from, to));
    }

    private double unsure(int interval, long from, long to) {
        if (interval < 0 || interval >= intervals()) {
            return 0;
        }
        double length = hours(from(interval), to(interval));
        double inside = hours(Math.max(from, from(interval)), Math.min(to, to(interval)));
        return work(interval) * inside / length - Math.max(0, Math.min(inside, work(interval) - (length - inside)));
    }

    /** The hours for which it is known whether the machine worked. */
    double seen(long from, long to) {
        return at(seen, to) - at(seen, from);
    }

    private double at(double[] sums, long micros) {
        int i = intervalAt(micros);
        if (i < 0 || i >= intervals()) {
            return i < 0 ? 0 : sums[i];
        }
        return sums[i] + (sums[i + 1] - sums[i]) * (micros - times[i]) / (times[i + 1] - times[i]);
    }

    /** The same with some periods unknown. They are oldest first, and do not overlap. */
    WorkRecord without(List<Period> periods) {
        if (periods.isEmpty() || isEmpty()) {
            return this;
        }
        WorkRecord rest = new WorkRecord();
        rest.add(start(), start(), 0);
        for (Period period : periods) {
            rest.copy(this, Math.min(end(), period.from()));
            rest.extend(Math.min(end(), period.to()), Double.NaN);
        }
        rest.copy(this, end());
        return rest;
    }

    private void copy(WorkRecord other, long until) {
        for (int i = other.intervalAt(end()); end() < until; i++) {
            long to = Math.min(until, other.to(i));
            extend(to, other.knows(i) ? other.worked(end(), to) : Double.NaN);
        }
    }
}
