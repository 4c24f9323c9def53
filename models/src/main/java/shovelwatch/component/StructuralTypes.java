package shovelwatch.component;

import java.util.Map;
import java.util.function.Function;
import shovelwatch.monitor.Component;
import shovelwatch.monitor.ComponentProvider;
import shovelwatch.monitor.Workspace;

/** The parts that fatigue, crack or wear. */
public final class StructuralTypes implements ComponentProvider {
    @Override
    public Map<String, Function<Workspace, Component>> types() {
        return Map.of(
                "crack", CrackPart::new,
                "fatigue", FatiguePart::new,
                "handle", HandlePart::new,
                "pin", PinPart::new,
                "shaft", ShaftPart::new,
                "track-shoes", TrackShoesPart::new,
                "trunnion", TrunnionPart::new,
                "wear", WearPart::new);
    }
}
