package shovelwatch.processing.topic;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ShovelHealth;
import shovelwatch.operations.Activity;
import shovelwatch.processing.alarm.Alarm;

/**
 * A shovel's figures and alarms at one moment: a record of {@link Topics#HEALTH}.
 *
 * @param assessedAt by the processor's wall clock
 * @param behindSeconds how long the readings that the processor was then working on had waited in Kafka
 * @param fleetFingerprint of the fleet file that the processor had
 * @param activity null in a record of an earlier release
 */
public record ShovelStatus(
        Instant assessedAt,
        double behindSeconds,
        String fleetFingerprint,
        ShovelHealth health,
        List<Alarm> alarms,
        @Nullable Activity activity) {
    /** Figures that have not been refreshed for this long, or that rest on readings this far behind, are stale. */
    public static final Duration STALE_AFTER = Duration.ofSeconds(60);

    public ShovelStatus(
            Instant assessedAt,
            double behindSeconds,
            String fleetFingerprint,
            ShovelHealth health,
            List<Alarm> alarms) {
        this(assessedAt, behindSeconds, fleetFingerprint, health, alarms, null);
    }

    /** What the machine is doing, which stale figures cannot tell. */
    public Activity activityAt(Instant now) {
        return activity == null || staleAt(now) ? new Activity(Activity.State.UNKNOWN, null) : activity;
    }

    /** Whether the monitor itself has fallen behind. Silent sensors are told by their status and alarms. */
    public boolean staleAt(Instant now) {
        return assessedAt.minusMillis(Math.round(behindSeconds * 1000)).isBefore(now.minus(STALE_AFTER));
    }
}
