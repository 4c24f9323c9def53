package shovelwatch.app.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.config.FleetFile;
import shovelwatch.health.ComponentHealth;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;
import shovelwatch.testing.Desk;

class ForecastCommandsTest {
    private static final String HISTORY = "unit,time,value\n"
            + IntStream.range(0, 44)
                    .mapToObj(i -> "u" + i / 11 + "," + (i % 11) * (400 + 40 * (i / 11)) + ","
                            + (0.2 + 0.02 * Math.pow(i % 11, 2)) + "\n")
                    .collect(Collectors.joining());

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "history", "design"})
    void theStreamAndTheCommandAgree(String extra) throws IOException {
        Path history = file("history.csv", HISTORY);
        Path fleet = file("fleet.yaml", """
                shovels:
                  s:
                    sensors: {play: {kind: displacement, unit: mm}, hours: {kind: hour-meter, unit: h}}
                    components:
                      trunnion: {type: wear, sensor: play, initial_mm: 0.2, limit_mm: 2.0%s}
                """.formatted(Map.of(
                        "", "", "history", ", history_file: history.csv", "design", ", design_wear_mm_per_1000h: 0.5")
                .get(extra)));
        ShovelMonitor monitor = new ShovelMonitor(FleetFile.load(fleet).shovel("s"), new MemoryStore());
        StringBuilder readings = new StringBuilder("time,value\n");
        Random random = new Random(1);
        for (int hour = 0; hour <= 2000; hour += 4) {
            double play = 0.2 + 0.02 * Math.pow(hour / 450.0, 2) + 0.02 * random.nextGaussian();
            Instant time = Desk.START.plus(Duration.ofMinutes(90L * hour));
            monitor.accept("hours", SampleBlock.spot(Micros.of(time), 12_000 + hour), time);
            monitor.accept("play", SampleBlock.spot(Micros.of(time), play), time);
            readings.append(hour).append(',').append(play).append('\n');
        }
        ComponentHealth live = monitor.assess(Desk.START).health().components().get("trunnion");
        List<Object> command =
                new ArrayList<>(List.of("forecast", file("play.csv", readings.toString()), "--limit", 2));
        command.addAll(Map.of(
                        "",
                        List.of(),
                        "history",
                        List.of("--history", history),
                        "design",
                        List.of("--initial", 0.2, "--design-rate", 0.0005))
                .get(extra));
        JsonNode desk = Cli.json(command.toArray());
        assertThat(desk.at("/life/p10").asDouble())
                .isCloseTo(2000 + live.remainingHours().p10(), withinPercentage(1e-4));
        assertThat(desk.at("/life/p50").asDouble())
                .isCloseTo(2000 + live.remainingHours().p50(), withinPercentage(1e-4));
        assertThat(desk.at("/life/p90").asDouble())
                .isCloseTo(2000 + live.remainingHours().p90(), withinPercentage(1e-4));
        assertThat(desk.get("reason").asText()).isEqualTo(live.reason());
    }

    @Test
    void theStreamAndTheCommandAgreeOnAThicknessWithItsDesignRateAndHistory() throws IOException {
        Path history = file("history.csv", "unit,time,value\na,0,30\na,900,26\na,1800,20\nb,0,30\nb,1100,25\n");
        Path fleet = file("fleet.yaml", """
                shovels:
                  s:
                    sensors: {gauge: {kind: displacement, unit: mm}, hours: {kind: hour-meter, unit: h}}
                    components:
                      liner: {type: wear, sensor: gauge, initial_mm: 30, limit_mm: 20, design_wear_mm_per_1000h: 4, history_file: history.csv}
                """);
        ShovelMonitor monitor = new ShovelMonitor(FleetFile.load(fleet).shovel("s"), new MemoryStore());
        StringBuilder readings = new StringBuilder("time,value\n");
        for (int hour = 0; hour <= 800; hour += 8) {
            double thickness = 30 - 0.005 * hour + 0.03 * Math.sin(hour);
            Instant time = Desk.START.plus(Duration.ofHours(hour));
            monitor.accept("hours", SampleBlock.spot(Micros.of(time), hour), time);
            monitor.accept("gauge", SampleBlock.spot(Micros.of(time), thickness), time);
            readings.append(hour).append(',').append(thickness).append('\n');
        }
        ComponentHealth live = monitor.assess(Desk.START).health().components().get("liner");
        Path file = file("liner.csv", readings.toString());
        JsonNode desk = Cli.json(
                "forecast", file, "--limit", 20, "--initial", 30, "--design-rate", 0.004, "--history", history);
        assertThat(desk.at("/remaining/p50").asDouble())
                .isCloseTo(1100, withinPercentage(15))
                .isCloseTo(live.remainingHours().p50(), withinPercentage(1e-4));
        assertThat(desk.get("reason").asText()).isEqualTo(live.reason());
    }

    @Test
    void theBacktestSaysHowOftenAndHowFarItPromisedTooMuch() throws IOException {
        // It heads straight for a life of 100, and ends at 80.
        Path file = file("early.csv", "unit,time,value\na,0,0\na,20,0.2\na,40,0.4\na,55,0.55\na,79,0.79\na,80,1\n");
        JsonNode result = Cli.json("backtest", file, "--limit", 1);
        assertThat(result.get("too_long_share").asDouble()).isEqualTo(1);
        assertThat(result.get("worst_life_ratio").asDouble()).isCloseTo(1.25, withinPercentage(2));
        assertThat(Cli.run("backtest", file, "--limit", 1).out()).contains("too long in 3 of them (100 %)");
    }

    @Test
    void theBacktestNamesALifeThatOneStrayReadingEnds() throws IOException {
        Path file = file("slip.csv", HISTORY.replace("u1,1760,0.52", "u1,1760,5.2"));
        assertThat(Cli.run("backtest", file, "--limit", 2).err())
                .contains("\"u1\" is ended by one reading, 5.2 at 1760");
    }

    @Test
    void closingZerosAreADeadProbeUnlessARemarkSaysReplaced() throws IOException {
        String rows = "time,value,remark\n0,0.2,\n1000,0.56,\n2000,0.92,\n3000,1.28,\n3250,0,%s\n3500,0,\n";
        Path dead = file("dead.csv", rows.formatted(""));
        assertThat(Cli.run("forecast", dead, "--limit", 2).err()).contains("dead.csv:6", "dead probe");
        assertThat(Cli.json("forecast", dead, "--limit", 2).at("/life/p50").asDouble())
                .isCloseTo(5000, withinPercentage(3));
        assertThat(Cli.run("forecast", file("new.csv", rows.formatted("replaced")), "--limit", 2)
                        .err())
                .contains("is taken as replaced");
    }

    @Test
    void aDesignRateForAThicknessAsksForThatOfANewPart() throws IOException {
        Path file = file("liner.csv", "time,value\n0,30\n400,28\n800,26\n");
        assertThat(Cli.run("forecast", file, "--limit", 20, "--design-rate", 0.005)
                        .err())
                .contains("with --initial");
    }

    @Test
    void twoReadingsGiveAWideIntervalThatHistoryNarrows() throws IOException {
        Path two = file("two.csv", "time,value\n0,0.2\n1350,0.38\n");
        JsonNode alone = Cli.json("forecast", two, "--limit", 2);
        JsonNode informed = Cli.json("forecast", two, "--limit", 2, "--history", file("history.csv", HISTORY));
        assertThat(alone.get("basis").asText()).isEqualTo("few-readings");
        assertThat(alone.at("/life/p90").asDouble() / alone.at("/life/p10").asDouble())
                .isGreaterThan(3);
        assertThat(informed.at("/life/p90").asDouble()
                        / informed.at("/life/p10").asDouble())
                .isLessThan(1.5);
        assertThat(informed.at("/life/p50").asDouble()).isCloseTo(450 * Math.sqrt(90), withinPercentage(5));
    }

    @Test
    void aThicknessReadOnDatesInAnyOrderIsForecastDownToItsLimit() throws IOException {
        Path file = file(
                "liner.csv",
                "Date;Thickness, mm\n21.01.2026;28,0\n01.01.2026;30,0\n11.01.2026;29,0\n26.01.2026;\n31.01.2026;27,0\n10.02.2026;26,0\n");
        Cli run = Cli.run("forecast", file, "--limit", 25);
        assertThat(run.out())
                .contains("On 2026-02-10 the value is", "Days left")
                .containsPattern("Date +2026-02-\\d+ +2026-02-(19|20) ");
        assertThat(run.err()).contains("is taken as the value", "1 row without a value", "counted in days");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0,1;10,0.8;20,0.7|no growth", "0,1|Fewer than two", "5,1;5,1.2|no growth"})
    void readingsThatLeadNowhereGiveAReasonAndNoNumber(String rows, String reason) throws IOException {
        JsonNode result =
                Cli.json("forecast", file("play.csv", "time,value\n" + rows.replace(';', '\n')), "--limit", 2);
        assertThat(result.get("life").isNull()).isTrue();
        assertThat(result.get("reason").asText()).contains(reason);
    }

    @Test
    void oneUnitOfSeveralIsChosenByNameAndLearnsFromTheRest() throws IOException {
        Path all = file("all.csv", HISTORY + "new,0,0.2\nnew,1350,0.38\n");
        assertThat(Cli.run("forecast", all, "--limit", 2).err()).contains("holds 5 parts", "--unit");
        assertThat(Cli.run("forecast", all, "--limit", 2, "--unit", "neu").err())
                .contains("Did you mean \"new\"");
        assertThat(Cli.json("forecast", all, "--limit", 2, "--unit", "new")
                        .get("like_parts")
                        .asInt())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "unit,time,value;a,0,0;a,5,1|The values run from 0 to 1",
                "time,a,b,c;0,0,0,0;5,1,20,300|cannot tell which column holds the value",
                "unit,time,value;a,0,0;a,5,1;,9,3|wear.csv:4"
            })
    void aFileThatCannotBeScoredSaysWhy(String rows, String cause) throws IOException {
        Cli run = Cli.run("backtest", file("wear.csv", rows.replace(';', '\n')), "--limit", 2);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
