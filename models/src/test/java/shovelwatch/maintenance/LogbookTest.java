package shovelwatch.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
}
