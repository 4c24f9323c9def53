package shovelwatch.workorders;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import shovelwatch.reliability.LifeData;

/**
 * One shovel's work orders.
 *
 * @param orders kept oldest first, without the void ones
 * @param zone in which their days are told
 */
public record OrderHistory(List<WorkOrder> orders, ZoneId zone) {
    /** A longer time with no order of any kind is a hole in the record, and not a run without trouble. */
    private static final Duration LONGEST_QUIET = Duration.ofDays(730);

    /** An export does not say what period it was asked for, so monitored time this near its orders is taken for part of it. */
    private static final Duration REACH = Duration.ofDays(31);

    public OrderHistory {
        orders = orders.stream()
                .filter(order -> order.kind() != WorkOrder.Kind.VOID)
                .sorted(WorkOrder.IN_TIME)
                .toList();
    }

    /** The orders, cut at the holes in the record. */
    List<List<WorkOrder>> runs() {
        List<List<WorkOrder>> runs = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= orders.size(); i++) {
            if (i == orders.size()
                    || orders.get(i).ts().isAfter(orders.get(i - 1).ts().plus(LONGEST_QUIET))) {
                runs.add(orders.subList(first, i));
                first = i;
            }
        }
        return runs;
    }

    /** The share of a time that lies among the orders, or within a month of them. Of an instant it is 0. */
    double shareCovered(Instant from, Instant to) {
        long seconds = 0;
        for (List<WorkOrder> run : runs()) {
            long start = run.get(0).ts().minus(REACH).getEpochSecond();
            long end = run.get(run.size() - 1).ts().plus(REACH).getEpochSecond();
            seconds += Math.max(0, Math.min(end, to.getEpochSecond()) - Math.max(start, from.getEpochSecond()));
        }
        return (double) seconds / Math.max(1, to.getEpochSecond() - from.getEpochSecond());
    }

    /** The calendar hours that the orders cover, less those from {@code from} to {@code to}. */
    double hoursOutside(Instant from, Instant to) {
        long seconds = 0;
        for (List<WorkOrder> run : runs()) {
            long start = run.get(0).ts().getEpochSecond();
            long end = run.get(run.size() - 1).ts().getEpochSecond();
            long inside = Math.min(end, to.getEpochSecond()) - Math.max(start, from.getEpochSecond());
            seconds += end - start - Math.max(0, inside);
        }
        return seconds / 3600.0;
    }

    /**
     * A part's lives in calendar days. Its replacements of one day are one event, and a life runs from one event to the
     * next. It is a failure if that next day has a breakdown among them, and otherwise a suspension. The last is suspended
     * at the last order of any kind. The time before the first event is left out, since its start is unknown.
     */
    List<LifeData.Group> lives(String part) {
        List<LifeData.Group> lives = new ArrayList<>();
        for (List<WorkOrder> run : runs()) {
            Map<LocalDate, Boolean> events = new TreeMap<>();
            replacements(run, part)
                    .forEach(order -> events.merge(order.day(zone), order.countsAsBreakdown(), Boolean::logicalOr));
            LocalDate began = null;
            for (Map.Entry<LocalDate, Boolean> event : events.entrySet()) {
                if (began != null) {
                    lives.add(life(began, event.getKey(), event.getValue()));
                }
                began = event.getKey();
            }
            if (began != null) {
                lives.add(life(began, run.get(run.size() - 1).day(zone), false));
            }
        }
        return lives;
    }

    static List<WorkOrder> replacements(Collection<WorkOrder> orders, String part) {
        return orders.stream()
                .filter(order -> order.replaced() && order.part().equalsIgnoreCase(part))
                .toList();
    }

    private static LifeData.Group life(LocalDate from, LocalDate to, boolean failed) {
        return new LifeData.Group((double) ChronoUnit.DAYS.between(from, to), failed, 1);
    }
}
