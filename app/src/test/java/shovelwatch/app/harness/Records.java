package shovelwatch.app.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.TopicFollower;
import shovelwatch.signal.Rejection;

/** Reads what a topic holds. */
public final class Records {
    private Records() {}

    /** Every committed record that is in the topic now. */
    public static List<ConsumerRecord<String, byte[]>> of(Cluster cluster, String topic) throws InterruptedException {
        List<ConsumerRecord<String, byte[]>> records = new CopyOnWriteArrayList<>();
        try (TopicFollower follower =
                new TopicFollower("test-reader", cluster, List.of(topic), records::add, Throwable::printStackTrace)) {
            if (!follower.awaitCaughtUp()) {
                throw new IllegalStateException("could not read " + topic);
            }
        }
        return records;
    }

    public static Rejection rejection(ConsumerRecord<?, ?> record) {
        Map<String, String> headers = new HashMap<>();
        record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
        return Rejection.fromHeaders(headers);
    }
}
