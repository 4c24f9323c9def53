package shovelwatch.app.backup;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import shovelwatch.processing.backup.Item;
import shovelwatch.processing.stream.ShovelStore;
import shovelwatch.state.MemoryStore;

/** A store in memory, as the records that Kafka would hold. */
final class Shelves {
    private Shelves() {}

    static List<Item> items(String shovel, MemoryStore store) {
        List<Item> items = new ArrayList<>();
        for (String shelf : store.shelves()) {
            store.scan(
                    shelf,
                    (key, value) -> items.add(new Item(Item.Kind.STATE, ShovelStore.key(shovel, shelf, key), value)));
        }
        return items;
    }

    static MemoryStore store(List<Item> items) {
        MemoryStore store = new MemoryStore();
        for (Item item : items) {
            if (item.kind() == Item.Kind.STATE) {
                long key = ByteBuffer.wrap(item.key()).getLong(item.key().length - Long.BYTES) ^ Long.MIN_VALUE;
                store.put(ShovelStore.shelfOf(item.key()), key, item.value());
            }
        }
        return store;
    }
}
