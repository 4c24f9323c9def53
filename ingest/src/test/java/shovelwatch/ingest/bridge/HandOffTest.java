package shovelwatch.ingest.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.errors.NotEnoughReplicasException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import shovelwatch.ingest.bridge.internal.LocalBroker;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.testing.Intakes;
import shovelwatch.signal.Reading;

/** Whichever way messages go, each reaches Kafka once and in order, and none is acknowledged while only memory has it. */
@Timeout(60)
class HandOffTest {
    private static final String TOPIC = "plc/ekg-01/trunnion-play";
    private static final Duration ENDLESS = Duration.ofDays(1);

    /** The messages that go through the queue before a sender's window has shown. */
    private static final int FIRST = HandOff.WIDE_WINDOW - 1;

    private final MockProducer<byte[], byte[]> kafka =
            new MockProducer<>(false, null, new ByteArraySerializer(), new ByteArraySerializer()) {
                @Override
                public void flush() {}
            };
    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final Carrier carrier = new Carrier(
            new Intakes("format: number, topic: 'plc/{shovel}/{sensor}', use_arrival_time: true").intake,
            new KafkaSink(kafka, Clock.systemUTC(), meters),
            Clock.systemUTC(),
            meters);
    private final Broker broker = new Broker();
    private HandOff handOff;

    private void start(Duration patience) {
        handOff = new HandOff(broker, "bridge", carrier, patience);
        handOff.start();
        await(handOff::isOpen);
    }

    @AfterEach
    void stop() {
        answerAll();
        handOff.close();
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(Thread.interrupted()).as("timed out").isFalse();
            LockSupport.parkNanos(1_000_000);
        }
    }

    private void answerAll() {
        while (kafka.completeNext()) {
            Thread.onSpinWait();
        }
    }

    /** Runs the broker's disk, the bridge's connection and Kafka until so many are acknowledged and none is queued. */
    private void runUntilAcknowledged(int count) {
        await(() -> {
            broker.storeAndDeliver();
            answerAll();
            return broker.acknowledged.size() == count && broker.queue.isEmpty();
        });
    }

    /** Leaves a sender on the direct way, with {@code FIRST + 1} messages done. */
    private void showAWideWindow() {
        broker.publish(0, FIRST + 1);
        runUntilAcknowledged(FIRST + 1);
    }

    private void assertKafkaHasInOrder(int count) {
        assertThat(kafka.history())
                .map(record -> (int) Reading.fromBytes(record.value()).block().values()[0])
                .isEqualTo(IntStream.range(0, count).boxed().toList());
    }

    @Test
    void aSenderThatWaitsForEachAcknowledgementDoesNotWaitForKafka() {
        start(ENDLESS);
        for (int i = 0; i < 200; i++) {
            broker.publish(i, i + 1);
            broker.storeAndDeliver();
            assertThat(broker.acknowledged).hasSize(i + 1);
        }
    }

    @Test
    void aFastSenderStaysBehindItsQueuedMessagesAndIsAcknowledgedOnlyByKafka() {
        start(ENDLESS);
        broker.publish(0, 300);
        assertThat(broker.queue).hasSize(FIRST);
        int looks = broker.looks;
        await(() -> broker.looks > looks + 2);
        assertThat(kafka.history()).isEmpty();

        broker.storeAndDeliver();
        IntStream.range(0, FIRST).forEach(i -> kafka.completeNext());
        await(() -> kafka.history().size() == 300);
        assertThat(broker.acknowledged).hasSize(FIRST);

        runUntilAcknowledged(300);
        assertThat(broker.acknowledged).isSorted();
        assertKafkaHasInOrder(300);
    }

    @Test
    void whileKafkaIsAwayTheQueueTakesOverAndNothingIsWrittenTwice() {
        start(Duration.ofSeconds(1));
        showAWideWindow();
        broker.publish(FIRST + 1, 200);
        await(() -> !handOff.isOpen());
        broker.publish(200, 300);
        assertThat(broker.queue).hasSize(300 - FIRST - 1);
        assertThat(broker.acknowledged).hasSize(FIRST + 1);
        broker.storeAndDeliver();
        assertThat(broker.acknowledged).hasSize(300).isSorted();

        runUntilAcknowledged(300);
        assertKafkaHasInOrder(300);
        await(handOff::isOpen);
    }

    @Test
    void aFloodThatWentIntoTheQueueLeavesItWithoutAPause() {
        start(ENDLESS);
        showAWideWindow();
        broker.publish(FIRST + 1, FIRST + 2);
        await(() -> kafka.errorNext(new NotEnoughReplicasException("one replica")));
        await(() -> broker.queue.size() == 1);
        broker.publish(FIRST + 2, 5000);
        broker.storeAndDeliver();
        kafka.completeNext();
        await(handOff::isOpen);
        broker.publish(5000, 5100);
        assertThat(broker.queue).hasSize(5000 - FIRST - 2);
        runUntilAcknowledged(5100);
    }

    @Test
    void whatKafkaRefusesGoesIntoTheQueue() {
        start(ENDLESS);
        showAWideWindow();
        broker.publish(FIRST + 1, FIRST + 2);
        await(() -> kafka.errorNext(new NotEnoughReplicasException("one replica")));
        await(() -> broker.queue.size() == 1);
        assertThat(broker.acknowledged).hasSize(FIRST + 1);
        runUntilAcknowledged(FIRST + 2);
        assertThat(kafka.history()).hasSize(FIRST + 3);
    }

    @Test
    void aSenderWithNoWindowCannotFillTheHeap() {
        start(ENDLESS);
        broker.publish(0, 40_000);
        assertThat(broker.queue).hasSize(40_000);
    }

    @Test
    void atTheStopWhatIsUnacknowledgedGoesIntoTheQueue() {
        start(ENDLESS);
        broker.publish(0, 300);
        handOff.close();
        broker.publish(300, 400);
        assertThat(broker.queue).map(message -> message.number).hasSize(400).isSorted();
    }

    private final class Broker implements LocalBroker {
        final Queue<Message> queue = new ConcurrentLinkedQueue<>();
        final List<Integer> acknowledged = new CopyOnWriteArrayList<>();
        volatile int looks;
        private Consumer<Parcel> receiver;

        @Override
        public void divert(String clientId, Consumer<Parcel> to) {
            receiver = to;
        }

        @Override
        @SuppressWarnings("NonAtomicVolatileUpdate") // One thread asks.
        public Future<Integer> queueLength(String clientId) {
            looks++;
            return CompletableFuture.completedFuture(queue.size());
        }

        void publish(int from, int to) {
            IntStream.range(from, to).forEach(number -> receiver.accept(new Message(number)));
        }

        void storeAndDeliver() {
            for (Message message : queue) {
                if (!message.delivered) {
                    message.delivered = true;
                    message.stored.run();
                    carrier.carry(new MqttLink.Message(TOPIC, message.payload(), 1, false), failure -> {
                        assertThat(failure).isNull();
                        queue.remove(message);
                    });
                }
            }
        }
    }

    private final class Message implements LocalBroker.Parcel {
        final int number;
        Runnable stored;
        boolean delivered;

        Message(int number) {
            this.number = number;
        }

        @Override
        public String sender() {
            return "gateway";
        }

        @Override
        public String topic() {
            return TOPIC;
        }

        @Override
        public byte[] payload() {
            return String.valueOf(number).getBytes(UTF_8);
        }

        @Override
        public void acknowledge() {
            broker.acknowledged.add(number);
        }

        @Override
        public void enqueue(Runnable then) {
            stored = then;
            broker.queue.add(this);
        }
    }
}
