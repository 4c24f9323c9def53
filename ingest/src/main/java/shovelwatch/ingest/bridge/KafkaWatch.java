package shovelwatch.ingest.bridge;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import shovelwatch.signal.Reading;

/** Whether a reading would reach Kafka now: every partition's leader answers, and no write is overdue. */
final class KafkaWatch implements AutoCloseable {
    private static final int ANSWER_MILLIS = 4000;
    private static final Duration OVERDUE = Duration.ofSeconds(10);

    private final Admin admin;
    private final Supplier<Duration> longestWait;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "bridge-kafka-watch");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable Boolean answers;

    /** {@code longestWait} tells for how long the oldest open write has been waiting. */
    KafkaWatch(Map<String, Object> kafkaConfig, Supplier<Duration> longestWait) {
        this.longestWait = longestWait;
        Map<String, Object> config = new HashMap<>(kafkaConfig);
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, ANSWER_MILLIS);
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, ANSWER_MILLIS);
        config.put(AdminClientConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        admin = Admin.create(config);
        Future<?> unused = timer.scheduleWithFixedDelay(this::ask, 0, 1, TimeUnit.SECONDS);
    }

    /** Null until Kafka has first answered or failed to. */
    @Nullable
    Boolean takesReadings() {
        Boolean known = answers;
        return known == null ? null : Boolean.valueOf(known && longestWait.get().compareTo(OVERDUE) < 0);
    }

    private void ask() {
        try {
            Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
            admin.describeTopics(List.of(Reading.TOPIC))
                    .allTopicNames()
                    .get()
                    .forEach((name, topic) -> topic.partitions()
                            .forEach(
                                    part -> ends.put(new TopicPartition(name, part.partition()), OffsetSpec.latest())));
            admin.listOffsets(ends).all().get();
            answers = true;
        } catch (ExecutionException | RuntimeException e) {
            answers = false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }
}
