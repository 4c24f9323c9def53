package shovelwatch.maintenance;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Ids;
import shovelwatch.input.Require;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;

/**
 * One entry of a shovel's maintenance record: work on a part, or a correction of a sensor's readings.
 *
 * @param id entering an event with a known id again replaces it
 * @param component empty in a correction
 * @param ts when it happened, which may be long before it is entered
 * @param values what was measured, under keys that name their unit, such as {@code value_mm}
 * @param by who entered it
 * @param sensor the one that a correction is about; null otherwise
 * @param until the end of a correction's period; null if it runs on
 */
public record MaintenanceEvent(
        String id,
        EventType type,
        String component,
        Instant ts,
        Map<String, Double> values,
        String note,
        String by,
        @Nullable String sensor,
        @Nullable Instant until) {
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

    /** What rescaled readings are multiplied by. It is negative for a sensor that was wired or mounted in reverse. */
    public static final String FACTOR = "factor";

    private static final List<String> CRACK_SIZES =
            List.of(CRACK_MM, CRACK_LENGTH_MM, LENGTHWISE_CRACK_MM, LUG_CRACK_MM);

    /** Earliest first. At one instant a failure came before a renewal, and the largest crack has the last word. */
    public static final Comparator<MaintenanceEvent> IN_TIME = Comparator.comparing(MaintenanceEvent::ts)
            .thenComparing(event -> event.type() != EventType.FAILED)
            .thenComparing(MaintenanceEvent::type)
            .thenComparing(MaintenanceEvent::crackMm, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(MaintenanceEvent::id);

    /** The type decides the layout: that of a correction ends in its sensor and its end. */
    private static final int VERSION = 1;

    private static final double LARGEST_FACTOR = 1e6;

    public MaintenanceEvent {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
        if (until != null && !type.lasts()) {
            throw new BadInputException("\"until\" belongs only to the types excluded and rescaled.");
        }
        if (values.containsKey(FACTOR) != (type == EventType.RESCALED)) {
            throw new BadInputException(
                    type == EventType.RESCALED
                            ? "\"factor\" is missing: how many times as large the readings should have been."
                            : "\"factor\" belongs only to the type rescaled.");
        }
        if (type.corrects()) {
            checkCorrection(type, component, sensor, values);
        } else if (sensor != null) {
            throw new BadInputException("The type " + Ids.of(type) + " names a \"component\", and no \"sensor\".");
        } else {
            values.forEach(Require::notNegative);
        }
        if (until != null && !until.isAfter(ts)) {
            throw new BadInputException("\"until\" is " + until + ", but must be after \"ts\", " + ts + ".");
        }
    }

    /** Work on a part. */
    public MaintenanceEvent(
            String id,
            EventType type,
            String component,
            Instant ts,
            Map<String, Double> values,
            String note,
            String by) {
        this(id, type, component, ts, values, note, by, null, null);
    }

    private static void checkCorrection(
            EventType type, String component, @Nullable String sensor, Map<String, Double> values) {
        if (sensor == null || !component.isEmpty()) {
            throw new BadInputException("The type " + Ids.of(type) + " names a \"sensor\", and no \"component\".");
        }
        values.forEach((key, value) -> {
            if (!key.equals(FACTOR)) {
                throw new BadInputException(
                        Text.quoted(key) + " belongs to work on a part. Record that as an event of its own.");
            }
            if (!(Math.abs(value) >= 1 / LARGEST_FACTOR && Math.abs(value) <= LARGEST_FACTOR)) {
                throw new BadInputException(
                        "\"factor\" is " + Text.number(value)
                                + ", but its size must be from a millionth to a million. To drop readings, use the type excluded.");
            }
        });
    }

    /** An event whose id follows from its content, so that entering it twice changes nothing. */
    public static MaintenanceEvent of(
            EventType type, String component, Instant ts, Map<String, Double> values, String note, String by) {
        String content = String.join("\n", Ids.of(type), component, ts.toString(), new TreeMap<>(values).toString());
        return new MaintenanceEvent(idOf(content), type, component, ts, values, note, by);
    }

    /**
     * A correction of a sensor's readings. Its id follows from its type, sensor and start alone, so entering it again
     * with an end or another factor replaces it, and never applies it twice.
     */
    public static MaintenanceEvent correction(
            EventType type,
            String sensor,
            Instant ts,
            @Nullable Instant until,
            Map<String, Double> values,
            String note,
            String by) {
        String id = idOf(String.join("\n", Ids.of(type), sensor, ts.toString()));
        return new MaintenanceEvent(id, type, "", ts, values, note, by, sensor, until);
    }

    private static String idOf(String content) {
        return UUID.nameUUIDFromBytes(content.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 12);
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

    /** The same event under an id of the user's choice. */
    public MaintenanceEvent withId(String other) {
        return new MaintenanceEvent(other, type, component, ts, values, note, by, sensor, until);
    }

    /** The depth of the crack that was found, or else its length; 0 if none was, and null if the event does not say. */
    public @Nullable Double crackMm() {
        List<Double> given = CRACK_SIZES.stream()
                .filter(values::containsKey)
                .map(values::get)
                .toList();
        return given.isEmpty()
                ? null
                : given.stream().filter(mm -> mm > 0).findFirst().orElse(0.0);
    }

    /** The end of a period in sensor time; the largest long if it runs on. */
    long untilMicros() {
        return until == null ? Long.MAX_VALUE : Micros.of(until);
    }

    byte[] toBytes() {
        ByteWriter out = new ByteWriter()
                .putLong(VERSION)
                .putString(id)
                .putString(Ids.of(type))
                .putString(component);
        out.putLong(micros()).putString(note).putString(by).putLong(values.size());
        values.forEach((key, value) -> out.putString(key).putDouble(value));
        if (sensor != null) {
            out.putString(sensor).putLong(untilMicros());
        }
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
        String sensor = type.corrects() ? in.getString() : null;
        long until = type.corrects() ? in.getLong() : Long.MAX_VALUE;
        return new MaintenanceEvent(
                id,
                type,
                component,
                ts,
                values,
                note,
                by,
                sensor,
                until == Long.MAX_VALUE ? null : Micros.instant(until));
    }
}
