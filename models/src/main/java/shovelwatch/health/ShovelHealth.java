package shovelwatch.health;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A shovel's figures.
 *
 * @param asOf the newest reading, by a sensor or by hand, or on a shovel without sensor data the newest event, at which the figures hold and from which dates are counted
 * @param operatingHoursBasis {@code hour-meter}, {@code running-flag}, {@code activity} or {@code elapsed-time}
 * @param utilisation operating hours per calendar hour, by which hours become dates
 * @param service null until the first reading or event
 */
public record ShovelHealth(
        String id,
        String name,
        @Nullable String model,
        @Nullable Instant asOf,
        @Nullable Double operatingHours,
        String operatingHoursBasis,
        double utilisation,
        Map<String, SensorHealth> sensors,
        Map<String, ComponentHealth> components,
        @Nullable ServiceRecord service,
        List<ForecastScore> forecastScores) {}
