package shovelwatch.vibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/**
 * Joins blocks that are too short for a spectrum into captures, which lie on a fixed grid of sensor time. Their samples
 * are held in memory only, so a restart costs the captures that were under way, and others stand in for them.
 */
final class Captures {
    static final int MOST_OPEN = 16;
    /** How far the sensor's newest time may move on while a capture waits for its next piece. */
    private static final long PATIENCE = 2 * Micros.MINUTE;

    private final long length;
    private final int mostOpen;
    /** By their start, the one added to longest ago first. */
    private final Map<Long, Open> open = new LinkedHashMap<>(16, 0.75f, true);

    private long newest = Long.MIN_VALUE;

    Captures(long lengthMicros, int mostOpen) {
        this.mostOpen = mostOpen;
        length = lengthMicros;
    }

    /** Keeps what a block adds to wanted captures, and hands over each one that it completes. */
    void add(SampleBlock block, Predicate<Rank> wanted, BiConsumer<Rank, double[]> whole) {
        newest = Math.max(newest, block.end());
        int samples = (int) Math.round(length * block.rateHz() / Micros.SECOND);
        for (int from = 0; from < block.size(); ) {
            int to = block.nextBoundary(from, length);
            Rank rank = new Rank(Math.floorDiv(block.timeOf(from), length) * length, samples);
            if (wanted.test(rank)) {
                Open capture = open.computeIfAbsent(rank.start(), start -> new Open(rank));
                capture.add(block.slice(from, to));
                if (capture.isWhole()) {
                    open.remove(rank.start());
                    whole.accept(rank, capture.samples());
                    open.values().removeIf(other -> !wanted.test(other.rank));
                }
            }
            from = to;
        }
        giveUpSome();
    }

    /** Cuts a snapshot into captures of up to so many samples. A shorter rest counts only if it is all there is. */
    static void cut(SampleBlock block, int samples, Predicate<Rank> wanted, BiConsumer<Rank, double[]> whole) {
        for (int from = 0; from < block.size(); from += samples) {
            Rank rank = new Rank(block.timeOf(from), Math.min(samples, block.size() - from));
            if ((from == 0 || rank.samples() == samples) && wanted.test(rank)) {
                whole.accept(rank, Arrays.copyOfRange(block.values(), from, from + rank.samples()));
            }
        }
    }

    private void giveUpSome() {
        if (open.isEmpty()) {
            return;
        }
        open.values().removeIf(capture -> newest - capture.newestAtLastPiece > PATIENCE);
        while (open.size() > mostOpen) {
            // The captures added to last are never crowded out, so that those which cannot complete starve no others.
            open.values().stream()
                    .limit(open.size() - Math.max(1, mostOpen / 4))
                    .map(capture -> capture.rank)
                    .reduce((one, other) -> one.beats(other) ? other : one)
                    .ifPresent(worst -> open.remove(worst.start()));
        }
    }

    private final class Open {
        final Rank rank;
        final NavigableMap<Long, SampleBlock> pieces = new TreeMap<>();
        long filledMicros;
        long newestAtLastPiece;

        Open(Rank rank) {
            this.rank = rank;
        }

        void add(SampleBlock piece) {
            pieces.put(piece.start(), piece);
            filledMicros += piece.end() - piece.start();
            newestAtLastPiece = newest;
        }

        boolean isWhole() {
            SampleBlock first = pieces.firstEntry().getValue();
            if (filledMicros < length - 2 * first.periodMicros()) {
                return false;
            }
            long reached = first.start();
            for (SampleBlock piece : pieces.values()) {
                if (piece.start() - reached > piece.periodMicros() / 2) {
                    return false;
                }
                reached = piece.end();
            }
            return first.start() - rank.start() <= Math.ceil(first.periodMicros())
                    && reached >= rank.start() + length - 1;
        }

        double[] samples() {
            double[] joined = new double
                    [pieces.values().stream().mapToInt(SampleBlock::size).sum()];
            int at = 0;
            for (SampleBlock piece : pieces.values()) {
                System.arraycopy(piece.values(), 0, joined, at, piece.size());
                at += piece.size();
            }
            return joined;
        }
    }
}
