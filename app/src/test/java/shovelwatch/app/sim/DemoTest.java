package shovelwatch.app.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Shovel;
import shovelwatch.maintenance.EventType;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.operations.Shift;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;

class DemoTest {
    private static final Instant NOW = Instant.parse("2026-03-01T08:20:40.5Z");
    private static final Fleet SMALL = DeskMine.fleet("""
            shovels:
              s:
                model: ekg-10
                sensors: {handle-strain: , frame-vibration: , trunnion-play: {simulation: {start_mm: 1.0}}}
                components: {handle: , frame: }
            """);

    @TempDir
    private Path data;

    @Test
    void theFleetHasEveryKindOfPart() {
        assertThat(DemoFleet.load().shovels().values().stream()
                        .flatMap(shovel -> shovel.components().values().stream())
                        .map(ComponentSpec::type))
                .contains("crack", "fatigue", "handle", "pin", "shaft", "track-shoes", "trunnion", "vibration", "wear");
    }

    @Test
    void theDamagedHoistBearingIsFoundAtChangingSpeedFromTheStart() {
        Fleet demo = DemoFleet.load();
        Shovel shovel = demo.shovel("ph2800-02");
        long origin = Micros.of(NOW) / Micros.MINUTE * Micros.MINUTE;
        SimulatedShovel simulated = DemoFleet.shovels(demo, origin).stream()
                .filter(each -> each.shovel().equals(shovel))
                .findFirst()
                .orElseThrow();
        DeskMine mine = new DeskMine(demo);
        simulated.history(origin - Micros.DAY, origin, reading -> mine.send(shovel.id(), reading));
        DoubleSummaryStatistics rpm = new DoubleSummaryStatistics();
        for (long at = origin; at < origin + 20 * Micros.MINUTE; at += 10 * Micros.SECOND) {
            assertThat(mine.alarms(shovel.id()))
                    .anyMatch(alarm -> alarm.message().contains("outer race"))
                    .noneMatch(alarm -> alarm.message().contains("hoist-"));
            for (Reading reading : simulated.readings(at, at + 10 * Micros.SECOND)) {
                mine.send(shovel.id(), reading);
                if (reading.sensor().equals("hoist-speed")) {
                    Arrays.stream(reading.block().values()).forEach(rpm);
                }
            }
        }
        assertThat(rpm.getMin()).isLessThan(-1000);
        assertThat(rpm.getMax()).isGreaterThan(1000);
    }

    @Test
    void oneCrewsPassesDoMoreDamageAndOneOfThemIsAnOverload() throws IOException {
        Fleet demo = DemoFleet.load();
        DeskMine mine = new DeskMine(demo);
        new Demo(demo, data, mine, NOW).advanceTo(NOW);

        assertThat(mine.alarms()).containsExactlyInAnyOrderElementsOf(DemoIT.TROUBLES);
        List<Shift> shifts = mine.shifts("ekg10-03");
        assertThat(shifts.stream().filter(shift -> shift.overloads() != null && shift.overloads() > 0))
                .singleElement()
                .satisfies(shift -> {
                    assertThat(shift.overloads()).isOne();
                    assertThat(mine.crews).containsEntry(shift.start(), "Crew C");
                });
        Map<Boolean, DoubleSummaryStatistics> byRoughness = shifts.stream()
                .filter(shift -> shift.passes() != null)
                .collect(Collectors.partitioningBy(
                        shift -> mine.crews.get(shift.start()).equals("Crew C"),
                        Collectors.summarizingDouble(Shift::meanPassDamage)));
        assertThat(byRoughness.get(false).getCount()).isEqualTo(3);
        assertThat(byRoughness.get(true).getMin())
                .isGreaterThan(1.3 * byRoughness.get(false).getMax());
    }

    @Test
    void theFirstStartSendsPastLivesAndStopsAtTheWallClock() throws IOException {
        DeskMine mine = new DeskMine(SMALL);
        new Demo(SMALL, data, mine, NOW).advanceTo(NOW);
        assertThat(mine.component("s", "trunnion").pastLives()).isNotEmpty();
        assertThat(mine.newestSample).isBetween(Micros.of(NOW) - Micros.SECOND, Micros.of(NOW));
    }

    @Test
    void aRealFleetsDataFolderIsRefused() throws IOException {
        Files.writeString(data.resolve("shovelwatch.properties"), "version=1");
        assertThatThrownBy(() -> new Demo(SMALL, data, new DeskMine(SMALL), NOW))
                .hasMessageContaining("belongs to a real fleet");
    }

    @Test
    void aLaterStartFillsThePauseAndCarriesOnWithTheSameMachine() throws IOException {
        DeskMine mine = new DeskMine(SMALL);
        Demo first = new Demo(SMALL, data, mine, NOW);
        first.advanceTo(NOW);
        first.advanceTo(NOW.plusSeconds(9));
        double hours = mine.assess("s").health().operatingHours();
        Instant later = NOW.plus(Duration.ofDays(3));
        new Demo(SMALL, data, mine, later).advanceTo(later);
        assertThat(mine.alarms()).isEmpty();
        assertThat(mine.assess("s").health().operatingHours() - hours).isCloseTo(72 * 6200 / 8760.0, within(0.1));
        assertThat(mine.component("s", "trunnion").valueMm()).isCloseTo(1.02, within(0.02));
    }

    @Test
    void aRecordedReplacementIsCarriedOutOnTheMachine() throws IOException {
        DeskMine mine = new DeskMine(SMALL);
        Demo demo = new Demo(SMALL, data, mine, NOW);
        demo.advanceTo(NOW);
        mine.record("s", MaintenanceEvent.of(EventType.REPLACED, "trunnion", NOW));
        mine.assess("s");
        demo.advanceTo(NOW.plusSeconds(10));
        assertThat(mine.component("s", "trunnion").valueMm()).isCloseTo(0.2, within(0.02));
    }

    @Test
    void itsPlaceInTimeIsReadFromVersion1AndADamagedOneIsNamed() throws IOException {
        Files.writeString(
                data.resolve("demo.txt"), "version 1\nbegan 2026-03-01T08:00:00Z\nsent 2026-03-01T08:20:30Z\n");
        DeskMine mine = new DeskMine(SMALL);
        new Demo(SMALL, data, mine, NOW).advanceTo(NOW);
        assertThat(mine.assess("s").health().sensors().get("swing").samples()).isEqualTo(100);
        Files.writeString(data.resolve("demo.txt"), "");
        assertThatThrownBy(() -> new Demo(SMALL, data, mine, NOW)).hasMessageContaining("demo.txt is damaged");
    }
}
