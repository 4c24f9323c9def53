package shovelwatch.app.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import shovelwatch.app.config.FleetFile;
import shovelwatch.fleet.Shovel;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.processing.Json;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.AlarmBook;
import shovelwatch.processing.alarm.AlarmCommand;
import shovelwatch.processing.backup.BackupWriter;
import shovelwatch.processing.backup.Item;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.topic.ShovelCharts;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.topic.ShovelWear;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

/**
 * Makes a sample of everything that is stored, from simulated signals. When a format gets a new version, copy the
 * newest folder's fleet file into a new folder and run this on it. A folder that has been released is never changed.
 */
final class StoredSample {
    static final String SHOVEL = "sample";

    private static final Pattern MEASURED =
            Pattern.compile("/operating_hours|/sensors/.*/(samples|last_value|faults/.*)"
                    + "|/components/\\w+/(past_lives/0/)?(details/)?(damage|cycles|worn_mm|inspected_mm|peak_stress_mpa"
                    + "|rms_g|kurtosis|velocity_rms_mm_s|safety_factor|swing_deg_per_hour)");

    final List<Item> items = new ArrayList<>();
    private final MemoryStore store = new MemoryStore();
    private final ShovelMonitor monitor;
    private final List<Reading> uncounted = new ArrayList<>();
    private final ShovelStatus status;
    private final ShovelCharts charts;

    StoredSample(Path folder) {
        monitor = new ShovelMonitor(shovel(folder), store);
        enter(MaintenanceEvent.of(
                EventType.REPLACED, "handle", Desk.START.plusSeconds(30), Map.of(), "Рукоять", "Olena"));
        enter(MaintenanceEvent.of(EventType.INSPECTED, "crack", Desk.START, Map.of("crack_mm", 5.0), "", "Olena"));
        sendSignals();
        ShovelMonitor.Report report = monitor.assess(Desk.START);
        AlarmBook alarms = new AlarmBook(SHOVEL, store);
        alarms.review(report.findings(), Desk.START).forEach(entry -> add(Item.Kind.JOURNAL, Versioned.write(entry)));
        alarms.obey(command(), Desk.START).forEach(entry -> add(Item.Kind.JOURNAL, Versioned.write(entry)));
        status = new ShovelStatus(Desk.START, 0, "fingerprint", report.health(), alarms.alarms());
        charts = new ShovelCharts(Desk.START, Map.of("bush", monitor.charts().get("bush")));
        add(Item.Kind.WEAR, Versioned.write(ShovelWear.of(monitor.wearPaths())));
        items.addAll(0, Shelves.items(SHOVEL, store));
        uncounted.forEach(reading -> add(Item.Kind.READING, reading.toBytes()));
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        StoredSample sample = new StoredSample(folder);
        try (BackupWriter out = new BackupWriter(folder.resolve("backup.bin"), Desk.START)) {
            for (Item item : sample.items) {
                out.write(item);
            }
            out.finish();
        }
        Files.write(folder.resolve("health.bin"), Versioned.write(sample.status));
        Files.write(folder.resolve("history.bin"), Versioned.write(sample.charts));
        Files.write(folder.resolve("command.bin"), Versioned.write(command()));
        // From the monitor that never stopped, so that they do not rest on what is read back.
        sample.uncounted.forEach(reading -> sample.monitor.accept(reading.sensor(), reading.block(), Desk.START));
        Files.writeString(folder.resolve("figures.json"), Json.pretty(measuredFigures(sample.monitor)) + "\n");
    }

    static Shovel shovel(Path folder) {
        return FleetFile.load(folder.resolve("fleet.yaml")).shovel(SHOVEL);
    }

    static AlarmCommand command() {
        return new AlarmCommand(
                AlarmCommand.Verb.SHELVE,
                SHOVEL + "~boom~overload",
                Desk.START,
                "Olena",
                "Known.",
                Desk.START.plusSeconds(3600));
    }

    /** What was measured, by JSON pointer. Forecasts are left out, since a release may better them. */
    static Map<String, JsonNode> measuredFigures(ShovelMonitor monitor) {
        Map<String, JsonNode> figures = new TreeMap<>();
        collect("", Json.MAPPER.valueToTree(monitor.assess(Desk.START).health()), figures);
        return figures;
    }

    private static void collect(String at, JsonNode node, Map<String, JsonNode> figures) {
        node.properties().forEach(field -> collect(at + "/" + field.getKey(), field.getValue(), figures));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            collect(at + "/" + i, node.get(i), figures);
        }
        if (node.isNumber() && MEASURED.matcher(at).matches()) {
            figures.put(at, node);
        }
    }

    /** Each signal stops short of its partner, so that blocks wait in the store; the rest is left uncounted. */
    private void sendSignals() {
        for (int minute = 0; minute < 3; minute++) {
            long time = Desk.T0 + minute * Micros.MINUTE;
            send("hours", SampleBlock.spot(time, 1000 + minute / 60.0), true);
            send("pitch", SampleBlock.spot(time, 2 + minute), true);
            send("play", SampleBlock.spot(time, 0.5 + 0.01 * minute), true);
            send("heat", SampleBlock.of(time, 0.1, 25, 25, 26, 26, 27, 27), minute < 2);
            send(
                    "strain",
                    wave(
                            time,
                            10,
                            600,
                            i -> (i == 77 ? 1500 : i == 99 ? 9000 : 0)
                                    + 300
                                    + 300 * StrictMath.sin(i / 9.0)
                                    + 40 * StrictMath.sin(i)),
                    true);
            send("load", wave(time, 10, 600, i -> 1100 + 400 * StrictMath.sin(i / 40.0)), true);
            send("torque", wave(time, 10, 600, i -> 2 + StrictMath.sin(i / 30.0)), true);
            send("angle", wave(time, 10, 600, i -> i * 36 % 360), minute < 2);
            send("shake", wave(time, 2000, 1000, i -> 0.2 * StrictMath.sin(i / 3.0)), true);
            send("swing", wave(time, 10, 600, i -> 45 * StrictMath.sin(i / 45.0)), true);
        }
        // Other values for a time that has some.
        send("swing", wave(Desk.T0, 10, 20, i -> 80), true);
    }

    private static SampleBlock wave(long start, double rateHz, int samples, IntToDoubleFunction value) {
        return SampleBlock.of(
                start,
                rateHz,
                IntStream.range(0, samples)
                        .mapToDouble(i -> Math.rint(1024 * value.applyAsDouble(i)) / 1024)
                        .toArray());
    }

    private void send(String sensor, SampleBlock block, boolean counted) {
        if (counted) {
            monitor.accept(sensor, block, Desk.START);
        } else {
            uncounted.add(new Reading(sensor, block));
        }
    }

    private void enter(MaintenanceEvent event) {
        monitor.record(event);
        add(Item.Kind.EVENT, Versioned.write(new EventEntry(Desk.START, event, null)));
    }

    private void add(Item.Kind kind, byte[] value) {
        items.add(new Item(kind, SHOVEL.getBytes(UTF_8), value));
    }
}
