package shovelwatch.processing.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Finding;
import shovelwatch.internal.Throttle;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.internal.raw.Recorder;
import shovelwatch.processing.internal.raw.Scan;
import shovelwatch.signal.Reading;
import shovelwatch.state.Store;

/** A task's recorders of overloads. They fetch one at a time and in short steps, so that counting goes on meanwhile. */
final class Recorders implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Recorders.class);
    private static final Duration STEP = Duration.ofMillis(15);
    private static final long REST_AFTER_TROUBLE_MILLIS = 10_000;

    private final Map<String, Recorder> recorders = new HashMap<>();
    private final Function<String, Store> stores;
    private final Scan.Source readings;
    private final BiConsumer<String, Reading> captured;
    private final Throttle log;
    private long restUntil;

    Recorders(
            Function<String, Store> stores, Scan.Source readings, BiConsumer<String, Reading> captured, Throttle log) {
        this.stores = stores;
        this.readings = readings;
        this.captured = captured;
        this.log = log;
    }

    Recorder of(Shovel shovel) {
        return recorders.computeIfAbsent(shovel.id(), id -> new Recorder(shovel, stores.apply(id)));
    }

    void pass(Shovel shovel, Reading reading, long arrivalMillis) {
        of(shovel).pass(reading, 1000 * arrivalMillis, part -> captured.accept(shovel.id(), part));
    }

    void capture(Shovel shovel, List<Finding> findings) {
        Recorder recorder = of(shovel);
        findings.stream()
                .filter(finding -> Alarm.hasCapture(finding.rule()))
                .forEach(peak -> recorder.capture(peak.at()));
    }

    void fetch(long now) {
        for (Map.Entry<String, Recorder> shovel : recorders.entrySet()) {
            if (shovel.getValue().hasToFetch() && now >= restUntil) {
                List<Reading> found = new ArrayList<>();
                try {
                    shovel.getValue().fetch(readings, STEP, found::add);
                } catch (KafkaException e) {
                    restUntil = now + REST_AFTER_TROUBLE_MILLIS;
                    log.pass(
                            "captures",
                            more -> LOG.warn(
                                    "Will try again to capture an overload of {}: {}{}", shovel.getKey(), e, more));
                }
                found.forEach(part -> captured.accept(shovel.getKey(), part));
                return;
            }
        }
    }

    /** Lets go of a shovel's. It opens again from the store, by the fleet file then in force. */
    void close(String shovel) {
        Recorder recorder = recorders.remove(shovel);
        if (recorder != null) {
            recorder.close();
        }
    }

    @Override
    public void close() {
        recorders.values().forEach(Recorder::close);
        recorders.clear();
    }
}
