package shovelwatch.signal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;

/**
 * Evenly spaced samples that fill the time from {@link #start()} to {@link #end()}, or one spot reading. A sample that
 * must not be used is NaN. A block shares its arrays for speed: nobody changes them once it is made.
 */
public final class SampleBlock {
    public static final double MIN_RATE_HZ = 1e-7;
    public static final double MAX_RATE_HZ = 250_000;

    private static final Fault[] FAULTS = Fault.values();

    private final long start;
    private final long end;
    private final double rateHz;
    private final double[] values;

    /** Per sample, 0 or a fault's ordinal plus 1; null where none is marked. */
    private final byte @Nullable [] faults;

    private SampleBlock(long start, long end, double rateHz, double[] values, byte @Nullable [] faults) {
        this.start = start;
        this.end = end;
        this.rateHz = rateHz;
        this.values = values;
        this.faults = faults;
    }

    /** Samples of which the first was taken at {@code startMicros}. */
    public static SampleBlock of(long startMicros, double rateHz, double... values) {
        Require.inRange("rate_hz", rateHz, MIN_RATE_HZ, MAX_RATE_HZ);
        if (values.length == 0) {
            throw new BadInputException("the block has no values.");
        }
        double seconds = Require.inRange("the block's length in seconds", values.length / rateHz, 0, 1e9);
        return new SampleBlock(startMicros, startMicros + Math.round(seconds * Micros.SECOND), rateHz, values, null);
    }

    /** A reading that stands alone. */
    public static SampleBlock spot(long micros, double value) {
        return new SampleBlock(micros, micros + 1, 0, new double[] {value}, null);
    }

    public long start() {
        return start;
    }

    /** When the next block should start. */
    public long end() {
        return end;
    }

    /** The nominal rate; 0 for a spot reading. */
    public double rateHz() {
        return rateHz;
    }

    public int size() {
        return values.length;
    }

    /** The samples themselves, not a copy. */
    public double[] values() {
        return values;
    }

    /** The time of a sample; {@code size()} gives the end. */
    public long timeOf(int index) {
        return start + Math.round((double) (end - start) * index / values.length);
    }

    public double periodMicros() {
        return (double) (end - start) / values.length;
    }

    /** The first sample at or after a time, or {@code size()} if there is none. */
    public int indexAt(long micros) {
        if (micros >= end) {
            return values.length;
        }
        return micros <= start ? 0 : (int) Math.ceil((micros - start - 0.5) / periodMicros());
    }

    /** The first sample after {@code from} that lies in the next minute, hour or other {@code span}; else {@code size()}. */
    public int nextBoundary(int from, long span) {
        return Math.max(from + 1, indexAt((Math.floorDiv(timeOf(from), span) + 1) * span));
    }

    /** False promises that every sample is finite and unremarkable, once the block has been screened. */
    public boolean hasFaults() {
        return faults != null;
    }

    public @Nullable Fault fault(int index) {
        return faults == null || faults[index] == 0 ? null : FAULTS[faults[index] - 1];
    }

    public SampleBlock slice(int from, int to) {
        if (from == 0 && to == values.length) {
            return this;
        }
        return new SampleBlock(
                timeOf(from),
                timeOf(to),
                rateHz,
                Arrays.copyOfRange(values, from, to),
                faults == null ? null : Arrays.copyOfRange(faults, from, to));
    }

    /** The same samples spread over a slightly different span, to meet their neighbours. */
    public SampleBlock retimed(long newStart, long newEnd) {
        return newStart == start && newEnd == end ? this : new SampleBlock(newStart, newEnd, rateHz, values, faults);
    }

    /** This block and the one that starts at its end, as one. */
    public SampleBlock followedBy(SampleBlock next) {
        int size = values.length + next.values.length;
        double[] all = Arrays.copyOf(values, size);
        System.arraycopy(next.values, 0, all, values.length, next.values.length);
        byte[] marks = faults == null ? null : Arrays.copyOf(faults, size);
        if (next.faults != null) {
            marks = marks == null ? new byte[size] : marks;
            System.arraycopy(next.faults, 0, marks, values.length, next.values.length);
        }
        return new SampleBlock(start, next.end, rateHz, all, marks);
    }

    /** Starts a copy of this block in which values can be changed and faults marked. */
    public Editor edit() {
        return new Editor();
    }

    /** Values that are exact as 32-bit floats, as from most loggers, are written at half the size. */
    public void write(ByteWriter out) {
        out.putLong(start).putLong(end - start).putDouble(rateHz);
        boolean single = true;
        for (int i = 0; i < values.length && single; i++) {
            single = (float) values[i] == values[i] || Double.isNaN(values[i]);
        }
        out.putBoolean(single);
        if (single) {
            out.putFloats(values);
        } else {
            out.putDoubles(values, values.length);
        }
        out.putBytes(faults == null ? new byte[0] : faults);
    }

    public static SampleBlock read(ByteReader in) {
        long start = in.getLong();
        long end = start + in.getLong();
        double rateHz = in.getDouble();
        double[] values = in.getBoolean() ? in.getFloats() : in.getDoubles();
        byte[] faults = in.getBytes();
        return new SampleBlock(start, end, rateHz, values, faults.length == 0 ? null : faults);
    }

    /** Changes to a block, copied on the first write. */
    public final class Editor {
        private double[] changed = values;
        private byte @Nullable [] marks = faults == null ? null : faults.clone();

        private Editor() {}

        public void set(int index, double value) {
            if (changed == values) {
                changed = values.clone();
            }
            changed[index] = value;
        }

        /** Marks a sample, and unless it is only doubtful makes it NaN. */
        public void mark(int index, Fault fault) {
            if (marks == null) {
                marks = new byte[values.length];
            }
            marks[index] = (byte) (Arrays.binarySearch(FAULTS, fault) + 1);
            if (fault != Fault.DOUBTFUL) {
                set(index, Double.NaN);
            }
        }

        public SampleBlock done() {
            return new SampleBlock(start, end, rateHz, changed, marks);
        }
    }
}
