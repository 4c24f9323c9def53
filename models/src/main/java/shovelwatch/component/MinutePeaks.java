package shovelwatch.component;

import java.util.Arrays;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Summary;

/** The largest size, of either sign, that a signal reached in each minute of its newest hour, and the size it ended on. */
final class MinutePeaks implements Summary<MinutePeaks> {
    static final int MINUTES = 60;
    static final Summary.Format<MinutePeaks> FORMAT =
            new Summary.Format<>(1, () -> new MinutePeaks(false), (in, version) -> read(in, false, false));

    /** For a signal that stays where it ends. Version 1 did not say where that was, so its peaks stand in. */
    static final Summary.Format<MinutePeaks> WITH_LASTS =
            new Summary.Format<>(2, () -> new MinutePeaks(true), (in, version) -> read(in, true, version > 1));

    /** NaN for a minute without a reading. */
    private final double[] peaks = new double[MINUTES];

    /** Empty where they are not kept. */
    private final float[] lasts;

    private long hour = Long.MIN_VALUE;

    private MinutePeaks(boolean withLasts) {
        lasts = new float[withLasts ? MINUTES : 0];
        Arrays.fill(peaks, Double.NaN);
    }

    /** In hours since 1970. */
    long hour() {
        return hour;
    }

    double peak(int minute) {
        return peaks[minute];
    }

    /** The size that a minute with a peak ended on; the peak, where that is not kept. */
    double last(int minute) {
        return lasts.length == 0 || lasts[minute] == (float) peaks[minute] ? peaks[minute] : lasts[minute];
    }

    MinutePeaks copy() {
        MinutePeaks copy = new MinutePeaks(lasts.length > 0);
        copy.append(this);
        return copy;
    }

    @Override
    public void add(SampleBlock block) {
        for (int i = 0; i < block.size(); i++) {
            long minute = Math.floorDiv(block.timeOf(i), Micros.MINUTE);
            double size = Math.abs(block.values()[i]);
            offer(Math.floorDiv(minute, MINUTES), Math.floorMod(minute, MINUTES), size, (float) size);
        }
    }

    @Override
    public void append(MinutePeaks later) {
        for (int minute = 0; minute < MINUTES; minute++) {
            offer(later.hour, minute, later.peaks[minute], (float) later.last(minute));
        }
    }

    private void offer(long ofHour, int minute, double size, float last) {
        if (Double.isNaN(size) || ofHour < hour) {
            return;
        }
        if (ofHour > hour) {
            hour = ofHour;
            Arrays.fill(peaks, Double.NaN);
        }
        peaks[minute] = Double.isNaN(peaks[minute]) ? size : Math.max(peaks[minute], size);
        if (lasts.length > 0) {
            lasts[minute] = last;
        }
    }

    /** Each minute that has a peak as its number from 1, its hour, the peak and perhaps the last size; then 0. */
    @Override
    public void write(ByteWriter out) {
        for (int minute = 0; minute < MINUTES; minute++) {
            if (!Double.isNaN(peaks[minute])) {
                out.putLong(minute + 1L).putLong(hour).putDouble(peaks[minute]);
                if (lasts.length > 0) {
                    out.putFloat(lasts[minute]);
                }
            }
        }
        out.putLong(0);
    }

    private static MinutePeaks read(ByteReader in, boolean withLasts, boolean lastsStored) {
        MinutePeaks read = new MinutePeaks(withLasts);
        for (int minute = in.getInt(); minute != 0; minute = in.getInt()) {
            long hour = in.getLong();
            double peak = in.getDouble();
            read.offer(hour, minute - 1, peak, lastsStored ? in.getFloat() : (float) peak);
        }
        return read;
    }
}
