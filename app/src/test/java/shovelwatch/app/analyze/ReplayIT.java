package shovelwatch.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.harness.BridgeRecord;
import shovelwatch.app.harness.Site;
import shovelwatch.testing.Needs;

/** Files replayed into the service, through its real brokers. */
class ReplayIT {
    @TempDir
    static Path folder;

    private static Site site;

    @BeforeAll
    static void start() throws Exception {
        site = new Site(
                folder,
                Stream.of("bridge", "broken", "paced", "tdms", "tob1")
                        .map(id -> "  " + id + ":" + BridgeRecord.SHOVEL)
                        .collect(Collectors.joining("\n", "shovels:\n", "\n")));
        site.api.awaitReady();
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private static JsonNode replay(Path file, String shovel, String... more) {
        return Cli.json(Stream.concat(
                        Stream.of(
                                "replay",
                                file,
                                "--mqtt",
                                site.service.mqtt(),
                                "--shovel",
                                shovel,
                                "--sensor",
                                "strain"),
                        Stream.of(more))
                .toArray());
    }

    private static Path record(String name, int rows, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", "time (s),strain\n", "\n")));
    }

    @Test
    void theBridgeRecordGivesItsReferenceCountAtItsOwnTime() {
        assertThat(replay(BridgeRecord.file(), "bridge").get("samples").asInt()).isEqualTo(BridgeRecord.SAMPLES);

        BridgeRecord.assertCounted(site.api, "bridge");
        assertThat(site.api.shovel("bridge").at("/sensors/strain/last_time").asText())
                .isEqualTo("2022-11-04T09:32:05.365Z");
    }

    @Test
    void analyzeAgreesWithTheStreamOnARecordWithGapsThatIsReplayedAgain() throws IOException {
        Random random = new Random(5);
        List<String> rows = IntStream.range(0, 9000)
                .mapToObj(i -> (i / 100.0 + (i < 4321 ? 0 : 500)) + ","
                        + (i % 1000 == 7 ? "NaN" : 300 * random.nextGaussian()))
                .toList();
        Path whole = record("whole.csv", rows.size(), rows::get);
        String start = "--start=2024-05-01T07:59:30Z";

        replay(record("part.csv", 6000, rows::get), "broken", start, "--format=binary", "--block-seconds=7");
        replay(whole, "broken", start, "--fleet=" + site.fleetFile);

        JsonNode offline =
                Cli.json("analyze", whole, start, "--fleet", site.fleetFile, "--shovel=broken", "--component=handle");
        JsonNode live = site.api.awaitSamples("broken", "strain", 8991).at("/components/handle");
        assertThat(offline.at("/sensor/samples").asInt()).isEqualTo(8991);
        for (String figure : List.of("/cycles", "/damage", "/remaining_hours/p50")) {
            assertThat(live.at(figure).asDouble())
                    .as(figure)
                    .isPositive()
                    .isCloseTo(offline.get("component").at(figure).asDouble(), withinPercentage(1e-7));
        }
    }

    @Test
    void aLoggersOwnFileGivesTheSameDamageLiveAsItsSamplesDoAsText() throws IOException {
        int[] nine = {-2, 1, -3, 5, -1, 3, -4, 4, -2};
        Path text = record("nine.csv", nine.length, i -> i / 100.0 + "," + nine[i]);
        JsonNode offline = Cli.json("analyze", text, "--fleet", site.fleetFile, "--shovel=tdms", "--component=handle");

        replay(Needs.data("../cases/nine.tdms"), "tdms", "--start=2024-03-14T08:00:00Z");
        assertThat(replay(Needs.data("../cases/nine-tob1.dat"), "tob1")
                        .get("from")
                        .asText())
                .isEqualTo("2026-03-14T08:00:00Z");

        for (String shovel : List.of("tdms", "tob1")) {
            JsonNode live = site.api.awaitSamples(shovel, "strain", nine.length).at("/components/handle");
            assertThat(live.get("cycles").asDouble()).isEqualTo(4);
            assertThat(live.get("damage").asDouble())
                    .isPositive()
                    .isCloseTo(offline.get("damage").asDouble(), withinPercentage(1e-7));
        }
    }

    @Test
    void aPacedReplaySendsNoSampleBeforeItsTime() throws IOException {
        JsonNode result =
                replay(record("short.csv", 200, i -> i / 100.0 + "," + i % 7), "paced", "--start=now", "--speed=1");

        assertThat(Instant.parse(result.get("to").asText())).isBeforeOrEqualTo(Instant.now());
        assertThat(result.get("messages").asInt()).isEqualTo(2);
        site.api.awaitSamples("paced", "strain", 200);
    }
}
