package shovelwatch.signal;

import java.util.Map;
import java.util.TreeMap;
import shovelwatch.codec.UnknownVersionException;

/**
 * A message that was set aside. In Kafka its value is the original bytes, untouched, and these fields are headers.
 *
 * @param reason a short id from a fixed set, fit for a metric label, such as {@code unknown-sensor}
 * @param detail what was wrong, for a person
 * @param source the MQTT topic, or the Kafka topic of a record that the processor set aside
 */
public record Rejection(String reason, String detail, String source) {
    public static final String TOPIC = "shovelwatch.rejected";

    private static final int VERSION = 1;

    public Map<String, String> headers() {
        return new TreeMap<>(
                Map.of("version", String.valueOf(VERSION), "reason", reason, "detail", detail, "source", source));
    }

    public static Rejection fromHeaders(Map<String, String> headers) {
        UnknownVersionException.check(
                "a rejected message", Long.parseLong(headers.getOrDefault("version", "0")), VERSION);
        return new Rejection(
                headers.getOrDefault("reason", ""),
                headers.getOrDefault("detail", ""),
                headers.getOrDefault("source", ""));
    }
}
