package shovelwatch.planning;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ServiceRecord;
import shovelwatch.health.ShovelHealth;
import shovelwatch.reliability.MeanLife;
import shovelwatch.reliability.Quantiles;

/**
 * How far one shovel can be counted on.
 *
 * @param since its first reading or event; the figures of the past are counted from here
 * @param breakdowns the standstills that recorded failures caused
 * @param mtbfHours operating hours for each breakdown; null before the first
 * @param mtbfLowerHours with {@code mtbfUpperHours}, the 80 % confidence interval of a constant failure rate
 * @param mttrHours the mean length of a breakdown
 * @param availability operating hours over operating and breakdown hours: MTBF / (MTBF + MTTR)
 * @param operationalAvailability the same with the planned downtime that was entered
 * @param withoutForecast the components that enter the chances only by their recorded failures
 * @param leftOut the components with an alarm whose cause the chances do not count. With any, they are upper bounds.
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
        List<String> leftOut) {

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
                List.of());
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
        ShovelHealth health = facts.health();
        ServiceRecord service = health.service();
        double hours = service == null ? 0 : service.operatingHours();
        int breakdowns = service == null ? 0 : service.breakdowns();
        double down = service == null ? 0 : service.breakdownHours();
        double planned = service == null ? 0 : service.plannedHours();
        boolean ran = hours > 0;
        MeanLife mtbf = MeanLife.of(hours, breakdowns, CONFIDENCE);
        return new Reliability(
                health.id(),
                health.name(),
                health.asOf(),
                service == null ? null : service.since(),
                service == null ? null : hours,
                breakdowns,
                ran ? mtbf.estimate() : null,
                ran ? mtbf.lower() : null,
                ran ? mtbf.upper() : null,
                breakdowns == 0 ? null : down / breakdowns,
                ran ? hours / (hours + down) : null,
                ran ? hours / (hours + down + planned) : null,
                service == null ? null : chance(health, service, 7),
                service == null ? null : chance(health, service, 30),
                health.components().entrySet().stream()
                        .filter(part -> part.getValue().remainingHours() == null)
                        .map(Map.Entry::getKey)
                        .toList(),
                health.components().entrySet().stream()
                        .filter(part -> facts.alarmsOn(part.getKey()).stream()
                                .anyMatch(alarm -> part.getValue().remainingHours() == null
                                        || !Policy.END_OF_LIFE.contains(alarm.rule())))
                        .map(Map.Entry::getKey)
                        .toList());
    }

    private static @Nullable Chance chance(ShovelHealth health, ServiceRecord service, int days) {
        double ahead = days * 24 * health.utilisation();
        Map<String, Double> survivals = new LinkedHashMap<>();
        health.components().forEach((id, part) -> {
            Quantiles remaining = part.remainingHours();
            int failures = service.failures().getOrDefault(id, 0);
            if (remaining != null) {
                double age = Objects.requireNonNullElse(part.ageHours(), 0.0);
                survivals.put(id, new Life(remaining, age).survival(ahead));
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
