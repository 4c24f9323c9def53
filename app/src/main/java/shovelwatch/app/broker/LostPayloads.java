package shovelwatch.app.broker;

import com.codahale.metrics.Counter;
import com.google.inject.Injector;
import com.hivemq.metrics.MetricsHolder;
import com.hivemq.persistence.clientqueue.ClientQueueXodusLocalPersistence;
import com.hivemq.persistence.payload.PublishPayloadPersistence;
import java.lang.reflect.Field;

/**
 * Gives an empty payload to a queued message that has lost its own in a crash, and counts it as dropped. HiveMQ fails in
 * taking such a message off its queue, at every try, so that its subscriber would never get another.
 */
final class LostPayloads implements PublishPayloadPersistence {
    private final PublishPayloadPersistence payloads;
    private final Counter dropped;

    private LostPayloads(PublishPayloadPersistence payloads, Counter dropped) {
        this.payloads = payloads;
        this.dropped = dropped;
    }

    /** Call it before any port opens. */
    static void install(Injector broker) throws ReflectiveOperationException {
        Object queues = broker.getInstance(ClientQueueXodusLocalPersistence.class);
        Field field = ClientQueueXodusLocalPersistence.class.getDeclaredField("payloadPersistence");
        field.setAccessible(true);
        field.set(
                queues,
                new LostPayloads(
                        (PublishPayloadPersistence) field.get(queues),
                        broker.getInstance(MetricsHolder.class).getDroppedMessageCounter()));
    }

    @Override
    public byte[] get(long id) {
        byte[] payload = payloads.get(id);
        if (payload == null) {
            dropped.inc();
            return new byte[0];
        }
        return payload;
    }

    @Override
    public void init() {
        payloads.init();
    }

    @Override
    public void add(byte[] payload, long id) {
        payloads.add(payload, id);
    }

    @Override
    public void incrementReferenceCounterOnBootstrap(long id) {
        payloads.incrementReferenceCounterOnBootstrap(id);
    }

    @Override
    public void decrementReferenceCounter(long id) {
        payloads.decrementReferenceCounter(id);
    }

    @Override
    public void closeDB() {
        payloads.closeDB();
    }
}
