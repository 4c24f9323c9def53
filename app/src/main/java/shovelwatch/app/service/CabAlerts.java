package shovelwatch.app.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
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
import shovelwatch.processing.internal.operations.OperationsView;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.processing.topic.ConsumerLoop;
import shovelwatch.processing.topic.Superseded;
import shovelwatch.processing.topic.Topics;

/**
 * Sends every change of an alarm to {@code shovelwatch/alerts/<shovel>/<component>/<rule>}, retained, at least once, and
 * every live pass to {@code shovelwatch/passes/<shovel>}. Of several instances one sends each, since they read as one
 * consumer group.
 */
final class CabAlerts implements AutoCloseable {
    private final KafkaConsumer<String, byte[]> journal;
    private final MqttPublisher mqtt;
    private final OperationsView operations;
    private final Clock clock;
    private final ConsumerLoop loop;

    CabAlerts(
            Cluster cluster,
            MqttEndpoint endpoint,
            String instanceId,
            OperationsView operations,
            Clock clock,
            Consumer<Throwable> onFatal) {
        this.operations = operations;
        this.clock = clock;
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
                announce(record.key(), Versioned.read(record.value(), LivePass.class));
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

    /** One that has waited in Kafka is no longer news. */
    private void announce(String shovel, LivePass live) {
        if (live.isLiveAt(clock.instant())) {
            Double damage = live.pass().damage();
            Double usual = operations.usualPassDamage().get(shovel);
            ObjectNode message = Json.MAPPER.valueToTree(live.pass());
            message.put("shovel", shovel)
                    .put("component", live.component())
                    .put("usual_damage", usual)
                    .put("severity", damage == null || usual == null ? null : (Double) (damage / usual));
            mqtt.publish("shovelwatch/passes/" + shovel, Json.bytes(message), false);
        }
    }

    @Override
    public void close() {
        loop.close();
        mqtt.close();
    }
}
