package shovelwatch.app.sim;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.config.FleetFile;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.monitor.ShovelMonitor.Report;
import shovelwatch.operations.Shift;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;

/** A fleet's monitors in memory, fed with no broker between. */
final class DeskMine implements Demo.Mine {
    private final Map<String, ShovelMonitor> monitors = new LinkedHashMap<>();
    private final Map<String, Report> reports = new HashMap<>();
    final Map<Instant, String> crews = new HashMap<>();
    long newestSample = Long.MIN_VALUE;

    DeskMine(Fleet fleet) {
        fleet.shovels().forEach((id, shovel) -> monitors.put(id, new ShovelMonitor(shovel, new MemoryStore())));
    }

    static Fleet fleet(String yaml) {
        return FleetFile.parse("fleet.yaml", yaml, Path.of(""));
    }

    @Override
    public void send(String shovel, Reading reading) {
        SampleBlock block = reading.block();
        newestSample = Math.max(newestSample, block.timeOf(block.size() - 1));
        monitors.get(shovel).accept(reading.sensor(), block, Micros.instant(block.start()));
    }

    @Override
    public void record(String shovel, MaintenanceEvent event) {
        monitors.get(shovel).record(event);
    }

    @Override
    public void enterCrew(String shovel, Instant from, String crew) {
        crews.put(from, crew);
    }

    List<Shift> shifts(String shovel) {
        assess(shovel);
        return monitors.get(shovel).operations().shifts(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    @Override
    public void flush() {}

    @Override
    public @Nullable Instant installed(String shovel, String component) {
        Report report = reports.get(shovel);
        return report == null
                ? null
                : report.health().components().get(component).installed();
    }

    Report assess(String shovel) {
        Report report = monitors.get(shovel).assess(Micros.instant(newestSample));
        monitors.get(shovel).charts();
        reports.put(shovel, report);
        return report;
    }

    ComponentHealth component(String shovel, String component) {
        return assess(shovel).health().components().get(component);
    }

    List<Finding> alarms(String shovel) {
        return assess(shovel).findings().stream().filter(Finding::raises).toList();
    }

    /** Every alarm of the fleet as "shovel component rule". */
    List<String> alarms() {
        return monitors.keySet().stream()
                .flatMap(id -> alarms(id).stream().map(alarm -> id + " " + alarm.component() + " " + alarm.rule()))
                .distinct()
                .toList();
    }
}
