package shovelwatch.processing.internal.operations;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.processing.internal.raw.RawSignals;
import shovelwatch.processing.internal.raw.Span;
import shovelwatch.signal.Micros;

/** Gives a sensor's trend from the finest thing that there is for the span asked for. */
public final class Trends {
    /** Kafka is read for all that the shovel sent in a span, so a longer one comes from the summaries. */
    private static final long LONGEST_RAW = 6 * Micros.HOUR;

    private final OperationsView view;
    private final RawSignals raw;

    public Trends(OperationsView view, RawSignals raw) {
        this.view = view;
        this.raw = raw;
    }

    /** Without {@code from} and {@code to}, from the sensor's first reading and to its newest. */
    public Trend of(Shovel shovel, Sensor sensor, @Nullable Instant from, @Nullable Instant to, Instant now) {
        List<Levels> parts = view.chronicles(shovel.id(), Objects.requireNonNullElse(from, Instant.EPOCH)).stream()
                .map(chronicle -> chronicle.trends().get(sensor.id()))
                .filter(levels -> levels != null && !levels.from().isEmpty())
                .toList();
        Levels last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
        long end = to != null
                ? Micros.of(to)
                : last == null ? Micros.of(now) : (last.to().get(last.to().size() - 1) + 1) * Micros.SECOND;
        long start = from != null
                ? Micros.of(from)
                : last == null ? end : parts.get(0).from().get(0) * Micros.SECOND;
        Span span = start < end
                ? new Span(start, end)
                : from != null ? new Span(start, start + Micros.HOUR) : new Span(end - Micros.HOUR, end);
        if (span.length() > LONGEST_RAW) {
            return Trend.ofSummaries(sensor, span, parts, null);
        }
        Chronicle latest = view.recent(shovel.id()).orElse(null);
        Trend.Gatherer samples = new Trend.Gatherer(sensor, span);
        String note = "Kafka holds no raw samples of this time.";
        try {
            if (latest != null
                    && !raw.blocks(shovel, sensor, span, latest.arrivals(), latest.publishedAt(), samples::add)) {
                note = "The raw samples took too long to read. Choose a shorter time.";
            } else if (!samples.isEmpty()) {
                return samples.trend();
            }
        } catch (KafkaException e) {
            note = "Kafka did not give the raw samples: " + e.getMessage();
        }
        return Trend.ofSummaries(sensor, span, parts, note);
    }
}
