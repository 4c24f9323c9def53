package shovelwatch.ingest.mqtt;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the links for the two protocol versions share. */
abstract class PahoLink implements MqttLink {
    static final int WINDOW = 1000;
    static final int KEEP_ALIVE_SECONDS = 30;
    static final int TIMEOUT_MS = 30_000;

    /** Completes with the reason when the link can no longer be used. */
    final CompletableFuture<Throwable> ended = new CompletableFuture<>();

    abstract void connect(boolean persistent, @Nullable Message will, Consumer<Message> receiver) throws IOException;

    /** Frees the client. Unless it leaves {@code politely}, the broker publishes its will. */
    abstract void release(boolean politely);

    @Override
    public void abandon(Throwable cause) {
        ended.complete(cause);
    }

    /** Paho 5 swallows what a receiver throws, which would leave a message unacknowledged for good. */
    final void deliver(Consumer<Message> receiver, Message message) {
        try {
            if (!ended.isDone()) {
                receiver.accept(message);
            }
        } catch (RuntimeException e) {
            abandon(e);
        }
    }

    static IOException refused(String filter) {
        return new IOException("the broker does not let this user subscribe to " + filter);
    }
}
