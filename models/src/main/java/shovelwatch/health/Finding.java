package shovelwatch.health;

import java.time.Instant;

/**
 * Something that deserves an alarm, with its evidence and the action to take. One rule may have a finding for each of
 * its severities; they make one alarm.
 *
 * @param component the component, or for an instrument finding the sensor; empty for the whole shovel
 * @param raises false while the value is inside the deadband: that keeps a standing alarm up, and raises none
 * @param at in sensor time
 * @param occurrence whether this happened once, at {@code at}, and is to be reported once, as opposed to lasting
 * @param delaySeconds how long it must last before it is an alarm
 * @param offDelaySeconds how long it must be gone before its alarm returns to normal
 */
public record Finding(
        String component,
        String rule,
        Kind kind,
        Severity severity,
        boolean raises,
        String message,
        String action,
        Instant at,
        boolean occurrence,
        double delaySeconds,
        double offDelaySeconds) {
    /** The rule of a component whose model has failed, so that its other findings are unknown. */
    public static final String MODEL_ERROR = "model-error";

    public Finding withSeverity(Severity other) {
        return new Finding(
                component, rule, kind, other, raises, message, action, at, occurrence, delaySeconds, offDelaySeconds);
    }

    public enum Kind {
        /** The machine needs attention. */
        CONDITION,
        /** The measurement does. */
        INSTRUMENT
    }
}
