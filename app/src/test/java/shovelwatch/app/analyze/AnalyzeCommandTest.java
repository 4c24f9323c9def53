package shovelwatch.app.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.harness.Child;

class AnalyzeCommandTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("record.csv"), text);
    }

    private Path file(String heading, int rows, IntFunction<String> row) throws IOException {
        return file(IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", heading + "\n", "\n")));
    }

    private Object[] forComponent(Path file, String component, Object... more) throws IOException {
        Path fleet = Files.writeString(folder.resolve("fleet.yaml"), Samples.FLEET);
        return Stream.concat(Stream.of("analyze", file, "--fleet", fleet, "--component", component), Stream.of(more))
                .toArray();
    }

    private static void assertRefused(Cli run, String message) {
        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aBadSampleIsReportedAndThePeakBeforeItCounts() throws IOException {
        Path file = file("0\n5\nNaN\n1\n4\n0\n");

        JsonNode result = Cli.json("analyze", file, "--slope", 3);

        assertThat(result.get("samples").asInt()).isEqualTo(5);
        assertThat(result.get("bad_samples").asInt()).isEqualTo(1);
        assertThat(result.get("pseudo_damage").asDouble()).isEqualTo(27 + 125);
        assertThat(Cli.run("analyze", file).err()).contains("record.csv:3: left out a bad sample.");
    }

    @Test
    void aLikelyDeadChannelCodeIsPointedOutAndCanBeLeftOut() throws IOException {
        Path file = file("v\n0\n5\n-9999\n1\n");

        assertThat(Cli.run("analyze", file).err()).contains("add --missing -9999");
        assertThat(Cli.json("analyze", file, "--missing", "-9999")
                        .get("max_range")
                        .asDouble())
                .isEqualTo(5);
    }

    @Test
    void aDashReadsStandardInput() {
        InputStream usual = System.in;
        System.setIn(new ByteArrayInputStream("0\n100\n0\n100\n".getBytes(UTF_8)));
        try {
            assertThat(Cli.json("analyze", "-").get("cycles").asDouble()).isEqualTo(1.5);
        } finally {
            System.setIn(usual);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--slope=3 | choose the signal with --column. The columns are 1 \"a\", 2 \"b\".",
                "--column=b --slope=0 | --slope is 0",
                "--column=b --kind=vibration | Give --rate",
                "--column=b --kind=vibration --rate=1000 --elements=9 | give all of",
                "--column=b --component=handle | --component needs --fleet",
                "--column=b --shovel=s | need --component",
                "--column=b --encoding=utf9 | Did you mean",
                "--column=b --report=no/such/page.html | a folder that exists"
            })
    void badUsageNamesTheOptionToMend(String options, String message) throws IOException {
        Path file = file("a,b\n1.5,2\n2.5,1\n");

        assertRefused(
                Cli.run(Stream.concat(Stream.of("analyze", file), Stream.of(options.split(" ", -1)))
                        .toArray()),
                message);
    }

    @Test
    void aRecordWithNoTimesTakesTheSensorsRate() throws IOException {
        JsonNode result = Cli.json(forComponent(file("v", 201, i -> i % 2 == 0 ? "0" : "1000"), "handle"));

        // 100 cycles of ±105 MPa.
        assertThat(result.get("damage").asDouble())
                .isCloseTo(100 * Math.pow(105.0 / 290, 3) / 1e5, withinPercentage(1e-7));
        assertThat(result.get("rate_hz").asDouble()).isEqualTo(100);
    }

    @Test
    void aUnitOrRateThatContradictsTheFleetFileIsRefused() throws IOException {
        assertRefused(
                Cli.run(forComponent(file("v (mm/m)\n0.1\n0.2\n"), "handle")),
                "is in \"mm/m\", but the fleet file has handle-strain in \"ue\"");

        Path inMilliseconds = file("time,v", 50, i -> 10 * i + "," + i % 3 + ".5");
        assertRefused(
                Cli.run(forComponent(inMilliseconds, "handle")),
                "times give 0.1 Hz, but the fleet file has handle-strain at 100 Hz");
        assertThat(Cli.json(forComponent(inMilliseconds, "handle", "--rate", 100))
                        .at("/sensor/samples")
                        .asInt())
                .isEqualTo(50);
        assertRefused(Cli.run(forComponent(inMilliseconds, "handel")), "Did you mean \"handle\"?");
    }

    @Test
    void playBesideAnHourMeterGivesTheRemainingLife() throws IOException {
        Random random = new Random(4);
        Instant start = Instant.parse("2026-01-01T00:00:00Z");
        Path file = file(
                "time,play,meter",
                3001,
                i -> start.plusSeconds(3600L * i) + "," + (0.2 + 0.000362 * i + 0.02 * random.nextGaussian()) + ","
                        + i);

        JsonNode result = Cli.json(forComponent(file, "trunnion", "--column", "play", "--also", "hours=meter"));

        assertThat(result.at("/remaining_hours/p50").asDouble()).isCloseTo(1972, withinPercentage(5));
        assertThat(result.has("cycles")).isFalse();
    }

    @Test
    void theReportIsOnePageWithFourChartsInWhichNamesStayText() throws IOException {
        Path file =
                file("t,<script>a</script> (<b>)", 2000, i -> i / 100.0 + "," + Math.sin(2 * Math.PI * 5 * i / 100));
        Path page = folder.resolve("page.html");

        assertThat(Cli.run("analyze", file, "--report", page).status()).isZero();

        assertThat(Files.readString(page))
                .contains(
                        "<h2>Signal",
                        "<h2>Spectrum",
                        "<h2>Rainflow matrix",
                        "<h2>Damage",
                        "strongest peak is at 5 Hz",
                        "&lt;script&gt;a")
                .doesNotContain("<script", "<b>", "src=", "href=", "url(", "NaN", folder.toString());
        assertThat(Files.readString(page).split("<svg", -1)).hasSize(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5\n", "5\n5\n5\n", "0\n1e30\n-1e30\n", "0\n1e-300\n0\n", "NaN\n1\nNaN\n2\n"})
    void aReportCanBeMadeOfAnyRecord(String text) throws IOException {
        Path page = folder.resolve("page.html");

        for (String kind : List.of("strain", "vibration")) {
            assertThat(Cli.run(
                                    "analyze",
                                    file(text.repeat(text.length() > 2 ? 40 : 1)),
                                    "--kind",
                                    kind,
                                    "--rate",
                                    1000,
                                    "--report",
                                    page)
                            .err())
                    .contains("Wrote");
            assertThat(Files.readString(page)).doesNotContain("NaN", "Infinity");
        }
    }

    @Test
    void theReportNeverOverwritesTheRecord() throws IOException {
        Path file = file("1\n2\n");

        assertRefused(Cli.run("analyze", file, "--report", file), "would overwrite the record");
    }

    @Test
    void replayNeedsAStartSoThatRunningItTwiceCountsOnce() throws IOException {
        Path file = file("1\n2\n");
        String broker = "--mqtt=127.0.0.1:" + Child.freePort();

        assertRefused(Cli.run("replay", file, broker, "--shovel=a", "--sensor=b", "--rate=100"), "Give --start");
        assertRefused(Cli.run("replay", file, broker, "--shovel=a", "--sensor=b", "--start=now"), "Give --rate");
    }
}
