package shovelwatch.component;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Summary;

/**
 * How far a joint opens, pass after pass. Time is cut into windows of about one pass. Of those in which the gap moves,
 * the highest and lowest few extremes are kept, so that a knock or two can be left out.
 */
final class Openings implements Summary<Openings> {
    private static final int VERSION = 1;
    static final long PASS = 30 * Micros.SECOND;

    /** The opening is what this many passes reach, or half of them if there are fewer than twice as many. */
    private static final int RANK = 10;

    /** So many passes with movement show a working joint, if they are one in {@link #SPARSEST} of those around them. */
    private static final int LEAST_PASSES = 4;

    private static final int SPARSEST = 3;

    /** The gap between which a joint moved from {@code first} to {@code last}. */
    record Travel(long first, long last, double lowMm, double highMm) {}

    private record Pass(long index, float low, float high) {}

    private final double movementMm;

    /** The first and the last window, which a neighbour may still add to. Those between are in the fields below. */
    private final List<Pass> edges = new ArrayList<>(2);

    private long moving;
    private long firstMoving;
    private long lastMoving;

    /** Both in rising order. The lows are negated, so that in both the last are the extremes. */
    private float[] highs = new float[0];

    private float[] lows = new float[0];

    private Openings(double movementMm) {
        this.movementMm = movementMm;
    }

    /** @param movementMm the least range within a pass that is movement, and not noise */
    static Summary.Format<Openings> format(double movementMm) {
        return new Summary.Format<>(
                VERSION, () -> new Openings(movementMm), (in, version) -> new Openings(movementMm).read(in));
    }

    /** Empty unless the joint moved pass after pass. */
    Optional<Travel> travel() {
        Openings all = new Openings(movementMm);
        all.addClosed(this);
        edges.forEach(all::close);
        boolean working = all.moving >= RANK
                || (all.moving >= LEAST_PASSES && all.moving * SPARSEST > all.lastMoving - all.firstMoving);
        if (!working) {
            return Optional.empty();
        }
        int at = all.highs.length - (int) Math.min(RANK, all.moving / 2 + 1);
        return Optional.of(
                new Travel(all.firstMoving * PASS, (all.lastMoving + 1) * PASS - 1, -all.lows[at], all.highs[at]));
    }

    @Override
    public void add(SampleBlock block) {
        double[] values = block.values();
        for (int from = 0; from < values.length; ) {
            int to = block.nextBoundary(from, PASS);
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = values[i] < low ? values[i] : low;
                high = values[i] > high ? values[i] : high;
            }
            if (low <= high) {
                continueWith(new Pass(Math.floorDiv(block.timeOf(from), PASS), (float) low, (float) high));
            }
            from = to;
        }
    }

    @Override
    public void append(Openings later) {
        addClosed(later);
        later.edges.forEach(this::continueWith);
    }

    private void continueWith(Pass next) {
        int top = edges.size() - 1;
        if (top >= 0 && edges.get(top).index == next.index) {
            Pass same = edges.get(top);
            edges.set(top, new Pass(next.index, Math.min(same.low, next.low), Math.max(same.high, next.high)));
        } else if (top == 1) {
            close(edges.set(1, next));
        } else {
            edges.add(next);
        }
    }

    private void close(Pass pass) {
        if (pass.high - pass.low >= movementMm) {
            addClosed(1, pass.index, pass.index, new float[] {pass.high}, new float[] {-pass.low});
        }
    }

    private void addClosed(Openings other) {
        if (other.moving > 0) {
            addClosed(other.moving, other.firstMoving, other.lastMoving, other.highs, other.lows);
        }
    }

    private void addClosed(long passes, long first, long last, float[] theirHighs, float[] theirLows) {
        firstMoving = moving == 0 ? first : Math.min(firstMoving, first);
        lastMoving = moving == 0 ? last : Math.max(lastMoving, last);
        moving += passes;
        highs = largest(highs, theirHighs);
        lows = largest(lows, theirLows);
    }

    private static float[] largest(float[] one, float[] other) {
        float[] both = Arrays.copyOf(one, one.length + other.length);
        System.arraycopy(other, 0, both, one.length, other.length);
        Arrays.sort(both);
        return Arrays.copyOfRange(both, Math.max(0, both.length - RANK), both.length);
    }

    @Override
    public void write(ByteWriter out) {
        out.putLong(edges.size());
        edges.forEach(pass -> out.putLong(pass.index).putFloat(pass.low).putFloat(pass.high));
        out.putLong(moving);
        if (moving > 0) {
            out.putLong(firstMoving).putLong(lastMoving - firstMoving);
            for (int i = 0; i < highs.length; i++) {
                out.putFloat(highs[i]).putFloat(lows[i]);
            }
        }
    }

    private Openings read(ByteReader in) {
        for (int i = in.count(1); i > 0; i--) {
            edges.add(new Pass(in.getLong(), in.getFloat(), in.getFloat()));
        }
        moving = in.getLong();
        if (moving > 0) {
            firstMoving = in.getLong();
            lastMoving = firstMoving + in.getLong();
            highs = new float[(int) Math.min(RANK, moving)];
            lows = new float[highs.length];
            for (int i = 0; i < highs.length; i++) {
                highs[i] = in.getFloat();
                lows[i] = in.getFloat();
            }
        }
        return this;
    }
}
