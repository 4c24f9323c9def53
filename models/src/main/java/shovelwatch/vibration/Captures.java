package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/**
 * Joins blocks that are too short for a spectrum into captures, which lie on a fixed grid of sensor time. These are the
 * only raw samples in the store, and only until their capture is whole, outranked or given up.
 */
final class Captures {
    private static final int VERSION = 1;
    private static final int MOST_OPEN = 8;
    /** How far the sensor's newest time may move on while a capture waits for its next piece. */
    private static final long PATIENCE = 2 * Micros.MINUTE;

    private final Store store;
    private final String shelf;
    private final long length;
    private final Map<Long, Open> open = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Long, Optional<SampleBlock>> unsaved = new HashMap<>();
    private long newest = Long.MIN_VALUE;

    private static final class Open {
        final NavigableMap<Long, SampleBlock> pieces = new TreeMap<>();
        long filledMicros;
        long newestAtLastPiece;
    }

    Captures(Store store, String shelf, long lengthMicros) {
        this.store = store;
        this.shelf = shelf;
        this.length = lengthMicros;
        store.scan(shelf, (start, bytes) -> {
            ByteReader in = new ByteReader(bytes);
            in.version("a piece of a vibration capture", VERSION);
            SampleBlock piece = SampleBlock.read(in);
            newest = piece.end();
            hold(piece);
        });
    }

    /** Keeps what a block adds to wanted captures, and hands over each one that it completes. */
    void add(SampleBlock block, Predicate<Probe.Rank> wanted, BiConsumer<Probe.Rank, double[]> whole) {
        int samples = (int) Math.round(length * block.rateHz() / Micros.SECOND);
        for (int from = 0; from < block.size(); ) {
            int to = block.nextBoundary(from, length);
            Probe.Rank rank = new Probe.Rank(gridStart(block.timeOf(from)), samples);
            if (wanted.test(rank)) {
                SampleBlock piece = block.slice(from, to);
                unsaved.put(piece.start(), Optional.of(piece));
                Open capture = hold(piece);
                if (capture.filledMicros >= length - 2 * piece.periodMicros() && isWhole(capture, rank.start())) {
                    drop(rank.start());
                    whole.accept(
                            rank,
                            capture.pieces.values().stream()
                                    .flatMapToDouble(part -> Arrays.stream(part.values()))
                                    .toArray());
                    dropWhere(start -> !wanted.test(new Probe.Rank(start, samples)));
                }
            }
            from = to;
        }
    }

    /** Gives up captures that have waited too long, and past their number those that have waited longest. */
    void advanceTo(long micros) {
        newest = Math.max(newest, micros);
        while (!open.isEmpty()) {
            Map.Entry<Long, Open> eldest = open.entrySet().iterator().next();
            if (open.size() <= MOST_OPEN && newest - eldest.getValue().newestAtLastPiece <= PATIENCE) {
                return;
            }
            drop(eldest.getKey());
        }
    }

    void flush() {
        unsaved.forEach((start, piece) ->
                store.put(shelf, start, piece.map(Captures::toBytes).orElse(null)));
        unsaved.clear();
    }

    private static byte[] toBytes(SampleBlock piece) {
        ByteWriter out = new ByteWriter().putLong(VERSION);
        piece.write(out);
        return out.toBytes();
    }

    private long gridStart(long micros) {
        return micros - Math.floorMod(micros, length);
    }

    private Open hold(SampleBlock piece) {
        Open capture = open.computeIfAbsent(gridStart(piece.start()), start -> new Open());
        capture.pieces.put(piece.start(), piece);
        capture.filledMicros += piece.end() - piece.start();
        capture.newestAtLastPiece = newest;
        return capture;
    }

    private boolean isWhole(Open capture, long start) {
        SampleBlock first = capture.pieces.firstEntry().getValue();
        long reached = first.start();
        for (SampleBlock piece : capture.pieces.values()) {
            if (piece.start() - reached > piece.periodMicros() / 2) {
                return false;
            }
            reached = piece.end();
        }
        return first.start() - start <= Math.ceil(first.periodMicros()) && reached >= start + length - 1;
    }

    private void dropWhere(Predicate<Long> unwanted) {
        open.keySet().stream().filter(unwanted).toList().forEach(this::drop);
    }

    private void drop(long start) {
        requireNonNull(open.remove(start)).pieces.keySet().forEach(piece -> unsaved.put(piece, Optional.empty()));
    }
}
