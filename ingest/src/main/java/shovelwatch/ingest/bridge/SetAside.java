package shovelwatch.ingest.bridge;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.signal.Reading;
import shovelwatch.signal.Rejection;

/** A rejected message with all that is needed to read it again. In Kafka its further fields are further headers. */
public record SetAside(String reason, String detail, Arrival arrival) {
    private static final String ARRIVAL = "arrival_us";
    private static final String RETAINED = "retained";
    private static final String COMPLETED = "completed";

    ProducerRecord<byte[], byte[]> toRecord(long nowMillis, int keptBytes) {
        byte[] payload = arrival.payload();
        boolean cut = payload.length > keptBytes;
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                Rejection.TOPIC,
                null,
                nowMillis,
                utf8(arrival.topic()),
                cut ? Arrays.copyOf(payload, keptBytes) : payload);
        new Rejection(
                        reason,
                        cut ? detail + " Only its first " + keptBytes + " bytes were kept." : detail,
                        arrival.topic())
                .headers()
                .forEach((name, value) -> record.headers().add(name, utf8(value)));
        if (!cut) {
            record.headers()
                    .add(ARRIVAL, utf8(String.valueOf(arrival.micros())))
                    .add(RETAINED, utf8(String.valueOf(arrival.retained())));
            byte[] completed = arrival.completed();
            if (completed != null && completed.length <= keptBytes) {
                record.headers().add(COMPLETED, completed);
            }
        }
        return record;
    }

    /** Reads a record of the rejected topic, whether the bridge or the processor wrote it. */
    public static SetAside of(ConsumerRecord<byte[], byte[]> record) {
        Map<String, String> headers = new HashMap<>();
        byte[] completed = null;
        for (Header header : record.headers()) {
            if (header.key().equals(COMPLETED)) {
                completed = header.value();
            } else if (header.value() != null) {
                headers.put(header.key(), new String(header.value(), StandardCharsets.UTF_8));
            }
        }
        Rejection rejection = Rejection.fromHeaders(headers);
        String micros = headers.getOrDefault(ARRIVAL, "");
        return new SetAside(
                rejection.reason(),
                rejection.detail(),
                new Arrival(
                        rejection.source(),
                        record.value() == null ? new byte[0] : record.value(),
                        micros.matches("\\d{1,18}") ? Long.parseLong(micros) : record.timestamp() * 1000,
                        Boolean.parseBoolean(headers.get(RETAINED)),
                        completed));
    }

    /** Whether a change to the fleet file could make it readable. What the processor set aside never came by that topic. */
    public boolean isWorthRereading() {
        return !reason.equals(Reason.OVERSIZED.id())
                && Stream.of(Reason.values()).anyMatch(ours -> ours.id().equals(reason))
                && !arrival.topic().equals(Reading.TOPIC);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
