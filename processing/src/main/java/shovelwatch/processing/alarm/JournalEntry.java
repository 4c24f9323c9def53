package shovelwatch.processing.alarm;

import java.time.Instant;

/**
 * One change to an alarm.
 *
 * @param by who made it; empty if the monitor did
 * @param alarm as the change left it
 */
public record JournalEntry(Instant ts, Change change, String by, String reason, Alarm alarm) {
    public enum Change {
        RAISED,
        /** Its severity rose. */
        ESCALATED,
        /** Its severity fell. */
        EASED,
        RETURNED,
        ACKNOWLEDGED,
        SHELVED,
        UNSHELVED;

        /** Whether this change calls for an operator's attention. */
        public boolean annunciates() {
            return this == RAISED || this == ESCALATED;
        }
    }
}
