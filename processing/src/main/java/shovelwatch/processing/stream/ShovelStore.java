package shovelwatch.processing.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.state.Store;

/**
 * One shovel's part of a task's state store. Flipping the key's sign bit makes byte order the order of the numbers.
 *
 * <pre>
 * | version (1) | shovel, UTF-8 | 0 | namespace, UTF-8 | 0 | key (8, big-endian, sign flipped) |
 * </pre>
 */
public final class ShovelStore implements Store {
    /** Stands in the place of a shovel, whose id is never empty, in the keys of a task's own records. */
    static final String TASK = "";

    private static final byte VERSION = 1;

    private final KeyValueStore<Bytes, byte[]> all;
    private final String shovel;
    private final Map<String, byte[]> prefixes = new HashMap<>();

    ShovelStore(KeyValueStore<Bytes, byte[]> all, String shovel) {
        this.all = all;
        this.shovel = shovel;
    }

    /** The shovel that a key of the store, or of its changelog, belongs to. */
    public static String shovelOf(byte[] key) {
        UnknownVersionException.check("a key of the state store", key[0], VERSION);
        return new String(key, 1, shovelEnd(key) - 1, UTF_8);
    }

    /** Whether a key is of a task's own record, which means nothing beside another readings topic. */
    public static boolean isOfTask(byte[] key) {
        return shovelOf(key).equals(TASK);
    }

    /** The shovels that have a record in a task's store. */
    static List<String> shovelsIn(KeyValueStore<Bytes, byte[]> all) {
        List<String> shovels = new ArrayList<>();
        for (String last = TASK; ; shovels.add(last)) {
            Bytes after = Bytes.wrap(((char) VERSION + last + '\1').getBytes(UTF_8));
            try (KeyValueIterator<Bytes, byte[]> rest = all.range(after, null)) {
                if (!rest.hasNext()) {
                    return shovels;
                }
                last = shovelOf(rest.next().key.get());
            }
        }
    }

    /** The namespace of a key. */
    public static String shelfOf(byte[] key) {
        int from = shovelEnd(key) + 1;
        return new String(key, from, key.length - Long.BYTES - 1 - from, UTF_8);
    }

    private static int shovelEnd(byte[] key) {
        int end = 1;
        while (key[end] != 0) {
            end++;
        }
        return end;
    }

    @Override
    public byte @Nullable [] get(String namespace, long key) {
        return all.get(key(namespace, key));
    }

    @Override
    public void put(String namespace, long key, byte @Nullable [] value) {
        all.put(key(namespace, key), value);
    }

    @Override
    public void scan(String namespace, BiConsumer<Long, byte[]> visitor) {
        try (KeyValueIterator<Bytes, byte[]> records =
                all.range(key(namespace, Long.MIN_VALUE), key(namespace, Long.MAX_VALUE))) {
            records.forEachRemaining(record -> {
                byte[] key = record.key.get();
                visitor.accept(ByteBuffer.wrap(key).getLong(key.length - Long.BYTES) ^ Long.MIN_VALUE, record.value);
            });
        }
    }

    /** A record's key in the store, and in its changelog. */
    public static byte[] key(String shovel, String namespace, long key) {
        return numbered(prefix(shovel, namespace), key);
    }

    private Bytes key(String namespace, long key) {
        return Bytes.wrap(numbered(prefixes.computeIfAbsent(namespace, name -> prefix(shovel, name)), key));
    }

    private static byte[] prefix(String shovel, String namespace) {
        return ((char) VERSION + shovel + '\0' + namespace + '\0').getBytes(UTF_8);
    }

    private static byte[] numbered(byte[] prefix, long key) {
        return ByteBuffer.allocate(prefix.length + Long.BYTES)
                .put(prefix)
                .putLong(key ^ Long.MIN_VALUE)
                .array();
    }
}
