package shovelwatch.fatigue;

import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * Cycles by class of range and of mean. The class width is the smallest power of two at which every cycle fits into
 * 32 × 32 classes, so it needs no setting and does not depend on the order of cycles.
 */
public final class RainflowMatrix implements CycleSink {
    private static final int CLASSES = 32;

    private int exponent = -16;
    private double perWidth = Math.scalb(1.0, -exponent);
    private long lowestMean;
    private long highestMean;

    /** Indexed by range class × 32 + mean class modulo 32; empty until the first cycle. */
    private double[] counts = new double[0];

    /** For each range class, a bit for each cell that has been added to. Most never are, and are skipped. */
    private int[] occupied = new int[CLASSES];

    @Override
    public void cycle(double range, double mean, double count) {
        long meanClass = (long) Math.floor(mean * perWidth);
        if (counts.length == 0 || range * perWidth >= CLASSES || meanClass < lowestMean || meanClass > highestMean) {
            meanClass = makeRoom(range, mean);
        }
        int rangeClass = (int) (range * perWidth);
        int column = (int) (meanClass & (CLASSES - 1));
        counts[rangeClass * CLASSES + column] += count;
        occupied[rangeClass] |= 1 << column;
    }

    public double classWidth() {
        return 1 / perWidth;
    }

    /** Passes on the middle of each class that holds cycles. */
    public void forEach(CycleSink sink) {
        double width = classWidth();
        for (int rangeClass = 0; rangeClass < CLASSES; rangeClass++) {
            for (int rest = occupied[rangeClass]; rest != 0; rest &= rest - 1) {
                int cell = rangeClass * CLASSES + Integer.numberOfTrailingZeros(rest);
                long meanClass = lowestMean + ((cell - lowestMean) & (CLASSES - 1));
                sink.cycle((rangeClass + 0.5) * width, (meanClass + 0.5) * width, counts[cell]);
            }
        }
    }

    public void add(RainflowMatrix other) {
        widenTo(other.exponent);
        other.forEach(this);
    }

    /** The scale, then each cell that holds cycles as its distance from the one before and its half cycles; then 0. */
    public void write(ByteWriter out) {
        out.putLong(exponent).putLong(lowestMean).putLong(highestMean - lowestMean);
        int previous = -1;
        for (int rangeClass = 0; rangeClass < CLASSES; rangeClass++) {
            for (int rest = occupied[rangeClass]; rest != 0; rest &= rest - 1) {
                int cell = rangeClass * CLASSES + Integer.numberOfTrailingZeros(rest);
                out.putLong(cell - previous).putLong((long) (2 * counts[cell] + 0.5));
                previous = cell;
            }
        }
        out.putLong(0);
    }

    public static RainflowMatrix read(ByteReader in) {
        RainflowMatrix matrix = new RainflowMatrix();
        matrix.widenTo(in.getInt());
        matrix.lowestMean = in.getLong();
        matrix.highestMean = matrix.lowestMean + in.getLong();
        int cell = -1;
        for (int step = in.getInt(); step != 0; step = in.getInt()) {
            if (cell < 0) {
                matrix.counts = new double[CLASSES * CLASSES];
            }
            cell += step;
            matrix.counts[cell] = in.getLong() / 2.0;
            matrix.occupied[cell / CLASSES] |= 1 << (cell % CLASSES);
        }
        return matrix;
    }

    private long makeRoom(double range, double mean) {
        widenTo(Math.max(Math.getExponent(range) - 4, Math.getExponent(mean) - 50));
        while (true) {
            long meanClass = (long) Math.floor(mean * perWidth);
            if (counts.length == 0) {
                counts = new double[CLASSES * CLASSES];
                lowestMean = meanClass;
                highestMean = meanClass;
            }
            if (Math.max(highestMean, meanClass) - Math.min(lowestMean, meanClass) < CLASSES) {
                lowestMean = Math.min(lowestMean, meanClass);
                highestMean = Math.max(highestMean, meanClass);
                return meanClass;
            }
            widenTo(exponent + 1);
        }
    }

    private void widenTo(int wanted) {
        if (wanted <= exponent) {
            return;
        }
        RainflowMatrix wider = new RainflowMatrix();
        wider.exponent = wanted;
        wider.perWidth = Math.scalb(1.0, -wanted);
        forEach(wider);
        exponent = wanted;
        perWidth = wider.perWidth;
        lowestMean = wider.lowestMean;
        highestMean = wider.highestMean;
        counts = wider.counts;
        occupied = wider.occupied;
    }
}
