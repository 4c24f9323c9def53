package shovelwatch.processing.internal;

import static java.util.Objects.requireNonNull;
import static shovelwatch.processing.topic.Cluster.answer;

import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.internal.Throttle;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Reading;

/**
 * Shares one size among the partitions of the readings topic, by need. Kafka's {@code retention.bytes} holds for each
 * partition, and shovels fall on them unevenly. So it starts as the whole size, and once the topic is full it is the cap
 * at which the partitions together hold just that size. Counted readings make way before that cap reaches a backlog.
 */
public final class ReadingsBudget implements AdminLoop.Chore {
    private static final Logger LOG = LoggerFactory.getLogger(ReadingsBudget.class);
    private static final ConfigResource TOPIC = new ConfigResource(ConfigResource.Type.TOPIC, Reading.TOPIC);
    private static final String CAP = "retention.bytes";

    private final long bytes;
    private final Throttle log;

    public ReadingsBudget(long bytes, Clock clock) {
        this.bytes = bytes;
        log = new Throttle(clock, Duration.ofMinutes(10));
    }

    /** Holds the topic to the layout's size until closed. Several instances may do so at once. */
    public static AutoCloseable keep(Cluster cluster, Topics.Layout layout, Clock clock) {
        return new AdminLoop(
                "share --keep-readings-gb among the partitions",
                cluster,
                Duration.ofSeconds(10),
                clock,
                new ReadingsBudget(layout.keepReadingsBytes(), clock));
    }

    @Override
    public void run(Admin admin) throws InterruptedException {
        Map<Integer, Long> sizes = sizes(admin);
        long cap = cap(sizes.values(), bytes);
        if (cap < bytes) {
            cap = protectBacklog(admin, sizes, cap);
        }
        long inForce = Long.parseLong(requireNonNull(
                        answer(admin.describeConfigs(List.of(TOPIC)).all()).get(TOPIC))
                .get(CAP)
                .value());
        // Every change is a record in the cluster's metadata, so a cap that is a little too high is left.
        if (inForce < cap || inForce > cap + cap / 100) {
            AlterConfigOp change = new AlterConfigOp(
                    new ConfigEntry(CAP, String.valueOf(Math.min(bytes, cap + cap / 200))), AlterConfigOp.OpType.SET);
            answer(admin.incrementalAlterConfigs(Map.of(TOPIC, List.of(change))).all());
        }
    }

    /** The most that one partition may keep, if all together keep {@code bytes} and the small ones lose nothing. */
    static long cap(Collection<Long> sizes, long bytes) {
        long left = bytes;
        int sharing = sizes.size();
        for (long size : sizes.stream().sorted().toList()) {
            if (size > left / sharing) {
                return left / sharing;
            }
            left -= size;
            sharing--;
        }
        return bytes;
    }

    /** Deletes what has been counted if a backlog has grown to half the cap, and returns the cap for what is left. */
    private long protectBacklog(Admin admin, Map<Integer, Long> sizes, long cap) throws InterruptedException {
        ReadingsLog now = ReadingsLog.read(admin);
        Map<Integer, Long> backlogs = new HashMap<>();
        Map<TopicPartition, RecordsToDelete> counted = new HashMap<>();
        Topics.ends(admin, List.of(Reading.TOPIC)).forEach((partition, end) -> {
            int number = partition.partition();
            long start = now.start(number);
            long next = Math.max(start, now.committed(number));
            if (next <= end) {
                // Kafka gives no size for a range of offsets, so the records are taken to be of one size.
                backlogs.put(
                        number,
                        Math.round((double) sizes.getOrDefault(number, 0L) * (end - next) / Math.max(1, end - start)));
                if (next > start) {
                    counted.put(partition, RecordsToDelete.beforeOffset(next));
                }
            }
        });
        if (backlogs.values().stream().allMatch(backlog -> backlog < cap / 2)) {
            return cap;
        }
        long waiting = backlogs.values().stream().mapToLong(Long::longValue).sum();
        log.pass(
                "backlog",
                more -> LOG.warn(
                        "About {} MB of readings wait for a processor. Beyond the {} MB of --keep-readings-gb the oldest are lost.",
                        waiting / 1_000_000,
                        bytes / 1_000_000));
        if (!counted.isEmpty()) {
            answer(admin.deleteRecords(counted).all());
        }
        return Math.max(cap, cap(backlogs.values(), bytes));
    }

    /** Each partition's bytes on disk, on the broker that has the most of it. */
    private static Map<Integer, Long> sizes(Admin admin) throws InterruptedException {
        List<Integer> brokers =
                answer(admin.describeCluster().nodes()).stream().map(Node::id).toList();
        Map<Integer, Long> sizes = new HashMap<>();
        answer(admin.describeLogDirs(brokers).allDescriptions()).values().stream()
                .flatMap(folders -> folders.values().stream())
                .forEach(folder -> folder.replicaInfos().forEach((partition, replica) -> {
                    if (partition.topic().equals(Reading.TOPIC)) {
                        sizes.merge(partition.partition(), replica.size(), Math::max);
                    }
                }));
        return sizes;
    }
}
