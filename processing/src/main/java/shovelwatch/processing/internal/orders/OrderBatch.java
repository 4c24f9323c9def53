package shovelwatch.processing.internal.orders;

import java.time.Instant;
import java.util.List;
import shovelwatch.workorders.WorkOrder;

/**
 * Work orders of one shovel that were new or changed: a record of the work orders topic.
 *
 * @param source the name of the file that they came from
 * @param withdraws whether it takes back all that came from {@code source} before
 */
public record OrderBatch(Instant enteredAt, String by, String source, List<WorkOrder> orders, boolean withdraws) {}
