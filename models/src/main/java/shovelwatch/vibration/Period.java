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
 * A minute, an hour or a longer span of one sensor: the moments of all its samples, and the best short and long capture of
 * each third of it (a minute has one of each). Periods merge to the same result in any order and grouping.
 */
record Period(long start, long span, Moments moments, List<CaptureFeatures> captures, List<DriveCheck> checks) {
    private static final int VERSION = 2;
    private static final int SLOTS = 3;
    /** A handful of samples says little of a waveform's size, and less of its shape. */
    private static final int FEWEST_FOR_RMS = 32;

    private static final int FEWEST_FOR_SHAPE = 256;

    static Period empty(long micros, long span) {
        return new Period(micros - Math.floorMod(micros, span), span, Moments.NONE, List.of(), List.of());
    }

    long end() {
        return start + span;
    }

    Period plus(Moments more) {
        return new Period(start, span, moments.plus(more), captures, checks);
    }

    /** Takes in an overall level as a square wave of that height, whose shape (the fourth moment) is unknown. */
    Period plusLevel(double rms) {
        double height = Math.abs(rms);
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

    Period plus(CaptureFeatures capture) {
        return new Period(start, span, moments, with(captures, capture), checks);
    }

    Period plus(DriveCheck check) {
        return new Period(start, span, moments, captures, with(checks, check));
    }

    /** Takes in a period that lies within this one. */
    Period plus(Period part) {
        Period merged = plus(part.moments);
        for (CaptureFeatures capture : part.captures) {
            merged = merged.plus(capture);
        }
        for (DriveCheck check : part.checks) {
            merged = merged.plus(check);
        }
        return merged;
    }

    /** As if every sample had been so many times as large. */
    Period times(double factor) {
        return new Period(
                start,
                span,
                moments.times(factor),
                captures.stream().map(each -> each.times(factor)).toList(),
                checks);
    }

    Period withoutSpeed() {
        return new Period(
                start,
                span,
                moments,
                captures.stream().map(each -> each.at(null)).toList(),
                checks.stream().map(DriveCheck::withoutSpeed).toList());
    }

    boolean hasSpeed() {
        for (CaptureFeatures capture : captures) {
            if (capture.rpm() != null) {
                return true;
            }
        }
        return false;
    }

    /** Whether a capture would take the place of the one kept. */
    boolean wants(List<? extends Rank.Holder> kept, Rank rank) {
        for (Rank.Holder each : kept) {
            if (slot(each.rank()) == slot(rank)) {
                return rank.beats(each.rank());
            }
        }
        return true;
    }

    /** A later word on the same capture replaces the earlier. */
    private <T extends Rank.Holder> List<T> with(List<T> kept, T offered) {
        if (!wants(kept, offered.rank())
                && kept.stream().noneMatch(each -> each.rank().equals(offered.rank()))) {
            return kept;
        }
        return Stream.concat(
                        kept.stream().filter(each -> slot(each.rank()) != slot(offered.rank())), Stream.of(offered))
                .sorted(Comparator.comparingLong(each -> each.rank().start()))
                .toList();
    }

    private long slot(Rank rank) {
        return Math.floorDiv(rank.start(), Math.max(Micros.MINUTE, span / SLOTS));
    }

    byte[] toBytes() {
        ByteWriter out = new ByteWriter().putLong(VERSION).putLong(span / Micros.MINUTE);
        moments.write(out);
        out.putLong(captures.size());
        captures.forEach(capture -> capture.write(out));
        out.putLong(checks.size());
        checks.forEach(check -> check.write(out));
        return out.toBytes();
    }

    static Period fromBytes(long start, byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        int version = in.version("a vibration summary", VERSION);
        long span = in.getLong() * Micros.MINUTE;
        Moments moments = Moments.read(in);
        List<CaptureFeatures> captures = new ArrayList<>();
        List<DriveCheck> checks = new ArrayList<>();
        for (int i = in.count(1); i > 0; i--) {
            CaptureFeatures capture = CaptureFeatures.read(in, version);
            captures.add(capture);
            if (version == 1) {
                checks.add(DriveCheck.readVersion1(in, capture.rank()));
            }
        }
        for (int i = version == 1 ? 0 : in.count(1); i > 0; i--) {
            checks.add(DriveCheck.read(in));
        }
        return new Period(start, span, moments, List.copyOf(captures), List.copyOf(checks));
    }
}
