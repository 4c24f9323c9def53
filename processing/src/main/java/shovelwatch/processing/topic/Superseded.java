package shovelwatch.processing.topic;

import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The header on a restored entry of an event or alarm that has a later entry. It is history: acting on it again would
 * bring back a withdrawn event for a moment, or ring an old alarm in the cab.
 */
public final class Superseded {
    private static final String HEADER = "superseded";

    private Superseded() {}

    public static void mark(ProducerRecord<?, ?> record) {
        record.headers().add(HEADER, new byte[0]);
    }

    public static boolean isIn(org.apache.kafka.common.header.Headers headers) {
        return headers.lastHeader(HEADER) != null;
    }
}
