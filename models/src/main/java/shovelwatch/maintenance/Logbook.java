package shovelwatch.maintenance;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.UUID;
import shovelwatch.signal.Micros;
import shovelwatch.state.Store;

/** One shovel's maintenance events. Lives are derived from them, so a late or withdrawn entry needs no repair. */
public final class Logbook {
    private static final String NAMESPACE = "events";

    /** Figures count from a part's last inspection; the others are for when that one is withdrawn. */
    private static final int INSPECTIONS_KEPT_APART = 8;

    private final Store store;
    private final Map<String, MaintenanceEvent> events = new HashMap<>();
    private final NavigableSet<MaintenanceEvent> inTime = new TreeSet<>(MaintenanceEvent.IN_TIME);
    private final Map<String, List<PartLife>> lives = new HashMap<>();
    private final Map<String, Corrections> corrections = new HashMap<>();

    public Logbook(Store store) {
        this.store = store;
        store.scan(NAMESPACE, (key, bytes) -> {
            MaintenanceEvent event = MaintenanceEvent.fromBytes(bytes);
            events.put(event.id(), event);
            inTime.add(event);
        });
    }

    public void record(MaintenanceEvent event) {
        store.put(NAMESPACE, key(event.id()), event.toBytes());
        forget(event.id());
        events.put(event.id(), event);
        inTime.add(event);
    }

    public void withdraw(String id) {
        store.put(NAMESPACE, key(id), null);
        forget(id);
    }

    /**
     * The times across which sums must not be merged. Older inspections are not among them, or a daily round would keep
     * every day of every signal apart for ever.
     */
    public NavigableSet<Long> boundaries() {
        NavigableSet<Long> times = new TreeSet<>();
        Map<String, Integer> looks = new HashMap<>();
        Map<String, Integer> cracks = new HashMap<>();
        for (MaintenanceEvent event : inTime.descendingSet()) {
            Map<String, Integer> newer = event.crackMm() == null ? looks : cracks;
            if (event.type() == EventType.INSPECTED
                    ? newer.merge(event.component(), 1, Integer::sum) <= INSPECTIONS_KEPT_APART
                    : event.type() != EventType.LUBRICATED) {
                times.add(event.micros());
            }
            if (event.until() != null) {
                times.add(event.untilMicros());
            }
        }
        return times;
    }

    private void forget(String id) {
        MaintenanceEvent known = events.remove(id);
        if (known != null) {
            inTime.remove(known);
        }
        lives.clear();
        corrections.clear();
    }

    /** The work on parts, oldest first. */
    public Collection<MaintenanceEvent> events() {
        return inTime.stream().filter(event -> !event.type().corrects()).toList();
    }

    /** What has been said of a sensor's readings. It is the same object until the logbook next changes. */
    public Corrections corrections(String sensor) {
        return corrections.computeIfAbsent(
                sensor,
                id -> Corrections.of(inTime.stream()
                        .filter(event -> id.equals(event.sensor()))
                        .toList()));
    }

    /** A component's lives, oldest first. The last is that of the part now in place. */
    public List<PartLife> lives(String component) {
        return lives.computeIfAbsent(component, this::divide);
    }

    private List<PartLife> divide(String component) {
        List<PartLife> divided = new ArrayList<>();
        List<MaintenanceEvent> during = new ArrayList<>();
        MaintenanceEvent began = null;
        MaintenanceEvent failure = null;
        for (MaintenanceEvent event :
                inTime.stream().filter(one -> one.component().equals(component)).toList()) {
            if (!event.type().renews()) {
                during.add(event);
                failure = failure == null && event.type() == EventType.FAILED ? event : failure;
            } else if (began == null || failure != null || event.micros() - began.micros() >= Micros.MINUTE) {
                // A second renewal within a minute is the same job, entered twice.
                divided.add(new PartLife(
                        divided.size() + 1, began, failure == null ? event : failure, List.copyOf(during)));
                during.clear();
                began = event;
                failure = null;
            } else {
                began = event;
            }
        }
        divided.add(new PartLife(divided.size() + 1, began, failure, List.copyOf(during)));
        return List.copyOf(divided);
    }

    private static long key(String id) {
        return UUID.nameUUIDFromBytes(id.getBytes(StandardCharsets.UTF_8)).getMostSignificantBits();
    }
}
