package shovelwatch.health;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.maintenance.EventType;
import shovelwatch.reliability.Quantiles;

/**
 * The figures of the part now in a component's place. A type fills in those that it has.
 *
 * @param damage the fatigue damage measured; the part is expected to fail at 1
 * @param valueMm the newest play, wear or crack size
 * @param lifeUsed 0 for a new part and 1 at its limit, with what is assumed for unmeasured time
 * @param remainingHours in operating hours
 * @param basis what the remaining life rests on, such as "design-prior" or "measured"
 * @param reason the same in a sentence, or why there is no figure
 * @param measuredShare the share of the part's operating hours that was measured
 * @param asOf the time of the newest reading behind these figures
 * @param installed null for the part that was in place when monitoring began
 * @param details the type's own figures, under keys that name their unit
 */
public record ComponentHealth(
        String name,
        String type,
        @Nullable Double damage,
        @Nullable Double cycles,
        @Nullable Double valueMm,
        @Nullable Double limitMm,
        @Nullable Double lifeUsed,
        @Nullable Quantiles remainingHours,
        @Nullable Dates remainingDates,
        String basis,
        String reason,
        @Nullable Double measuredShare,
        @Nullable Instant asOf,
        @Nullable Instant installed,
        @Nullable Double ageHours,
        Map<String, Object> details,
        List<Measure> measures,
        List<PastLife> pastLives) {

    /** The remaining life as dates; null for one more than a century off. */
    public record Dates(
            @Nullable Instant p10,
            @Nullable Instant p50,
            @Nullable Instant p90) {}

    /**
     * A part that has been taken out or has failed.
     *
     * @param hours its operating hours; null if its life ended before monitoring began
     */
    public record PastLife(
            int number,
            @Nullable Instant from,
            Instant to,
            EventType endedBy,
            @Nullable Double hours,
            Map<String, Object> details) {}

    /**
     * A type's own figure for Prometheus.
     *
     * @param name without the {@code shovelwatch_} prefix, ending in its base unit
     * @param labels beside {@code shovel} and {@code component}; one name always has the same label keys
     */
    public record Measure(String name, String help, Map<String, String> labels, double value) {}
}
