package shovelwatch.operations.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import shovelwatch.fleet.ShiftCalendar;
import shovelwatch.signal.Micros;
import shovelwatch.state.Store;

/** The {@link Tally} of each shift of the last {@link #KEPT}, one record of the store each. */
public final class Tallies {
    public static final long KEPT = 400 * Micros.DAY;

    private static final String NAMESPACE = "passes/shifts";

    /** Longer than any shift. */
    private static final long REACH = 2 * Micros.DAY;

    private final Store store;
    private final ShiftCalendar calendar;

    /** A key is the shift's start with its length in minutes added, so that another calendar's shift is another record. */
    private final NavigableSet<Long> keys = new TreeSet<>();

    private final Map<Long, Tally> unsaved = new HashMap<>();

    public Tallies(Store store, ShiftCalendar calendar) {
        this.store = store;
        this.calendar = calendar;
        store.scan(NAMESPACE, (key, bytes) -> keys.add(key));
    }

    /** Adds a page whose passes are final. */
    public void add(Page page) {
        addTo(page, unsaved);
    }

    /** The tallies that reach into a span, in order, with the pages that are still open. They are the caller's own. */
    public List<Tally> between(long from, long to, List<Page> open) {
        NavigableMap<Long, Tally> found = new TreeMap<>();
        keys.subSet(from - REACH, to).forEach(key -> found.put(key, read(key)));
        open.stream()
                .filter(page -> page.start() + REACH > from && page.start() - REACH < to)
                .forEach(page -> addTo(page, found));
        return found.values().stream()
                .filter(tally -> tally.end > from && tally.start < to)
                .toList();
    }

    private void addTo(Page page, Map<Long, Tally> tallies) {
        Tally tally = null;
        int next = 0;
        for (int minute = 0; minute < Page.MINUTES; minute++) {
            long time = page.start() + minute * Micros.MINUTE;
            if (tally == null || time >= tally.end) {
                ShiftCalendar.Period shift = calendar.at(time);
                tally = tallies.computeIfAbsent(
                        shift.start() + (shift.end() - shift.start()) / Micros.MINUTE,
                        key -> keys.contains(key) ? read(key) : new Tally(shift.start(), shift.end()));
            }
            tally.addMeasured(page.measuredSeconds[minute]);
            for (;
                    next < page.sightings().size() && page.sightings().get(next).start() < time + Micros.MINUTE;
                    next++) {
                tally.add(page.sightings().get(next));
            }
        }
    }

    private Tally read(long key) {
        return Tally.fromBytes(key - Math.floorMod(key, Micros.SECOND), requireNonNull(store.get(NAMESPACE, key)));
    }

    public void flush() {
        if (unsaved.isEmpty()) {
            return;
        }
        unsaved.forEach((key, tally) -> store.put(NAMESPACE, key, tally.toBytes()));
        keys.addAll(unsaved.keySet());
        unsaved.clear();
        while (keys.first() < keys.last() - KEPT - REACH) {
            store.put(NAMESPACE, requireNonNull(keys.pollFirst()), null);
        }
    }
}
