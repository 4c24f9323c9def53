package shovelwatch.processing.stream;

import java.util.Collection;
import shovelwatch.fleet.Shovel;

/**
 * How much of its thread's time one task may spend on routine assessments, and how often it draws charts. Both go by
 * what that thread watches, not by the fleet, so each further thread or processor makes figures fresher.
 */
final class Pace {
    /** The share of a thread's time that routine assessments and charts may take. The rest is for counting. */
    static final double ASSESSING_SHARE = 0.3;

    /** A thread draws the charts of about eight components a second, within the bounds below. */
    private static final long CHART_MILLIS_A_COMPONENT = 125;

    private static final long SHORTEST_CHART_PERIOD = 4000;
    private static final long LONGEST_CHART_PERIOD = 30_000;

    /** Time that is not used is kept for so long. */
    private static final long SAVED_FOR_MILLIS = 1000;

    /** An overrun is made up for within this, so that a pause such as the collector's does not leave figures stale. */
    private static final long LONGEST_REST_MILLIS = 2000;

    private final ThreadLoad thread;
    private int shovels;
    private int components;
    private double creditNanos;
    private long creditedAt;

    /** What the tasks of one thread watch together. */
    static final class ThreadLoad {
        private int shovels;
        private int components;
    }

    Pace(ThreadLoad thread, long now) {
        this.thread = thread;
        creditedAt = now;
    }

    /** Sets the task's shovels; none when it closes. */
    void watch(Collection<Shovel> watched) {
        thread.shovels -= shovels;
        thread.components -= components;
        shovels = watched.size();
        components = watched.stream().mapToInt(one -> one.components().size()).sum();
        thread.shovels += shovels;
        thread.components += components;
    }

    /** Whether the task has time left for an assessment. */
    boolean allows(long now) {
        double nanosAMilli = 1e6 * ASSESSING_SHARE * shovels / Math.max(1, thread.shovels);
        creditNanos = Math.max(creditNanos, -nanosAMilli * LONGEST_REST_MILLIS);
        creditNanos =
                Math.min(creditNanos + nanosAMilli * Math.max(0, now - creditedAt), nanosAMilli * SAVED_FOR_MILLIS);
        creditedAt = now;
        return creditNanos > 0;
    }

    void spend(long nanos) {
        creditNanos -= (double) nanos;
    }

    long chartPeriodMillis() {
        return Math.min(
                LONGEST_CHART_PERIOD, Math.max(SHORTEST_CHART_PERIOD, CHART_MILLIS_A_COMPONENT * thread.components));
    }
}
