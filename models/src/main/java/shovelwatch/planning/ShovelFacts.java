package shovelwatch.planning;

import java.util.List;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.health.ShovelHealth;
import shovelwatch.maintenance.MaintenanceEvent;

/**
 * All that the plan is told of one shovel.
 *
 * @param alarms those that are active, shelved or not
 * @param events those that were not withdrawn, oldest first
 * @param decisions in the order in which they were made
 */
public record ShovelFacts(
        ShovelHealth health, List<Finding> alarms, List<MaintenanceEvent> events, List<Decision> decisions) {
    public static ShovelFacts of(ShovelHealth health) {
        return new ShovelFacts(health, List.of(), List.of(), List.of());
    }

    /** The alarms on a part that ask for work. */
    List<Finding> alarmsOn(String component) {
        return alarms.stream()
                .filter(alarm -> alarm.kind() == Finding.Kind.CONDITION && alarm.severity() != Severity.INFO)
                .filter(alarm -> alarm.component().equals(component))
                .toList();
    }

    List<MaintenanceEvent> eventsOn(String component) {
        return events.stream()
                .filter(event -> event.component().equals(component))
                .toList();
    }
}
