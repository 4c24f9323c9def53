package shovelwatch.app.broker;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Syncs a folder's changed files to the disk once a second. HiveMQ never syncs its payloads, and its sessions and queues
 * only at their next write, so a power cut could otherwise take much more than the last second.
 */
final class FolderSync implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FolderSync.class);

    private final File folder;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "mqtt-sync");
        thread.setDaemon(true);
        return thread;
    });
    private Map<File, Edition> synced = Map.of();
    private boolean failing;

    private record Edition(long size, long modified) {}

    /** Returns once all that is there has been synced. */
    FolderSync(Path folder) {
        this.folder = folder.toFile();
        sync();
        Future<?> unused = timer.scheduleWithFixedDelay(this::sync, 1, 1, TimeUnit.SECONDS);
    }

    private synchronized void sync() {
        try {
            Map<File, Edition> now = new HashMap<>();
            sync(folder, now);
            synced = now;
            failing = false;
        } catch (IOException e) {
            if (!failing) {
                LOG.warn("Cannot sync the MQTT broker's files, so a power cut may lose its queue: {}", e.toString());
            }
            failing = true;
        }
    }

    private void sync(File file, Map<File, Edition> now) throws IOException {
        // Closing a file gives up every lock that this process holds on it.
        if (file.getName().toLowerCase(Locale.ROOT).matches(".*lo?ck")) {
            return;
        }
        Edition edition = new Edition(file.length(), file.lastModified());
        File[] inside = file.listFiles();
        for (File each : inside == null ? new File[0] : inside) {
            sync(each, now);
        }
        now.put(file, edition);
        if (!edition.equals(synced.get(file))) {
            try (FileChannel channel = FileChannel.open(file.toPath(), StandardOpenOption.READ)) {
                channel.force(true);
            } catch (NoSuchFileException deletedMeanwhile) {
                now.remove(file);
            }
        }
    }

    /** Syncs once more. */
    @Override
    public void close() {
        timer.shutdown();
        sync();
    }
}
