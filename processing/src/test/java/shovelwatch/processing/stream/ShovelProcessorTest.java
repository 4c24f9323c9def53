package shovelwatch.processing.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Section;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class ShovelProcessorTest {
    /** The driver commits after each record. This rests on a call inside Kafka Streams, so it guards each upgrade of that. */
    @Test
    void aCommitWritesWhatWasHeldBackToTheChangelog(@TempDir Path folder) {
        Map<String, Object> shovel = Map.of("sensors", Map.of("play", Map.of("kind", "displacement", "unit", "mm")));
        Fleet fleet = Fleet.parse(Section.of("fleet", Map.of("shovels", Map.of("s", shovel))));
        Properties config = new Properties();
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, Topics.APPLICATION);
        try (TopologyTestDriver driver = new TopologyTestDriver(
                new ShovelTopology(fleet, 1, new SimpleMeterRegistry()).build(), config, Desk.START)) {
            driver.createInputTopic(Reading.TOPIC, new StringSerializer(), new ByteArraySerializer())
                    .pipeInput("s", new Reading("play", SampleBlock.spot(Desk.T0, 1)).toBytes(), Desk.START);
            assertThat(driver.createOutputTopic(Topics.STATE, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                            .readKeyValuesToList())
                    .extracting(record -> ShovelStore.shelfOf(record.key))
                    .contains("sensor/play/displacement/readings", ReadingsCursor.NAMESPACE);
        }
    }

    @Test
    void aShovelThatCannotBeAssessedGoesStaleAloneAndIsTriedAgain(@TempDir Path folder) {
        Map<String, Object> shovel = Map.of("sensors", Map.of("play", Map.of("kind", "displacement", "unit", "mm")));
        Fleet fleet = Fleet.parse(Section.of("fleet", Map.of("shovels", Map.of("bad", shovel, "good", shovel))));
        Properties config = new Properties();
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        try (TopologyTestDriver driver = new TopologyTestDriver(
                new ShovelTopology(fleet, 1, new SimpleMeterRegistry()).build(), config, Desk.START)) {
            TestInputTopic<String, byte[]> readings =
                    driver.createInputTopic(Reading.TOPIC, new StringSerializer(), new ByteArraySerializer());
            TestOutputTopic<String, byte[]> health =
                    driver.createOutputTopic(Topics.HEALTH, new StringDeserializer(), new ByteArrayDeserializer());
            for (int hour = 0; hour < 4; hour++) {
                readings.pipeInput(
                        "bad",
                        new Reading("play", SampleBlock.spot(Desk.T0 + hour * Micros.HOUR, 1)).toBytes(),
                        Desk.START);
            }
            ShovelStore store =
                    new ShovelStore(((TaskStore) driver.getAllStateStores().get(Topics.STORE)).wrapped(), "bad");
            String shelf = "sensor/play/displacement/readings";
            byte[] sound = store.get(shelf, Desk.T0);
            store.put(shelf, Desk.T0, Arrays.copyOf(sound, 3));

            driver.advanceWallClockTime(Duration.ofSeconds(3));
            assertThat(health.readKeyValuesToMap()).containsOnlyKeys("good");

            store.put(shelf, Desk.T0, sound);
            driver.advanceWallClockTime(Duration.ofSeconds(3));
            assertThat(health.readKeyValuesToMap()).containsKey("bad");
        }
    }
}
