package shovelwatch.fleet;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import shovelwatch.wear.WearPath;

/**
 * A watched part, with the settings that every type shares. Its type reads the others from {@code settings}.
 *
 * @param like parts with the same text here learn their wear from each other
 * @param hoursBeforeMonitoring the operating hours that the first part had run when the shovel's readings began
 * @param history the wear of earlier like parts, from {@code history_file}
 */
public record ComponentSpec(
        String id,
        String name,
        String type,
        String like,
        double hoursBeforeMonitoring,
        AlarmSettings alarms,
        Costs costs,
        List<WearPath> history,
        Section settings) {
    static ComponentSpec parse(
            Section component,
            @Nullable String model,
            AlarmSettings alarms,
            Function<Section, List<WearPath>> histories) {
        String id = Fleet.safeId(component);
        return new ComponentSpec(
                id,
                component.text("name", id),
                component.text("type"),
                component.text("like", model == null ? id : model + " " + id),
                component.inRange("hours_before_monitoring", 0, 0, 1e6),
                alarms.overriddenBy(component.section("alarms")),
                Costs.parse(component.section("costs")),
                component.has("history_file") ? histories.apply(component.required("history_file")) : List.of(),
                component);
    }
}
