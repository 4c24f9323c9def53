package shovelwatch.ingest.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.NotEnoughReplicasException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import shovelwatch.ingest.gateway.Arrival;
import shovelwatch.ingest.gateway.Decoded;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.signal.Reading;
import shovelwatch.signal.Rejection;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

/** Nothing is acknowledged before Kafka holds it. */
class AcknowledgingTest {
    private static final Decoded.Addressed READING =
            new Decoded.Addressed("s", new Reading("x", SampleBlock.spot(Desk.T0, 1)));

    private final MockProducer<byte[], byte[]> kafka =
            new MockProducer<>(false, null, new ByteArraySerializer(), new ByteArraySerializer());
    private final KafkaSink sink = new KafkaSink(kafka, Clock.systemUTC(), new SimpleMeterRegistry());
    private final Link link = new Link();
    private final Acknowledgements acknowledgements = new Acknowledgements(link);

    private void receive(int packetId, Decoded decoded) {
        sink.write(
                new Arrival("t", new byte[] {7}, Desk.T0),
                decoded,
                acknowledgements.expect(new MqttLink.Message("t", new byte[] {7}, 1, false, packetId)));
    }

    private static Decoded readings(int count) {
        return new Decoded(Collections.nCopies(count, READING), List.of(), List.of());
    }

    @Test
    void aMessageWaitsForAllItsRecordsAndForTheMessagesBeforeIt() {
        receive(1, readings(2));
        receive(2, Decoded.NOTHING);
        receive(3, Decoded.refused(Reason.UNREADABLE.because("garbage")));
        kafka.completeNext();
        assertEquals(List.of(), link.acknowledged);
        kafka.completeNext();
        assertEquals(List.of(1, 2), link.acknowledged);
        kafka.completeNext();
        assertEquals(List.of(1, 2, 3), link.acknowledged);
    }

    @Test
    void whatKafkaDoesNotTakeIsLeftWithTheBroker() {
        receive(1, readings(1));
        receive(2, readings(1));
        kafka.errorNext(new NotEnoughReplicasException("one replica"));
        kafka.completeNext();
        assertEquals(List.of(), link.acknowledged);
        assertTrue(link.abandoned);
    }

    @Test
    @Timeout(60)
    void aRecordTooLargeForKafkaIsSetAsideAndDoesNotComeAgainForEver() {
        receive(1, readings(1));
        kafka.errorNext(new RecordTooLargeException("too large"));
        while (!kafka.completeNext()) {
            Thread.onSpinWait();
        }
        assertEquals(Rejection.TOPIC, kafka.history().get(1).topic());
        assertEquals(List.of(1), link.acknowledged);
    }

    @Test
    @Timeout(60)
    void whileKafkaIsAwayOnlySoMuchIsTakenIn() throws InterruptedException {
        Arrival large = new Arrival("t", new byte[4 << 20], Desk.T0);
        Thread receiver =
                new Thread(() -> IntStream.range(0, 20).forEach(i -> sink.write(large, readings(1), failure -> {})));
        receiver.start();
        while (receiver.isAlive() && receiver.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
        }
        assertEquals(15, kafka.history().size());
        kafka.flush();
        receiver.join();
        assertEquals(20, kafka.history().size());
    }

    @Test
    void aRejectionKeepsItsReleasedHeaders() {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(Rejection.TOPIC, 0, 0, null, new byte[] {7});
        Map<String, String> released = Map.of(
                "version",
                "1",
                "reason",
                "unreadable",
                "detail",
                "why",
                "source",
                "t",
                "arrival_us",
                "12",
                "retained",
                "true",
                "completed",
                "A");
        released.forEach((name, value) -> record.headers().add(name, value.getBytes(StandardCharsets.UTF_8)));
        ProducerRecord<byte[], byte[]> again = SetAside.of(record).toRecord(0, 100);
        assertArrayEquals(record.value(), again.value());
        assertEquals(
                released,
                Stream.of(again.headers().toArray())
                        .collect(Collectors.toMap(
                                header -> header.key(), header -> new String(header.value(), StandardCharsets.UTF_8))));
    }

    private static final class Link implements MqttLink {
        final List<Integer> acknowledged = new ArrayList<>();
        boolean abandoned;

        @Override
        public void acknowledge(Message message) {
            acknowledged.add(message.packetId());
        }

        @Override
        public void abandon(Throwable cause) {
            abandoned = true;
        }

        @Override
        public void subscribe(String filter) {}

        @Override
        public void unsubscribe(String filter) {}

        @Override
        public void publish(Message message, Runnable delivered) {}

        @Override
        public int window() {
            return 1;
        }
    }
}
