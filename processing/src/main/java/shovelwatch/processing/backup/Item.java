package shovelwatch.processing.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.stream.ShovelStore;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Reading;

/**
 * One Kafka record in a backup.
 *
 * @param value null only for a state record that was deleted
 */
@SuppressWarnings("ArrayRecordComponent") // Items are passed on, and never compared.
public record Item(Kind kind, byte[] key, byte @Nullable [] value) {
    /** The topics that a backup draws on. The order is part of the file's format: add new ones at the end. */
    public enum Kind {
        STATE(Topics.STATE),
        EVENT(Topics.EVENTS),
        JOURNAL(Topics.ALERTS),
        WEAR(Topics.WEAR),
        READING(Reading.TOPIC),
        CAPTURE(Topics.CAPTURES),
        DECISION(Topics.DECISIONS),
        CREW(Topics.CREWS),
        ORDER(Topics.ORDERS);

        private final String topic;

        Kind(String topic) {
            this.topic = topic;
        }

        public String topic() {
            return topic;
        }
    }

    public String shovel() {
        return kind == Kind.STATE ? ShovelStore.shovelOf(key) : new String(key, UTF_8);
    }

    /**
     * The event or alarm of which this is one entry, or null if it is of none.
     *
     * @throws UnknownVersionException if a later release wrote it
     */
    @Nullable
    String subject() {
        if (value == null) {
            return null;
        }
        try {
            return switch (kind) {
                case EVENT ->
                    "event " + shovel() + " "
                            + Versioned.read(value, EventEntry.class).event().id();
                case JOURNAL ->
                    "alarm " + Versioned.read(value, JournalEntry.class).alarm().id();
                default -> null;
            };
        } catch (UnknownVersionException e) {
            throw e;
        } catch (RuntimeException unreadable) {
            // The processor set it aside once, and will again.
            return null;
        }
    }
}
