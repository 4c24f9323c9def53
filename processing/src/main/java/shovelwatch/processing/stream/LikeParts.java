package shovelwatch.processing.stream;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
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

    private final Map<String, byte[]> unread = new HashMap<>();
    private final Map<String, Map<String, List<WearPath>>> byShovel = new TreeMap<>();
    private final Map<String, List<Life>> byKind = new HashMap<>();
    private String indexedFleet = "";

    private record Life(String shovel, String component, WearPath path) {}

    @Override
    public void accept(ConsumerRecord<String, byte[]> record) {
        unread.put(record.key(), record.value());
    }

    @Override
    public synchronized void settle() {
        unread.forEach((shovel, bytes) -> {
            Map<String, List<WearPath>> paths = new TreeMap<>();
            Versioned.read(bytes, ShovelWear.class)
                    .components()
                    .forEach((component, lives) -> paths.put(
                            component, lives.stream().map(ShovelWear.Life::path).toList()));
            byShovel.put(shovel, paths);
            byKind.clear();
        });
        unread.clear();
    }

    /** The lives of the other components that the fleet file, known by its fingerprint, calls like this one. */
    synchronized List<WearPath> of(Fleet fleet, String fingerprint, String shovel, ComponentSpec part) {
        if (!fingerprint.equals(indexedFleet)) {
            indexedFleet = fingerprint;
            byKind.clear();
        }
        return byKind.computeIfAbsent(part.like(), like -> lives(fleet, like)).stream()
                .filter(life -> !(life.shovel.equals(shovel) && life.component.equals(part.id())))
                .limit(MOST_LIVES)
                .map(Life::path)
                .toList();
    }

    private List<Life> lives(Fleet fleet, String like) {
        List<Life> lives = new ArrayList<>();
        byShovel.forEach((id, components) -> components.forEach((component, paths) -> {
            Shovel shovel = fleet.shovels().get(id);
            ComponentSpec spec = shovel == null ? null : shovel.components().get(component);
            if (spec != null && spec.like().equals(like)) {
                paths.stream()
                        .filter(path -> path.size() > 0)
                        .forEach(path -> lives.add(new Life(id, component, path)));
            }
        }));
        lives.sort(Comparator.comparingDouble(life -> -life.path.value(life.path.size() - 1)));
        return lives;
    }
}
