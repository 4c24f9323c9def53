package shovelwatch.app.bench;

import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.processing.topic.ConsumerLoop;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** Sends as fast as the path takes it: first through the whole path, then the same messages through the bare transport. */
final class FlatOut {
    /** Messages that may be on their way to Kafka. More would only measure how long a queue the MQTT broker can hold. */
    private static final int IN_FLIGHT = 3000;

    private final Rig rig;
    private final List<Feed> feeds;

    enum Shape {
        /** Binary blocks of 100 samples. */
        BLOCKS(100, NativePayload::binaryFloats),
        /** One JSON value a message. */
        VALUES(1, NativePayload::json);

        final int samples;

        @SuppressWarnings("ImmutableEnumChecker") // Method references hold no state.
        final Function<SampleBlock, byte[]> encoder;

        Shape(int samples, Function<SampleBlock, byte[]> encoder) {
            this.samples = samples;
            this.encoder = encoder;
        }
    }

    /** From the first message sent until the last shows at the end of the path. */
    record Run(long messages, double samplesPerSecond, double cpuMicrosPerSample) {}

    private interface Arrival {
        void await() throws IOException, InterruptedException;
    }

    FlatOut(Rig rig, List<Feed> feeds) {
        this.rig = rig;
        this.feeds = feeds;
    }

    /** MQTT, Kafka, Streams, and the result visible to the API. */
    Run wholePath(Shape shape, Duration sending) throws IOException, InterruptedException {
        long until = System.nanoTime() + sending.toNanos();
        return run(shape, sent -> System.nanoTime() < until, () -> rig.awaitAllCounted(feeds));
    }

    /** MQTT, Kafka, and a consumer that only counts. The processor must have been stopped. */
    Run bareTransport(Shape shape, long messages) throws IOException, InterruptedException {
        Semaphore arrived = new Semaphore(0);
        KafkaConsumer<String, byte[]> consumer = rig.transport.kafka().consumer(new StringDeserializer(), Map.of());
        List<TopicPartition> partitions = consumer.partitionsFor(Reading.TOPIC).stream()
                .map(partition -> new TopicPartition(Reading.TOPIC, partition.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
        ConsumerLoop counting = new ConsumerLoop(
                "bench-counter",
                consumer,
                // A record may hold several messages' samples.
                () -> consumer.poll(Duration.ofSeconds(1))
                        .forEach(record -> arrived.release(
                                Reading.fromBytes(record.value()).block().size() / shape.samples)),
                rig.transport::fail);
        try (counting) {
            return run(shape, sent -> sent < messages, () -> {
                if (!arrived.tryAcquire(Math.toIntExact(messages), 1, TimeUnit.MINUTES)) {
                    throw new IOException(
                            "Of " + messages + " messages sent, " + arrived.availablePermits() + " came out of Kafka.");
                }
            });
        }
    }

    private Run run(Shape shape, LongPredicate goesOn, Arrival arrival) throws IOException, InterruptedException {
        Counter bridged = rig.bridged();
        double before = bridged.count();
        double cpu = Rig.cpuSeconds();
        long began = System.nanoTime();
        long sent = 0;
        for (; goesOn.test(sent); sent++) {
            long stalledSince = System.nanoTime();
            while (sent % 100 == 0 && sent - (bridged.count() - before) / shape.samples > IN_FLIGHT) {
                if (System.nanoTime() - stalledSince > TimeUnit.MINUTES.toNanos(1)) {
                    throw new IOException("Nothing has reached Kafka for a minute; the log above may say why.");
                }
                TimeUnit.MILLISECONDS.sleep(2);
            }
            Feed feed = feeds.get((int) (sent % feeds.size()));
            rig.publish(feed, shape.encoder.apply(feed.next(shape.samples)));
        }
        long samples = sent * shape.samples;
        arrival.await();
        return new Run(sent, samples / ((System.nanoTime() - began) / 1e9), (Rig.cpuSeconds() - cpu) * 1e6 / samples);
    }
}
