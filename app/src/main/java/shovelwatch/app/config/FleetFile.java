package shovelwatch.app.config;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.file.Table;
import shovelwatch.ingest.file.TableOptions;
import shovelwatch.ingest.file.TextFile;
import shovelwatch.ingest.gateway.Intake;
import shovelwatch.input.BadInputException;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.wear.WearForecaster;
import shovelwatch.wear.WearPath;

/** Reads and checks a fleet file. Every error is a {@link BadInputException} that gives the file and line. */
public final class FleetFile {
    private FleetFile() {}

    public static Fleet load(Path file) {
        return parse(file.toString(), text(file), file.toAbsolutePath().resolveSibling(""));
    }

    /** Reads a fleet from text that errors call {@code name}. Files that it names are sought relative to {@code folder}. */
    public static Fleet parse(String name, String yaml, Path folder) {
        Section root = withPresets(YamlTree.parse(name, yaml), new Presets(folder));
        Map<String, List<WearPath>> histories = new HashMap<>();
        Fleet fleet = Fleet.parse(
                root,
                file -> histories.computeIfAbsent(
                        file.text(), path -> file.checked(() -> history(folder.resolve(path)))));
        for (Shovel shovel : fleet.shovels().values()) {
            ShovelMonitor.check(shovel);
            shovel.sensors().values().forEach(sensor -> SimulatedSignal.of(fleet, shovel, sensor));
        }
        Intake.check(fleet);
        root.rejectUnknownKeys();
        return fleet;
    }

    private static Section withPresets(Section root, Presets presets) {
        Section written = root.required("shovels");
        Map<String, Section> shovels = new LinkedHashMap<>();
        written.children().forEach(shovel -> shovels.put(shovel.name(), presets.apply(shovel)));
        Map<String, Section> keys = new LinkedHashMap<>();
        root.children().forEach(key -> keys.put(key.name(), key));
        keys.put("shovels", Section.mapping(written.where(), "shovels", shovels));
        return Section.mapping(root.where(), root.name(), keys);
    }

    private static List<WearPath> history(Path file) {
        try (Table table = Table.open(file, TableOptions.DETECT)) {
            WearFile read = WearFile.read(table, WearFile.Columns.FOUND, true);
            if (!read.firstDates().isEmpty()) {
                throw new BadInputException(file + ": the times are dates, but must be each part's operating hours.");
            }
            return read.units().values().stream()
                    .map(path -> path.thinned(WearForecaster.HISTORY_POINTS))
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    static String text(Path file) {
        try {
            // Text pasted from a web page has no-break spaces, which YAML does not take for blanks.
            return TextFile.read(file).text().replace('\u00A0', ' ');
        } catch (IOException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    /** A text that comes with the product, such as {@code /presets/ekg-10.yaml}. */
    public static String resource(String name) {
        try (InputStream in = requireNonNull(FleetFile.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
