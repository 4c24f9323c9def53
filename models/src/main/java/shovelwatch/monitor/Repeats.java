package shovelwatch.monitor;

import java.util.Map;
import shovelwatch.fleet.Sensor;
import shovelwatch.signal.Fault;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Track;

/**
 * Tells the same samples sent again from other values for the same time. Samples are not kept, so it goes by what is
 * certain of them: one sample a second of the last minutes, which only memory holds, and the first, last, lowest and
 * highest value of each stored stretch. Where those say nothing, a block is taken for a repeat.
 */
final class Repeats {
    private static final int REMEMBERED = 512;

    /** A sample at the edge of a block may have been dropped for its clock's jitter, and lie a little outside. */
    private static final double MARGIN = 0.02;

    /** How far a gauge's temperature can be from its reference. */
    private static final double WIDEST_DRIFT_C = 60;

    private final Track<Readings> track;
    private final double drift;
    private final long[] times = new long[REMEMBERED];
    private final float[] values = new float[REMEMBERED];
    private int size;
    private int next;
    private double rateHz;
    private long latest = Long.MIN_VALUE;

    Repeats(Sensor sensor, Track<Readings> track) {
        this.track = track;
        Sensor.Compensation compensation = sensor.compensation();
        drift = compensation == null ? 0 : Math.abs(compensation.perDegree()) * WIDEST_DRIFT_C;
    }

    /** Notes a block that was all new, by the times that it was sent with, which may be off by {@code jitter}. */
    void remember(SampleBlock block, long jitter) {
        if (!hasSameRate(block)) {
            size = 0;
            next = 0;
            rateHz = block.rateHz();
        }
        double period = block.periodMicros();
        int step = (int) Math.max(1, Math.min(block.size(), Math.round(Micros.SECOND / period)));
        int edge = Math.min((block.size() - 1) / 2, (int) (jitter / period) + 1);
        int skipped = Math.max(0, block.size() / step - REMEMBERED) * step;
        for (int i = skipped + Math.max(edge, (step - 1) / 2); i < block.size() - edge; i += step) {
            long time = block.timeOf(i);
            long previous = times[(next + REMEMBERED - 1) % REMEMBERED];
            if (!Double.isNaN(block.values()[i]) && (size == 0 || Math.abs(time - previous) > 0.9 * Micros.SECOND)) {
                times[next] = time;
                values[next] = (float) block.values()[i];
                next = (next + 1) % REMEMBERED;
                size = Math.min(REMEMBERED, size + 1);
                latest = Math.max(latest, time);
            }
        }
    }

    /** Whether a block, which has not been counted yet, gives another value for a time that has one. */
    boolean conflicts(SampleBlock block, long jitter) {
        if (block.start() <= latest + jitter && hasSameRate(block)) {
            for (int i = 0; i < size; i++) {
                if (denies(block, times[i], values[i], jitter)) {
                    return true;
                }
            }
        }
        // A counted block was moved to meet its neighbours, so nothing is certain near the ends of a stretch.
        long slack = block.size() == 1 ? 0 : jitter + (long) block.periodMicros();
        if (track.isEmpty() || block.start() + slack >= track.end()) {
            return false;
        }
        for (long[] stretch : track.stretches(block.start() + slack, block.end() - slack)) {
            Readings counted = track.stretchAt(stretch[0]);
            if (counted.count() > 0
                    && stretch[1] - stretch[0] <= Micros.HOUR + 5 * Micros.MINUTE
                    && (deniesEnds(block, counted, slack) || overflows(block, counted, stretch, slack))) {
                return true;
            }
        }
        return false;
    }

    private boolean hasSameRate(SampleBlock block) {
        return Math.abs(block.rateHz() - rateHz) <= rateHz / 100;
    }

    private boolean deniesEnds(SampleBlock block, Readings counted, long slack) {
        return drift == 0
                && (block.size() > 1 || (block.rateHz() == 0 && counted.measuredMicros() == 0))
                && (denies(block, counted.firstTime(), (float) counted.first(), slack)
                        || denies(block, counted.lastTime(), (float) counted.last(), slack));
    }

    /** Whether the block must hold the sample of this time, and has only other values near it. */
    private static boolean denies(SampleBlock block, long time, float value, long jitter) {
        long half = (long) (block.periodMicros() / 2);
        if (time - jitter < block.start() - half || time + jitter > block.timeOf(block.size() - 1) + half) {
            return false;
        }
        int to = Math.min(block.size(), block.indexAt(time + jitter) + 1);
        for (int i = Math.max(0, block.indexAt(time - jitter) - 1); i < to; i++) {
            if (!(Math.abs(block.values()[i] - value) > 2 * Math.ulp(value))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the block has higher, lower or many more samples within a stretch than the stretch had. */
    private boolean overflows(SampleBlock block, Readings counted, long[] stretch, long slack) {
        long half = (long) (block.periodMicros() / 2);
        int from = block.indexAt(stretch[0] + slack - half);
        int to = block.indexAt(stretch[1] - slack - half);
        Map<Fault, Long> faults = counted.faults();
        long screenedOut = faults.values().stream().mapToLong(Long::longValue).sum();
        if (to - from > 2 * (counted.count() + screenedOut + 1)) {
            return true;
        }
        // These were screened out by their neighbours, and come again as they were sent.
        if (faults.containsKey(Fault.SPIKE) || faults.containsKey(Fault.STUCK) || faults.containsKey(Fault.ZERO_JUMP)) {
            return false;
        }
        double margin = drift
                + MARGIN * (counted.max() - counted.min())
                + 2 * Math.ulp((float) Math.max(Math.abs(counted.min()), Math.abs(counted.max())));
        for (int i = from; i < to; i++) {
            if (block.values()[i] > counted.max() + margin || block.values()[i] < counted.min() - margin) {
                return true;
            }
        }
        return false;
    }
}
