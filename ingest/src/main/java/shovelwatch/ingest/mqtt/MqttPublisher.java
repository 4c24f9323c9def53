package shovelwatch.ingest.mqtt;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/**
 * Publishes at QoS 1, in order, across reconnects: what the broker had not acknowledged is sent again. It connects in
 * the background. Safe for several threads. A wait that is interrupted, or ended by {@link #close()}, throws
 * {@link UncheckedIOException}.
 */
public final class MqttPublisher implements AutoCloseable {
    private static final long WINDOW_BYTES = 16 << 20;
    private static final int MAX_FRUITLESS_LINKS = 5;

    private final MqttEndpoint endpoint;
    private final MqttSession session;
    private final NavigableMap<Long, MqttLink.Message> unacknowledged = new TreeMap<>();
    private @Nullable MqttLink link;
    private long bytes;
    private long nextNumber;
    private long nextToSend;
    private int inFlight;
    private int fruitlessLinks;
    private boolean givesUp;
    private boolean closed;

    public MqttPublisher(MqttEndpoint endpoint, String clientId) {
        this.endpoint = endpoint;
        session = new MqttSession(endpoint, clientId, false, fresh -> new MqttSession.Conversation() {
            @Override
            public void opened() {
                resume(fresh);
            }

            @Override
            public void received(MqttLink.Message message) {
                fresh.acknowledge(message);
            }
        });
        session.start();
    }

    /**
     * For a command that someone is waiting for. Throws with the reason if the first attempt to connect fails, and makes
     * later waits throw if the broker keeps hanging up on the same message, which is how it says that we may not send it.
     */
    public synchronized MqttPublisher requireConnected() {
        givesUp = true;
        while (!session.isConnected()) {
            String problem = session.problem();
            if (problem != null) {
                throw new UncheckedIOException(problem, new IOException(problem));
            }
            pause(20);
        }
        return this;
    }

    public boolean isConnected() {
        return session.isConnected();
    }

    /** Queues a message, waiting while too many are unacknowledged. The payload must not change afterwards. */
    public synchronized void publish(String topic, byte[] payload, boolean retained) {
        if (topic.isEmpty() || topic.contains("+") || topic.contains("#")) {
            throw new BadInputException(
                    "cannot publish to " + Text.quoted(topic) + ": a topic must not be empty or hold + or #.");
        }
        while (closed || unacknowledged.size() >= PahoLink.WINDOW || bytes >= WINDOW_BYTES) {
            pause(1000);
        }
        unacknowledged.put(nextNumber++, new MqttLink.Message(topic, payload, 1, retained));
        bytes += payload.length;
        send();
    }

    /** Waits until the broker has acknowledged all that was published so far. */
    public void flush() {
        flush(Duration.ofDays(36_500));
    }

    /** As {@link #flush()}, but gives up after a time and then returns false. */
    public synchronized boolean flush(Duration patience) {
        long end = nextNumber;
        long began = System.nanoTime();
        while (!unacknowledged.isEmpty() && unacknowledged.firstKey() < end) {
            if (System.nanoTime() - began > patience.toNanos()) {
                return false;
            }
            pause(50);
        }
        return true;
    }

    private synchronized void resume(MqttLink fresh) {
        fruitlessLinks += inFlight > 0 ? 1 : 0;
        link = fresh;
        nextToSend = 0;
        inFlight = 0;
        send();
    }

    private void send() {
        MqttLink via = link;
        while (via != null && inFlight < via.window()) {
            Map.Entry<Long, MqttLink.Message> next = unacknowledged.ceilingEntry(nextToSend);
            if (next == null) {
                return;
            }
            long number = next.getKey();
            nextToSend = number + 1;
            inFlight++;
            via.publish(next.getValue(), () -> delivered(via, number));
        }
    }

    private synchronized void delivered(MqttLink via, long number) {
        if (!via.equals(link)) {
            return;
        }
        MqttLink.Message message = unacknowledged.remove(number);
        bytes -= message == null ? 0 : message.payload().length;
        inFlight--;
        fruitlessLinks = 0;
        send();
        // Waking a blocked publisher for every single place would cost a thread switch a message.
        if (unacknowledged.size() % 64 == 0 || bytes >= WINDOW_BYTES / 2 || unacknowledged.size() < 64) {
            notifyAll();
        }
    }

    private boolean isRefused() {
        return givesUp && fruitlessLinks >= MAX_FRUITLESS_LINKS;
    }

    @SuppressWarnings("WaitNotInLoop")
    private void pause(long millis) {
        try {
            if (closed) {
                throw new UncheckedIOException(new IOException("the publisher to " + endpoint + " is closed"));
            }
            if (isRefused()) {
                String problem = "The MQTT broker at " + endpoint + " keeps refusing a message on "
                        + Text.quoted(unacknowledged.firstEntry().getValue().topic())
                        + ". Check that this user may publish there.";
                throw new UncheckedIOException(problem, new IOException(problem));
            }
            wait(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new InterruptedIOException("interrupted while publishing to " + endpoint));
        }
    }

    /** Gives a connected broker a few seconds to take what is left. Call {@link #flush()} first to be sure. */
    @Override
    public void close() {
        try {
            synchronized (this) {
                try {
                    if (!closed
                            && !isRefused()
                            && session.problem() == null
                            && !Thread.currentThread().isInterrupted()) {
                        flush(Duration.ofSeconds(5));
                    }
                } finally {
                    closed = true;
                    notifyAll();
                }
            }
        } finally {
            session.close();
        }
    }
}
