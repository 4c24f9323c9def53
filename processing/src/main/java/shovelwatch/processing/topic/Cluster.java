package shovelwatch.processing.topic;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** How to reach Kafka: its address, and the user's own client settings, such as those for SASL and TLS. */
public final class Cluster {
    /** The largest record that any of our topics takes. */
    public static final int MAX_RECORD_BYTES = 16 << 20;

    private final String address;
    private final Map<String, Object> settings;

    public Cluster(String address, Map<String, ?> settings) {
        this.address = address;
        this.settings = Map.copyOf(settings);
    }

    public String address() {
        return address;
    }

    /** Settings for any client. They may hold secrets. */
    public Map<String, Object> config() {
        Map<String, Object> config = new HashMap<>();
        config.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        config.putAll(settings);
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, address);
        return config;
    }

    public Admin admin() {
        return Admin.create(config());
    }

    /** Waits for an answer of an {@link Admin}, and throws Kafka's own exception for a failure. */
    public static <T> T answer(org.apache.kafka.common.KafkaFuture<T> asked) throws InterruptedException {
        try {
            return asked.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        }
    }

    /** A consumer that sees committed records only, from the earliest, and commits nothing by itself. */
    public <K> KafkaConsumer<K, byte[]> consumer(
            org.apache.kafka.common.serialization.Deserializer<K> keys, Map<String, ?> more) {
        Map<String, Object> config = config();
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.putAll(more);
        return new KafkaConsumer<>(config, keys, new ByteArrayDeserializer());
    }

    /** A producer whose records count as written once every replica in step has them. */
    public <K> KafkaProducer<K, byte[]> producer(
            org.apache.kafka.common.serialization.Serializer<K> keys, Map<String, ?> more) {
        Map<String, Object> config = config();
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, MAX_RECORD_BYTES);
        config.putAll(more);
        return new KafkaProducer<>(config, keys, new ByteArraySerializer());
    }
}
