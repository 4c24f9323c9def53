package shovelwatch.maintenance;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * What people have said of one sensor's readings. The readings stay stored as they came, and this is laid over them
 * whenever a figure is worked out, so a correction can be entered late and withdrawn.
 *
 * @param periods oldest first, none overlapping
 * @param replacements when the sensor was changed or zeroed anew, oldest first
 */
public record Corrections(List<Period> periods, List<Long> replacements) {
    public static final Corrections NONE = new Corrections(List.of(), List.of());

    /**
     * Sensor time from {@code from} up to {@code to}, which is the largest long if it runs on.
     *
     * @param factor what its readings are multiplied by; NaN if they are excluded
     */
    public record Period(long from, long to, double factor) {
        public boolean excluded() {
            return Double.isNaN(factor);
        }
    }

    /** Where periods overlap, an exclusion wins and factors multiply. The events are one sensor's, oldest first. */
    static Corrections of(List<MaintenanceEvent> events) {
        List<MaintenanceEvent> lasting =
                events.stream().filter(event -> event.type().lasts()).toList();
        NavigableSet<Long> edges = new TreeSet<>();
        lasting.forEach(event -> edges.addAll(List.of(event.micros(), event.untilMicros())));
        List<Period> periods = new ArrayList<>();
        for (long from : edges) {
            double factor = lasting.stream()
                    .filter(event -> event.micros() <= from && from < event.untilMicros())
                    .mapToDouble(event -> Objects.requireNonNullElse(event.value(MaintenanceEvent.FACTOR), Double.NaN))
                    .reduce(1, (one, other) -> one * other);
            Long to = edges.higher(from);
            if (to != null && factor != 1) {
                periods.add(new Period(from, to, factor));
            }
        }
        return new Corrections(
                List.copyOf(periods),
                events.stream()
                        .filter(event -> event.type() == EventType.SENSOR_REPLACED)
                        .map(MaintenanceEvent::micros)
                        .distinct()
                        .toList());
    }

    /** What a reading of this time is multiplied by: 1 if nothing is said of it, NaN if it is excluded. */
    public double factorAt(long micros) {
        for (Period period : periods) {
            if (period.from <= micros && micros < period.to) {
                return period.factor;
            }
        }
        return 1;
    }

    /** Whether readings from {@code first} to {@code last} lie on both sides of a period's edge or a replacement. */
    public boolean changesWithin(long first, long last) {
        return replacements.stream().anyMatch(time -> first < time && time <= last)
                || periods.stream()
                        .anyMatch(period -> (first < period.from && period.from <= last)
                                || (first < period.to && period.to <= last));
    }
}
