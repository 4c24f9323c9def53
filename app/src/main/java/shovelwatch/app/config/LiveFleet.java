package shovelwatch.app.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.fleet.Fleet;
import shovelwatch.input.BadInputException;

/** The fleet file in force. When the file changes it is read again; a bad one is reported and changes nothing. */
public final class LiveFleet implements Supplier<Fleet> {
    private static final Logger LOG = LoggerFactory.getLogger(LiveFleet.class);

    private final @Nullable Path file;
    private final List<Consumer<Fleet>> listeners = new CopyOnWriteArrayList<>();
    private volatile Fleet fleet;
    private volatile String fingerprint;
    private volatile @Nullable String problem;
    private String tried;
    private String lastSeen;

    private LiveFleet(@Nullable Path file, String stamp, Fleet fleet) {
        this.file = file;
        this.fleet = fleet;
        fingerprint = fleet.fingerprint();
        tried = stamp;
        lastSeen = stamp;
    }

    public static LiveFleet of(Path file) {
        return new LiveFleet(file, stamp(file), FleetFile.load(file));
    }

    /** A fleet that never changes. */
    public static LiveFleet of(Fleet fleet) {
        return new LiveFleet(null, "", fleet);
    }

    @Override
    public Fleet get() {
        return fleet;
    }

    public String fingerprint() {
        return fingerprint;
    }

    /** Why the file as it now stands is not in force; null if it is. */
    public @Nullable String problem() {
        return problem;
    }

    /** Tells {@code listener} of the fleet now and after every change. Listeners are told in the order they came. */
    public synchronized void follow(Consumer<Fleet> listener) {
        listeners.add(listener);
        listener.accept(fleet);
    }

    /** Call every second or so. A file is read once it has stood still between two calls, and so not half written. */
    public synchronized void poll() {
        String stamp = file == null ? "" : stamp(file);
        if (stamp.equals(lastSeen) && !stamp.equals(tried)) {
            reload();
        }
        lastSeen = stamp;
    }

    /** Reads the file, and the presets and histories that it names, now. Returns {@link #problem()}. */
    public synchronized @Nullable String reload() {
        if (file == null) {
            return null;
        }
        tried = stamp(file);
        try {
            Fleet fresh = FleetFile.load(file);
            fleet = fresh;
            fingerprint = fresh.fingerprint();
            listeners.forEach(listener -> listener.accept(fresh));
            problem = null;
            LOG.info("The fleet file {} is in force, with fingerprint {}.", file, fingerprint);
        } catch (RuntimeException e) {
            problem = e instanceof BadInputException ? e.getMessage() : e.toString();
            LOG.error("The changed fleet file is refused, and the running one stays in force: {}", problem);
        }
        return problem;
    }

    private static String stamp(Path file) {
        try {
            return Files.getLastModifiedTime(file) + " " + Files.size(file);
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
