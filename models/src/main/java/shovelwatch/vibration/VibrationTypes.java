package shovelwatch.vibration;

import java.util.Map;
import java.util.function.Function;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.ComponentProvider;
import shovelwatch.monitor.Workspace;

/** The parts that are watched by their vibration. */
public final class VibrationTypes implements ComponentProvider {
    @Override
    public Map<String, Function<Workspace, Component>> types() {
        return Map.of("vibration", VibrationPart::new);
    }
}
