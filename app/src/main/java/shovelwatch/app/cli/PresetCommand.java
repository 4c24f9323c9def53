package shovelwatch.app.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import shovelwatch.app.config.Presets;
import shovelwatch.app.console.Output;
import shovelwatch.app.console.TextTable;

/** Prints a preset as it is written, so that it can be checked against a machine or saved as the start of one's own. */
@Command(name = "preset", description = "List the shovel presets, or print one with the source of each constant.")
final class PresetCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", arity = "0..1", description = "Such as ekg-10. Without it, all are listed.")
    private @Nullable String model;

    @Mixin
    private Output output;

    record Preset(String model, String title, String yaml) {
        static Preset named(String model) {
            String yaml = Presets.text(model);
            return new Preset(model, yaml.lines().findFirst().orElse("").replaceAll("^# |\\. .*|\\.$", ""), yaml);
        }
    }

    @Override
    public Integer call() {
        if (model != null) {
            Preset preset = Preset.named(model);
            output.print(preset, out -> out.print(preset.yaml));
        } else {
            List<Preset> presets = Presets.names().stream().map(Preset::named).toList();
            TextTable table = new TextTable().row("Model", "Machine");
            presets.forEach(preset -> table.row(preset.model, preset.title));
            output.print(presets, table::print);
        }
        return 0;
    }
}
