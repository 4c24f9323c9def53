package shovelwatch.processing.topic;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/** Reads whole topics from their beginning, committed records only, and then keeps up with them. */
public final class TopicFollower implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final KafkaConsumer<String, byte[]> consumer;
    private final List<String> topics;
    private final Listener listener;
    private final ConsumerLoop loop;
    private @Nullable Map<TopicPartition, Long> toReach;
    private final CountDownLatch behind = new CountDownLatch(1);
    private volatile boolean dead;

    /** Called on the follower's thread. */
    public interface Listener {
        void accept(ConsumerRecord<String, byte[]> record);

        /** Called about twice a second and after each batch of records, once the topics' past has been read. */
        default void settle() {}
    }

    public TopicFollower(
            String name, Cluster cluster, List<String> topics, Listener listener, Consumer<Throwable> onFatal) {
        this(name, cluster, topics, listener, Clock.systemUTC(), onFatal);
    }

    /** {@code clock} paces the log. */
    public TopicFollower(
            String name,
            Cluster cluster,
            List<String> topics,
            Listener listener,
            Clock clock,
            Consumer<Throwable> onFatal) {
        this.topics = topics;
        this.listener = listener;
        consumer = cluster.consumer(new StringDeserializer(), Map.of(ConsumerConfig.CLIENT_ID_CONFIG, name));
        loop = new ConsumerLoop(name, consumer, this::turn, clock, error -> {
            dead = true;
            onFatal.accept(error);
            behind.countDown();
        });
    }

    /** Waits until everything that the topics held at the start has been read. Returns false if a fatal error came first. */
    public boolean awaitCaughtUp() throws InterruptedException {
        behind.await();
        return !dead;
    }

    private void turn() {
        if (toReach == null) {
            toReach = assign();
        }
        consumer.poll(Duration.ofMillis(behind.getCount() == 0 ? 500 : 50)).forEach(listener::accept);
        toReach.entrySet().removeIf(end -> consumer.position(end.getKey(), PATIENCE) >= end.getValue());
        if (toReach.isEmpty()) {
            listener.settle();
            behind.countDown();
        }
    }

    private Map<TopicPartition, Long> assign() {
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : topics) {
            List<PartitionInfo> known = consumer.partitionsFor(topic, PATIENCE);
            if (known.isEmpty()) {
                throw new KafkaException("the topic " + topic + " does not exist yet");
            }
            known.forEach(partition -> partitions.add(new TopicPartition(topic, partition.partition())));
        }
        consumer.assign(partitions);
        return new HashMap<>(consumer.endOffsets(partitions, PATIENCE));
    }

    @Override
    public void close() {
        loop.close();
    }
}
