package shovelwatch.ingest.bridge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** The bridge's persistent session, which takes in every topic but Sparkplug's. */
final class Subscriber implements AutoCloseable {
    private final Carrier carrier;
    private final String prefix;
    private final MqttSession session;
    private final Set<String> subscribed = new HashSet<>();
    private @Nullable MqttLink current;

    Subscriber(Carrier carrier, MqttEndpoint endpoint, String clientId, @Nullable String shareGroup) {
        if (shareGroup != null && !shareGroup.matches("[^/+#]+")) {
            throw new BadInputException(
                    "the share group " + Text.quoted(shareGroup) + " must not be empty or hold /, + or #.");
        }
        this.carrier = carrier;
        prefix = shareGroup == null ? "" : "$share/" + shareGroup + "/";
        session = new MqttSession(endpoint, clientId, true, this::converse);
    }

    MqttSession session() {
        return session;
    }

    private MqttSession.Conversation converse(MqttLink link) {
        Acknowledgements acknowledgements = new Acknowledgements(link);
        return new MqttSession.Conversation() {
            @Override
            public void opened() throws IOException {
                // All of them every time, since the broker may have forgotten the session.
                subscribe(link, true);
            }

            @Override
            public void received(MqttLink.Message message) {
                carrier.carry(message, acknowledgements.expect(message));
            }
        };
    }

    /** Follows a change of the fleet file. If the broker cannot be told now, the next connection tells it. */
    synchronized void refresh() {
        MqttLink link = current;
        try {
            if (link != null) {
                subscribe(link, false);
            }
        } catch (IOException e) {
            requireNonNull(link).abandon(e);
        }
    }

    private synchronized void subscribe(MqttLink link, boolean all) throws IOException {
        current = link;
        Set<String> wanted = carrier.intake().filters();
        for (String filter : wanted) {
            if (subscribed.add(filter) || all) {
                link.subscribe(prefix + filter);
            }
        }
        for (String filter : List.copyOf(subscribed)) {
            if (!wanted.contains(filter)) {
                link.unsubscribe(prefix + filter);
                subscribed.remove(filter);
            }
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
