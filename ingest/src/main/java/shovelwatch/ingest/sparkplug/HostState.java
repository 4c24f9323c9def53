package shovelwatch.ingest.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.payload.SparkplugFormat;

/** A primary host's retained STATE, which tells edge nodes whether to send or to keep their readings for later. */
public final class HostState {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final String topic;
    private long timestamp;
    private long newestSeen;

    /** What this connection has said; null before it has spoken. */
    private @Nullable Boolean online;

    public HostState(String hostId) {
        topic = SparkplugFormat.NAMESPACE + "STATE/" + hostId;
    }

    public String topic() {
        return topic;
    }

    /** Begins a connection, and returns its will. Birth and will carry the same timestamp. */
    public synchronized MqttLink.Message begin(long nowMillis) {
        timestamp = Math.max(nowMillis, Math.max(timestamp, newestSeen) + 1);
        online = null;
        return message(false);
    }

    public synchronized MqttLink.Message message(boolean online) {
        return new MqttLink.Message(
                topic,
                ("{\"online\":" + online + ",\"timestamp\":" + timestamp + "}").getBytes(StandardCharsets.UTF_8),
                1,
                true);
    }

    /** Says whether we can take data, unless that has been said. {@code delivered} runs once the broker has it. */
    public synchronized void announce(boolean able, MqttLink link, Runnable delivered) {
        if (Boolean.valueOf(able).equals(online)) {
            return;
        }
        online = able;
        if (able && newestSeen > timestamp) {
            reconnect(link);
        } else {
            link.publish(message(able), delivered);
        }
    }

    /** Puts it right when we are wrongly reported offline, as by the will of another bridge with the same host id. */
    public synchronized void heard(MqttLink.Message message, MqttLink link) {
        JsonNode state;
        try {
            state = JSON.readTree(message.payload());
        } catch (IOException e) {
            state = JSON.missingNode();
        }
        newestSeen = Math.max(newestSeen, Math.min(state.path("timestamp").asLong(), Long.MAX_VALUE / 2));
        // Another bridge that has just come online speaks for us too.
        if (!Boolean.TRUE.equals(online) || (state.path("online").asBoolean() && !message.retained())) {
            return;
        }
        if (newestSeen > timestamp) {
            reconnect(link);
        } else if (!message.retained()) {
            link.publish(message(true), () -> {});
        }
    }

    /** Nodes ignore a STATE older than the last, and only a new connection can have a newer will. */
    private static void reconnect(MqttLink link) {
        link.abandon(new IOException("we left it, to give the Sparkplug host's STATE a later time"));
    }
}
