package shovelwatch.fleet;

import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Ids;
import shovelwatch.input.Text;
import shovelwatch.wear.WearPath;

/**
 * One machine.
 *
 * @param id safe in topics and labels
 * @param name any text
 * @param zone the mine's time zone, for dates in messages
 */
public record Shovel(
        String id,
        String name,
        @Nullable String model,
        ZoneId zone,
        double hoursPerYear,
        @Nullable Double downtimeCostPerHour,
        AlarmSettings alarms,
        Map<String, Sensor> sensors,
        Map<String, ComponentSpec> components,
        ShiftCalendar shifts) {

    /** A shovel at a mine with {@link ShiftCalendar#usual} shifts. */
    public Shovel(
            String id,
            String name,
            @Nullable String model,
            ZoneId zone,
            double hoursPerYear,
            @Nullable Double downtimeCostPerHour,
            AlarmSettings alarms,
            Map<String, Sensor> sensors,
            Map<String, ComponentSpec> components) {
        this(
                id,
                name,
                model,
                zone,
                hoursPerYear,
                downtimeCostPerHour,
                alarms,
                sensors,
                components,
                ShiftCalendar.usual(zone));
    }

    static Shovel parse(
            Section shovel,
            ShiftCalendar shifts,
            AlarmSettings fleetAlarms,
            Function<Section, List<WearPath>> histories) {
        String id = Fleet.safeId(shovel);
        String model = shovel.optionalText("model");
        AlarmSettings alarms = fleetAlarms.overriddenBy(shovel.section("alarms"));
        shovel.rejectSlipsFor("sensors");
        Map<String, Sensor> sensors = new LinkedHashMap<>();
        shovel.section("sensors").children().forEach(sensor -> sensors.put(sensor.name(), Sensor.parse(sensor)));
        Map<String, ComponentSpec> components = new LinkedHashMap<>();
        shovel.section("components")
                .children()
                .forEach(part -> components.put(part.name(), ComponentSpec.parse(part, model, alarms, histories)));
        for (Sensor sensor : sensors.values()) {
            if (sensor.kind().isVibration()
                    && components.values().stream()
                            .noneMatch(
                                    part -> sensor.id().equals(part.settings().optionalText("sensor")))) {
                // A vibration sensor that no component reads is a component of its own, with default settings.
                Section implied = Section.of(
                        sensor.id(), Map.of("type", "vibration", "sensor", sensor.id(), "name", sensor.name()));
                components.putIfAbsent(sensor.id(), ComponentSpec.parse(implied, model, alarms, histories));
            }
        }
        Shovel parsed = new Shovel(
                id,
                shovel.text("name", id),
                model,
                shifts.zone(),
                shovel.inRange("hours_per_year", 6200, 1, 8760),
                shovel.optionalPositive("downtime_cost_per_hour"),
                alarms,
                Collections.unmodifiableMap(sensors),
                Collections.unmodifiableMap(components),
                shifts);
        for (Section sensor : shovel.section("sensors").children()) {
            if (sensor.has("temperature")) {
                parsed.checkThermometer(sensor);
            }
        }
        return parsed;
    }

    /** Resolves a reference to one of this shovel's sensors; {@code reader} says who makes it, for the error. */
    public Sensor sensor(String reader, Section reference, SensorKind... kinds) {
        String reads = reader + " reads sensor " + Text.quoted(reference.text());
        Sensor sensor = sensors.get(reference.text());
        if (sensor == null) {
            throw reference.error(
                    reads + ", which " + id + " does not have." + Text.suggestion(reference.text(), sensors.keySet()));
        }
        if (!List.of(kinds).contains(sensor.kind())) {
            throw reference.error(reads + " of kind " + Ids.of(sensor.kind()) + ", but needs "
                    + Stream.of(kinds).map(Ids::of).collect(Collectors.joining(" or ")) + ".");
        }
        return sensor;
    }

    private void checkThermometer(Section sensor) {
        Section reference = sensor.section("temperature").required("sensor");
        Sensor thermometer = sensor("sensor " + Text.quoted(sensor.name()), reference, SensorKind.TEMPERATURE);
        if (thermometer.rateHz() == null || thermometer.compensation() != null) {
            throw reference.error("to compensate another sensor, " + Text.quoted(thermometer.id())
                    + " needs rate_hz (0.1 for a reading every 10 s) and no compensation of its own.");
        }
    }
}
