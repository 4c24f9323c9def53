package shovelwatch.app.broker;

import java.io.IOException;
import java.nio.file.Path;
import jetbrains.exodus.ExodusException;
import jetbrains.exodus.env.EnvironmentConfig;
import jetbrains.exodus.env.Environments;
import org.apache.kafka.common.utils.Utils;

/**
 * The heap that the MQTT broker's queues may use to cache their files. HiveMQ gives them a quarter of it, and has no
 * setting for that. A queue is read moments after it is written, so the rest only keeps the garbage collector busy.
 */
final class QueueCache {
    private static final long BYTES = 8 << 20;

    private QueueCache() {}

    /** All Xodus stores of a process share one cache, whose size is that of the first store to be opened. */
    static void limit(Path scratch) throws IOException {
        Utils.delete(scratch.toFile());
        EnvironmentConfig config = new EnvironmentConfig()
                .setMemoryUsage(BYTES)
                .setLogCacheUseNio(false)
                .setGcEnabled(false)
                .setManagementEnabled(false);
        try {
            Environments.newInstance(scratch.toFile(), config).close();
        } catch (ExodusException e) {
            throw new IOException("the MQTT broker cannot write in " + scratch + ": " + e, e);
        }
        Utils.delete(scratch.toFile());
    }
}
