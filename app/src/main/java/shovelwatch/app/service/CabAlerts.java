package shovelwatch.app.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.input.Ids;
import shovelwatch.processing.Json;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.internal.operations.LivePass;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.ConsumerLoop;
import shovelwatch.processing.topic.Superseded;
import shovelwatch.processing.topic.Topics;

/**
 * Sends every change of an alarm to {@code shovelwatch/alerts/<shovel>/<component>/<rule>}, retained, at least once, and
 * hands every live pass to {@link CabPasses}. Of several instances one sends each, since they read as one
 * consumer group.
 */
final class CabAlerts implements AutoCloseable {
    private final KafkaConsumer<String, byte[]> journal;
    private final MqttPublisher mqtt;
    private final CabPasses passes;
    private final ConsumerLoop loop;

    CabAlerts(
            Cluster cluster, MqttEndpoint endpoint, String instanceId, CabPasses passes, Consumer<Throwable> onFatal) {
        this.passes = passes;
        journal = cluster.consumer(
                new StringDeserializer(),
                Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        "shovelwatch-alerts",
                        ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                        instanceId,
                        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                        10_000));
        journal.subscribe(List.of(Topics.ALERTS, Topics.PASSES));
        mqtt = new MqttPublisher(endpoint, "shovelwatch-alerts-" + instanceId);
        loop = new ConsumerLoop("shovelwatch-alerts", journal, this::turn, onFatal);
    }

    private void turn() {
        ConsumerRecords<String, byte[]> changes = journal.poll(Duration.ofSeconds(1));
        for (ConsumerRecord<String, byte[]> record : changes) {
            if (record.topic().equals(Topics.PASSES)) {
                passes.announce(record.key(), Versioned.read(record.value(), LivePass.class));
            } else if (!Superseded.isIn(record.headers())) {
                announce(Versioned.read(record.value(), JournalEntry.class));
            }
        }
        if (!changes.isEmpty()) {
            mqtt.flush();
            journal.commitSync();
        }
    }

    private void announce(JournalEntry entry) {
        Alarm alarm = entry.alarm();
        ObjectNode message = Json.MAPPER.valueToTree(alarm);
        message.put("change", Ids.of(entry.change())).put("ts", entry.ts().toString());
        String part = alarm.component().isEmpty() ? "-" : alarm.component();
        mqtt.publish(
                String.join("/", "shovelwatch/alerts", alarm.shovel(), part, alarm.rule()), Json.bytes(message), true);
    }

    @Override
    public void close() {
        loop.close();
        mqtt.close();
    }
}
