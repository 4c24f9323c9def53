package shovelwatch.ingest.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.payload.SparkplugFormat;

/** A primary host's retained STATE, which tells edge nodes whether to send or to keep their readings for later. */
public final class HostState {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String topic;
    private long timestamp;
    private long newestSeen;

    public HostState(String hostId) {
        topic = SparkplugFormat.NAMESPACE + "STATE/" + hostId;
    }

    public String topic() {
        return topic;
    }

    /** Begins a connection, and returns its will. Birth and will carry the same timestamp. */
    public synchronized MqttLink.Message begin(long nowMillis) {
        timestamp = Math.max(nowMillis, Math.max(timestamp, newestSeen) + 1);
        return message(false);
    }

    public synchronized MqttLink.Message message(boolean online) {
        return new MqttLink.Message(
                topic,
                ("{\"online\":" + online + ",\"timestamp\":" + timestamp + "}").getBytes(StandardCharsets.UTF_8),
                1,
                true);
    }

    /** Puts it right when we are reported offline, as by the will of another bridge with the same host id. */
    public synchronized void heard(MqttLink.Message message, MqttLink link) {
        JsonNode state;
        try {
            state = JSON.readTree(message.payload());
        } catch (IOException e) {
            state = JSON.missingNode();
        }
        newestSeen = Math.max(newestSeen, Math.min(state.path("timestamp").asLong(), Long.MAX_VALUE / 2));
        if (state.path("online").asBoolean()) {
            return;
        }
        if (newestSeen > timestamp) {
            // Nodes ignore a STATE older than the last, and only a new connection can have a newer will.
            link.abandon(new IOException("we left it, to renew the Sparkplug host's STATE"));
        } else if (!message.retained()) {
            link.publish(message(true), () -> {});
        }
    }
}
