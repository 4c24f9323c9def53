package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fleet.Screening;
import shovelwatch.signal.Micros;

/**
 * The holes among a waveform's usable samples: how many there are, and whether the zero moved during one. The signal
 * had time to go anywhere in a hole, so the zero is judged by the lowest and the mean value on its two sides.
 */
final class Holes {
    static final long NEVER = Long.MIN_VALUE;

    /** A longer hole is an outage, and says nothing of how evenly samples come. */
    private static final long SHORT = Micros.MINUTE;

    /** Across a shorter hole the step between two samples tells. */
    private static final long RESTART = Micros.SECOND / 2;

    /** In a longer hole a standing machine may have been moved. */
    private static final long LONGEST_RESTART = 10 * Micros.MINUTE;

    private static final int KEPT_AT_EACH_END = 2;

    private final double zeroJump;

    /** How long a side must be to hold a whole pass. It is longer where the limit was not chosen for this rule. */
    private final long wholePass;

    /** The first and the last pieces, which may still grow or meet a neighbour. */
    private final List<Piece> pieces = new ArrayList<>(2);

    private long count;
    private long shortMicros;
    private long zeroMovedAt = NEVER;

    /** Usable samples with no restart among them. {@code follows} is the end of the piece before. */
    static final class Piece {
        final long start;
        long follows;
        long end;
        double min;
        double max;
        double sum;
        long samples;

        Piece(long start, long end, double min, double max, double sum, long samples) {
            this.start = start;
            this.follows = start;
            this.end = end;
            this.min = min;
            this.max = max;
            this.sum = sum;
            this.samples = samples;
        }

        boolean liesStillWithin(Piece other) {
            return min >= other.min && max <= other.max && max - min < (other.max - other.min) / 4;
        }
    }

    Holes(Screening screening) {
        boolean set = Double.isFinite(screening.zeroJump());
        zeroJump = set ? screening.zeroJump() : screening.spike();
        wholePass = set ? 30 * Micros.SECOND : 2 * Micros.MINUTE;
    }

    /** The piece that samples from this time on would continue. */
    @Nullable
    Piece continuedAt(long start) {
        Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        return last != null && start - last.end < RESTART ? last : null;
    }

    void add(long start, long end, double min, double max, double sum, long samples) {
        long before = pieces.isEmpty() ? start : pieces.get(pieces.size() - 1).end;
        if (start > before) {
            count++;
            shortMicros += start - before <= SHORT ? start - before : 0;
        }
        Piece last = continuedAt(start);
        if (last == null) {
            Piece next = new Piece(start, end, min, max, sum, samples);
            next.follows = before;
            pieces.add(next);
            dropTheMiddle();
        } else {
            last.end = end;
            last.min = Math.min(last.min, min);
            last.max = Math.max(last.max, max);
            last.sum += sum;
            last.samples += samples;
        }
    }

    void append(Holes later) {
        for (int i = 0; i < later.pieces.size(); i++) {
            Piece piece = later.pieces.get(i);
            if (i == 0) {
                add(piece.start, piece.end, piece.min, piece.max, piece.sum, piece.samples);
            } else {
                Piece copy = new Piece(piece.start, piece.end, piece.min, piece.max, piece.sum, piece.samples);
                copy.follows = piece.follows;
                pieces.add(copy);
            }
        }
        count += later.count;
        shortMicros += later.shortMicros;
        zeroMovedAt = Math.max(zeroMovedAt, later.zeroMovedAt);
        dropTheMiddle();
    }

    long count() {
        return count;
    }

    /** The length of the holes of up to a minute. */
    long shortMicros() {
        return shortMicros;
    }

    /** The end of the last hole in which the zero moved, or {@link #NEVER}. */
    long zeroMovedAt() {
        return lastMove(1, pieces.size());
    }

    private void dropTheMiddle() {
        if (pieces.size() > 2 * KEPT_AT_EACH_END) {
            zeroMovedAt = lastMove(KEPT_AT_EACH_END, pieces.size() - 1);
            pieces.subList(KEPT_AT_EACH_END, pieces.size() - KEPT_AT_EACH_END).clear();
        }
    }

    private long lastMove(int from, int to) {
        long at = zeroMovedAt;
        for (int i = from; i < to; i++) {
            Piece after = pieces.get(i);
            if (after.follows == pieces.get(i - 1).end && moved(pieces.get(i - 1), after)) {
                at = Math.max(at, after.start);
            }
        }
        return at;
    }

    private boolean moved(Piece before, Piece after) {
        double low = after.min - before.min;
        double mean = after.sum / after.samples - before.sum / before.samples;
        if (!(Math.abs(low) > zeroJump && mean * Math.signum(low) > zeroJump / 4)
                || before.liesStillWithin(after)
                || after.liesStillWithin(before)) {
            return false;
        }
        boolean stoodBefore = before.max - before.min < zeroJump / 4;
        if ((stoodBefore || after.max - after.min < zeroJump / 4) && after.start - before.end > LONGEST_RESTART) {
            return false;
        }
        return Math.min(before.end - before.start, after.end - after.start)
                >= (stoodBefore ? wholePass / 6 : wholePass);
    }

    void write(ByteWriter out) {
        out.putLong(count).putLong(shortMicros).putLong(zeroMovedAt == NEVER ? 0 : zeroMovedAt);
        out.putLong(pieces.size());
        long previous = 0;
        for (Piece piece : pieces) {
            out.putLong(piece.start - previous).putLong(piece.start - piece.follows);
            out.putLong(piece.end - piece.start).putLong(piece.samples);
            out.putFloat((float) piece.min).putFloat((float) piece.max).putDouble(piece.sum);
            previous = piece.start;
        }
    }

    void read(ByteReader in) {
        count = in.getLong();
        shortMicros = in.getLong();
        long moved = in.getLong();
        zeroMovedAt = moved == 0 ? NEVER : moved;
        long start = 0;
        for (int i = in.count(1); i > 0; i--) {
            start += in.getLong();
            long follows = start - in.getLong();
            long end = start + in.getLong();
            long samples = in.getLong();
            Piece piece = new Piece(start, end, in.getFloat(), in.getFloat(), in.getDouble(), samples);
            piece.follows = follows;
            pieces.add(piece);
        }
    }
}
