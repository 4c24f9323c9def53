package shovelwatch.workorders;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ServiceRecord;
import shovelwatch.health.ShovelHealth;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;

/**
 * What a shovel's work orders add to its own {@link ServiceRecord}.
 *
 * @param from the first order
 * @param until the last one. Breakdowns of parts without a sensor are unknown after it.
 * @param estimatedHours the operating hours outside the monitored time, taken from the shovel's hours per year
 * @param coveredHours those, and the monitored hours that the orders cover. Only in these is every breakdown known.
 * @param breakdowns standstills that are not among the recorded failures already
 * @param withoutDowntime how many of those do not say how long they lasted
 * @param breakdownHours with each of these taken at the mean of the others; null if none says
 * @param plannedHours the downtime that planned orders give
 */
public record OrderTotals(
        Instant from,
        Instant until,
        double estimatedHours,
        double coveredHours,
        int breakdowns,
        int withoutDowntime,
        @Nullable Double breakdownHours,
        double plannedHours) {

    /** Seconds since 1970. Its length is known only if {@code stated}. */
    private record Standstill(long from, long to, boolean stated) {}

    /**
     * Null for a shovel with no orders.
     *
     * @param events the shovel's own record. An order on a day of a recorded failure is taken for the same breakdown.
     */
    public static @Nullable OrderTotals of(
            OrderHistory history, ShovelHealth health, List<MaintenanceEvent> events, double hoursPerYear) {
        List<WorkOrder> orders = history.orders();
        if (orders.isEmpty()) {
            return null;
        }
        ZoneId zone = history.zone();
        ServiceRecord service = health.service();
        Instant since = service == null ? Instant.EPOCH : service.since();
        Instant asOf = service == null ? since : Objects.requireNonNullElse(health.asOf(), since);
        Set<LocalDate> failed = new HashSet<>();
        Set<LocalDate> stood = new HashSet<>();
        for (MaintenanceEvent event : events) {
            LocalDate day = LocalDate.ofInstant(event.ts(), zone);
            if (event.type() == EventType.FAILED) {
                failed.add(day);
            } else if (event.value(MaintenanceEvent.DOWNTIME_HOURS) != null) {
                stood.add(day);
            }
        }
        List<Standstill> breakdowns = new ArrayList<>();
        List<Standstill> planned = new ArrayList<>();
        for (List<WorkOrder> run : history.runs()) {
            Instant opens = run.get(0).ts();
            // The time before a breakdown that opens the record is unknown, so it has no place in a rate.
            long uncounted = opens.isAfter(since) && !opens.isAfter(asOf) ? Long.MIN_VALUE : opens.getEpochSecond();
            standstills(run, true, failed, zone).stream()
                    .filter(standstill -> standstill.from > uncounted)
                    .forEach(breakdowns::add);
            planned.addAll(standstills(run, false, stood, zone));
        }
        // A CMMS exports a downtime that nobody fills in as 0.
        int stated = hours(breakdowns) == 0
                ? 0
                : (int) breakdowns.stream().filter(Standstill::stated).count();
        double estimated = history.hoursOutside(since, asOf) * hoursPerYear / 8760;
        return new OrderTotals(
                orders.get(0).ts(),
                orders.get(orders.size() - 1).ts(),
                estimated,
                estimated + (service == null ? 0 : service.operatingHours() * history.shareCovered(since, asOf)),
                breakdowns.size(),
                breakdowns.size() - stated,
                stated == 0 && !breakdowns.isEmpty()
                        ? null
                        : hours(breakdowns) * breakdowns.size() / Math.max(1, stated),
                hours(planned));
    }

    /**
     * Orders that overlap are one standstill. Of orders with only a day, those of one day are one too, but their downtimes
     * are added, unless they are lines of one number or are planned, and so done side by side.
     */
    private static List<Standstill> standstills(
            List<WorkOrder> run, boolean breakdowns, Set<LocalDate> recorded, ZoneId zone) {
        List<Standstill> merged = new ArrayList<>();
        Map<String, Long> longestOfNumber = new HashMap<>();
        for (WorkOrder order : run) {
            LocalDate day = order.day(zone);
            if (order.countsAsBreakdown() != breakdowns || recorded.contains(day)) {
                continue;
            }
            Double hours = order.downtimeHours();
            long from = order.ts().getEpochSecond();
            long length = hours == null ? 0 : Math.round(hours * 3600);
            Standstill last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            boolean joins = last != null && (from == last.from || from < last.to);
            if (!joins) {
                longestOfNumber.clear();
            }
            String key = order.number().isEmpty() ? order.id() : order.number();
            long more = Math.max(0, length - longestOfNumber.getOrDefault(key, 0L));
            longestOfNumber.merge(key, length, Math::max);
            if (last != null && joins) {
                boolean added = breakdowns
                        && from == last.from
                        && from == day.atStartOfDay(zone).toEpochSecond();
                long to = added ? last.to + more : Math.max(last.to, from + length);
                merged.set(merged.size() - 1, new Standstill(last.from, to, last.stated || hours != null));
            } else {
                merged.add(new Standstill(from, from + length, hours != null));
            }
        }
        return merged;
    }

    private static double hours(List<Standstill> standstills) {
        return standstills.stream().mapToLong(each -> each.to - each.from).sum() / 3600.0;
    }
}
