package shovelwatch.planning;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the planner's journal. {@link Decider} makes them.
 *
 * @param job its id; null for a decision on the whole shovel
 * @param date the job's day, or the day on which the shovel works again
 * @param workOrder null leaves the job's number as it is, and empty removes it
 */
public record Decision(
        Instant ts,
        String by,
        Verb verb,
        String shovel,
        @Nullable String job,
        @Nullable LocalDate date,
        @Nullable String workOrder,
        String note,
        Seen seen) {

    /** What was decided. */
    public enum Verb {
        ACCEPT,
        MOVE,
        DECLINE,
        /** Leaves the job to the plan again. */
        REOPEN,
        /** Gives a work-order number, and changes nothing else. */
        NUMBER,
        OUT_OF_SERVICE,
        IN_SERVICE
    }

    /**
     * How things stood when it was decided.
     *
     * @param today the shovel's first day in the plan
     * @param asOf the shovel's newest reading
     * @param doneFrom work recorded at or after this time completes the job
     * @param risk the job's chance of failure by its date
     */
    public record Seen(
            LocalDate today,
            Instant asOf,
            Instant doneFrom,
            @Nullable Double risk,
            boolean urgent,
            @Nullable Double operatingHours) {}

    /** Whether it fixes the job's day. */
    boolean pins() {
        return (verb == Verb.ACCEPT || verb == Verb.MOVE) && date != null;
    }
}
