package shovelwatch.state;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A store for work at the desk, which lasts as long as the program. */
public final class MemoryStore implements Store {
    private final Map<String, NavigableMap<Long, byte[]>> shelves = new HashMap<>();

    @Override
    public byte @Nullable [] get(String shelf, long key) {
        return shelf(shelf).get(key);
    }

    @Override
    public void put(String shelf, long key, byte @Nullable [] value) {
        if (value == null) {
            shelf(shelf).remove(key);
        } else {
            shelf(shelf).put(key, value);
        }
    }

    @Override
    public void scan(String shelf, BiConsumer<Long, byte[]> visitor) {
        shelf(shelf).forEach(visitor);
    }

    public Set<String> shelves() {
        return Collections.unmodifiableSet(new TreeSet<>(shelves.keySet()));
    }

    private NavigableMap<Long, byte[]> shelf(String name) {
        return shelves.computeIfAbsent(name, unused -> new TreeMap<>());
    }
}
