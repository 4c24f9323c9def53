package shovelwatch.ingest.gateway;

import org.jspecify.annotations.Nullable;

/**
 * A message as it reached us.
 *
 * @param micros when, by our clock
 * @param retained whether the broker had kept it from some time before we subscribed
 * @param completed the payload with what earlier messages said filled in, such as the names behind Sparkplug aliases
 */
@SuppressWarnings("ArrayRecordComponent")
public record Arrival(String topic, byte[] payload, long micros, boolean retained, byte @Nullable [] completed) {
    public Arrival(String topic, byte[] payload, long micros) {
        this(topic, payload, micros, false, null);
    }

    /** The bytes to decode. */
    public byte[] readable() {
        return completed == null ? payload : completed;
    }
}
