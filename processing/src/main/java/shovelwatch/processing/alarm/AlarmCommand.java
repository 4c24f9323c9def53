package shovelwatch.processing.alarm;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What an operator does to an alarm.
 *
 * @param seen the {@link Alarm#raisedAt} of the alarm as the operator saw it. If it has been raised again or grown worse
 *     since, the command does nothing.
 * @param until for shelving only
 */
public record AlarmCommand(
        Verb verb,
        String alarm,
        Instant seen,
        String by,
        String reason,
        @Nullable Instant until) {
    public enum Verb {
        ACKNOWLEDGE,
        SHELVE,
        UNSHELVE
    }
}
