package shovelwatch.app.broker;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Path;
import jetbrains.exodus.log.Log;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueueCacheTest {
    /** The limit rests on how Xodus shares its cache, which another version of it or of HiveMQ may change. */
    @Test
    void theRunningBrokersCacheHasOurSize(@TempDir Path folder) throws IOException, ReflectiveOperationException {
        EmbeddedMqtt broker = EmbeddedMqtt.start(folder, 0, new SimpleMeterRegistry());
        try (broker) {
            Object cache = field(Log.class, "sharedCache").get(null);

            assertThat(field(cache.getClass().getSuperclass(), "memoryUsage").get(cache))
                    .isEqualTo(8L << 20);
        }
    }

    private static Field field(Class<?> type, String name) throws NoSuchFieldException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
