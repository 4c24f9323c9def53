package shovelwatch.processing.internal.raw;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** Answers requests for raw samples by reading Kafka there and then, so that an instance that serves keeps none. */
public final class RawSignals {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** How far a live reading's arrival may lie from its own time. */
    private static final long LIVE = 30 * Micros.SECOND;

    private final Scan.Source kafka;

    /** Each scan holds a consumer and its buffers. */
    private final Semaphore scans = new Semaphore(2, true);

    public RawSignals(Scan.Source kafka) {
        this.kafka = kafka;
    }

    /** Fails with {@link TimeoutException} if Kafka does not give it in time. */
    public Capture capture(Shovel shovel, Instant peak) {
        return Capture.of(shovel, peak, records -> {
            if (!read(Topics.CAPTURES, shovel, List.of(Span.ALWAYS), records)) {
                throw new TimeoutException("the captures were not read within " + PATIENCE.toSeconds() + " s");
            }
        });
    }

    /**
     * Hands over a sensor's blocks that Kafka still holds of a span, and returns whether there was time for all.
     *
     * @param arrivals a {@link Arrivals#snapshot}. What has arrived since it was taken is sought as if it came live.
     */
    public boolean blocks(
            Shovel shovel, Sensor sensor, Span span, byte[] arrivals, Instant takenAt, Consumer<SampleBlock> blocks) {
        List<Span> when = new ArrayList<>(Arrivals.of(span, arrivals));
        when.add(new Span(Math.max(Micros.of(takenAt), span.from()) - LIVE, span.to() + LIVE));
        return read(
                Reading.TOPIC,
                shovel,
                Span.union(when),
                bytes -> Excerpt.ifReading(bytes, sensor.id()::equals, reading -> blocks.accept(reading.block())));
    }

    private boolean read(String topic, Shovel shovel, List<Span> arrivals, Consumer<byte[]> records) {
        try {
            if (!scans.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                return false;
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        try (Scan scan = kafka.open(topic, shovel.id(), arrivals)) {
            return scan.advance(PATIENCE, records);
        } finally {
            scans.release();
        }
    }
}
