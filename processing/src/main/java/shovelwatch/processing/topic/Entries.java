package shovelwatch.processing.topic;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.StringSerializer;
import shovelwatch.planning.Decision;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.AlarmCommand;
import shovelwatch.processing.internal.orders.OrderBatch;

/** Writes what people enter. Each call returns only once Kafka holds the record. */
public final class Entries implements AutoCloseable {
    private final KafkaProducer<String, byte[]> producer;
    private final Cluster cluster;

    public Entries(Cluster cluster) {
        this.cluster = cluster;
        producer = cluster.producer(
                new StringSerializer(),
                Map.of(
                        ProducerConfig.LINGER_MS_CONFIG, 0,
                        ProducerConfig.MAX_BLOCK_MS_CONFIG, 5000,
                        ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 5000,
                        ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 10_000));
    }

    public Cluster cluster() {
        return cluster;
    }

    public void write(String shovel, EventEntry entry) {
        send(Topics.EVENTS, shovel, entry);
    }

    public void write(String shovel, AlarmCommand command) {
        send(Topics.COMMANDS, shovel, command);
    }

    public void write(String shovel, Decision decision) {
        send(Topics.DECISIONS, shovel, decision);
    }

    public void write(String shovel, CrewEntry entry) {
        send(Topics.CREWS, shovel, entry);
    }

    public void write(String shovel, OrderBatch batch) {
        send(Topics.ORDERS, shovel, batch);
    }

    private void send(String topic, String shovel, Object value) {
        try {
            producer.send(new ProducerRecord<>(topic, shovel, Versioned.write(value)))
                    .get();
        } catch (ExecutionException e) {
            throw new KafkaException(String.valueOf(e.getCause()), e);
        } catch (InterruptedException e) {
            throw new org.apache.kafka.common.errors.InterruptException(e);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(2));
    }
}
