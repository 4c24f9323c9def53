package shovelwatch.processing.stream;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.fleet.Shovel;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Reading;
import shovelwatch.state.Store;

/**
 * A shovel's monitor, whose state is written once for many readings. A change that throws may leave the monitor half
 * changed, so a new one starts from the store and is given the readings since the last save again.
 */
final class WriteBehind {
    /** Bounds the readings that are held. Beside counting so many samples, a save costs little. */
    static final int MOST_SAMPLES = 4096;

    private static final int MOST_READINGS = 512;

    private final Shovel shovel;
    private final Store store;
    private final BiConsumer<Reading, RuntimeException> onRejected;
    private final List<Taken> unsaved = new ArrayList<>();
    private int unsavedSamples;
    private ShovelMonitor monitor;

    private record Taken(Reading reading, Instant arrival) {}

    /** {@code onRejected} gets a reading that was taken in, but whose sums then could not be saved. */
    WriteBehind(Shovel shovel, Store store, BiConsumer<Reading, RuntimeException> onRejected) {
        this.shovel = shovel;
        this.store = store;
        this.onRejected = onRejected;
        monitor = new ShovelMonitor(shovel, store);
    }

    /** If this throws, the reading has left no trace, and the earlier ones stay counted. */
    void accept(Reading reading, Instant arrival) {
        try {
            if (monitor.acceptUnsaved(reading.sensor(), reading.block(), arrival)) {
                unsaved.add(new Taken(reading, arrival));
                unsavedSamples += reading.block().size();
            } else {
                forget();
            }
        } catch (RuntimeException e) {
            startAgainAfter(e);
            throw e;
        }
        if (unsavedSamples >= MOST_SAMPLES || unsaved.size() >= MOST_READINGS) {
            save();
        }
    }

    /** Makes a change that is not a reading. */
    void change(Consumer<ShovelMonitor> change) {
        save();
        try {
            change.accept(monitor);
        } catch (RuntimeException e) {
            startAgainAfter(e);
            throw e;
        }
    }

    boolean isUrgent() {
        return monitor.isUrgent();
    }

    /** The monitor, with all that it knows in the store. */
    ShovelMonitor saved() {
        save();
        return monitor;
    }

    void save() {
        try {
            monitor.save();
            forget();
        } catch (RuntimeException e) {
            startAgainAfter(e);
        }
    }

    /** Saves after each reading, so that one that cannot be saved is rejected alone. */
    private void startAgainAfter(RuntimeException fault) {
        throwIfNoReadingsFault(fault);
        monitor = new ShovelMonitor(shovel, store);
        for (Taken taken : unsaved) {
            try {
                monitor.accept(taken.reading.sensor(), taken.reading.block(), taken.arrival);
            } catch (RuntimeException e) {
                throwIfNoReadingsFault(e);
                monitor = new ShovelMonitor(shovel, store);
                onRejected.accept(taken.reading, e);
            }
        }
        forget();
    }

    /** These end the task, which starts again from its last commit. */
    private static void throwIfNoReadingsFault(RuntimeException fault) {
        if (fault instanceof KafkaException || fault instanceof UnknownVersionException) {
            throw fault;
        }
    }

    private void forget() {
        unsaved.clear();
        unsavedSamples = 0;
    }
}
