package shovelwatch.component;

import java.util.LinkedHashMap;
import java.util.Map;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fatigue.StressScale;
import shovelwatch.state.Store;

/**
 * The sensors that a component's load has come from, each with the scale that it last had. Cycles are kept in their
 * sensor's unit, so those of an earlier sensor mean nothing under the scale of today's.
 */
final class LoadSources {
    private static final int VERSION = 1;

    private final Store store;
    private final String shelf;
    private final String name;
    private final StressScale scale;
    private final Map<String, StressScale> earlier = new LinkedHashMap<>();
    private long key = -1;
    private boolean unsaved = true;

    /** {@code name} and {@code scale} are today's. */
    LoadSources(Store store, String shelf, String name, StressScale scale) {
        this.store = store;
        this.shelf = shelf;
        this.name = name;
        this.scale = scale;
        store.scan(shelf, (number, bytes) -> {
            ByteReader in = new ByteReader(bytes);
            in.version("state of " + shelf, VERSION);
            String source = in.getString();
            StressScale stored = new StressScale(in.getDouble(), in.getDouble());
            if (source.equals(name)) {
                key = number;
                unsaved = !stored.equals(scale);
            } else {
                earlier.put(source, stored);
            }
        });
        key = key < 0 ? earlier.size() : key;
    }

    Map<String, StressScale> earlier() {
        return earlier;
    }

    void flush() {
        if (unsaved) {
            store.put(
                    shelf,
                    key,
                    new ByteWriter()
                            .putLong(VERSION)
                            .putString(name)
                            .putDouble(scale.mpaPerUnit())
                            .putDouble(scale.offsetMpa())
                            .toBytes());
            unsaved = false;
        }
    }
}
