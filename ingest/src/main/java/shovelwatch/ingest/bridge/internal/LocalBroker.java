package shovelwatch.ingest.bridge.internal;

import java.util.concurrent.Future;
import java.util.function.Consumer;

/** An MQTT broker in this process, which can let a subscriber have its messages without queueing them. */
public interface LocalBroker {
    /** From now on, what is published for this client at QoS 1 or 2 goes to {@code receiver}, which must not wait. */
    void divert(String clientId, Consumer<Parcel> receiver);

    /** How many messages the client has yet to acknowledge, counting all that were enqueued before this call. */
    Future<Integer> queueLength(String clientId);

    /** A message whose publisher is waiting for the acknowledgement. */
    interface Parcel {
        /** The publisher's client id. */
        String sender();

        String topic();

        byte[] payload();

        void acknowledge();

        /** Puts it in the subscriber's queue after all, and then runs {@code stored}. */
        void enqueue(Runnable stored);
    }
}
