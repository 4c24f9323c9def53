package shovelwatch.app.broker;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Optional;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.MetadataCache;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Mends a fault of Kafka 4.4.0. Its transaction coordinator takes a partition that has no leader for deleted,
 * and ends a transaction without writing its marker there. Readers of committed records then never get past it. A single
 * node's partitions have no leader for a moment after every crash or stall.
 *
 * <p>The coordinator is made and put to work within one call, and the clock is all that Kafka calls back in between. So
 * this is the server's clock, and mends the coordinator as soon as there is one.
 */
final class MarkerRepair implements Time {
    private volatile @Nullable KafkaRaftServer starting;
    private @Nullable Exception failure;

    private MarkerRepair() {}

    /** Starts a server with a mended coordinator, or none. */
    static KafkaRaftServer start(KafkaConfig config) {
        MarkerRepair repair = new MarkerRepair();
        KafkaRaftServer server = new KafkaRaftServer(config, repair);
        repair.starting = server;
        server.startup();
        synchronized (repair) {
            if (repair.starting == null && repair.failure == null) {
                return server;
            }
        }
        server.shutdown();
        throw new IllegalStateException("its transaction coordinator could not be mended", repair.failure);
    }

    /** The same metadata, in which a partition with no leader has one that cannot be reached yet. Its marker then waits. */
    static MetadataCache mended(MetadataCache cache) {
        return (MetadataCache) Proxy.newProxyInstance(
                MetadataCache.class.getClassLoader(), new Class<?>[] {MetadataCache.class}, (proxy, method, with) -> {
                    try {
                        Object answer = method.invoke(cache, with);
                        return method.getName().equals("getPartitionLeaderEndpoint")
                                        && Optional.empty().equals(answer)
                                        && cache.contains(new TopicPartition((String) with[0], (Integer) with[1]))
                                ? Optional.of(Node.noNode())
                                : answer;
                    } catch (InvocationTargetException e) {
                        throw e.getTargetException();
                    }
                });
    }

    private synchronized void mendIfThere() {
        KafkaRaftServer server = starting;
        try {
            if (server == null) {
                return;
            }
            Object broker = ((Option<?>) field(server, "broker").get(server)).get();
            Object coordinator = field(broker, "transactionCoordinator").get(broker);
            if (coordinator == null) {
                return;
            }
            Object markers = field(coordinator, "txnMarkerChannelManager").get(coordinator);
            Field cache = field(markers, "metadataCache");
            cache.set(markers, mended((MetadataCache) cache.get(markers)));
        } catch (ReflectiveOperationException | RuntimeException e) {
            failure = e;
        }
        starting = null;
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    @Override
    public long milliseconds() {
        if (starting != null) {
            mendIfThere();
        }
        return SYSTEM.milliseconds();
    }

    @Override
    public long nanoseconds() {
        if (starting != null) {
            mendIfThere();
        }
        return SYSTEM.nanoseconds();
    }

    @Override
    public void sleep(long millis) {
        SYSTEM.sleep(millis);
    }
}
