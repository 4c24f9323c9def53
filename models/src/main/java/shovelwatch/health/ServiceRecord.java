package shovelwatch.health;

import java.time.Instant;
import java.util.Map;

/**
 * What a shovel's recorded events add up to.
 *
 * @param since its first reading or event
 * @param operatingHours since then
 * @param failures each component's count
 * @param breakdowns the standstills that failures caused since then; parts that are down together make one, and a
 *     failure that opens the record is left out, because the time before it is unknown
 * @param breakdownHours how long those lasted, so far
 * @param plannedHours the downtime entered with other events
 */
public record ServiceRecord(
        Instant since,
        double operatingHours,
        Map<String, Integer> failures,
        int breakdowns,
        double breakdownHours,
        double plannedHours) {}
