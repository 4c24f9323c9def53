package shovelwatch.state;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One shovel's durable state: named shelves of records, each record under a number. */
public interface Store {
    byte @Nullable [] get(String shelf, long key);

    /** Writes a record, or with null deletes it. */
    void put(String shelf, long key, byte @Nullable [] value);

    /** Visits a shelf's records in the order of their keys. */
    void scan(String shelf, BiConsumer<Long, byte[]> visitor);
}
