package shovelwatch.processing.view;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.SensorHealth;
import shovelwatch.health.Severity;
import shovelwatch.health.ShovelHealth;
import shovelwatch.input.Ids;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.reliability.Quantiles;

/** The fleet's figures and alarms as {@code shovelwatch_*} series, in base units. */
public final class FleetMetrics {
    private static final double HOUR = 3600;
    private static final double MM = 1e-3;

    private final MeterRegistry registry;
    private final SeriesGroup fleet;
    private final Map<String, SeriesGroup> groups = new HashMap<>();
    private final Map<String, Instant> exported = new HashMap<>();

    private FleetMetrics(MeterRegistry registry) {
        this.registry = registry;
        fleet = new SeriesGroup(registry);
    }

    /** Keeps {@code registry} in step with {@code view}. */
    public static void bind(FleetView view, MeterRegistry registry) {
        FleetMetrics metrics = new FleetMetrics(registry);
        view.onSettled(() -> metrics.update(view.fleet().shovels().size(), view.statuses()));
    }

    private void update(int shovels, List<ShovelStatus> statuses) {
        Set<String> gone = new HashSet<>(groups.keySet());
        for (ShovelStatus status : statuses) {
            String id = status.health().id();
            gone.remove(id);
            if (!status.assessedAt().equals(exported.put(id, status.assessedAt()))) {
                SeriesGroup out = groups.computeIfAbsent(id, unused -> new SeriesGroup(registry));
                out.replace(() -> shovel(status, out));
            }
        }
        for (String id : gone) {
            requireNonNull(groups.remove(id)).replace(() -> {});
            exported.remove(id);
        }
        // Last, since alert rules take it as the sign that the shovels' series are there.
        fleet.replace(() -> fleet.gauge(
                "fleet_shovels",
                "Shovels in the fleet file. Absent until their results have been read.",
                Tags.empty(),
                (double) shovels));
    }

    private static void shovel(ShovelStatus status, SeriesGroup out) {
        ShovelHealth health = status.health();
        Tags shovel = Tags.of("shovel", health.id());
        out.gauge(
                "shovel_info",
                "A shovel's name and model, and the fleet file by which it was assessed.",
                shovel.and(
                        "name",
                        health.name(),
                        "model",
                        Objects.toString(health.model(), ""),
                        "fingerprint",
                        status.fleetFingerprint()),
                1.0);
        out.gauge("shovel_operating_seconds", "Operating time.", shovel, times(health.operatingHours(), HOUR));
        out.gauge(
                "shovel_utilisation_ratio",
                "Operating time for each second of calendar time.",
                shovel,
                health.utilisation());
        out.time(
                "shovel_data_timestamp_seconds",
                "The time of the newest reading or event, by the sensor's clock.",
                shovel,
                health.asOf());
        out.time(
                "shovel_assessed_timestamp_seconds",
                "When a processor last refreshed the shovel's figures.",
                shovel,
                status.assessedAt());
        out.gauge(
                "shovel_lag_seconds",
                "How long the readings now being counted have waited in Kafka.",
                shovel,
                status.behindSeconds());
        for (Severity severity : Severity.values()) {
            out.gauge(
                    "shovel_alerts",
                    "Alarms that are active and are not shelved.",
                    shovel.and("severity", Ids.of(severity)),
                    (double) status.alarms().stream()
                            .filter(alarm -> alarm.annunciated() && alarm.severity() == severity)
                            .count());
        }
        health.sensors().forEach((id, sensor) -> sensor(sensor, shovel.and("sensor", id), out));
        health.components().forEach((id, part) -> component(part, shovel.and("component", id), out));
        status.alarms().stream().filter(Alarm::standing).forEach(alarm -> alarm(alarm, shovel, out));
    }

    private static void sensor(SensorHealth sensor, Tags tags, SeriesGroup out) {
        out.gauge(
                "sensor_info",
                "A sensor's name, kind and status.",
                tags.and("name", sensor.name(), "kind", sensor.kind(), "status", Ids.of(sensor.status())),
                1.0);
        out.counter("sensor_samples", "Distinct samples counted.", tags, (double) sensor.samples());
        out.counter("sensor_bad_samples", "Distinct samples that screening kept out of the sums.", tags, (double)
                sensor.badSamples());
        out.gauge(
                "sensor_up",
                "1 while the sensor's status is ok.",
                tags,
                sensor.status() == SensorHealth.Status.OK ? 1.0 : 0.0);
        out.time(
                "sensor_data_timestamp_seconds",
                "The time of the newest sample, by the sensor's clock.",
                tags,
                sensor.lastTime());
        out.gauge(
                "sensor_unmeasured_seconds",
                "Gaps and bad samples since the first sample.",
                tags,
                sensor.unmeasuredSeconds());
    }

    private static void component(ComponentHealth part, Tags tags, SeriesGroup out) {
        out.gauge(
                "component_info",
                "A component's name and type, and what its remaining life rests on.",
                tags.and("name", part.name(), "type", part.type(), "basis", part.basis()),
                1.0);
        out.gauge(
                "component_age_seconds",
                "Operating time of the part now in place.",
                tags,
                times(part.ageHours(), HOUR));
        out.gauge(
                "component_measured_ratio",
                "The share of the part's operating time that was measured.",
                tags,
                part.measuredShare());
        out.time(
                "component_data_timestamp_seconds",
                "The time of the newest reading behind the part's figures.",
                tags,
                part.asOf());
        out.gauge(
                "fatigue_damage_ratio",
                "Measured fatigue damage; the part is expected to fail at 1.",
                tags,
                part.damage());
        out.gauge("fatigue_cycles", "Load cycles counted on the part now in place.", tags, part.cycles());
        out.gauge("wear_meters", "The newest play, wear or crack size.", tags, times(part.valueMm(), MM));
        out.gauge("wear_limit_meters", "The limit of play, wear or crack size.", tags, times(part.limitMm(), MM));
        out.gauge(
                "life_used_ratio",
                "0 for a new part and 1 at its limit, with what is assumed for unmeasured time.",
                tags,
                part.lifeUsed());
        Quantiles hours = part.remainingHours();
        if (hours != null) {
            Map.of("p10", hours.p10(), "p50", hours.p50(), "p90", hours.p90())
                    .forEach((percentile, value) -> out.gauge(
                            "remaining_life_seconds",
                            "Remaining operating time; p10 has one chance in ten of being too long.",
                            tags.and("percentile", percentile),
                            value * HOUR));
        }
        for (ComponentHealth.Measure measure : part.measures()) {
            Tags all = tags;
            for (Map.Entry<String, String> label : measure.labels().entrySet()) {
                all = all.and(label.getKey(), label.getValue());
            }
            out.gauge(measure.name(), measure.help(), all, measure.value());
        }
    }

    private static void alarm(Alarm alarm, Tags shovel, SeriesGroup out) {
        Tags tags = shovel.and(
                "component",
                alarm.component(),
                "rule",
                alarm.rule(),
                "severity",
                Ids.of(alarm.severity()),
                "kind",
                Ids.of(alarm.kind()));
        out.gauge(
                "alert_active",
                "1 while an alarm is active, 0 while it is shelved.",
                tags,
                alarm.annunciated() ? 1.0 : 0.0);
        out.gauge(
                "alert_acknowledged",
                "1 once an active alarm has been acknowledged.",
                tags,
                alarm.acknowledged() == null ? 0.0 : 1.0);
        out.time(
                "alert_raised_timestamp_seconds",
                "When an active alarm was raised or last grew worse.",
                tags,
                alarm.raisedAt());
        out.gauge(
                "alert_info",
                "An active alarm's evidence when it was raised, and its action.",
                tags.and("message", alarm.firstMessage(), "action", alarm.action()),
                1.0);
    }

    private static @Nullable Double times(@Nullable Double value, double factor) {
        return value == null ? null : value * factor;
    }
}
