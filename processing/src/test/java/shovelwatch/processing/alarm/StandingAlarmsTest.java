package shovelwatch.processing.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.maintenance.EventType;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

/** From readings to the journal: an alarm comes once, tells the worst, and goes when its cause does. */
class StandingAlarmsTest {
    private static final Map<String, Object> PLAY = Map.of("kind", "displacement", "unit", "mm");
    private static final Map<String, Object> TRUNNION =
            Map.of("type", "wear", "sensor", "play", "initial_mm", 0.2, "limit_mm", 2.0);

    private final AlarmBook book = new AlarmBook("s", new MemoryStore());
    private final List<JournalEntry> journal = new ArrayList<>();

    @Test
    void aDeadGaugeBesideAnHourlySensorIsOneSilentSensor() {
        Desk desk = new Desk(
                Map.of("gauge", Map.of("kind", "strain", "unit", "ue", "rate_hz", 100), "play", PLAY), Map.of());
        for (int second = 0; second < 86_400; second += 120) {
            if (second % 3600 == 0) {
                desk.send("play", SampleBlock.spot(at(second), 1));
            }
            review(desk, second);
        }
        assertThat(changes()).containsExactly("RAISED sensor-silent");

        review(desk, 86_400 + 3 * 3600);

        assertThat(book.alarms()).filteredOn(Alarm::standing).map(Alarm::rule).containsExactly("shovel-silent");
    }

    @Test
    void theMonitorsOwnOutageDoesNotEndASilentSensorsAlarm() {
        Map<String, Object> gauge = Map.of("kind", "strain", "unit", "ue", "rate_hz", 0.01);
        Desk desk = new Desk(Map.of("live", gauge, "dead", gauge), Map.of());
        for (int second = 0; second < 1000; second += 100) {
            review(desk.send("live", SampleBlock.of(at(second), 0.01, 1)), second + 100);
        }

        review(desk.restart(), 4000);

        assertThat(changes()).containsExactly("RAISED sensor-silent");
    }

    @Test
    void playHoveringOnItsWarningDoesNotMakeShortLifeComeAndGo() {
        Desk desk = new Desk(Map.of("play", PLAY), Map.of("trunnion", TRUNNION));
        for (int hour = 0; hour < 720; hour += 10) {
            desk.send("play", SampleBlock.spot(at(3600 * hour), 0.2 + 0.002 * hour));
        }
        for (int hour = 720; hour < 728; hour++) {
            desk.send("play", SampleBlock.spot(at(3600 * hour), hour % 2 == 0 ? 1.63 : 1.65));
            review(desk, 3600 * hour);
        }

        assertThat(changes()).containsExactly("RAISED short-life", "RAISED play-limit");
    }

    @Test
    void badSamplesHoveringOnOnePercentMakeOneAlarm() {
        Desk desk = new Desk(Map.of("gauge", Map.of("kind", "strain", "unit", "ue", "rate_hz", 100)), Map.of());
        for (int block = 0; block < 10; block++) {
            double[] values = new double[10_000];
            Arrays.fill(values, 0, block == 0 ? 101 : block % 2 == 0 ? 104 : 94, Double.NaN);
            desk.send("gauge", SampleBlock.of(at(100 * block), 100, values));
            review(desk, 100 * block + 100);
        }

        assertThat(changes()).containsExactly("RAISED sensor-fault");
    }

    @Test
    void aNewPartEndsTheAlarmEvenWhereItsPlayIsWithinATenthOfTheLimit() {
        Desk desk = new Desk(
                Map.of("play", PLAY), Map.of("trunnion", Desk.with(TRUNNION, "initial_mm", 20, "limit_mm", 22)));
        review(desk.send("play", SampleBlock.spot(at(0), 22.1)), 0);
        desk.send("play", SampleBlock.spot(at(7200), 20));
        desk.record(EventType.REPLACED, "trunnion", at(3600));

        review(desk, 7200);

        assertThat(changes()).containsExactly("RAISED play-limit", "RETURNED play-limit");
    }

    @Test
    void theOldPartsShelfDoesNotHideTheNewPartsAlarm() {
        Desk desk = new Desk(Map.of("play", PLAY), Map.of("trunnion", TRUNNION));
        review(desk.send("play", SampleBlock.spot(at(0), 2.1)), 0);
        book.obey(
                new AlarmCommand(
                        AlarmCommand.Verb.SHELVE,
                        "s~trunnion~play-limit",
                        Desk.START,
                        "planner",
                        "bushing ordered",
                        Desk.START.plusSeconds(86_400)),
                Desk.START);
        assertThat(book.clearShelves(desk.health().components(), Desk.START)).isEmpty();

        desk.record(EventType.REPLACED, "trunnion", at(3600));
        review(desk, 3600);
        assertThat(book.clearShelves(desk.health().components(), Desk.START.plusSeconds(3600)))
                .extracting(entry -> entry.alarm().state())
                .containsExactly(Alarm.State.CLEARED);

        review(desk.send("play", SampleBlock.spot(at(7200), 2.2)), 7200);
        assertThat(book.alarms()).singleElement().extracting(Alarm::state).isEqualTo(Alarm.State.ACTIVE);
    }

    @Test
    void aLesserOverloadDoesNotEaseTheAlarmOfAWorseOne() {
        review(0, overload(0, Severity.CRITICAL));
        review(60, overload(0, Severity.CRITICAL), overload(60, Severity.WARNING));

        assertThat(changes()).containsExactly("RAISED overload", "RAISED overload");
        assertThat(journal).allMatch(entry -> entry.alarm().severity() == Severity.CRITICAL);
        assertThat(book.alarms()).singleElement().satisfies(alarm -> {
            assertThat(alarm.severity()).isEqualTo(Severity.CRITICAL);
            assertThat(alarm.at()).isEqualTo(Desk.START);
        });
    }

    @Test
    void anOverloadThatProvesWorseAsItsSamplesComeInRingsAgainEvenFromTheShelf() {
        review(0, overload(0, Severity.WARNING));
        book.obey(
                new AlarmCommand(
                        AlarmCommand.Verb.SHELVE,
                        "s~part~overload",
                        Desk.START,
                        "dispatcher",
                        "known",
                        Desk.START.plusSeconds(999)),
                Desk.START);

        review(1, overload(1, Severity.CRITICAL));

        assertThat(changes()).containsExactly("RAISED overload", "ESCALATED overload");
        assertThat(book.alarms()).singleElement().extracting(Alarm::state).isEqualTo(Alarm.State.ACTIVE);
    }

    @Test
    void aModelThatFailsDoesNotEndItsPartsAlarms() {
        review(0, overload(0, Severity.CRITICAL));

        review(
                1,
                new Finding(
                        "part",
                        "model-error",
                        Finding.Kind.INSTRUMENT,
                        Severity.WARNING,
                        true,
                        "m",
                        "a",
                        Desk.START,
                        false,
                        0,
                        0));
        assertThat(changes()).containsExactly("RAISED overload", "RAISED model-error");

        review(2);
        assertThat(book.alarms()).noneMatch(Alarm::standing);
    }

    private static Finding overload(int second, Severity severity) {
        return new Finding(
                "part",
                "overload",
                Finding.Kind.CONDITION,
                severity,
                true,
                "m",
                "a",
                Desk.START.plusSeconds(second),
                true,
                0,
                0);
    }

    private static long at(int second) {
        return Desk.T0 + second * Micros.SECOND;
    }

    private void review(Desk desk, int second) {
        review(
                second,
                desk.monitor().assess(Desk.START.plusSeconds(second)).findings().toArray(Finding[]::new));
    }

    private void review(int second, Finding... findings) {
        journal.addAll(book.review(List.of(findings), Desk.START.plusSeconds(second)));
    }

    private List<String> changes() {
        return journal.stream()
                .map(entry -> entry.change() + " " + entry.alarm().rule())
                .toList();
    }
}
