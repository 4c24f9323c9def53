package shovelwatch.processing.internal;

import static java.util.Objects.requireNonNull;
import static shovelwatch.processing.topic.Cluster.answer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Reading;

/**
 * The readings topic at one moment. The maps are by partition.
 *
 * @param topicId changes when the topic is deleted and made again; empty if Kafka has not been asked
 * @param starts the offset of the oldest reading that is still kept
 * @param committed the offset up to which the processors have counted, where Kafka remembers it
 */
public record ReadingsLog(String topicId, Map<Integer, Long> starts, Map<Integer, Long> committed) {
    public static final ReadingsLog UNKNOWN = new ReadingsLog("", Map.of(), Map.of());

    /** The starts are read first, so that what is counted and expires meanwhile does not look lost. */
    public static ReadingsLog read(Admin admin) throws InterruptedException {
        TopicDescription topic = describe(admin);
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        topic.partitions().forEach(one -> asked.put(partition(one.partition()), OffsetSpec.earliest()));
        Map<Integer, Long> starts = new HashMap<>();
        answer(admin.listOffsets(asked).all()).forEach((where, start) -> starts.put(where.partition(), start.offset()));
        Map<Integer, Long> committed = new HashMap<>();
        answer(admin.listConsumerGroupOffsets(Topics.APPLICATION).partitionsToOffsetAndMetadata())
                .forEach((where, offset) -> {
                    if (offset != null && where.topic().equals(Reading.TOPIC)) {
                        committed.put(where.partition(), offset.offset());
                    }
                });
        return new ReadingsLog(topic.topicId().toString(), starts, committed);
    }

    private static TopicDescription describe(Admin admin) throws InterruptedException {
        return requireNonNull(
                answer(admin.describeTopics(List.of(Reading.TOPIC)).allTopicNames())
                        .get(Reading.TOPIC));
    }

    private static TopicPartition partition(int number) {
        return new TopicPartition(Reading.TOPIC, number);
    }

    public long start(int partition) {
        return starts.getOrDefault(partition, 0L);
    }

    public long committed(int partition) {
        return committed.getOrDefault(partition, 0L);
    }
}
