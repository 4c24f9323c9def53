package shovelwatch.ingest.commissioning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import shovelwatch.ingest.bridge.RejectedTopic;
import shovelwatch.ingest.bridge.SetAside;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.signal.Micros;

/** Follows the end of the rejected topic whenever it is asked, and groups what it finds. Not safe for several threads. */
final class RejectedLog implements AutoCloseable {
    /** Of a longer backlog in a partition only this much is read. */
    private static final int TAIL = 5000;

    private static final int MAX_GROUPS = 200;
    private static final int MAX_KEPT_BYTES = 256 << 10;
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final RejectedTopic topic;
    private final Map<List<String>, Group> groups = new LinkedHashMap<>(16, 0.75f, true);
    private Map<TopicPartition, Long> resent = Map.of();
    private long kept;

    private record Group(
            long messages, long firstMicros, SetAside last, boolean whole, TopicPartition partition, long offset) {}

    RejectedLog(Map<String, Object> kafkaConfig) {
        topic = new RejectedTopic(kafkaConfig, PATIENCE);
    }

    void catchUp() {
        Map<TopicPartition, Long> ends = topic.ends();
        kept = topic.skipTo(ends, TAIL);
        resent = topic.resent();
        long began = System.nanoTime();
        while (!topic.hasReached(ends) && System.nanoTime() - began < PATIENCE.toNanos()) {
            topic.poll().forEach(this::add);
        }
    }

    private void add(ConsumerRecord<byte[], byte[]> record) {
        SetAside message = RejectedTopic.read(record);
        Arrival arrival = message.arrival();
        boolean whole = arrival.payload().length + arrival.readable().length <= 2 * MAX_KEPT_BYTES;
        if (!whole) {
            message = new SetAside(
                    message.reason(),
                    message.detail(),
                    new Arrival(
                            arrival.topic(), Arrays.copyOf(arrival.payload(), Excerpt.BYTES + 1), arrival.micros()));
        }
        Group group = new Group(
                1,
                arrival.micros(),
                message,
                whole,
                new TopicPartition(record.topic(), record.partition()),
                record.offset());
        groups.merge(
                List.of(arrival.topic(), message.reason()),
                group,
                (before, now) -> new Group(
                        before.messages + 1,
                        Math.min(before.firstMicros, now.firstMicros),
                        now.last,
                        now.whole,
                        now.partition,
                        now.offset));
        if (groups.size() > MAX_GROUPS) {
            groups.remove(groups.keySet().iterator().next());
        }
    }

    /** How many messages the topic holds. */
    long kept() {
        return kept;
    }

    /** Newest first, without those that have been mended and sent through again. */
    List<CommissioningReport.Rejected> groups(Intake intake) {
        List<CommissioningReport.Rejected> shown = new ArrayList<>();
        for (Group group : groups.values()) {
            Arrival arrival = group.last.arrival();
            boolean reread = group.whole && group.last.isWorthRereading();
            Decoded now = reread ? intake.decode(arrival) : Decoded.NOTHING;
            boolean mended = reread && now.problems().isEmpty();
            if (!mended || group.offset >= resent.getOrDefault(group.partition, 0L)) {
                shown.add(new CommissioningReport.Rejected(
                        arrival.topic(),
                        group.last.reason(),
                        group.last.detail(),
                        group.messages,
                        Micros.instant(group.firstMicros),
                        Micros.instant(arrival.micros()),
                        Excerpt.of(arrival.payload()),
                        mended,
                        FleetLines.forUnmapped(intake, arrival.topic(), now)));
            }
        }
        shown.sort(Comparator.comparing(CommissioningReport.Rejected::lastSeen).reversed());
        return shown;
    }

    @Override
    public void close() {
        topic.close();
    }
}
