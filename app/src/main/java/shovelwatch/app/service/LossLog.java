package shovelwatch.app.service;

import io.micrometer.core.instrument.Measurement;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Logs the losses on the way to Kafka. They come in floods, so they are counted where they happen and told here. */
final class LossLog {
    private static final Map<String, String> COUNTERS = Map.of(
            "shovelwatch.mqtt.dropped.messages",
            "The MQTT broker dropped %d messages, as from a full queue. Have the gateways send that time again.",
            "shovelwatch.sparkplug.sequence.gaps",
            "Sparkplug sequence numbers showed lost messages %d times. Check the link and the nodes' store and forward.");

    private final MeterRegistry meters;
    private final Consumer<String> log;
    private final Map<String, Long> told = new HashMap<>();

    LossLog(MeterRegistry meters, Consumer<String> log) {
        this.meters = meters;
        this.log = log;
    }

    /** Logs what has been lost since the last call. */
    synchronized void check() {
        COUNTERS.forEach((name, line) -> {
            long count = 0;
            for (Meter counter : meters.find(name).meters()) {
                for (Measurement measured : counter.measure()) {
                    count += Math.round(measured.getValue());
                }
            }
            long fresh = count - told.getOrDefault(name, 0L);
            told.put(name, count);
            if (fresh > 0) {
                log.accept(line.formatted(fresh));
            }
        });
    }
}
