package shovelwatch.ingest.gateway;

import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.signal.Reading;

/**
 * What one message held.
 *
 * @param readings those that can be counted
 * @param problems the first few things that were wrong with the rest
 * @param strangers the first few names that the fleet file does not know
 */
public record Decoded(List<Addressed> readings, List<PayloadException> problems, List<Stranger> strangers) {
    public static final Decoded NOTHING = new Decoded(List.of(), List.of(), List.of());

    /** A reading and its shovel's id. */
    public record Addressed(String shovel, Reading reading) {}

    /** A shovel and a sensor as a message names them, of which one or both are unknown. */
    public record Stranger(
            String shovel, String sensor, @Nullable String unit) {}

    public static Decoded refused(PayloadException problem) {
        return new Decoded(List.of(), List.of(problem), List.of());
    }
}
