package shovelwatch.app.analyze;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.SensorHealth;
import shovelwatch.health.Severity;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Recording;
import shovelwatch.input.BadInputException;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.operations.Pass;
import shovelwatch.reliability.Quantiles;
import shovelwatch.signal.Micros;
import shovelwatch.state.MemoryStore;

/** Gives a file to the same monitor that watches the stream, held in memory, for one component's figures. */
final class PartMonitor {
    private static final double BLOCK_SECONDS = 1;

    private final Shovel shovel;
    private final ComponentSpec part;
    private final Sensor sensor;
    private final ShovelMonitor monitor;
    private final @Nullable Supplier<List<Pass>> passes;
    private Instant start = Instant.EPOCH;
    private boolean dated;
    private Instant end = Instant.EPOCH;

    /** The component and its sensor as the API shows them, with the two figures most asked for beside them. */
    record Result(
            @Nullable Double damage,
            @Nullable Quantiles remainingHours,
            ComponentHealth component,
            SensorHealth sensor,
            List<Alert> alerts) {}

    record Alert(String rule, Severity severity, String message, String action) {}

    /** {@code sensorId} may be null for a component that reads one sensor. */
    PartMonitor(Shovel shovel, String component, @Nullable String sensorId, boolean listPasses) {
        this.shovel = shovel;
        part = FleetMatch.named(shovel, "component", component, shovel.components());
        monitor = new ShovelMonitor(withFirst(shovel, part), new MemoryStore());
        if (listPasses && !part.id().equals(monitor.operations().part())) {
            throw new BadInputException(
                    "--passes needs a component with an S-N curve and a strain, stress or load sensor.");
        }
        passes = listPasses ? monitor.operations().keepEveryPass() : null;
        String read = sensorId != null ? sensorId : part.settings().optionalText("sensor");
        if (read == null) {
            throw new BadInputException("Say with --sensor which sensor of " + shovel.id() + " the column holds: "
                    + String.join(", ", shovel.sensors().keySet()) + ".");
        }
        sensor = FleetMatch.sensor(shovel, read);
    }

    /** A shovel's passes are found in its first part that has a load. */
    private static Shovel withFirst(Shovel shovel, ComponentSpec part) {
        Map<String, ComponentSpec> parts = new LinkedHashMap<>(Map.of(part.id(), part));
        parts.putAll(shovel.components());
        return new Shovel(
                shovel.id(),
                shovel.name(),
                shovel.model(),
                shovel.zone(),
                shovel.hoursPerYear(),
                shovel.downtimeCostPerHour(),
                shovel.alarms(),
                shovel.sensors(),
                parts,
                shovel.shifts());
    }

    /** Null unless they were asked for. */
    @Nullable
    Passes passes() {
        return passes == null ? null : Passes.of(passes.get(), start, dated);
    }

    Shovel shovel() {
        return shovel;
    }

    Sensor sensor() {
        return sensor;
    }

    /** The slope of the component's S-N curve, if the fleet file gives one. */
    @Nullable
    Double slope() {
        return part.settings().section("curve").optionalNumber("slope");
    }

    /** Reads the rest of the table, and shows the first of {@code columns} to {@code raw} as well. Returns notes on its times. */
    List<String> read(Recording recording, Map<String, Column> columns, Analysis raw) throws IOException {
        List<String> sensors = List.copyOf(columns.keySet());
        Sensor.Compensation compensation = sensor.compensation();
        if (compensation != null && !sensors.contains(compensation.sensor())) {
            throw new BadInputException(sensor.id() + " is compensated for temperature. Name that column with --also "
                    + compensation.sensor() + "=COLUMN.");
        }
        if (passes != null) {
            Passes.check(recording);
        }
        dated = recording.start() != null;
        start = Objects.requireNonNullElse(recording.start(), Instant.now().truncatedTo(ChronoUnit.DAYS));
        return recording.read(List.copyOf(columns.values()), start, BLOCK_SECONDS, (index, block) -> {
            Instant arrival = Micros.instant(block.end());
            end = arrival.isAfter(end) ? arrival : end;
            if (index == 0) {
                raw.add(block.values(), block.size());
            }
            monitor.accept(sensors.get(index), block, arrival);
        });
    }

    /** The figures at the moment the record ends. */
    Result finish() {
        ShovelMonitor.Report report = monitor.assess(end);
        ComponentHealth health = requireNonNull(report.health().components().get(part.id()));
        List<Alert> alerts = report.findings().stream()
                .filter(finding ->
                        finding.raises() && List.of(part.id(), sensor.id()).contains(finding.component()))
                .map(finding -> new Alert(finding.rule(), finding.severity(), finding.message(), finding.action()))
                .toList();
        return new Result(
                health.damage(),
                health.remainingHours(),
                health,
                requireNonNull(report.health().sensors().get(sensor.id())),
                alerts);
    }
}
