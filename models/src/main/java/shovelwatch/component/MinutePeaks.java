package shovelwatch.component;

import java.util.Arrays;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Summary;

/** The largest size, of either sign, that a signal reached in each minute of its newest hour. */
final class MinutePeaks implements Summary<MinutePeaks> {
    static final int MINUTES = 60;
    static final Summary.Format<MinutePeaks> FORMAT =
            new Summary.Format<>(1, MinutePeaks::new, (in, version) -> read(in));

    /** NaN for a minute without a reading. */
    private final double[] peaks = new double[MINUTES];

    private long hour = Long.MIN_VALUE;

    MinutePeaks() {
        Arrays.fill(peaks, Double.NaN);
    }

    /** In hours since 1970. */
    long hour() {
        return hour;
    }

    double peak(int minute) {
        return peaks[minute];
    }

    MinutePeaks copy() {
        MinutePeaks copy = new MinutePeaks();
        copy.append(this);
        return copy;
    }

    @Override
    public void add(SampleBlock block) {
        for (int i = 0; i < block.size(); i++) {
            long minute = Math.floorDiv(block.timeOf(i), Micros.MINUTE);
            offer(Math.floorDiv(minute, MINUTES), Math.floorMod(minute, MINUTES), Math.abs(block.values()[i]));
        }
    }

    @Override
    public void append(MinutePeaks later) {
        for (int minute = 0; minute < MINUTES; minute++) {
            offer(later.hour, minute, later.peaks[minute]);
        }
    }

    private void offer(long ofHour, int minute, double size) {
        if (Double.isNaN(size) || ofHour < hour) {
            return;
        }
        if (ofHour > hour) {
            hour = ofHour;
            Arrays.fill(peaks, Double.NaN);
        }
        peaks[minute] = Double.isNaN(peaks[minute]) ? size : Math.max(peaks[minute], size);
    }

    /** Each minute that has a peak as its number from 1, its hour and the peak; then 0. */
    @Override
    public void write(ByteWriter out) {
        for (int minute = 0; minute < MINUTES; minute++) {
            if (!Double.isNaN(peaks[minute])) {
                out.putLong(minute + 1L).putLong(hour).putDouble(peaks[minute]);
            }
        }
        out.putLong(0);
    }

    private static MinutePeaks read(ByteReader in) {
        MinutePeaks read = new MinutePeaks();
        for (int minute = in.getInt(); minute != 0; minute = in.getInt()) {
            read.offer(in.getLong(), minute - 1, in.getDouble());
        }
        return read;
    }
}
