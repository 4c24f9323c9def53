package shovelwatch.operations;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a machine is doing now.
 *
 * @param lastPass when the newest pass began, if that was within a week
 */
public record Activity(State state, @Nullable Instant lastPass) {
    public enum State {
        /** A pass is under way, or began in the last 90 s. */
        DIGGING,
        /** It works by its hour meter, running flag or movement, and has no sensor that shows passes. */
        RUNNING,
        /** It has not dug or run for up to half an hour. */
        IDLE,
        /** It has not for longer, a part is recorded as failed, or the planner has taken it out of service. */
        DOWN,
        /** Its readings are missing, late or in doubt. */
        UNKNOWN
    }
}
