package shovelwatch.app.broker;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.SettableFuture;
import com.google.inject.Injector;
import com.hivemq.mqtt.handler.publish.IncomingPublishService;
import com.hivemq.mqtt.handler.publish.PublishReturnCode;
import com.hivemq.mqtt.handler.publish.PublishStatus;
import com.hivemq.mqtt.message.QoS;
import com.hivemq.mqtt.message.publish.PUBLISH;
import com.hivemq.mqtt.services.InternalPublishService;
import com.hivemq.mqtt.services.InternalPublishServiceImpl;
import com.hivemq.mqtt.services.PublishDistributor;
import com.hivemq.mqtt.topic.SubscriberWithIdentifiers;
import com.hivemq.mqtt.topic.tree.LocalTopicTree;
import com.hivemq.persistence.clientqueue.ClientQueuePersistence;
import com.hivemq.persistence.retained.RetainedMessagePersistence;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.bridge.internal.LocalBroker;

/**
 * Lets one subscriber have its messages at the point where HiveMQ would queue them. They have been authorized by then, and
 * are retained and sent to other subscribers as ever.
 */
final class Diversion implements LocalBroker {
    private final InternalPublishService usual;
    private final PublishDistributor distributor;
    private final RetainedMessagePersistence retained;
    private final LocalTopicTree subscriptions;
    private final ClientQueuePersistence queues;
    private volatile @Nullable Target target;

    private record Target(String clientId, Consumer<Parcel> receiver) {}

    private Diversion(Injector broker) {
        usual = broker.getInstance(InternalPublishService.class);
        distributor = broker.getInstance(PublishDistributor.class);
        retained = broker.getInstance(RetainedMessagePersistence.class);
        subscriptions = broker.getInstance(LocalTopicTree.class);
        queues = broker.getInstance(ClientQueuePersistence.class);
    }

    /** Call it before any port opens. No interface for extensions can delay an acknowledgement and let the next message by. */
    static Diversion install(Injector broker) throws ReflectiveOperationException {
        Diversion diversion = new Diversion(broker);
        Field service = IncomingPublishService.class.getDeclaredField("publishService");
        service.setAccessible(true);
        service.set(broker.getInstance(IncomingPublishService.class), (InternalPublishService) diversion::publish);
        return diversion;
    }

    @Override
    public void divert(String clientId, Consumer<Parcel> receiver) {
        target = new Target(clientId, receiver);
    }

    @Override
    public Future<Integer> queueLength(String clientId) {
        return queues.size(clientId, false);
    }

    private ListenableFuture<PublishReturnCode> publish(
            PUBLISH publish, ExecutorService executor, @Nullable String sender) {
        Target now = target;
        InternalPublishService service = now == null || sender == null || publish.getQoS() == QoS.AT_MOST_ONCE
                ? usual
                : new InternalPublishServiceImpl(retained, subscriptions, new Fork(now, sender));
        return service.publish(publish, executor, sender);
    }

    /** Distributes one sender's message. */
    private final class Fork implements PublishDistributor {
        private final Target to;
        private final String sender;

        Fork(Target to, String sender) {
            this.to = to;
            this.sender = sender;
        }

        @Override
        public ListenableFuture<Void> distributeToNonSharedSubscribers(
                Map<String, SubscriberWithIdentifiers> subscribers, PUBLISH publish, ExecutorService executor) {
            SubscriberWithIdentifiers ours = subscribers.get(to.clientId);
            if (ours == null) {
                return distributor.distributeToNonSharedSubscribers(subscribers, publish, executor);
            }
            Pending pending = new Pending(sender, publish, ours);
            to.receiver.accept(pending);
            if (subscribers.size() == 1) {
                return pending.done;
            }
            Map<String, SubscriberWithIdentifiers> others = new HashMap<>(subscribers);
            others.remove(to.clientId);
            return Futures.whenAllComplete(
                            pending.done, distributor.distributeToNonSharedSubscribers(others, publish, executor))
                    .call(() -> null, MoreExecutors.directExecutor());
        }

        @Override
        public ListenableFuture<Void> distributeToSharedSubscribers(
                Set<String> groups, PUBLISH publish, ExecutorService executor) {
            return groups.isEmpty()
                    ? Futures.immediateVoidFuture()
                    : distributor.distributeToSharedSubscribers(groups, publish, executor);
        }

        @Override
        public ListenableFuture<PublishStatus> sendMessageToSubscriber(
                PUBLISH publish,
                String clientId,
                int qos,
                boolean shared,
                boolean retainAsPublished,
                @Nullable ImmutableIntArray identifiers) {
            return distributor.sendMessageToSubscriber(publish, clientId, qos, shared, retainAsPublished, identifiers);
        }
    }

    private final class Pending implements Parcel {
        final SettableFuture<Void> done = SettableFuture.create();
        private final String sender;
        private final PUBLISH publish;
        private final SubscriberWithIdentifiers subscriber;

        Pending(String sender, PUBLISH publish, SubscriberWithIdentifiers subscriber) {
            this.sender = sender;
            this.publish = publish;
            this.subscriber = subscriber;
        }

        @Override
        public String sender() {
            return sender;
        }

        @Override
        public String topic() {
            return publish.getTopic();
        }

        @Override
        public byte[] payload() {
            return publish.getPayload();
        }

        @Override
        public void acknowledge() {
            done.set(null);
        }

        @Override
        public void enqueue(Runnable stored) {
            distributor
                    .distributeToNonSharedSubscribers(
                            Map.of(subscriber.getSubscriber(), subscriber),
                            publish,
                            MoreExecutors.newDirectExecutorService())
                    .addListener(stored, MoreExecutors.directExecutor());
        }
    }
}
