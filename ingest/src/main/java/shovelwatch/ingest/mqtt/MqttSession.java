package shovelwatch.ingest.mqtt;

import java.io.EOFException;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.input.Text;
import shovelwatch.internal.Throttle;

/** Keeps a connection to a broker, making a new {@link MqttLink} whenever one ends. An outage is logged once. */
public final class MqttSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MqttSession.class);
    private static final long FIRST_PAUSE_MS = 100;
    private static final long LONGEST_PAUSE_MS = 2000;

    /** What a client does on one link. */
    public interface Conversation {
        /** What the broker publishes if the link breaks. */
        default MqttLink.@Nullable Message will() {
            return null;
        }

        /** The broker has let us in. Messages that it kept for us may arrive before this is called. */
        void opened() throws IOException;

        /** Runs on the link's thread, in order. Each message must be acknowledged, now or later. */
        void received(MqttLink.Message message);
    }

    private final MqttEndpoint endpoint;
    private final String clientId;
    private final boolean persistent;
    private final Function<MqttLink, Conversation> conversations;
    private final Thread thread;

    /** Two clients with one id push each other out several times a second. */
    private final Throttle lines = new Throttle(Clock.systemUTC(), Duration.ofMinutes(1));

    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile @Nullable PahoLink current;
    private volatile @Nullable PahoLink opened;
    private volatile @Nullable String problem;
    private boolean outageLogged;

    /** With {@code persistent} the broker keeps our subscriptions, and their messages, while we are away. */
    public MqttSession(
            MqttEndpoint endpoint,
            String clientId,
            boolean persistent,
            Function<MqttLink, Conversation> conversations) {
        this.endpoint = endpoint;
        this.clientId = clientId;
        this.persistent = persistent;
        this.conversations = conversations;
        thread = new Thread(this::stayConnected, "mqtt-" + clientId);
        thread.setDaemon(true);
    }

    /** Starts connecting, and returns at once. */
    public void start() {
        thread.start();
    }

    public boolean isConnected() {
        PahoLink link = opened;
        return link != null && !link.ended.isDone();
    }

    /** Why the last link ended or could not be made, as a sentence; null while all is well. */
    public @Nullable String problem() {
        return problem;
    }

    private void stayConnected() {
        long pauseMs = FIRST_PAUSE_MS;
        try {
            do {
                long began = System.nanoTime();
                Throwable cause = converse();
                String now = "No connection to the MQTT broker at " + endpoint + ": " + explain(cause) + ".";
                if (closing.getCount() > 0 && !now.equals(problem)) {
                    lines.pass(now, more -> {
                        LOG.warn("{} {} keeps trying{}.", now, clientId, more);
                        outageLogged = true;
                    });
                }
                problem = now;
                boolean lasted = System.nanoTime() - began > TimeUnit.SECONDS.toNanos(10);
                pauseMs = lasted ? FIRST_PAUSE_MS : Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
            } while (!closing.await(pauseMs, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs one link to its end, and returns why it ended. */
    private Throwable converse() {
        PahoLink link = null;
        try {
            link = endpoint.isVersion5() ? new Version5Link(endpoint, clientId) : new Version3Link(endpoint, clientId);
            current = link;
            if (closing.getCount() == 0) {
                return new IOException("closed");
            }
            Conversation conversation = conversations.apply(link);
            link.connect(persistent, conversation.will(), conversation::received);
            conversation.opened();
            opened = link;
            if (outageLogged) {
                LOG.info("{} is connected to the MQTT broker at {}.", clientId, endpoint);
                outageLogged = false;
            }
            problem = null;
            return link.ended.join();
        } catch (IOException | RuntimeException e) {
            return e;
        } finally {
            if (link != null) {
                link.abandon(new IOException("closed"));
                link.release(closing.getCount() == 0);
            }
        }
    }

    private static String explain(Throwable problem) {
        Throwable cause = problem;
        boolean tls = false;
        while (cause.getCause() != null) {
            tls |= cause instanceof SSLException;
            cause = cause.getCause();
        }
        if (cause instanceof java.net.UnknownHostException) {
            return "its name is unknown";
        }
        if (cause instanceof EOFException) {
            return "it closed the connection";
        }
        String message = Text.oneLine(Objects.requireNonNullElse(cause.getMessage(), cause.toString()))
                .replaceFirst("\\.$", "");
        return tls && cause instanceof GeneralSecurityException
                ? "its certificate is not trusted (" + message + ")"
                : message;
    }

    @Override
    public void close() {
        closing.countDown();
        PahoLink link = current;
        if (link != null) {
            link.abandon(new IOException("closed"));
        }
        try {
            thread.join(5000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
