package shovelwatch.fatigue;

import java.util.ArrayList;
import java.util.List;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** The few minutes in which a signal gave its highest stress, tensile or compressive, each with its peak. */
final class Peaks {
    private static final int KEPT = 4;

    /** In the signal's own unit, highest stress first. */
    private final List<Peak> peaks = new ArrayList<>();

    void add(SampleBlock block, StressScale scale) {
        double[] values = block.values();
        double zero = -scale.offsetMpa() / scale.mpaPerUnit();
        for (int from = 0; from < values.length; ) {
            int to = block.nextBoundary(from, Micros.MINUTE);
            int highest = -1;
            double size = sizeToBeat(block.timeOf(from), zero);
            for (int i = from; i < to; i++) {
                if (Math.abs(values[i] - zero) > size) {
                    size = Math.abs(values[i] - zero);
                    highest = i;
                }
            }
            if (highest >= 0) {
                offer(new Peak(block.timeOf(highest), values[highest]), scale);
            }
            from = to;
        }
    }

    void add(Peaks later, StressScale scale) {
        later.peaks.forEach(peak -> offer(peak, scale));
    }

    void addInMpa(List<Peak> others, StressScale scale) {
        others.forEach(peak -> offer(new Peak(peak.micros(), scale.valueAt(peak.value())), scale));
    }

    List<Peak> inMpa(StressScale scale) {
        return peaks.stream()
                .map(peak -> new Peak(peak.micros(), scale.mpa(peak.value())))
                .toList();
    }

    void write(ByteWriter out) {
        out.putLong(peaks.size());
        peaks.forEach(peak -> out.putLong(peak.micros()).putDouble(peak.value()));
    }

    static Peaks read(ByteReader in) {
        Peaks read = new Peaks();
        for (int i = in.count(1); i > 0; i--) {
            read.peaks.add(new Peak(in.getLong(), in.getDouble()));
        }
        return read;
    }

    /** How far from zero a sample at this time must lie to be kept. Few do, so the search for them seldom branches. */
    private double sizeToBeat(long micros, double zero) {
        for (int rank = 0; rank < peaks.size(); rank++) {
            if (rank == KEPT - 1 || sameMinute(peaks.get(rank).micros(), micros)) {
                return Math.abs(peaks.get(rank).value() - zero);
            }
        }
        return -1;
    }

    /** Among equal peaks the earlier stays. */
    private void offer(Peak peak, StressScale scale) {
        double size = Math.abs(scale.mpa(peak.value()));
        int rank = 0;
        for (; rank < peaks.size() && Math.abs(scale.mpa(peaks.get(rank).value())) >= size; rank++) {
            if (sameMinute(peaks.get(rank).micros(), peak.micros())) {
                return;
            }
        }
        peaks.removeIf(lower -> sameMinute(lower.micros(), peak.micros()));
        peaks.add(rank, peak);
        if (peaks.size() > KEPT) {
            peaks.remove(KEPT);
        }
    }

    private static boolean sameMinute(long one, long other) {
        return Math.floorDiv(one, Micros.MINUTE) == Math.floorDiv(other, Micros.MINUTE);
    }
}
