package shovelwatch.processing.topic;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import shovelwatch.maintenance.MaintenanceEvent;

/**
 * A maintenance event being entered or withdrawn: a record of {@link Topics#EVENTS}.
 *
 * @param withdrawnBy null unless this entry withdraws the event
 */
public record EventEntry(
        Instant enteredAt, MaintenanceEvent event, @Nullable String withdrawnBy) {}
