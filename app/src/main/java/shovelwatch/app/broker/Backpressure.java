package shovelwatch.app.broker;

import com.google.inject.Injector;
import com.hivemq.bootstrap.ClientConnection;
import com.hivemq.bootstrap.netty.ChannelHandlerNames;
import com.hivemq.configuration.service.InternalConfigurations;
import com.hivemq.extensions.executor.PluginTaskExecutorService;
import com.hivemq.extensions.executor.task.PluginInTask;
import com.hivemq.extensions.executor.task.PluginInTaskContext;
import com.hivemq.extensions.executor.task.PluginTaskInput;
import com.hivemq.mqtt.message.QoS;
import com.hivemq.mqtt.message.publish.PUBLISH;
import com.hivemq.persistence.clientqueue.ClientQueuePersistence;
import com.hivemq.persistence.clientqueue.ClientQueueXodusLocalPersistence;
import com.hivemq.persistence.connection.ConnectionPersistence;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.flush.FlushConsolidationHandler;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Stops reading from a client that publishes at QoS 0 faster than our own clients take its messages, so that TCP holds it
 * back. HiveMQ by itself reads all that comes into the heap, and drops what exceeds a subscriber's share.
 *
 * <p>After each window of messages a publisher waits until they have passed the authorizer and reached the queues, and
 * until our queues are short. Another subscriber that is slow holds nobody back, and loses messages as before.
 */
final class Backpressure {
    private static final String OWN_CLIENTS = "shovelwatch-";
    private static final int WINDOW_BYTES = 256 << 10;
    private static final int SHORT_QUEUE_BYTES = 4 << 20;

    /** Leaves room above a short queue for a window from each of some fifty publishers. */
    private static final int FULL_QUEUE_BYTES = 32 << 20;

    private static final int ACKNOWLEDGEMENTS_A_PACKET = 256;
    private static final long RECHECK_MILLIS = 10;

    /** A publisher that waits is read from this often all the same, or it would be taken for dead. */
    private static final long SIGN_OF_LIFE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final ConnectionPersistence connections;
    private final PluginTaskExecutorService extensionTasks;
    private final ClientQueuePersistence queues;
    private final Map<String, AtomicInteger> queuedBytes;
    private final Set<String> ownClients = ConcurrentHashMap.newKeySet();

    Backpressure(Injector broker) {
        connections = broker.getInstance(ConnectionPersistence.class);
        extensionTasks = broker.getInstance(PluginTaskExecutorService.class);
        queues = broker.getInstance(ClientQueuePersistence.class);
        queuedBytes = broker.getInstance(ClientQueueXodusLocalPersistence.class).getClientQos0MemoryMap();
    }

    /** Call it before the broker starts. */
    static void raiseLimits() {
        InternalConfigurations.QOS_0_MEMORY_LIMIT_PER_CLIENT_BYTES.set(FULL_QUEUE_BYTES);
        // What has left a queue for a blocked socket is bounded by the window of messages in flight.
        InternalConfigurations.NOT_WRITABLE_QUEUE_SIZE.set(Integer.MAX_VALUE);
    }

    /** Takes on a client that has just connected. */
    void watch(String clientId) {
        ClientConnection connection = connections.get(clientId);
        if (connection == null) {
            return;
        }
        if (clientId.startsWith(OWN_CLIENTS)) {
            ownClients.add(clientId);
        }
        Channel channel = connection.getChannel();
        channel.eventLoop().execute(() -> {
            if (channel.pipeline().get(ChannelHandlerNames.MQTT_MESSAGE_DECODER) != null) {
                channel.pipeline()
                        .addAfter(ChannelHandlerNames.MQTT_MESSAGE_DECODER, null, new Valve(channel, clientId));
                // HiveMQ would send each acknowledgement in a packet of its own.
                channel.pipeline().addFirst(new FlushConsolidationHandler(ACKNOWLEDGEMENTS_A_PACKET, true));
            }
        });
    }

    private List<String> connectedOwnClients() {
        return ownClients.stream().filter(id -> connections.get(id) != null).toList();
    }

    private boolean queuesAreShort() {
        return connectedOwnClients().stream()
                .map(queuedBytes::get)
                .allMatch(bytes -> bytes == null || bytes.get() < SHORT_QUEUE_BYTES);
    }

    /** A client's requests to extensions are worked off in order, so this completes after those made so far. */
    private CompletableFuture<Void> authorized(String clientId) {
        CompletableFuture<Void> passed = new CompletableFuture<>();
        extensionTasks.handlePluginInTaskExecution(
                new PluginInTaskContext(clientId) {},
                () -> new PluginTaskInput() {},
                new PluginInTask<PluginTaskInput>() {
                    @Override
                    public void accept(PluginTaskInput unused) {
                        passed.complete(null);
                    }

                    @Override
                    public ClassLoader getPluginClassLoader() {
                        return Backpressure.class.getClassLoader();
                    }
                });
        return passed;
    }

    /** So are the requests to a queue. */
    private CompletableFuture<Void> queued() {
        return CompletableFuture.allOf(connectedOwnClients().stream()
                .map(id -> {
                    CompletableFuture<Void> passed = new CompletableFuture<>();
                    queues.size(id, false).addListener(() -> passed.complete(null), Runnable::run);
                    return passed;
                })
                .toArray(CompletableFuture<?>[]::new));
    }

    /** Runs on its channel's own thread. */
    private final class Valve extends ChannelInboundHandlerAdapter {
        private final Channel channel;
        private final String clientId;
        private long bytes;
        private boolean shut;
        private long readAt;

        Valve(Channel channel, String clientId) {
            this.channel = channel;
            this.clientId = clientId;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (message instanceof PUBLISH publish && publish.getQoS() == QoS.AT_MOST_ONCE) {
                bytes += publish.getEstimatedSizeInMemory() + publish.getPayload().length;
            }
            context.fireChannelRead(message);
            if (bytes >= WINDOW_BYTES) {
                // Each time, since HiveMQ turns reading on again after a subscription.
                channel.config().setAutoRead(false);
                if (!shut) {
                    shut = true;
                    readAt = System.nanoTime();
                    Future<?> unused = CompletableFuture.completedFuture(clientId)
                            .thenComposeAsync(Backpressure.this::authorized, channel.eventLoop())
                            .thenComposeAsync(passed -> queued(), channel.eventLoop())
                            .whenCompleteAsync((passed, failure) -> openWhenShort(), channel.eventLoop());
                }
            }
        }

        private void openWhenShort() {
            if (!channel.isActive() || queuesAreShort()) {
                bytes = 0;
                shut = false;
                channel.config().setAutoRead(true);
                return;
            }
            if (System.nanoTime() - readAt > SIGN_OF_LIFE_NANOS) {
                readAt = System.nanoTime();
                channel.read();
            }
            Future<?> unused = channel.eventLoop().schedule(this::openWhenShort, RECHECK_MILLIS, TimeUnit.MILLISECONDS);
        }
    }
}
