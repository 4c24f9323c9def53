package shovelwatch.workorders;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;

/**
 * One job on one shovel, as its CMMS has it. Text that the CMMS does not give is empty.
 *
 * @param id an order that comes again with a known id takes the place of the earlier one
 * @param number its number in the CMMS
 * @param ts when it began; midnight at the mine if only the day is known
 * @param part in the CMMS's words: it need not be a component of the fleet file
 * @param replaced whether a new part went in
 * @param cost negative for a credit
 */
public record WorkOrder(
        String id,
        String number,
        Instant ts,
        Kind kind,
        String part,
        boolean replaced,
        String description,
        @Nullable Double cost,
        @Nullable Double downtimeHours) {
    /** The most characters that each text may have. */
    public static final int LONGEST_TEXT = 500;

    /** Ten years. */
    public static final double LONGEST_DOWNTIME_HOURS = 87_600;

    public static final Instant EARLIEST = Instant.parse("1975-01-01T00:00:00Z");

    public static final Comparator<WorkOrder> IN_TIME =
            Comparator.comparing(WorkOrder::ts).thenComparing(WorkOrder::id);

    /** Why the work was done. */
    public enum Kind {
        BREAKDOWN,
        PLANNED,
        /** Its type is missing or unreadable. It counts as a breakdown, so that doubt cannot raise the MTBF. */
        UNKNOWN,
        /** Cancelled or not begun: it takes back the order with its id. */
        VOID
    }

    public WorkOrder {
        if (id.isEmpty()) {
            throw new BadInputException("A work order needs an \"id\".");
        }
        for (String text : new String[] {id, number, part, description}) {
            if (text.length() > LONGEST_TEXT) {
                throw new BadInputException("A work order's texts may have up to " + LONGEST_TEXT + " characters.");
            }
        }
        if (cost != null) {
            Require.finite("cost", cost);
        }
        if (downtimeHours != null) {
            Require.inRange("downtime_hours", downtimeHours, 0, LONGEST_DOWNTIME_HOURS);
        }
    }

    /** Whether it counts against the shovel. */
    public boolean countsAsBreakdown() {
        return kind == Kind.BREAKDOWN || kind == Kind.UNKNOWN;
    }

    public LocalDate day(ZoneId zone) {
        return LocalDate.ofInstant(ts, zone);
    }
}
