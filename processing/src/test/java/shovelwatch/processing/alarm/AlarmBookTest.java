package shovelwatch.processing.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import shovelwatch.health.Finding;
import shovelwatch.health.Severity;
import shovelwatch.processing.alarm.AlarmCommand.Verb;
import shovelwatch.processing.alarm.JournalEntry.Change;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

class AlarmBookTest {
    private static final Instant START = Desk.START;

    private final MemoryStore store = new MemoryStore();
    private final List<JournalEntry> journal = new ArrayList<>();
    private AlarmBook book = new AlarmBook("s", store);

    @Test
    void anAlarmThatReturnsUnseenWaitsToBeAcknowledged() {
        review(0, finding(Severity.WARNING, true));
        review(1);
        assertThat(alarm().state()).isEqualTo(Alarm.State.RETURNED);
        obey(2, Verb.ACKNOWLEDGE, null);
        assertThat(book.alarms()).isEmpty();
        assertThat(journal)
                .map(JournalEntry::change)
                .containsExactly(Change.RAISED, Change.RETURNED, Change.ACKNOWLEDGED);
        assertThat(journal).map(JournalEntry::by).containsExactly("", "", "dispatcher");
    }

    @Test
    void theDeadbandHoldsAnAlarmAndRaisesNone() {
        review(0, finding(Severity.WARNING, false));
        assertThat(book.alarms()).isEmpty();
        review(1, finding(Severity.WARNING, true), finding(Severity.CRITICAL, false));
        review(2, finding(Severity.WARNING, false));
        assertThat(alarm().severity()).isEqualTo(Severity.WARNING);
        assertThat(journal).map(JournalEntry::change).containsExactly(Change.RAISED);
    }

    @Test
    void delaysIgnoreWhatIsBriefInEitherDirection() {
        Finding delayed = new Finding(
                "part", "rule", Finding.Kind.CONDITION, Severity.WARNING, true, "m", "a", START, false, 10, 20);
        review(0, delayed);
        review(9);
        review(10, delayed);
        review(19, delayed);
        assertThat(journal).isEmpty();
        review(20, delayed);
        review(21);
        review(40, delayed);
        book = new AlarmBook("s", store);
        review(41);
        review(60);
        assertThat(alarm().standing()).isTrue();
        review(61);
        assertThat(journal).map(JournalEntry::ts).containsExactly(START.plusSeconds(20), START.plusSeconds(61));
    }

    @Test
    void growingWorseUndoesAcknowledgementAndShelving() {
        review(0, finding(Severity.WARNING, true));
        AlarmCommand stale = obey(1, Verb.ACKNOWLEDGE, null);
        obey(2, Verb.SHELVE, START.plusSeconds(100));
        review(3, finding(Severity.WARNING, true), finding(Severity.CRITICAL, true));
        assertThat(book.obey(stale, START.plusSeconds(4))).isEmpty();
        assertThat(alarm().state()).isEqualTo(Alarm.State.ACTIVE);
        assertThat(alarm().severity()).isEqualTo(Severity.CRITICAL);
    }

    @Test
    void aShelfCoversAnAlarmThatComesAndGoesUntilItRunsOutEvenAcrossARestart() {
        review(0, finding(Severity.WARNING, true));
        obey(1, Verb.SHELVE, START.plusSeconds(100));
        review(2);
        book = new AlarmBook("s", store);
        review(99, finding(Severity.WARNING, true));
        assertThat(alarm().annunciated()).isFalse();
        review(100, finding(Severity.WARNING, true));
        assertThat(alarm().state()).isEqualTo(Alarm.State.ACTIVE);
    }

    @Test
    void aShelvedAlarmThatIsOverGoesWithItsShelf() {
        review(0, finding(Severity.WARNING, true));
        obey(1, Verb.SHELVE, START.plusSeconds(100));
        review(2);
        review(100);
        assertThat(book.alarms()).isEmpty();
    }

    @Test
    void eachOccurrenceIsReportedOnceAndTheNewestIsShown() {
        review(0, occurrence(-5));
        obey(1, Verb.ACKNOWLEDGE, null);
        book = new AlarmBook("s", store);
        review(2, occurrence(-4));
        assertThat(alarm().state()).isEqualTo(Alarm.State.ACKNOWLEDGED);
        review(3, occurrence(-4), occurrence(-600));
        assertThat(alarm().state()).isEqualTo(Alarm.State.ACTIVE);
        assertThat(alarm().at()).isEqualTo(START.minusSeconds(4));
        assertThat(journal)
                .filteredOn(entry -> entry.change() == Change.RAISED)
                .map(entry -> entry.alarm().late())
                .containsExactly(false, true);
    }

    @Test
    void playHoveringOnItsLimitForADayMakesOneAlarm() {
        Desk desk = new Desk(
                Map.of("play", Map.of("kind", "displacement", "unit", "mm")),
                Map.of("trunnion", Map.of("type", "wear", "sensor", "play", "initial_mm", 0.2, "limit_mm", 2.0)));
        Random noise = new Random(1);
        for (int second = 0; second < 86_400; second += 300) {
            desk.send(
                    "play",
                    SampleBlock.spot(
                            Desk.T0 + second * Micros.SECOND, 2 + (second == 0 ? 0 : 0.03 * noise.nextGaussian())));
            Instant now = START.plusSeconds(second);
            journal.addAll(book.review(desk.monitor().assess(now).findings(), now));
        }
        assertThat(journal)
                .map(entry -> entry.change() + " " + entry.alarm().rule())
                .containsExactly("RAISED play-limit");
    }

    @Test
    void aShovelThatDropsOffTheNetworkIsOneAlarmAndOneSilentSensorIsAnother() {
        Map<String, Object> gauge = Map.of("kind", "strain", "unit", "ue", "rate_hz", 0.1);
        Desk desk = new Desk(Map.of("a", gauge, "b", gauge, "c", gauge), Map.of());
        for (int second = 0; second < 3000; second += 10) {
            for (String sensor :
                    second < 1000 ? List.of("a", "b", "c") : second < 2000 ? List.of("a", "b") : List.<String>of()) {
                desk.send(sensor, SampleBlock.of(Desk.T0 + second * Micros.SECOND, 0.1, second));
            }
            Instant now = START.plusSeconds(second + 10);
            journal.addAll(book.review(desk.monitor().assess(now).findings(), now));
        }
        assertThat(journal)
                .filteredOn(entry -> entry.change().annunciates())
                .map(entry -> entry.alarm().id())
                .containsExactly("s~c~sensor-silent", "s~~shovel-silent");
        assertThat(book.alarms()).filteredOn(Alarm::standing).hasSize(1);
    }

    @Test
    void ratesCountWhatCalledForAttentionInThePeriod() {
        for (int second : new int[] {0, 4000, 4100, 4200, 5000}) {
            review(second, finding(Severity.WARNING, true));
            review(second + 1);
        }
        assertThat(AlarmRates.of(journal, Duration.ofHours(2), START.plusSeconds(7300)))
                .isEqualTo(new AlarmRates(2, 4, 2, 3, List.of(new AlarmRates.Offender("s", "part", "rule", 4))));
    }

    private static Finding finding(Severity severity, boolean raises) {
        return new Finding("part", "rule", Finding.Kind.CONDITION, severity, raises, "m", "a", START, false, 0, 0);
    }

    private static Finding occurrence(int second) {
        return new Finding(
                "part",
                "overload",
                Finding.Kind.CONDITION,
                Severity.CRITICAL,
                true,
                "m",
                "a",
                START.plusSeconds(second),
                true,
                0,
                0);
    }

    private void review(int second, Finding... findings) {
        journal.addAll(book.review(List.of(findings), START.plusSeconds(second)));
    }

    private AlarmCommand obey(int second, Verb verb, Instant until) {
        AlarmCommand command = new AlarmCommand(verb, alarm().id(), alarm().raisedAt(), "dispatcher", "known", until);
        journal.addAll(book.obey(command, START.plusSeconds(second)));
        return command;
    }

    private Alarm alarm() {
        assertThat(book.alarms()).hasSize(1);
        return book.alarms().get(0);
    }
}
