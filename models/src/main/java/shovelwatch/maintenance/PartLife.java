package shovelwatch.maintenance;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Micros;

/**
 * The time in which one physical part filled a component's place.
 *
 * @param number counts from 1
 * @param beganWith the renewal that began it; null for the part that was there first
 * @param endedWith its failure, else the renewal that ended it; null while it runs
 * @param events all that was recorded in it, oldest first, without the renewals
 */
public record PartLife(
        int number,
        @Nullable MaintenanceEvent beganWith,
        @Nullable MaintenanceEvent endedWith,
        List<MaintenanceEvent> events) {
    /** In sensor time; the first life reaches back without end. */
    public long from() {
        return beganWith == null ? Long.MIN_VALUE : beganWith.micros();
    }

    /** In sensor time; a running life reaches on without end. */
    public long to() {
        return endedWith == null ? Long.MAX_VALUE : endedWith.micros();
    }

    public boolean failed() {
        return endedWith != null && endedWith.type() == EventType.FAILED;
    }

    /** This life as if the part had been taken out, unbroken, at a time: nothing later belongs to it. */
    public PartLife until(long micros) {
        return new PartLife(
                number,
                beganWith,
                new MaintenanceEvent("", EventType.REPLACED, "", Micros.instant(micros), Map.of(), "", ""),
                events.stream()
                        .filter(event -> event.micros() <= micros && event.type() != EventType.FAILED)
                        .toList());
    }

    public List<MaintenanceEvent> events(EventType type) {
        return events.stream().filter(event -> event.type() == type).toList();
    }

    /** The last event that tells whether the part is cracked: with a size, or with 0 for a clean inspection. */
    public @Nullable MaintenanceEvent lastCrackCheck() {
        for (int i = events.size() - 1; i >= 0; i--) {
            if (events.get(i).crackMm() != null) {
                return events.get(i);
            }
        }
        return null;
    }

    /** The size of the crack that was last recorded; 0 if none was, or a later inspection found none. */
    public double crackMm() {
        MaintenanceEvent check = lastCrackCheck();
        return check == null ? 0 : Objects.requireNonNullElse(check.crackMm(), 0.0);
    }

    /** The time of the last inspection at which the part was not known to be cracked, or else the life's beginning. */
    public long lastFoundSound() {
        long sound = from();
        boolean cracked = false;
        for (MaintenanceEvent event : events) {
            Double mm = event.crackMm();
            cracked = mm == null ? cracked : mm > 0;
            sound = event.type() == EventType.INSPECTED && !cracked ? event.micros() : sound;
        }
        return sound;
    }

    /** The time of the last event of these types, or the life's beginning if there is none. */
    public long lastOf(EventType... types) {
        return events.stream()
                .filter(event -> List.of(types).contains(event.type()))
                .mapToLong(MaintenanceEvent::micros)
                .max()
                .orElse(from());
    }
}
