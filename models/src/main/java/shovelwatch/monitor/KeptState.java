package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.state.Store;

/** The store of {@link Workspace#keep}. Components are promised a flush after every message, so theirs cannot be put off. */
final class KeptState implements Store {
    private final Store store;
    private final List<Runnable> flushes = new ArrayList<>();
    private boolean written;

    KeptState(Store store) {
        this.store = store;
    }

    void flushWith(Runnable flush) {
        flushes.add(flush);
    }

    /** Returns whether anything was written. */
    boolean flush() {
        written = false;
        flushes.forEach(Runnable::run);
        return written;
    }

    @Override
    public byte @Nullable [] get(String shelf, long key) {
        return store.get(shelf, key);
    }

    @Override
    public void put(String shelf, long key, byte @Nullable [] value) {
        written = true;
        store.put(shelf, key, value);
    }

    @Override
    public void scan(String shelf, BiConsumer<Long, byte[]> visitor) {
        store.scan(shelf, visitor);
    }
}
