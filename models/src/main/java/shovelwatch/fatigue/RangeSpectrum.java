package shovelwatch.fatigue;

import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * Counted cycles in classes of range that are 1/16 of an octave wide, each with its mean range and mean level. It is
 * fine enough to evaluate past loading under another S-N curve: for slopes up to 8 the damage is within 1 %.
 */
public final class RangeSpectrum implements CycleSink {
    /** A double's exponent and the top four bits of its fraction number its class. */
    private static final int CLASS_SHIFT = 48;

    private static final double SMALLEST = 0x1p-8;
    private static final int FIELDS = 3;

    private int first;

    /** For each class from {@code first}: Σn, Σn·range, Σn·mean. */
    private double[] sums = new double[0];

    @Override
    public void cycle(double range, double mean, double count) {
        int at = offset((int) (Double.doubleToRawLongBits(range < SMALLEST ? SMALLEST : range) >>> CLASS_SHIFT));
        sums[at] += count;
        sums[at + 1] += count * range;
        sums[at + 2] += count * mean;
    }

    /** Passes on each class that holds cycles, smallest range first. */
    public void forEach(CycleSink sink) {
        for (int at = 0; at < sums.length; at += FIELDS) {
            if (sums[at] > 0) {
                sink.cycle(sums[at + 1] / sums[at], sums[at + 2] / sums[at], sums[at]);
            }
        }
    }

    public void add(RangeSpectrum other) {
        if (other.sums.length > 0) {
            offset(other.first + other.sums.length / FIELDS - 1);
            int at = offset(other.first);
            for (int i = 0; i < other.sums.length; i++) {
                sums[at + i] += other.sums[i];
            }
        }
    }

    /** Each class that holds cycles as its distance from the one before, its half cycles, range and mean; then 0. */
    public void write(ByteWriter out) {
        int previous = 0;
        for (int at = 0; at < sums.length; at += FIELDS) {
            if (sums[at] > 0) {
                int index = first + at / FIELDS;
                out.putLong(index - previous).putLong((long) (2 * sums[at] + 0.5));
                out.putFloat((float) (sums[at + 1] / sums[at])).putFloat((float) (sums[at + 2] / sums[at]));
                previous = index;
            }
        }
        out.putLong(0);
    }

    public static RangeSpectrum read(ByteReader in) {
        RangeSpectrum spectrum = new RangeSpectrum();
        int index = 0;
        for (int step = in.getInt(); step != 0; step = in.getInt()) {
            index += step;
            int at = spectrum.offset(index);
            double count = in.getLong() / 2.0;
            spectrum.sums[at] = count;
            spectrum.sums[at + 1] = count * in.getFloat();
            spectrum.sums[at + 2] = count * in.getFloat();
        }
        return spectrum;
    }

    private int offset(int index) {
        int at = (index - first) * FIELDS;
        return at >= 0 && at < sums.length ? at : grow(index);
    }

    /** Makes room by whole octaves. */
    private int grow(int index) {
        int low = sums.length == 0 ? index & -16 : Math.min(first, index & -16);
        int high = sums.length == 0 ? low + 16 : Math.max(first + sums.length / FIELDS, (index & -16) + 16);
        double[] grown = new double[(high - low) * FIELDS];
        System.arraycopy(sums, 0, grown, sums.length == 0 ? 0 : (first - low) * FIELDS, sums.length);
        first = low;
        sums = grown;
        return (index - first) * FIELDS;
    }
}
