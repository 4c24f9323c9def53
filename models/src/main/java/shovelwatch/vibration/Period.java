package shovelwatch.vibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;

/**
 * A minute, an hour or a longer span of one sensor: the moments of all its samples, and the best probe of each third of it (a
 * minute has one). Periods merge to the same result in any order and grouping.
 */
record Period(long start, long span, Moments moments, List<Probe> probes) {
    private static final int VERSION = 1;
    private static final int PROBES = 3;
    /** A handful of samples says little of a waveform's size, and less of its shape. */
    private static final int FEWEST_FOR_RMS = 32;

    private static final int FEWEST_FOR_SHAPE = 256;

    static Period empty(long micros, long span) {
        return new Period(micros - Math.floorMod(micros, span), span, Moments.NONE, List.of());
    }

    long end() {
        return start + span;
    }

    Period plus(Moments more) {
        return new Period(start, span, moments.plus(more), probes);
    }

    /** Takes in an overall level as a square wave of that height, whose shape (the fourth moment) is unknown. */
    Period plusLevel(double rmsG) {
        double height = Math.abs(rmsG);
        return Double.isNaN(height)
                ? this
                : plus(new Moments(
                        FEWEST_FOR_RMS, 0, FEWEST_FOR_RMS * height * height, 0, Double.NaN, -height, height));
    }

    @Nullable
    Double rms() {
        return moments.count() < FEWEST_FOR_RMS ? null : moments.rms();
    }

    @Nullable
    Double kurtosis() {
        return moments.count() < FEWEST_FOR_SHAPE ? null : moments.kurtosis();
    }

    @Nullable
    Double crestFactor() {
        return kurtosis() == null ? null : moments.crestFactor();
    }

    Period plus(Probe probe) {
        if (!wants(probe.rank())) {
            return this;
        }
        long slot = slot(probe.rank());
        return new Period(
                start,
                span,
                moments,
                Stream.concat(probes.stream().filter(kept -> slot(kept.rank()) != slot), Stream.of(probe))
                        .sorted(Comparator.comparingLong(kept -> kept.rank().start()))
                        .toList());
    }

    /** Takes in a period that lies within this one. */
    Period plus(Period part) {
        Period merged = plus(part.moments);
        for (Probe probe : part.probes) {
            merged = merged.plus(probe);
        }
        return merged;
    }

    boolean wants(Probe.Rank rank) {
        for (Probe kept : probes) {
            if (slot(kept.rank()) == slot(rank)) {
                return rank.beats(kept.rank());
            }
        }
        return true;
    }

    private long slot(Probe.Rank rank) {
        return Math.floorDiv(rank.start(), Math.max(Micros.MINUTE, span / PROBES));
    }

    byte[] toBytes() {
        ByteWriter out = new ByteWriter().putLong(VERSION).putLong(span / Micros.MINUTE);
        moments.write(out);
        out.putLong(probes.size());
        probes.forEach(probe -> probe.write(out));
        return out.toBytes();
    }

    static Period fromBytes(long start, byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.version("a vibration summary", VERSION);
        long span = in.getLong() * Micros.MINUTE;
        Moments moments = Moments.read(in);
        List<Probe> probes = new ArrayList<>();
        for (int i = in.count(1); i > 0; i--) {
            probes.add(Probe.read(in));
        }
        return new Period(start, span, moments, List.copyOf(probes));
    }
}
