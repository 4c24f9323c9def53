package shovelwatch.ingest.bridge;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** Writes what a message held to Kafka, and counts it once it is there. */
final class KafkaSink implements AutoCloseable {
    /** How much of a message is kept when Kafka will not take it whole. */
    private static final int EXCERPT_BYTES = 64 << 10;

    private static final int KEPT_BYTES = 8 << 20;

    /** The heap that messages may hold while Kafka is away. No MQTT window holds back those sent at QoS 0. */
    private static final int WAITING_BYTES = 64 << 20;

    private static final int BYTES_BESIDE_A_RECORD = 600;

    private final Producer<byte[], byte[]> producer;
    private final Clock clock;

    /** Oldest first. */
    private final Set<Write> unconfirmed = new LinkedHashSet<>();

    private final Semaphore room = new Semaphore(WAITING_BYTES);
    private final Counter samples;
    private volatile boolean closed;
    private final Map<Reason, Counter> rejected = new EnumMap<>(Reason.class);

    /** A callback must not send, since it runs on the thread that makes room in the producer's buffer. */
    private final ExecutorService secondTries = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "bridge-oversized");
        thread.setDaemon(true);
        return thread;
    });

    KafkaSink(Producer<byte[], byte[]> producer, Clock clock, MeterRegistry meters) {
        this.producer = producer;
        this.clock = clock;
        samples = Counter.builder("shovelwatch.ingest.samples")
                .description("Samples written to Kafka, repeats included")
                .register(meters);
        for (Reason reason : Reason.values()) {
            rejected.put(
                    reason,
                    Counter.builder("shovelwatch.ingest.rejected")
                            .description("Messages rejected in whole or in part")
                            .tag("reason", reason.id())
                            .register(meters));
        }
    }

    /** A producer that waits for Kafka however long it is away. The settings that safety rests on cannot be overridden. */
    static Producer<byte[], byte[]> producer(String clientId, Map<String, Object> kafkaConfig) {
        Map<String, Object> config = new HashMap<>(Map.of(
                ProducerConfig.CLIENT_ID_CONFIG,
                clientId,
                ProducerConfig.LINGER_MS_CONFIG,
                5,
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 << 10,
                ProducerConfig.BUFFER_MEMORY_CONFIG,
                48L << 20,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                16 << 20,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                Long.MAX_VALUE,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                Integer.MAX_VALUE,
                ProducerConfig.METADATA_MAX_IDLE_CONFIG,
                Duration.ofDays(3650).toMillis(),
                ProducerConfig.ENABLE_METRICS_PUSH_CONFIG,
                false));
        config.putAll(kafkaConfig);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Tells {@code done} null once Kafka holds all of it, or else the first failure. */
    void write(Arrival arrival, Decoded decoded, Consumer<@Nullable Exception> done) {
        int weight = Math.min(
                WAITING_BYTES,
                arrival.payload().length
                        + BYTES_BESIDE_A_RECORD * (1 + decoded.readings().size()));
        room.acquireUninterruptibly(weight);
        Write write = new Write(arrival, failure -> {
            room.release(weight);
            // What comes while we stop is no fault. It stays unacknowledged, and the broker sends it again.
            if (failure == null || !closed) {
                done.accept(failure);
            }
        });
        synchronized (unconfirmed) {
            unconfirmed.add(write);
        }
        decoded.readings().forEach(write::reading);
        if (!decoded.problems().isEmpty()) {
            write.open.incrementAndGet();
            write.reject(decoded.problems().get(0).reason(), detail(decoded.problems()), KEPT_BYTES);
        }
        write.finish(null);
    }

    private static String detail(List<PayloadException> problems) {
        String first = problems.get(0).detail();
        return problems.size() == 1 ? first : first + " The message has other faults too.";
    }

    /** For how long the oldest write that Kafka has not answered has been waiting. */
    Duration longestWait() {
        synchronized (unconfirmed) {
            return unconfirmed.isEmpty()
                    ? Duration.ZERO
                    : Duration.ofNanos(
                            System.nanoTime() - unconfirmed.iterator().next().beganNanos);
        }
    }

    void flush() {
        producer.flush();
    }

    @Override
    public void close() {
        closed = true;
        producer.close(Duration.ofSeconds(3));
        secondTries.shutdownNow();
    }

    private final class Write {
        final AtomicInteger open = new AtomicInteger(1);
        private final Arrival arrival;
        private final long nowMillis = clock.millis();
        final long beganNanos = System.nanoTime();
        private final Consumer<@Nullable Exception> done;
        private volatile @Nullable Exception failure;

        Write(Arrival arrival, Consumer<@Nullable Exception> done) {
            this.arrival = arrival;
            this.done = done;
        }

        void reading(Decoded.Addressed item) {
            open.incrementAndGet();
            SampleBlock block = item.reading().block();
            // The marks of a Sparkplug session are no samples.
            int size = block.hasFaults() && block.size() == 1 ? 0 : block.size();
            send(
                    new ProducerRecord<>(
                            Reading.TOPIC,
                            null,
                            nowMillis,
                            item.shovel().getBytes(StandardCharsets.UTF_8),
                            item.reading().toBytes()),
                    problem -> {
                        if (problem instanceof RecordTooLargeException) {
                            secondTries.execute(() -> reject(
                                    Reason.OVERSIZED,
                                    "Kafka takes no record this large. Send shorter blocks, or raise max.message.bytes of "
                                            + Reading.TOPIC + ".",
                                    KEPT_BYTES));
                            return;
                        }
                        samples.increment(problem == null ? size : 0);
                        finish(problem);
                    });
        }

        void reject(Reason reason, String detail, int keptBytes) {
            ProducerRecord<byte[], byte[]> record =
                    new SetAside(reason.id(), detail, arrival).toRecord(nowMillis, keptBytes);
            send(record, problem -> {
                if (problem instanceof RecordTooLargeException && keptBytes > EXCERPT_BYTES) {
                    secondTries.execute(() -> reject(reason, detail, EXCERPT_BYTES));
                    return;
                }
                requireNonNull(rejected.get(reason)).increment(problem == null ? 1 : 0);
                finish(problem);
            });
        }

        @SuppressWarnings("FutureReturnValueIgnored")
        private void send(ProducerRecord<byte[], byte[]> record, Consumer<@Nullable Exception> answer) {
            try {
                producer.send(record, (where, problem) -> answer.accept(problem));
            } catch (KafkaException | IllegalStateException e) {
                finish(e);
            }
        }

        void finish(@Nullable Exception problem) {
            if (problem != null) {
                failure = problem;
            }
            if (open.decrementAndGet() == 0) {
                synchronized (unconfirmed) {
                    unconfirmed.remove(this);
                }
                done.accept(failure);
            }
        }
    }
}
