package shovelwatch.ingest.bridge;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.gateway.Arrival;

/**
 * Messages that were put in the broker's queue while they were already on their way into Kafka. They are not written again
 * when they come out of it: a reading that is dated by its arrival would get another time, and count twice.
 */
final class Overtakers {
    private final Map<Key, Deque<CompletableFuture<@Nullable Exception>>> writes = new HashMap<>();

    private record Key(String topic, ByteBuffer payload) {}

    /** {@code write} completes with null once Kafka has the message, or else with the failure. */
    synchronized void add(Arrival arrival, CompletableFuture<@Nullable Exception> write) {
        writes.computeIfAbsent(
                        new Key(arrival.topic(), ByteBuffer.wrap(arrival.payload())), unused -> new ArrayDeque<>())
                .add(write);
    }

    /** The write that has overtaken a message from the queue, if one has and it has not failed yet. */
    synchronized @Nullable CompletableFuture<@Nullable Exception> take(String topic, byte[] payload) {
        var same = writes.isEmpty() ? null : writes.get(new Key(topic, ByteBuffer.wrap(payload)));
        CompletableFuture<@Nullable Exception> write = same == null ? null : same.poll();
        return write == null || write.getNow(null) != null ? null : write;
    }

    synchronized void clear() {
        writes.clear();
    }
}
