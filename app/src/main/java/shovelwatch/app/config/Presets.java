package shovelwatch.app.config;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import shovelwatch.fleet.Section;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** Finds what a shovel's {@code model} names: a preset that comes with the product, or the user's own file. */
public final class Presets {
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
        Section preset = loaded.computeIfAbsent(model.text(), name -> load(model));
        Map<String, Section> removed = removed("sensors", shovel, preset);
        removed("components", shovel, preset);
        return shovel.over(removed.isEmpty() ? preset : without(removed, preset));
    }

    /** The entries under a key that the shovel leaves empty. One that the preset does not have is refused. */
    private static Map<String, Section> removed(String key, Section shovel, Section preset) {
        Map<String, Section> removed = new HashMap<>();
        for (Section entry : shovel.section(key).children()) {
            if (shovel.section(key).has(entry.name())) {
                continue;
            }
            List<String> known =
                    preset.section(key).children().stream().map(Section::name).toList();
            if (!known.contains(entry.name())) {
                throw entry.error("an empty " + Text.quoted(entry.name()) + " removes it from the preset's " + key
                        + ", which have none of that name." + Text.suggestion(entry.name(), known));
            }
            removed.put(entry.name(), entry);
        }
        return removed;
    }

    /** The preset, with its components no longer reading these sensors. One that cannot do without says so. */
    private static Section without(Map<String, Section> removed, Section preset) {
        return changed(
                preset,
                key -> !key.name().equals("components")
                        ? key
                        : changed(key, part -> changed(part, setting -> unlinked(part, setting, removed))));
    }

    private static Section unlinked(Section part, Section setting, Map<String, Section> removed) {
        Section sensor =
                setting.name().endsWith("sensor") && part.has(setting.name()) ? removed.get(setting.text()) : null;
        if (sensor == null) {
            return setting;
        }
        return Section.absent(
                sensor.where(),
                setting.name(),
                "The preset's was " + Text.quoted(sensor.name())
                        + ", which is removed here. Name another, or remove the part too, with an empty \""
                        + part.name() + ":\" under \"components\".");
    }

    private static Section changed(Section mapping, UnaryOperator<Section> change) {
        Map<String, Section> entries = new LinkedHashMap<>();
        mapping.children().forEach(entry -> entries.put(entry.name(), change.apply(entry)));
        return Section.mapping(mapping.where(), mapping.name(), entries);
    }

    private Section load(Section model) {
        String name = model.text();
        if (name.endsWith(".yaml") || name.endsWith(".yml")) {
            return YamlTree.parse(name, model.checked(() -> FleetFile.text(folder.resolve(name))));
        }
        return YamlTree.parse("preset " + name, model.checked(() -> text(name)));
    }

    /** The models that come with the product. */
    public static List<String> names() {
        return FleetFile.resource("/presets/index.txt").lines().toList();
    }

    /** One of those as it is written, with the source of each constant. */
    public static String text(String model) {
        if (!names().contains(model)) {
            throw new BadInputException("unknown model " + Text.quoted(model) + "." + Text.suggestion(model, names())
                    + " A preset of your own is a file whose name ends in .yaml.");
        }
        return FleetFile.resource("/presets/" + model + ".yaml");
    }
}
