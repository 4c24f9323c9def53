package shovelwatch.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import shovelwatch.signal.Micros;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

class LogbookTest {
    private static Instant day(int number) {
        return Desk.START.plus(Duration.ofDays(number));
    }

    private static List<Instant> boundaries(Logbook logbook) {
        return logbook.boundaries().stream().map(Micros::instant).toList();
    }

    @Test
    void routineInspectionsNeverCrowdOutARenewalASizedCrackOrAnotherPartsInspection() {
        Logbook logbook = new Logbook(new MemoryStore());
        logbook.record(MaintenanceEvent.of(EventType.REPLACED, "boom", day(0)));
        logbook.record(MaintenanceEvent.of(EventType.INSPECTED, "boom", day(1), Map.of("crack_mm", 3.0), "", ""));
        logbook.record(MaintenanceEvent.of(EventType.INSPECTED, "pin", day(2)));
        logbook.record(MaintenanceEvent.of(EventType.LUBRICATED, "pin", day(3)));
        IntStream.range(10, 100)
                .forEach(number -> logbook.record(MaintenanceEvent.of(EventType.INSPECTED, "boom", day(number))));

        assertThat(boundaries(logbook))
                .isEqualTo(IntStream.concat(IntStream.range(0, 3), IntStream.range(92, 100))
                        .mapToObj(LogbookTest::day)
                        .toList());
    }

    @Test
    void anEventThatIsEnteredAgainWithAnotherTimeLeavesNoBoundaryBehind() {
        Logbook logbook = new Logbook(new MemoryStore());
        for (int number : List.of(1, 2)) {
            logbook.record(new MaintenanceEvent("job", EventType.REPLACED, "boom", day(number), Map.of(), "", ""));
        }
        assertThat(boundaries(logbook)).containsExactly(day(2));
    }

    private static MaintenanceEvent rescaled(int from, @Nullable Instant until, double factor) {
        return MaintenanceEvent.correction(EventType.RESCALED, "x", day(from), until, Map.of("factor", factor), "", "");
    }

    @Test
    void overlappingFactorsMultiplyAndAnExclusionWins() {
        MemoryStore store = new MemoryStore();
        Logbook logbook = new Logbook(store);
        logbook.record(rescaled(0, null, -2));
        logbook.record(rescaled(1, day(5), 0.25));
        logbook.record(MaintenanceEvent.correction(EventType.EXCLUDED, "x", day(2), day(3), Map.of(), "", ""));

        Corrections read = new Logbook(store).corrections("x");
        assertThat(IntStream.range(-1, 6).mapToObj(number -> read.factorAt(Micros.of(day(number)))))
                .containsExactly(1.0, -2.0, -0.5, Double.NaN, -0.5, -0.5, -2.0);
        assertThat(logbook.corrections("y")).isEqualTo(Corrections.NONE);
        assertThat(boundaries(logbook)).containsExactly(day(0), day(1), day(2), day(3), day(5));
        assertThat(logbook.events()).isEmpty();
    }

    @Test
    void aCorrectionEnteredAgainWithAnEndReplacesTheFirst() {
        Logbook logbook = new Logbook(new MemoryStore());
        logbook.record(rescaled(0, null, 0.5));
        logbook.record(rescaled(0, day(3), 0.4));
        assertThat(logbook.corrections("x").periods())
                .containsExactly(new Corrections.Period(Micros.of(day(0)), Micros.of(day(3)), 0.4));
    }

    @Test
    void aCorrectionThatCannotBeMeantIsRefusedWithItsCause() {
        assertThatThrownBy(() -> rescaled(2, day(1), 2)).hasMessageContaining("must be after");
        assertThatThrownBy(() -> rescaled(0, null, 0)).hasMessageContaining("use the type excluded");
        assertThatThrownBy(() -> MaintenanceEvent.correction(EventType.RESCALED, "x", day(0), null, Map.of(), "", ""))
                .hasMessageContaining("\"factor\" is missing");
        assertThatThrownBy(() -> MaintenanceEvent.of(EventType.EXCLUDED, "boom", day(0)))
                .hasMessageContaining("names a \"sensor\"");
    }

    @Test
    void aStoredCorrectionIsStillRead() {
        String stored =
                "02186464643032396538643532301072657363616c656400808084b6bbfca5060000020c666163746f72000000000000e03f02788080b5cec68ba606";
        MaintenanceEvent event = rescaled(0, day(3), 0.5);
        assertThat(HexFormat.of().formatHex(event.toBytes())).isEqualTo(stored);
        assertThat(MaintenanceEvent.fromBytes(HexFormat.of().parseHex(stored))).isEqualTo(event);
    }
}
