package shovelwatch.monitor;

import java.util.List;
import shovelwatch.fleet.Section;
import shovelwatch.reliability.Fmea;

/** A component's {@code failure_modes}: each mode's name with its three ratings. */
final class FailureModes {
    private FailureModes() {}

    /** Highest risk first; empty if the fleet file gives none. */
    static List<Fmea.Mode> parse(Section component) {
        List<Fmea.Mode> modes = component.section("failure_modes").children().stream()
                .map(mode -> mode.checked(() -> Fmea.Mode.rated(
                        mode.name(), mode.number("occurrence"), mode.number("severity"), mode.number("detection"))))
                .toList();
        return modes.isEmpty()
                ? modes
                : Fmea.rank(modes).stream().map(Fmea.Ranked::mode).toList();
    }
}
