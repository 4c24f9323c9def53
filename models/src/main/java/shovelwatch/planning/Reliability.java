package shovelwatch.planning;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ServiceRecord;
import shovelwatch.health.ShovelHealth;
import shovelwatch.reliability.MeanLife;
import shovelwatch.reliability.Quantiles;
import shovelwatch.workorders.OrderTotals;

/**
 * How far one shovel can be counted on.
 *
 * @param since its first reading, event or work order; the figures of the past are counted from here
 * @param breakdowns the standstills that recorded failures and work orders show
 * @param mtbfHours operating hours for each breakdown; null before the first
 * @param mtbfLowerHours with {@code mtbfUpperHours}, the 80 % confidence interval of a constant failure rate
 * @param mttrHours the mean length of a breakdown
 * @param availability operating hours over operating and breakdown hours: MTBF / (MTBF + MTTR); null before the first breakdown
 * @param operationalAvailability the same with the planned downtime that was entered
 * @param withoutForecast the components that enter the chances only by their recorded failures
 * @param leftOut the components with an alarm whose cause the chances do not count. With any, they are upper bounds.
 * @param workOrders their share of the figures of the past; null if none was imported
 */
public record Reliability(
        String shovel,
        String shovelName,
        @Nullable Instant asOf,
        @Nullable Instant since,
        @Nullable Double operatingHours,
        int breakdowns,
        @Nullable Double mtbfHours,
        @Nullable Double mtbfLowerHours,
        @Nullable Double mtbfUpperHours,
        @Nullable Double mttrHours,
        @Nullable Double availability,
        @Nullable Double operationalAvailability,
        @Nullable Chance nextWeek,
        @Nullable Chance nextMonth,
        List<String> withoutForecast,
        List<String> leftOut,
        @Nullable OrderTotals workOrders) {

    private static final double CONFIDENCE = 0.8;

    public Reliability(
            String shovel,
            String shovelName,
            @Nullable Instant asOf,
            @Nullable Instant since,
            @Nullable Double operatingHours,
            int breakdowns,
            @Nullable Double mtbfHours,
            @Nullable Double mtbfLowerHours,
            @Nullable Double mtbfUpperHours,
            @Nullable Double mttrHours,
            @Nullable Double availability,
            @Nullable Double operationalAvailability,
            @Nullable Chance nextWeek,
            @Nullable Chance nextMonth,
            List<String> withoutForecast) {
        this(
                shovel,
                shovelName,
                asOf,
                since,
                operatingHours,
                breakdowns,
                mtbfHours,
                mtbfLowerHours,
                mtbfUpperHours,
                mttrHours,
                availability,
                operationalAvailability,
                nextWeek,
                nextMonth,
                withoutForecast,
                List.of(),
                null);
    }

    /**
     * The chance that no watched part fails or reaches its limit, if none is renewed first. Parts are taken as
     * independent.
     *
     * @param weakest the component most likely to stop the shovel
     */
    public record Chance(double withoutStop, String weakest) {}

    /** From the figures alone, with no alarms. */
    public static Reliability of(ShovelHealth health) {
        return withAlarms(ShovelFacts.of(health));
    }

    public static Reliability withAlarms(ShovelFacts facts) {
        return withOrders(facts, null);
    }

    /** With the breakdowns that work orders show, such as those of parts that have no sensor. */
    public static Reliability withOrders(ShovelFacts facts, @Nullable OrderTotals orders) {
        return after(0, facts, orders);
    }

    /** With the chances counted from a day. As in the plan, a shovel has worked since its newest reading unless it is out of service. */
    public static Reliability on(LocalDate today, Fleet fleet, ShovelFacts facts, @Nullable OrderTotals orders) {
        Instant asOf = facts.health().asOf();
        Outage outage = Outage.of(fleet, facts.health(), facts.decisions(), today);
        LocalDate until = outage != null && outage.holds() ? outage.entry().since() : today;
        int unread = asOf == null ? 0 : Days.of(until) - Days.of(LocalDate.ofInstant(asOf, fleet.zone()));
        return after(Math.max(0, unread), facts, orders);
    }

    private static Reliability after(int unreadDays, ShovelFacts facts, @Nullable OrderTotals orders) {
        ShovelHealth health = facts.health();
        ServiceRecord service = health.service();
        Breakdowns past = Breakdowns.of(service, orders);
        MeanLife mtbf = past.mtbf(CONFIDENCE);
        return new Reliability(
                health.id(),
                health.name(),
                health.asOf(),
                Stream.of(service == null ? null : service.since(), orders == null ? null : orders.from())
                        .filter(Objects::nonNull)
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                service == null && orders == null ? null : past.hours(),
                past.count(),
                mtbf == null ? null : mtbf.estimate(),
                mtbf == null ? null : mtbf.lower(),
                mtbf == null ? null : mtbf.upper(),
                past.mttr(),
                past.availability(false),
                past.availability(true),
                service == null ? null : chance(health, service, unreadDays, 7),
                service == null ? null : chance(health, service, unreadDays, 30),
                health.components().entrySet().stream()
                        .filter(part -> part.getValue().remainingHours() == null)
                        .map(Map.Entry::getKey)
                        .toList(),
                health.components().entrySet().stream()
                        .filter(part -> facts.alarmsOn(part.getKey()).stream()
                                .anyMatch(alarm -> part.getValue().remainingHours() == null
                                        || !Policy.END_OF_LIFE.contains(alarm.rule())))
                        .map(Map.Entry::getKey)
                        .toList(),
                orders);
    }

    private static @Nullable Chance chance(ShovelHealth health, ServiceRecord service, int unreadDays, int days) {
        double unread = unreadDays * 24 * health.utilisation();
        double ahead = days * 24 * health.utilisation();
        Map<String, Double> survivals = new LinkedHashMap<>();
        health.components().forEach((id, part) -> {
            Quantiles remaining = part.remainingHours();
            int failures = service.failures().getOrDefault(id, 0);
            if (remaining != null) {
                double age = Objects.requireNonNullElse(part.ageHours(), 0.0);
                survivals.put(id, new Life(remaining, age).survival(unread + ahead));
            } else if (failures > 0 && service.operatingHours() > 0) {
                survivals.put(id, Math.exp(-failures * ahead / service.operatingHours()));
            }
        });
        return survivals.isEmpty()
                ? null
                : new Chance(
                        survivals.values().stream().reduce(1.0, (one, other) -> one * other),
                        Collections.min(survivals.entrySet(), Map.Entry.comparingByValue())
                                .getKey());
    }
}
