package shovelwatch.app.sim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import shovelwatch.app.config.FleetFile;
import shovelwatch.fleet.Fleet;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.signal.Micros;

/** The demo's machines, and the maintenance that was done on them before it starts. All of it is simulated. */
public final class DemoFleet {
    private static final long SEED = 7;
    private static final String ROUGHLY_DRIVEN = "ekg10-03";

    private static final List<Job> JOBS = List.of(
            new Job("ekg10-07", "handle", EventType.REPLACED, 210, Map.of()),
            new Job("ekg10-07", "trunnion", EventType.LUBRICATED, 9, Map.of()),
            new Job("ekg10-07", "boom-crack", EventType.INSPECTED, 95, Map.of(MaintenanceEvent.CRACK_MM, 2.5)),
            new Job("ekg10-07", "boom-crack", EventType.INSPECTED, 55, Map.of(MaintenanceEvent.CRACK_MM, 3.1)),
            new Job("ekg10-07", "boom-crack", EventType.INSPECTED, 12, Map.of(MaintenanceEvent.CRACK_MM, 4.0)),
            new Job("ekg10-03", "handle", EventType.REPLACED, 120, Map.of()),
            new Job("ekg10-03", "trunnion", EventType.LUBRICATED, 4, Map.of()),
            new Job("ekg5a-12", "handle", EventType.REPLACED, 350, Map.of(MaintenanceEvent.DOWNTIME_HOURS, 16.0)),
            new Job("ekg5a-12", "handle", EventType.FAILED, 202, Map.of(MaintenanceEvent.DOWNTIME_HOURS, 58.0)),
            new Job("ekg5a-12", "handle", EventType.REPLACED, 200, Map.of()),
            new Job("ekg5a-12", "handle", EventType.REPLACED, 38, Map.of(MaintenanceEvent.DOWNTIME_HOURS, 15.0)),
            new Job("ph2800-02", "pin", EventType.RESTORED, 240, Map.of(MaintenanceEvent.DOWNTIME_HOURS, 6.0)),
            new Job("ph4100-01", "tracks", EventType.REPLACED, 45, Map.of()),
            new Job("cat7495-04", "tracks", EventType.REPLACED, 70, Map.of()),
            new Job("cat7495-04", "tracks", EventType.INSPECTED, 6, Map.of(MaintenanceEvent.SHOES_CHANGED, 14.0)),
            new Job("srs470-01", "shaft", EventType.REPLACED, 150, Map.of()));

    private record Job(String shovel, String component, EventType type, int daysAgo, Map<String, Double> values) {}

    private DemoFleet() {}

    /** The fleet file. */
    public static String yaml() {
        return FleetFile.resource("/demo/fleet.yaml");
    }

    public static Fleet load() {
        return FleetFile.parse("demo fleet", yaml(), Path.of(""));
    }

    static List<SimulatedShovel> shovels(Fleet fleet, long origin) {
        return fleet.shovels().values().stream()
                .map(shovel -> new SimulatedShovel(
                        fleet,
                        shovel,
                        SEED,
                        origin,
                        shovel.id().equals(ROUGHLY_DRIVEN) ? new Roster(shovel.shifts(), origin) : Habits.ORDINARY))
                .toList();
    }

    /** A shovel's maintenance record up to the demo's first start, with the renewal of each part that was in place. */
    static List<MaintenanceEvent> pastEvents(SimulatedShovel simulated, long origin) {
        List<MaintenanceEvent> events =
                new ArrayList<>(simulated.renewals(origin - 2 * SimulatedShovel.LONGEST_HISTORY, origin));
        long watchedSince = origin - SimulatedShovel.LONGEST_HISTORY;
        while (events.size() > 1 && events.get(1).micros() < watchedSince) {
            events.remove(0);
        }
        for (Job job : JOBS) {
            if (job.shovel.equals(simulated.shovel().id())) {
                events.add(MaintenanceEvent.of(
                        job.type,
                        job.component,
                        Micros.instant(origin - job.daysAgo * Micros.DAY),
                        job.values,
                        "Simulated.",
                        "simulator"));
            }
        }
        return events;
    }
}
