package shovelwatch.processing.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.input.Ids;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.alarm.AlarmCommand;
import shovelwatch.processing.alarm.JournalEntry;
import shovelwatch.processing.internal.ReadingsLog;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;
import shovelwatch.wear.WearPath;

/** What a task's alarms do when the fleet file or the readings topic changes under it. */
class FleetChangeTest {
    @TempDir
    Path folder;

    private final List<JournalEntry> journal = new ArrayList<>();
    private ShovelTopology topology;
    private TopologyTestDriver driver;

    private static Map<String, Object> shovel(double limitMm, int silentAfterSeconds, int delaySeconds) {
        return Map.of(
                "alarms", Map.of("on_delay_s", delaySeconds),
                "sensors",
                        Map.of(
                                "play",
                                Map.of("kind", "displacement", "unit", "mm", "silent_after_s", silentAfterSeconds)),
                "components",
                        Map.of(
                                "pin",
                                Map.of("type", "wear", "sensor", "play", "initial_mm", 0.2, "limit_mm", limitMm)));
    }

    private static Fleet fleet(Map<String, Object> shovels) {
        return Fleet.parse(Section.of("fleet", Map.of("shovels", shovels)));
    }

    private void start(Map<String, Object> shovels) {
        Properties config = new Properties();
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        topology = new ShovelTopology(fleet(shovels), 1, new SimpleMeterRegistry());
        driver = new TopologyTestDriver(topology.build(), config, Desk.START);
    }

    @AfterEach
    void stop() {
        if (driver != null) {
            driver.close();
        }
    }

    private void send(String topic, String shovel, byte[] value) {
        driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(shovel, value, Desk.START);
    }

    private void wearOut(String shovel) {
        send(Reading.TOPIC, shovel, new Reading("play", SampleBlock.spot(Desk.T0, 2.5)).toBytes());
    }

    private void acknowledgeLast(String rule) {
        Alarm alarm = journal.stream()
                .map(JournalEntry::alarm)
                .filter(one -> one.rule().equals(rule))
                .reduce((first, last) -> last)
                .orElseThrow();
        send(
                Topics.COMMANDS,
                alarm.shovel(),
                Versioned.write(new AlarmCommand(
                        AlarmCommand.Verb.ACKNOWLEDGE, alarm.id(), alarm.raisedAt(), "desk", "", null)));
    }

    /** Lets time pass, and gives one rule's changes meanwhile, as in "a raised active". */
    private List<String> after(int seconds, String rule) {
        for (int passed = 0; passed < seconds; passed += 2) {
            driver.advanceWallClockTime(Duration.ofSeconds(2));
        }
        List<JournalEntry> fresh = driver
                .createOutputTopic(Topics.ALERTS, new StringDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()
                .stream()
                .map(bytes -> Versioned.read(bytes, JournalEntry.class))
                .toList();
        journal.addAll(fresh);
        return fresh.stream()
                .filter(entry -> entry.alarm().rule().equals(rule))
                .map(entry -> entry.alarm().shovel() + " " + Ids.of(entry.change()) + " "
                        + Ids.of(entry.alarm().state()))
                .toList();
    }

    @Test
    void savingTheFileRestartsTheSilenceTimerOnlyOfAShovelThatChanged() {
        start(Map.of("same", shovel(2, 60, 0), "edited", shovel(2, 60, 0)));
        assertThat(after(40, "shovel-silent")).isEmpty();
        topology.setFleet(fleet(Map.of("same", shovel(2, 60, 0), "edited", shovel(3, 60, 0))));
        assertThat(after(40, "shovel-silent")).containsExactly("same raised active");
    }

    @Test
    void anAlarmsDelayRunsOnThroughAnEdit() {
        start(Map.of("a", shovel(2, 9000, 60)));
        wearOut("a");
        assertThat(after(40, "play-limit")).isEmpty();
        topology.setFleet(fleet(Map.of("a", shovel(2.1, 9000, 60))));
        assertThat(after(40, "play-limit")).containsExactly("a raised active");
    }

    @Test
    void aRemovedShovelsAlarmClearsOnceAndComesBackWithItAsItWas() {
        Map<String, Object> both = Map.of("a", shovel(2, 9000, 0), "a-1", shovel(2, 9000, 0));
        start(both);
        wearOut("a");
        wearOut("a-1");
        after(10, "play-limit");
        acknowledgeLast("play-limit");
        String seen = after(4, "play-limit").get(0).split(" ", -1)[0];

        topology.setFleet(fleet(Map.of("other", shovel(2, 9000, 0))));
        assertThat(after(4, "play-limit")).containsExactly("a returned cleared", "a-1 returned cleared");
        topology.setFleet(fleet(Map.of("another", shovel(2, 9000, 0))));
        assertThat(after(4, "play-limit")).isEmpty();

        topology.setFleet(fleet(both));
        assertThat(after(10, "play-limit")).hasSize(2).contains(seen + " raised acknowledged");
    }

    @Test
    void aLossIsActiveUntilItIsAcknowledgedAndAnotherRingsAgain() {
        start(Map.of("a", shovel(2, 9000, 0)));
        topology.setReadingsLog(new ReadingsLog("id", Map.of(0, 5L), Map.of()));
        assertThat(after(60, Loss.RULE)).containsExactly("a raised active");
        topology.setFleet(fleet(Map.of("a", shovel(3, 9000, 0))));
        topology.setReadingsLog(new ReadingsLog("id", Map.of(0, 7L), Map.of()));
        assertThat(after(10, Loss.RULE)).containsExactly("a raised active");
        assertThat(journal.get(journal.size() - 1).alarm().message()).contains("7 messages");

        acknowledgeLast(Loss.RULE);
        assertThat(after(10, Loss.RULE)).containsExactly("a acknowledged acknowledged", "a returned cleared");
    }

    @Test
    void aChangedHistoryFileChangesItsShovelThoughTheFleetFileReadsTheSame() {
        assertThat(Settings.same(withHistory(1), withHistory(1))).isTrue();
        assertThat(Settings.same(withHistory(1), withHistory(1.1))).isFalse();
    }

    private static Object withHistory(double mm) {
        Map<String, Object> part = Map.of("type", "wear", "history_file", "lives.csv");
        return Fleet.parse(
                        Section.of("fleet", Map.of("shovels", Map.of("a", Map.of("components", Map.of("pin", part))))),
                        file -> List.of(new WearPath(new double[] {100}, new double[] {mm})))
                .shovel("a");
    }
}
