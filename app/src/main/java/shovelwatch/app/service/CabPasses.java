package shovelwatch.app.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;
import shovelwatch.processing.Json;
import shovelwatch.processing.internal.operations.LivePass;
import shovelwatch.processing.internal.operations.OperationsView;

/**
 * Sends each live pass to {@code shovelwatch/passes/<shovel>}, at QoS 0, since a late one would be taken for another. It
 * has its own connection, so that a broker which refuses the topic holds up no alarm.
 */
final class CabPasses implements AutoCloseable {
    private final OperationsView operations;
    private final Clock clock;
    private final MqttSession session;
    private volatile @Nullable MqttLink link;

    CabPasses(MqttEndpoint endpoint, String instanceId, OperationsView operations, Clock clock) {
        this.operations = operations;
        this.clock = clock;
        session = new MqttSession(
                endpoint, "shovelwatch-passes-" + instanceId, false, fresh -> new MqttSession.Conversation() {
                    @Override
                    public void opened() {
                        link = fresh;
                    }

                    @Override
                    public void received(MqttLink.Message message) {
                        fresh.acknowledge(message);
                    }
                });
        session.start();
    }

    void announce(String shovel, LivePass live) {
        MqttLink via = link;
        if (via != null && session.isConnected() && live.isLiveAt(clock.instant())) {
            Double damage = live.pass().damage();
            Double usual = operations.usualPassDamage().get(shovel);
            ObjectNode message = Json.MAPPER.valueToTree(live.pass());
            message.put("shovel", shovel)
                    .put("component", live.component())
                    .put("usual_damage", usual)
                    .put("severity", damage == null || usual == null ? null : (Double) (damage / usual));
            via.publish(new MqttLink.Message("shovelwatch/passes/" + shovel, Json.bytes(message), 0, false), () -> {});
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
