package shovelwatch.processing.topic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static shovelwatch.processing.topic.Cluster.answer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.signal.Reading;
import shovelwatch.signal.Rejection;

/** Our topics. All but {@link Rejection#TOPIC} are keyed by shovel and have the same number of partitions. */
public final class Topics {
    /** Names the processors' consumer group, and begins the name of {@link #STATE}. */
    public static final String APPLICATION = "shovelwatch";

    public static final String STORE = "state";

    /** The changelog of the one state store: every sum, event and alarm. */
    public static final String STATE = APPLICATION + "-" + STORE + "-changelog";

    public static final String EVENTS = "shovelwatch.events";
    public static final String COMMANDS = "shovelwatch.commands";
    public static final String HEALTH = "shovelwatch.health";
    public static final String HISTORY = "shovelwatch.history";
    public static final String WEAR = "shovelwatch.wear";

    /** The raw readings around overloads, in the format of the readings topic. */
    public static final String CAPTURES = "shovelwatch.captures";

    /** Each shovel's shifts and its sensors' hourly figures, and where its raw readings are found. */
    public static final String TRENDS = "shovelwatch.trends";

    /** The planner's journal. */
    public static final String DECISIONS = "shovelwatch.decisions";

    /** Passes that have just been made, on their way to the cabs. */
    public static final String PASSES = "shovelwatch.passes";

    /** Who worked which shovel. It is personal data, and expires with the shifts' totals. */
    public static final String CREWS = "shovelwatch.crews";

    /** Work orders that were imported from a CMMS. */
    public static final String ORDERS = "shovelwatch.orders";

    /** The alarm journal. */
    public static final String ALERTS = "shovelwatch.alerts";

    /** An empty topic that exists only while a restore has not finished. */
    public static final String RESTORING = "shovelwatch.restoring";

    private static final String FOREVER = "-1";
    private static final String SEGMENT_BYTES = String.valueOf(2 * Cluster.MAX_RECORD_BYTES);

    /**
     * How topics that do not exist yet are made, and how long raw readings stay.
     *
     * @param replicas null for three, or as many as there are brokers
     * @param keepReadingsBytes for the whole topic, before replication
     */
    public record Layout(int partitions, @Nullable Integer replicas, Duration keepReadings, long keepReadingsBytes) {}

    private Topics() {}

    /** The partition of a shovel's records, as Kafka's producer chooses it from the key. */
    public static int partition(String shovel, int partitions) {
        return Utils.toPositive(Utils.murmur2(shovel.getBytes(UTF_8))) % partitions;
    }

    /**
     * Creates the topics that are missing, checks the others, and returns the number of partitions.
     *
     * @throws BadInputException if an existing topic would split or lose a shovel's history
     * @throws KafkaException if Kafka does not answer or refuses
     */
    public static int ensure(Admin admin, Layout layout) throws InterruptedException {
        refuseUnfinishedRestore(answer(admin.listTopics().names()));
        return create(admin, layout);
    }

    /** Fails if a cluster with these topics holds only part of a backup. */
    public static void refuseUnfinishedRestore(Set<String> existing) {
        if (existing.contains(RESTORING)) {
            throw new BadInputException("A restore into this Kafka has not finished, so it holds only part of a site."
                    + " Wait for it or, if it has died, run restore again with --start-over.");
        }
    }

    /** Every topic that a site has. */
    public static Set<String> names(Layout layout) {
        return settings(layout).keySet();
    }

    /** The offset past the newest record, committed or not, of each partition of some topics. */
    public static Map<TopicPartition, Long> ends(Admin admin, List<String> topics) throws InterruptedException {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        answer(admin.describeTopics(topics).allTopicNames())
                .forEach((name, topic) -> topic.partitions()
                        .forEach(partition ->
                                asked.put(new TopicPartition(name, partition.partition()), OffsetSpec.latest())));
        Map<TopicPartition, Long> ends =
                new TreeMap<>(Comparator.comparing(TopicPartition::topic).thenComparing(TopicPartition::partition));
        answer(admin.listOffsets(asked).all()).forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** As {@link #ensure}, but also during a restore. */
    public static int create(Admin admin, Layout layout) throws InterruptedException {
        Set<String> existing = answer(admin.listTopics().names());
        Set<String> keyed = new TreeSet<>(settings(layout).keySet());
        keyed.remove(Rejection.TOPIC);
        keyed.retainAll(existing);
        int partitions = commonPartitions(answer(admin.describeTopics(keyed).allTopicNames()), layout.partitions);
        int replicas = layout.replicas != null
                ? layout.replicas
                : Math.min(3, answer(admin.describeCluster().nodes()).size());

        Map<String, Map<String, String>> wanted = settings(layout);
        List<NewTopic> missing = new ArrayList<>();
        wanted.forEach((name, settings) -> {
            if (!existing.contains(name)) {
                Map<String, String> all = new HashMap<>(settings);
                all.put("max.message.bytes", String.valueOf(Cluster.MAX_RECORD_BYTES));
                all.put("min.insync.replicas", String.valueOf((replicas + 1) / 2));
                all.put("unclean.leader.election.enable", "false");
                missing.add(new NewTopic(name, name.equals(Rejection.TOPIC) ? 1 : partitions, (short) replicas)
                        .configs(all));
            }
        });
        try {
            answer(admin.createTopics(missing).all());
        } catch (TopicExistsException anotherInstanceWasFirst) {
            return create(admin, layout);
        }
        wanted.keySet().retainAll(existing);
        checkRetention(admin, wanted);
        return partitions;
    }

    private static Map<String, Map<String, String>> settings(Layout layout) {
        Map<String, String> newestOnly =
                Map.of("cleanup.policy", "compact", "segment.bytes", SEGMENT_BYTES, "segment.ms", "3600000");
        Map<String, String> kept =
                Map.of("cleanup.policy", "delete", "retention.ms", FOREVER, "retention.bytes", FOREVER);
        Map<String, Map<String, String>> topics = new TreeMap<>();
        // One partition may need the whole size. A running service lowers this as the others fill.
        topics.put(Reading.TOPIC, expiring(layout.keepReadings, layout.keepReadingsBytes));
        topics.put(Rejection.TOPIC, expiring(Duration.ofDays(14), 1L << 30));
        topics.put(COMMANDS, expiring(Duration.ofDays(7), 1L << 28));
        topics.put(EVENTS, new HashMap<>(kept));
        // Somebody typed these in, and no gateway will send them again after a power cut.
        requireNonNull(topics.get(EVENTS)).put("flush.messages", "1");
        topics.put(DECISIONS, requireNonNull(topics.get(EVENTS)));
        topics.put(ORDERS, requireNonNull(topics.get(EVENTS)));
        topics.put(ALERTS, kept);
        topics.put(PASSES, expiring(Duration.ofDays(1), 1L << 26));
        topics.put(CREWS, expiring(Duration.ofDays(400), 1L << 26));
        topics.put(CAPTURES, expiring(Duration.ofDays(400), 1L << 26));
        List.of(STATE, HEALTH, HISTORY, TRENDS, WEAR).forEach(name -> topics.put(name, newestOnly));
        return topics;
    }

    private static Map<String, String> expiring(Duration age, long bytesPerPartition) {
        return Map.of(
                "cleanup.policy", "delete",
                "retention.ms", String.valueOf(age.toMillis()),
                "retention.bytes", String.valueOf(bytesPerPartition),
                "segment.bytes", String.valueOf(4 * Cluster.MAX_RECORD_BYTES),
                "segment.ms", "86400000");
    }

    private static int commonPartitions(Map<String, TopicDescription> topics, int fallback) {
        Map<Integer, List<String>> byCount = new TreeMap<>();
        topics.forEach(
                (name, topic) -> byCount.computeIfAbsent(topic.partitions().size(), unused -> new ArrayList<>())
                        .add(name));
        if (byCount.size() > 1) {
            throw new BadInputException(
                    "The Kafka topics differ in their number of partitions " + byCount
                            + ", which would split each shovel's history. To change the number, take a backup and restore it into new topics.");
        }
        return byCount.keySet().stream().findFirst().orElse(fallback);
    }

    /** Readings follow the retention that was asked for. What must be kept is refused if it could expire. */
    private static void checkRetention(Admin admin, Map<String, Map<String, String>> wanted)
            throws InterruptedException {
        List<ConfigResource> topics = wanted.keySet().stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        for (Map.Entry<ConfigResource, Config> topic :
                answer(admin.describeConfigs(topics).all()).entrySet()) {
            String name = topic.getKey().name();
            for (String key : List.of("cleanup.policy", "retention.ms", "retention.bytes")) {
                String should = requireNonNull(wanted.get(name)).get(key);
                String is = topic.getValue().get(key).value();
                if (should == null || should.equals(is)) {
                    continue;
                }
                if (key.equals("cleanup.policy") || should.equals(FOREVER)) {
                    throw new BadInputException("The Kafka topic " + name + " has " + key + "=" + is
                            + ", which would lose records that must be kept. Set it to " + should + ".");
                }
                if (name.equals(Reading.TOPIC)) {
                    AlterConfigOp change = new AlterConfigOp(new ConfigEntry(key, should), AlterConfigOp.OpType.SET);
                    answer(admin.incrementalAlterConfigs(Map.of(topic.getKey(), List.of(change)))
                            .all());
                }
            }
        }
    }
}
