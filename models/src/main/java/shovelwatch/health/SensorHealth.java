package shovelwatch.health;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sensor's figures.
 *
 * @param unit the base unit of its kind, in which {@code lastValue} is given
 * @param samples distinct usable samples
 * @param badSamples distinct samples kept out of the sums
 * @param faults samples by what was wrong with them
 * @param lastTime the time of the newest sample, by the sensor's clock
 * @param unmeasuredSeconds gaps and bad samples since its first sample; null unless it is continuous
 */
public record SensorHealth(
        String name,
        String kind,
        String unit,
        Status status,
        long samples,
        long badSamples,
        Map<String, Long> faults,
        @Nullable Instant lastTime,
        @Nullable Double lastValue,
        @Nullable Double unmeasuredSeconds) {
    /** The same, but faulty if it seemed sound. */
    public SensorHealth doubted() {
        return status == Status.OK || status == Status.LATE
                ? new SensorHealth(
                        name,
                        kind,
                        unit,
                        Status.FAULTY,
                        samples,
                        badSamples,
                        faults,
                        lastTime,
                        lastValue,
                        unmeasuredSeconds)
                : this;
    }

    public enum Status {
        /** Nothing has come yet. */
        WAITING,
        OK,
        /** Readings arrive, but even the newest is old. */
        LATE,
        SILENT,
        /** In the last day of sensor time, screening has set aside over 1 % of the samples, or found clipping or a jump of the zero. */
        FAULTY
    }
}
