package shovelwatch.monitor;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import shovelwatch.component.CrackPart;
import shovelwatch.component.FatiguePart;
import shovelwatch.component.HandlePart;
import shovelwatch.component.PinPart;
import shovelwatch.component.ShaftPart;
import shovelwatch.component.TrackShoesPart;
import shovelwatch.component.TrunnionPart;
import shovelwatch.component.WearPart;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.input.Text;
import shovelwatch.vibration.VibrationPart;

/** The component types that a fleet file can name. */
final class ComponentTypes {
    private static final Map<String, Function<Workspace, Component>> TYPES = new TreeMap<>();

    static {
        TYPES.put("crack", CrackPart::new);
        TYPES.put("fatigue", FatiguePart::new);
        TYPES.put("handle", HandlePart::new);
        TYPES.put("pin", PinPart::new);
        TYPES.put("shaft", ShaftPart::new);
        TYPES.put("track-shoes", TrackShoesPart::new);
        TYPES.put("trunnion", TrunnionPart::new);

        TYPES.put("vibration", VibrationPart::new);

        TYPES.put("wear", WearPart::new);
    }

    private ComponentTypes() {}

    static Component create(Workspace workspace) {
        ComponentSpec spec = workspace.spec();
        Function<Workspace, Component> type = TYPES.get(spec.type());
        if (type == null) {
            throw spec.settings()
                    .required("type")
                    .error("unknown component type " + Text.quoted(spec.type()) + "."
                            + Text.suggestion(spec.type(), TYPES.keySet()));
        }
        return spec.settings().checked(() -> type.apply(workspace));
    }
}
