package shovelwatch.processing.stream;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.topic.ShovelWear;
import shovelwatch.processing.topic.TopicFollower;
import shovelwatch.wear.WearPath;

/** The wear of the whole fleet's parts, as their processors publish it, so that each part can learn from its like. */
public final class LikeParts implements TopicFollower.Listener {
    /** More lives than this teach a forecast little, and each costs time. Those that wore furthest are taken. */
    private static final int MOST_LIVES = 48;

    private static final Comparator<Life> FURTHEST_FIRST = Comparator.<Life>comparingDouble(
                    life -> -life.path.value(life.path.size() - 1))
            .thenComparing(Life::shovel)
            .thenComparing(Life::component)
            .thenComparingInt(Life::number);

    private final Map<String, byte[]> unread = new HashMap<>();
    private final Map<String, Map<String, List<Life>>> byShovel = new HashMap<>();
    private final Map<String, NavigableSet<Life>> byKind = new HashMap<>();
    private @Nullable Fleet indexed;
    private String indexedFingerprint = "";

    private record Life(String shovel, String component, int number, WearPath path) {}

    @Override
    public void accept(ConsumerRecord<String, byte[]> record) {
        unread.put(record.key(), record.value());
    }

    /** Reads the records outside the lock, so that no assessment waits for that. */
    @Override
    public void settle() {
        unread.forEach((shovel, bytes) -> {
            Map<String, List<Life>> fresh = new HashMap<>();
            Versioned.read(bytes, ShovelWear.class)
                    .components()
                    .forEach((component, lives) -> fresh.put(
                            component,
                            IntStream.range(0, lives.size())
                                    .mapToObj(i -> new Life(
                                            shovel, component, i, lives.get(i).path()))
                                    .filter(life -> life.path.size() > 0)
                                    .toList()));
            replace(shovel, fresh);
        });
        unread.clear();
    }

    /** Moves only this shovel's lives in the index. */
    private synchronized void replace(String shovel, Map<String, List<Life>> fresh) {
        Map<String, List<Life>> before = byShovel.put(shovel, fresh);
        if (before != null) {
            index(before, Set::remove);
        }
        index(fresh, Set::add);
    }

    private void index(Map<String, List<Life>> ofShovel, BiConsumer<Set<Life>, Life> change) {
        ofShovel.values().stream().flatMap(List::stream).forEach(life -> {
            Shovel shovel = indexed == null ? null : indexed.shovels().get(life.shovel);
            ComponentSpec spec = shovel == null ? null : shovel.components().get(life.component);
            if (spec != null) {
                change.accept(byKind.computeIfAbsent(spec.like(), like -> new TreeSet<>(FURTHEST_FIRST)), life);
            }
        });
    }

    /** The lives of the other components that the fleet file, known by its fingerprint, calls like this one. */
    synchronized List<WearPath> of(Fleet fleet, String fingerprint, String shovel, ComponentSpec part) {
        if (indexed == null || !fingerprint.equals(indexedFingerprint)) {
            indexed = fleet;
            indexedFingerprint = fingerprint;
            byKind.clear();
            byShovel.values().forEach(lives -> index(lives, Set::add));
        }
        NavigableSet<Life> lives = byKind.get(part.like());
        return lives == null
                ? List.of()
                : lives.stream()
                        .filter(life -> !(life.shovel.equals(shovel) && life.component.equals(part.id())))
                        .limit(MOST_LIVES)
                        .map(Life::path)
                        .toList();
    }
}
