package shovelwatch.maintenance;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.input.Ids;
import shovelwatch.input.Require;
import shovelwatch.signal.Micros;

/**
 * One entry of a part's maintenance record.
 *
 * @param id entering an event with a known id again replaces it
 * @param ts when it happened, which may be long before it is entered
 * @param values what was measured, under keys that name their unit, such as {@code value_mm}
 * @param by who entered it
 */
public record MaintenanceEvent(
        String id, EventType type, String component, Instant ts, Map<String, Double> values, String note, String by) {
    /** Play or wear: as read on inspection, or as left by an adjustment or a new part. */
    public static final String VALUE_MM = "value_mm";

    /** The depth of a crack. */
    public static final String CRACK_MM = "crack_mm";

    public static final String CRACK_LENGTH_MM = "crack_length_mm";

    /** Of a track shoe: the distance between cross cracks, a crack along the roller path, and one in a lug. */
    public static final String CRACK_SPACING_MM = "crack_spacing_mm";

    public static final String LENGTHWISE_CRACK_MM = "lengthwise_crack_mm";
    public static final String LUG_CRACK_MM = "lug_crack_mm";

    /** How many shoes of a set have been changed since it was fitted. */
    public static final String SHOES_CHANGED = "shoes_changed";

    /** How long the shovel stood. */
    public static final String DOWNTIME_HOURS = "downtime_hours";

    /** Earliest first. Of a failure and a renewal at one instant, the failure came first. */
    public static final Comparator<MaintenanceEvent> IN_TIME = Comparator.comparing(MaintenanceEvent::ts)
            .thenComparing(event -> event.type() != EventType.FAILED)
            .thenComparing(MaintenanceEvent::type)
            .thenComparing(MaintenanceEvent::id);

    private static final int VERSION = 1;

    public MaintenanceEvent {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
        values.forEach(Require::notNegative);
    }

    /** An event whose id follows from its content, so that entering it twice changes nothing. */
    public static MaintenanceEvent of(
            EventType type, String component, Instant ts, Map<String, Double> values, String note, String by) {
        String content = String.join("\n", Ids.of(type), component, ts.toString(), new TreeMap<>(values).toString());
        String id = UUID.nameUUIDFromBytes(content.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 12);
        return new MaintenanceEvent(id, type, component, ts, values, note, by);
    }

    public static MaintenanceEvent of(EventType type, String component, Instant ts) {
        return of(type, component, ts, Map.of(), "", "");
    }

    public long micros() {
        return Micros.of(ts);
    }

    public @Nullable Double value(String key) {
        return values.get(key);
    }

    byte[] toBytes() {
        ByteWriter out = new ByteWriter()
                .putLong(VERSION)
                .putString(id)
                .putString(Ids.of(type))
                .putString(component);
        out.putLong(micros()).putString(note).putString(by).putLong(values.size());
        values.forEach((key, value) -> out.putString(key).putDouble(value));
        return out.toBytes();
    }

    static MaintenanceEvent fromBytes(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.version("a maintenance event", VERSION);
        String id = in.getString();
        EventType type = Ids.parse("event type", EventType.class, in.getString());
        String component = in.getString();
        Instant ts = Micros.instant(in.getLong());
        String note = in.getString();
        String by = in.getString();
        Map<String, Double> values = new TreeMap<>();
        for (int i = in.count(1); i > 0; i--) {
            values.put(in.getString(), in.getDouble());
        }
        return new MaintenanceEvent(id, type, component, ts, values, note, by);
    }
}
