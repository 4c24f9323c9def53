package shovelwatch.operations;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a shovel did in one shift. What was not measured is null.
 *
 * @param workingSeconds in passes
 * @param waitingSeconds measured, with no pass under way: waiting for trucks, tramming, idling or standing
 * @param unmeasuredSeconds of the shift so far, in which the sensor that shows the passes was missing or in doubt
 * @param damage of each fatigue part; null if its sensor was missing or in doubt throughout
 * @param damagePer1000Passes of each; null unless its damage was measured in nearly all of the passes
 * @param meanPassDamage on the part whose load shows the passes
 * @param hardestPasses at most ten, the hardest first
 * @param apportioned whether some of it was summed under another calendar, and has been shared out by time
 */
public record Shift(
        String name,
        Instant start,
        Instant end,
        @Nullable Long passes,
        @Nullable Double workingSeconds,
        @Nullable Double waitingSeconds,
        double unmeasuredSeconds,
        @Nullable Integer overloads,
        Map<String, @Nullable Double> damage,
        Map<String, @Nullable Double> damagePer1000Passes,
        @Nullable Double meanPassDamage,
        List<Pass> hardestPasses,
        boolean apportioned) {

    public static final int HARDEST = 10;

    /** With the time since the newest reading, which is unmeasured too. */
    public double unmeasuredSecondsAt(Instant now) {
        double length =
                (double) Duration.between(start, now.isBefore(end) ? now : end).toSeconds();
        double measured = workingSeconds == null || waitingSeconds == null ? 0 : workingSeconds + waitingSeconds;
        return Math.max(unmeasuredSeconds, length - measured);
    }

    /** The mean damage of its passes, over that of a usual one. */
    public @Nullable Double severity(@Nullable Double usualPassDamage) {
        return meanPassDamage == null || usualPassDamage == null ? null : meanPassDamage / usualPassDamage;
    }
}
