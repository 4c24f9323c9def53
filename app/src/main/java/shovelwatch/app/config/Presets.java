package shovelwatch.app.config;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shovelwatch.fleet.Section;
import shovelwatch.input.Text;

/** Finds what a shovel's {@code model} names: a preset that comes with the product, or the user's own file. */
final class Presets {
    private final Path folder;
    private final Map<String, Section> loaded = new HashMap<>();

    /** A user's preset is sought relative to {@code folder}. */
    Presets(Path folder) {
        this.folder = folder;
    }

    /** The shovel's settings laid over those of its preset, if it names one. */
    Section apply(Section shovel) {
        if (!shovel.has("model")) {
            return shovel;
        }
        Section model = shovel.required("model");
        return shovel.over(loaded.computeIfAbsent(model.text(), name -> load(model)));
    }

    private Section load(Section model) {
        String name = model.text();
        if (name.endsWith(".yaml") || name.endsWith(".yml")) {
            return YamlTree.parse(name, model.checked(() -> FleetFile.text(folder.resolve(name))));
        }
        List<String> builtIn = FleetFile.resource("/presets/index.txt").lines().toList();
        if (!builtIn.contains(name)) {
            throw model.error("unknown model " + Text.quoted(name) + "." + Text.suggestion(name, builtIn)
                    + " A preset of your own is a file whose name ends in .yaml.");
        }
        return YamlTree.parse("preset " + name, FleetFile.resource("/presets/" + name + ".yaml"));
    }
}
