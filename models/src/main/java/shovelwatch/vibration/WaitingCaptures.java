package shovelwatch.vibration;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.Micros;
import shovelwatch.state.Store;

/**
 * Captures whose speed has not come yet. The newest is in memory, where nearly every wait ends. The others are in the
 * store, in 16 bits, and past a set number the one that has waited longest is given up.
 */
final class WaitingCaptures {
    private static final int VERSION = 1;
    private static final int MOST = 30;

    private final Store store;
    private final String namespace;
    /** By their start, in the order of arrival. */
    private final Map<Long, Capture> waiting = new LinkedHashMap<>();

    private final Map<Long, Optional<byte[]>> unsaved = new HashMap<>();
    private @Nullable Capture newest;
    private double[] newestSamples = {};

    record Capture(Rank rank, double rateHz) {
        long end() {
            return rank.start() + Math.round(rank.samples() / rateHz * Micros.SECOND);
        }
    }

    WaitingCaptures(Store store, String namespace) {
        this.store = store;
        this.namespace = namespace;
        store.scan(namespace, (start, bytes) -> waiting.put(start, header(new ByteReader(bytes))));
    }

    List<Capture> all() {
        return List.copyOf(waiting.values());
    }

    void add(Capture capture, double[] samples) {
        if (newest != null) {
            unsaved.put(newest.rank.start(), Optional.of(bytes(newest, newestSamples)));
        }
        newest = capture;
        newestSamples = samples;
        waiting.put(capture.rank.start(), capture);
        if (waiting.size() > MOST) {
            remove(waiting.values().iterator().next());
        }
    }

    void remove(Capture capture) {
        waiting.remove(capture.rank.start());
        if (capture.equals(newest)) {
            newest = null;
            newestSamples = new double[0];
        } else {
            unsaved.put(capture.rank.start(), Optional.empty());
        }
    }

    double[] samples(Capture capture) {
        if (capture.equals(newest)) {
            return newestSamples;
        }
        long start = capture.rank.start();
        ByteReader in = new ByteReader(unsaved.getOrDefault(start, Optional.empty())
                .orElseGet(() -> requireNonNull(store.get(namespace, start), "a capture is missing from the store")));
        header(in);
        double step = in.getDouble();
        ShortBuffer counts = ByteBuffer.wrap(in.getBytes()).asShortBuffer();
        double[] samples = new double[counts.remaining()];
        Arrays.setAll(samples, i -> counts.get(i) == Short.MIN_VALUE ? Double.NaN : step * counts.get(i));
        return samples;
    }

    void flush() {
        unsaved.forEach((start, bytes) -> store.put(namespace, start, bytes.orElse(null)));
        unsaved.clear();
    }

    private static Capture header(ByteReader in) {
        in.version("a capture that waits for its speed", VERSION);
        return new Capture(Rank.read(in), in.getDouble());
    }

    private static byte[] bytes(Capture capture, double[] samples) {
        Moments range = Moments.of(samples, 0, samples.length);
        double step = (range.max() - range.min()) / Short.MAX_VALUE;
        ByteBuffer counts = ByteBuffer.allocate(Short.BYTES * samples.length);
        for (double sample : samples) {
            counts.putShort(
                    Double.isFinite(sample) ? (short) Math.round((sample - range.mean()) / step) : Short.MIN_VALUE);
        }
        return capture.rank
                .write(new ByteWriter().putLong(VERSION))
                .putDouble(capture.rateHz)
                .putDouble(step)
                .putBytes(counts.array())
                .toBytes();
    }
}
