package shovelwatch.processing.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.input.BadInputException;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.AlarmBook;
import shovelwatch.processing.stream.ShovelStore;
import shovelwatch.processing.topic.EventEntry;
import shovelwatch.state.MemoryStore;

class BackupFileTest {
    private static final Instant NOW = Instant.parse("2026-03-01T08:00:00Z");

    @TempDir
    Path folder;

    private Path write(Item... items) throws IOException {
        Path file = folder.resolve("site.backup");
        try (BackupWriter out = new BackupWriter(file, NOW)) {
            for (Item item : items) {
                out.write(item);
            }
            out.finish();
        }
        return file;
    }

    private static Item event(String shovel, String withdrawnBy) {
        return new Item(
                Item.Kind.EVENT,
                shovel.getBytes(UTF_8),
                Versioned.write(
                        new EventEntry(NOW, MaintenanceEvent.of(EventType.REPLACED, "handle", NOW), withdrawnBy)));
    }

    @Test
    void everyCutAndEveryChangedByteIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(write(event("a", null)));
        Path spoilt = folder.resolve("spoilt");
        for (int at = 0; at < whole.length; at++) {
            Files.write(spoilt, Arrays.copyOf(whole, at));
            assertThatThrownBy(() -> BackupFile.open(spoilt)).hasMessageContaining("cut off");
            byte[] changed = whole.clone();
            changed[at] ^= 0x10;
            Files.write(spoilt, changed);
            assertThatThrownBy(() -> BackupFile.open(spoilt))
                    .isInstanceOfAny(BadInputException.class, UnknownVersionException.class);
        }
    }

    @Test
    void aLaterReleasesRecordInsideRefusesTheWholeFile() throws IOException {
        Path file = write(
                event("a", null), new Item(Item.Kind.EVENT, "a".getBytes(UTF_8), "{\"version\":2}".getBytes(UTF_8)));
        assertThatThrownBy(() -> BackupFile.open(file)).isInstanceOf(UnknownVersionException.class);
    }

    @Test
    void onlyTheLastEntryOfAShovelsEventStands() throws IOException {
        List<Boolean> superseded = new ArrayList<>();
        Item stray = new Item(Item.Kind.EVENT, "a".getBytes(UTF_8), "{}".getBytes(UTF_8));
        try (BackupFile file = BackupFile.open(write(event("a", null), event("b", null), stray, event("a", "Olena")))) {
            file.forEach((item, old) -> superseded.add(old));
        }
        assertThat(superseded).containsExactly(true, false, false, false);
    }

    @Test
    void aBackupThatIsNotFinishedLeavesTheEarlierOneAndNothingElse() throws IOException {
        Path file = write(event("a", null));
        byte[] earlier = Files.readAllBytes(file);
        try (BackupWriter out = new BackupWriter(file, NOW)) {
            out.write(event("b", null));
        }
        assertThat(file).hasBinaryContent(earlier);
        assertThat(folder.toFile().list()).containsExactly("site.backup");
    }

    @Test
    void aFileThatIsNoBackupIsNeverReplaced() throws IOException {
        Path fleet = Files.writeString(folder.resolve("fleet.yaml"), "shovels: {}");
        assertThatThrownBy(() -> new BackupWriter(fleet, NOW)).hasMessageContaining("is not a backup");
    }

    @Test
    void theNewestRecordOfEachKeyWinsHoweverLittleIsHeld() throws IOException {
        for (long held : List.of(0L, 1000L, 1_000_000L)) {
            Random random = new Random(held);
            Map<Byte, Byte> expected = new HashMap<>();
            Map<Byte, Byte> restored = new HashMap<>();
            NewestRecords newest = new NewestRecords(
                    held, (key, value) -> restored.compute(key[0], (k, old) -> value == null ? null : value[0]));
            for (int i = 0; i < 2000; i++) {
                byte key = (byte) random.nextInt(40);
                byte[] value = random.nextInt(3) == 0 ? null : new byte[] {(byte) i};
                expected.compute(key, (k, old) -> value == null ? null : value[0]);
                newest.accept(new byte[] {key}, value);
            }
            newest.finish();
            assertThat(restored).isEqualTo(expected);
        }
    }

    @Test
    void theJournalEndsWhereTheBackedUpAlarmsDoEvenIfTheClockWasSetBack() {
        MemoryStore store = new MemoryStore();
        AlarmBook book = new AlarmBook("a", store);
        List<Item> journal = new ArrayList<>();
        JournalCut cut = new JournalCut();
        for (int second : List.of(10, 50, 20, 30)) {
            Finding overload = new Finding(
                    "handle",
                    "overload",
                    Finding.Kind.CONDITION,
                    Severity.CRITICAL,
                    true,
                    "",
                    "",
                    NOW.plusSeconds(second),
                    true,
                    0,
                    0);
            book.review(List.of(overload), NOW.plusSeconds(second))
                    .forEach(entry ->
                            journal.add(new Item(Item.Kind.JOURNAL, "a".getBytes(UTF_8), Versioned.write(entry))));
            if (second == 20) {
                cut.see(new Item(
                        Item.Kind.STATE, ShovelStore.key("a", AlarmBook.SHELF, 0), store.get(AlarmBook.SHELF, 0)));
            }
        }
        assertThat(journal).hasSize(4);
        assertThat(journal.stream().flatMap(entry -> cut.admit(entry).stream()))
                .containsExactlyElementsOf(journal.subList(0, 3));
    }
}
