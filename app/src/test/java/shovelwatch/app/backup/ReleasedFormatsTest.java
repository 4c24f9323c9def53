package shovelwatch.app.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.app.service.DataFolder;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.fleet.Shovel;
import shovelwatch.health.Chart;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.processing.Json;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.alarm.AlarmBook;
import shovelwatch.processing.alarm.AlarmCommand;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.backup.BackupFile;
import shovelwatch.processing.backup.Item;
import shovelwatch.processing.stream.ShovelStore;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.processing.topic.ShovelCharts;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.topic.ShovelWear;
import shovelwatch.signal.Reading;
import shovelwatch.signal.Rejection;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

/** What a release has stored, today's code opens; what a later release stores, it refuses. See {@link StoredSample}. */
class ReleasedFormatsTest {
    private static final int NEWEST = 2;

    private static Path first;
    private static List<Item> items;

    @BeforeAll
    static void openTheBackup() throws Exception {
        first = folder(1);
        items = itemsOf(first);
    }

    private static Path folder(int version) throws Exception {
        return Path.of(
                ReleasedFormatsTest.class.getResource("/stored/" + version).toURI());
    }

    private static List<Item> itemsOf(Path folder) throws IOException {
        List<Item> all = new ArrayList<>();
        try (BackupFile backup = BackupFile.open(folder.resolve("backup.bin"))) {
            backup.forEach((item, superseded) -> all.add(item));
        }
        return all;
    }

    private static List<byte[]> values(Item.Kind kind) {
        return items.stream()
                .filter(item -> item.kind() == kind)
                .map(Item::value)
                .toList();
    }

    private static byte[] kept(String name) throws IOException {
        return Files.readAllBytes(first.resolve(name));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, NEWEST})
    void theStateOfEveryComponentTypeCarriesOnToTheStatedFigures(int version) throws Exception {
        Path folder = folder(version);
        List<Item> stored = itemsOf(folder);
        ShovelMonitor monitor = new ShovelMonitor(StoredSample.shovel(folder), Shelves.store(stored));
        stored.stream()
                .filter(item -> item.kind() == Item.Kind.READING)
                .map(item -> Reading.fromBytes(item.value()))
                .forEach(reading -> monitor.accept(reading.sensor(), reading.block(), Desk.START));
        Figures.assertSame(
                Json.MAPPER.valueToTree(StoredSample.measuredFigures(monitor)),
                Json.MAPPER.readTree(folder.resolve("figures.json").toFile()));
        assertThat(monitor.charts().get("frame")).anyMatch(chart -> chart.kind() == Chart.Kind.LINE);
    }

    @Test
    void theNewestSampleHasEveryShelfInTheVersionThatIsWrittenToday() throws Exception {
        List<Item> newest = itemsOf(folder(NEWEST));
        assertThat(versions(new StoredSample(folder(NEWEST)).items))
                .as("A new shelf or version needs a new sample folder, and a higher BackupFile.VERSION")
                .isEqualTo(versions(newest));
        assertThat(versions(newest).keySet())
                .map(shelf -> shelf.replaceAll(".*/", ""))
                .contains(
                        "edges",
                        "lead",
                        "partner",
                        "periods",
                        "spectrum",
                        "slewing",
                        "load-sources",
                        "timing",
                        "uncounted-peaks",
                        "events",
                        "alarms");
    }

    private static Map<String, Byte> versions(List<Item> of) {
        Map<String, Byte> versions = new TreeMap<>();
        of.stream()
                .filter(item -> item.kind() == Item.Kind.STATE)
                .forEach(item -> versions.put(ShovelStore.shelfOf(item.key()), item.value()[versionAt(item.value())]));
        return versions;
    }

    private static int versionAt(byte[] record) {
        return record[0] == '{' ? "{\"version\":".length() : 0;
    }

    private static byte[] later(byte[] record) {
        byte[] later = record.clone();
        later[versionAt(record)] = (byte) (record[versionAt(record)] + 6);
        return later;
    }

    @Test
    void anyStateRecordOfALaterVersionIsRefusedOnOpening() throws Exception {
        Shovel shovel = StoredSample.shovel(folder(NEWEST));
        List<Item> newest = itemsOf(folder(NEWEST));
        for (Item item :
                newest.stream().filter(each -> each.kind() == Item.Kind.STATE).toList()) {
            List<Item> changed = new ArrayList<>(newest);
            changed.add(new Item(item.kind(), item.key(), later(item.value())));
            MemoryStore store = Shelves.store(changed);
            assertThatThrownBy(
                            () -> {
                                new ShovelMonitor(shovel, store);
                                new AlarmBook(shovel.id(), store);
                            },
                            "%s",
                            ShovelStore.shelfOf(item.key()))
                    .isInstanceOf(UnknownVersionException.class);
        }
    }

    @Test
    void eventsAlarmsAndTheJournalAreRead() {
        assertThat(Versioned.read(values(Item.Kind.EVENT).get(0), EventEntry.class)
                        .event())
                .isEqualTo(MaintenanceEvent.of(
                        EventType.REPLACED, "handle", Desk.START.plusSeconds(30), Map.of(), "Рукоять", "Olena"));
        List<byte[]> journal = values(Item.Kind.JOURNAL);
        JournalEntry last = Versioned.read(journal.get(journal.size() - 1), JournalEntry.class);
        assertThat(last.change()).isEqualTo(JournalEntry.Change.SHELVED);
        assertThat(last.alarm().shelved()).isEqualTo(new Alarm.Shelf("Olena", Desk.START.plusSeconds(3600), "Known."));
        assertThat(new AlarmBook(StoredSample.SHOVEL, Shelves.store(items)).alarms())
                .contains(last.alarm());
    }

    @Test
    void everyTopicsJsonLosesNothingInBeingReadAndALaterVersionIsRefused() throws IOException {
        Map<Class<?>, byte[]> records = Map.of(
                EventEntry.class, values(Item.Kind.EVENT).get(1),
                JournalEntry.class, values(Item.Kind.JOURNAL).get(0),
                ShovelWear.class, values(Item.Kind.WEAR).get(0),
                ShovelStatus.class, kept("health.bin"),
                ShovelCharts.class, kept("history.bin"),
                AlarmCommand.class, kept("command.bin"));
        for (Map.Entry<Class<?>, byte[]> record : records.entrySet()) {
            Object read = Versioned.read(record.getValue(), record.getKey());
            Figures.assertSame(
                    Json.MAPPER.readTree(Json.bytes(read)),
                    Json.MAPPER.readTree(record.getValue()).path("data"));
            assertThatThrownBy(() -> Versioned.read(later(record.getValue()), record.getKey()))
                    .isInstanceOf(UnknownVersionException.class);
        }
    }

    @Test
    void aKeyIsLaidOutAsItWasAndALaterOneIsRefused() {
        byte[] key = HexFormat.of().parseHex("01" + "733100" + "6576656e747300" + "7ffffffffffffffe");
        assertThat(ShovelStore.key("s1", "events", -2)).isEqualTo(key);
        assertThat(ShovelStore.shovelOf(key)).isEqualTo("s1");
        assertThatThrownBy(() -> ShovelStore.shovelOf(later(key))).isInstanceOf(UnknownVersionException.class);
    }

    @Test
    void aLaterReadingIsRefusedButStrayTextIsOnlyBadInput() {
        assertThatThrownBy(
                        () -> Reading.fromBytes(later(values(Item.Kind.READING).get(0))))
                .isInstanceOf(UnknownVersionException.class);
        for (String text : List.of("not a reading", "{\"value\": 1}", " 12", "шум")) {
            assertThatThrownBy(() -> Reading.fromBytes(text.getBytes(UTF_8)))
                    .isNotInstanceOf(UnknownVersionException.class);
        }
    }

    @Test
    void aRejectionsHeadersAreReadAndLaterOnesRefused() {
        Map<String, String> headers =
                new HashMap<>(Map.of("version", "1", "reason", "unknown-sensor", "detail", "why", "source", "a/b"));
        assertThat(Rejection.fromHeaders(headers)).isEqualTo(new Rejection("unknown-sensor", "why", "a/b"));
        headers.put("version", "2");
        assertThatThrownBy(() -> Rejection.fromHeaders(headers)).isInstanceOf(UnknownVersionException.class);
    }

    @Test
    void aDataFolderKeepsItsInstanceAndALaterOneIsLeftAlone(@TempDir Path root) throws IOException {
        Path file = Files.writeString(root.resolve("shovelwatch.properties"), "version=1\ninstance=0a1b2c3d\n");
        try (DataFolder folder = DataFolder.open(root)) {
            assertThat(folder.instanceId()).isEqualTo("0a1b2c3d");
        }
        Files.writeString(file, "version=2\n");
        assertThatThrownBy(() -> DataFolder.open(root)).isInstanceOf(UnknownVersionException.class);
        assertThatThrownBy(() -> DataFolder.openToRestore(root)).isInstanceOf(UnknownVersionException.class);
        assertThat(file).hasContent("version=2\n");
    }
}
