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
import java.util.Comparator;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.input.BadInputException;

/**
 * The folder in which one instance keeps everything, locked for as long as this is open.
 *
 * <pre>
 * shovelwatch.properties   the folder's format version and the instance's id
 * kafka/  mqtt/            the embedded brokers' files
 * state/                   a copy of the state, which can be rebuilt from Kafka
 * restoring/               Kafka's files, until a restore has finished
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

    /** Another process has the folder open. */
    public static final class InUseException extends IOException {
        private static final long serialVersionUID = 1L;

        private InUseException(Path root) {
            super("The data folder " + root
                    + " is in use by another Shovelwatch. Stop that one, or choose another folder with --data.");
        }
    }

    /** Opens a folder, making it if need be. */
    public static DataFolder open(Path root) throws IOException {
        DataFolder folder = claim(root);
        if (Files.exists(folder.restoring())) {
            folder.close();
            throw new BadInputException(
                    "A restore into " + root + " did not finish, so it holds only part of a site. Run restore again.");
        }
        return folder;
    }

    /** Opens a folder that holds no site, and clears away what a restore that did not finish has left. */
    public static DataFolder openToRestore(Path root) throws IOException {
        DataFolder folder = claim(root);
        try {
            if (Stream.of(folder.kafka(), folder.mqtt(), folder.state()).anyMatch(Files::exists)) {
                throw new BadInputException(
                        root
                                + " already holds a site. A backup is restored only into an empty folder: choose another with --data.");
            }
            // The folder itself stays throughout, as the sign that the restore has not finished.
            try (Stream<Path> left = Files.walk(Files.createDirectories(folder.restoring()))) {
                for (Path path : left.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
            return folder;
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static DataFolder claim(Path root) throws IOException {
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
                throw new InUseException(root);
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
                    StandardOpenOption.TRUNCATE_EXISTING);
            Utils.flushFileIfExists(draft);
            Utils.atomicMoveWithFallback(draft, file);
        }
        Properties stored = new Properties();
        stored.load(new StringReader(Files.readString(file)));
        String version = stored.getProperty("version", "");
        String instance = stored.getProperty("instance", "");
        boolean numbered = version.matches("\\d{1,9}");
        if (numbered) {
            UnknownVersionException.check("a data folder", Long.parseLong(version), VERSION);
        }
        if (!numbered || instance.isEmpty()) {
            throw new IOException(file + " is damaged: it must give a version and an instance.");
        }
        return instance;
    }

    /** Tells this instance from others at the brokers, and stays the same across restarts. */
    public String instanceId() {
        return instanceId;
    }

    public Path kafka() {
        return kafkaIn(root);
    }

    /** Where the embedded Kafka's files are in a folder that need not be open. */
    public static Path kafkaIn(Path root) {
        return root.resolve("kafka");
    }

    public Path restoring() {
        return root.resolve("restoring");
    }

    /** Makes {@link #restoring} the site's Kafka, in one step. The broker on it must have stopped. */
    public void finishRestore() throws IOException {
        Files.move(restoring(), kafka(), StandardCopyOption.ATOMIC_MOVE);
        Utils.flushDir(root.toAbsolutePath());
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
