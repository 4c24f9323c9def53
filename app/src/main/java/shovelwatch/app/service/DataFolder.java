package shovelwatch.app.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Properties;
import java.util.UUID;
import shovelwatch.codec.UnknownVersionException;

/**
 * The folder in which one instance keeps everything, locked for as long as this is open.
 *
 * <pre>
 * shovelwatch.properties   the folder's format version and the instance's id
 * kafka/  mqtt/            the embedded brokers' files
 * state/                   a copy of the state, which can be rebuilt from Kafka
 * </pre>
 */
public final class DataFolder implements AutoCloseable {
    public static final Path USUAL = Path.of("shovelwatch-data");

    private static final int VERSION = 1;

    private final Path root;
    private final FileChannel lock;
    private final String instanceId;

    private DataFolder(Path root, FileChannel lock, String instanceId) {
        this.root = root;
        this.lock = lock;
        this.instanceId = instanceId;
    }

    /** Opens a folder, making it if need be. */
    public static DataFolder open(Path root) throws IOException {
        FileChannel lock;
        try {
            lock = FileChannel.open(
                    Files.createDirectories(root).resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (java.nio.file.FileSystemException e) {
            throw new IOException(
                    "Cannot use " + root
                            + " as the data folder: it is not a folder that this user can write to. Choose another with --data.",
                    e);
        }
        try {
            if (!tryLock(lock)) {
                throw new IOException("The data folder " + root
                        + " is in use by another Shovelwatch. Stop that one, or choose another folder with --data.");
            }
            return new DataFolder(root, lock, identify(root.resolve("shovelwatch.properties")));
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private static boolean tryLock(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static String identify(Path file) throws IOException {
        if (!Files.exists(file)) {
            Path draft = file.resolveSibling(file.getFileName() + ".new");
            Files.writeString(
                    draft,
                    "version=" + VERSION + "\ninstance="
                            + UUID.randomUUID().toString().substring(0, 8) + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        }
        Properties stored = new Properties();
        stored.load(new StringReader(Files.readString(file)));
        String version = stored.getProperty("version", "");
        String instance = stored.getProperty("instance", "");
        if (!version.matches("\\d{1,9}") || instance.isEmpty()) {
            throw new IOException(file + " is damaged: it must give a version and an instance.");
        }
        UnknownVersionException.check("a data folder", Long.parseLong(version), VERSION);
        return instance;
    }

    /** Tells this instance from others at the brokers, and stays the same across restarts. */
    public String instanceId() {
        return instanceId;
    }

    public Path kafka() {
        return root.resolve("kafka");
    }

    public Path mqtt() {
        return root.resolve("mqtt");
    }

    public Path state() {
        return root.resolve("state");
    }

    void export(MeterRegistry meters) {
        File folder = root.toFile();
        Gauge.builder("shovelwatch.disk.free.bytes", () -> folder.getUsableSpace())
                .description("Free space on the data folder's disk.")
                .register(meters);
        Gauge.builder("shovelwatch.disk.size.bytes", () -> folder.getTotalSpace())
                .description("The size of the data folder's disk.")
                .register(meters);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
