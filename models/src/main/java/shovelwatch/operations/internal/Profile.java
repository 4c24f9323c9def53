package shovelwatch.operations.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/**
 * A signal's lowest and highest value in each quarter of a second, for as long as its passes are still to be settled.
 * That depends neither on the order of blocks nor on how they are cut.
 *
 * <p>A bin is a low and a high. Both are NaN until a sample has come, and the low is above the high if all were bad.
 */
final class Profile {
    static final int BINS_A_SECOND = 4;
    static final long BIN = Micros.SECOND / BINS_A_SECOND;

    /** One record of the store, so that a block rewrites little. */
    static final int CHUNK_BINS = 15 * BINS_A_SECOND;

    private static final int VERSION = 1;

    /** Enough for a page and both its neighbours. */
    private static final int CHUNKS_IN_MEMORY = 60;

    private final Store store;
    private final String namespace;
    private final Map<Long, float[]> chunks = new LinkedHashMap<>(16, 0.75f, true);

    /** Null for a chunk that is to be deleted. */
    private final Map<Long, float @Nullable []> unsaved = new HashMap<>();

    Profile(Store store, String namespace) {
        this.store = store;
        this.namespace = namespace;
        // A later release's records are refused now, and not in the middle of counting a block.
        store.scan(namespace, (number, stored) -> opened(stored));
    }

    private ByteReader opened(byte[] stored) {
        ByteReader in = new ByteReader(stored);
        in.version("state of " + namespace, VERSION);
        return in;
    }

    /** A sample that lasts longer than a bin fills all that it covers. */
    void add(SampleBlock block, DoubleUnaryOperator scale) {
        double[] values = block.values();
        long last = Math.floorDiv(Math.max(block.timeOf(block.size() - 1), block.end() - BIN / 2), BIN);
        float[] chunk = null;
        int from = 0;
        for (long bin = Math.floorDiv(block.start(), BIN); bin <= last; bin++) {
            int to = block.indexAt((bin + 1) * BIN);
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = Math.max(0, Math.min(from, to - 1)); i < to; i++) {
                low = values[i] < low ? values[i] : low;
                high = values[i] > high ? values[i] : high;
            }
            from = to;
            int at = 2 * Math.floorMod(bin, CHUNK_BINS);
            chunk = chunk == null || at == 0 ? edit(Math.floorDiv(bin, CHUNK_BINS)) : chunk;
            if (Float.isNaN(chunk[at])) {
                chunk[at] = Float.POSITIVE_INFINITY;
                chunk[at + 1] = Float.NEGATIVE_INFINITY;
            }
            if (low <= high) {
                chunk[at] = Math.min(chunk[at], (float) scale.applyAsDouble(low));
                chunk[at + 1] = Math.max(chunk[at + 1], (float) scale.applyAsDouble(high));
            }
        }
    }

    /** Copies whole chunks into {@code bins} from an index on, and leaves it as it is where there is none. */
    void read(long firstChunk, int count, float[] bins, int at) {
        for (int i = 0; i < count; i++) {
            float[] chunk = find(firstChunk + i);
            if (chunk != null) {
                System.arraycopy(chunk, 0, bins, at + i * chunk.length, chunk.length);
            }
        }
    }

    void drop(long firstChunk, int count) {
        for (long number = firstChunk; number < firstChunk + count; number++) {
            if (find(number) != null) {
                chunks.remove(number);
                unsaved.put(number, null);
            }
        }
    }

    static float[] unseen(int bins) {
        float[] values = new float[2 * bins];
        Arrays.fill(values, Float.NaN);
        return values;
    }

    private float[] edit(long number) {
        float[] chunk = find(number);
        chunk = chunk == null ? unseen(CHUNK_BINS) : chunk;
        chunks.put(number, chunk);
        unsaved.put(number, chunk);
        return chunk;
    }

    private float @Nullable [] find(long number) {
        float[] chunk = chunks.get(number);
        if (chunk != null || unsaved.containsKey(number)) {
            return chunk;
        }
        byte[] stored = store.get(namespace, number);
        if (stored == null) {
            return null;
        }
        ByteReader in = opened(stored);
        chunk = new float[2 * CHUNK_BINS];
        for (int i = 0; i < chunk.length; i++) {
            chunk[i] = in.getFloat();
        }
        chunks.put(number, chunk);
        return chunk;
    }

    void flush() {
        unsaved.forEach((number, chunk) -> store.put(namespace, number, chunk == null ? null : bytes(chunk)));
        unsaved.clear();
        for (Iterator<Long> eldest = chunks.keySet().iterator(); chunks.size() > CHUNKS_IN_MEMORY; ) {
            eldest.next();
            eldest.remove();
        }
    }

    private static byte[] bytes(float[] chunk) {
        ByteWriter out = new ByteWriter(Float.BYTES * chunk.length + 16).putLong(VERSION);
        for (float value : chunk) {
            out.putFloat(value);
        }
        return out.toBytes();
    }
}
