package shovelwatch.ingest.payload;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One way of writing readings into a message. It keeps no state. Register a new one in {@link PayloadFormats}. */
public interface PayloadFormat {
    /** Hands over every field, or throws a {@link BadInputException} that says why the message cannot be read. */
    void read(byte[] payload, Timestamps times, FieldSink out);

    /** The tags that this format's own rules put into a topic. */
    default Map<String, String> topicTags(String topic) {
        return Map.of();
    }

    /** The names of all tags that it can give; null if they are the sender's to choose. */
    default @Nullable Set<String> tagNames() {
        return Set.of();
    }

    /** Where the shovel's id is found when the fleet file does not say. */
    default String usualShovel() {
        return "{shovel}";
    }

    /** Whether a message with no value in it is in order, as a keep-alive is. */
    default boolean sendsEmptyMessages() {
        return false;
    }

    /** Whether it is the format's nature to leave the time to the receiver. */
    default boolean reliesOnArrival() {
        return false;
    }
}
