package shovelwatch.app.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.testing.Needs;

/** The forecaster on public measurements, and on made-up histories that once misled it. */
class MeasuredWearTest {
    /** The baselines' errors were computed apart from this project. */
    private record Published(String name, double limit, int forecasts, double fleetMean, double line) {}

    private static final List<Published> SETS = List.of(
            new Published("conveyor-belts", 15, 8, 2.8, 21.9),
            new Published("cylinder-liners", 2.5, 7, 14.2, 18.9),
            new Published("sliding-wear", 30, 12, 23.2, 46.5),
            new Published("lasers", 6, 45, 19.0, 9.3),
            new Published("alloy-cracks", 1.6, 36, 6.9, 56.0),
            new Published("end-mill", 0.3, 12, 30.9, 27.0),
            new Published("filters", 300, 102, 56.9, 477.8),
            new Published("luminosity-25c", 0.8, 53, 35.5, 25.6),
            new Published("coatings", 0.3, 98, 62.7, 26.1),
            new Published("luminosity-65c", 0.65, 60, 26.2, 26.4),
            new Published("luminosity-105c", 0.5, 57, 51.0, 30.2));

    @Test
    void theElevenSetsMeetTheirTargetsAndTheManualShowsTheFigures() throws IOException {
        List<String> manual = Files.readAllLines(Needs.root().resolve("docs/forecasts.md"));
        List<Double> errors = new ArrayList<>();
        int covered = 0;
        for (Published set : SETS) {
            JsonNode result = Cli.json("backtest", Needs.data("wear/" + set.name + ".csv"), "--limit", set.limit);
            double error = result.get("error_percent").asDouble();
            double worst = result.get("worst_life_ratio").asDouble();
            assertThat(result.get("forecasts").asInt()).isEqualTo(set.forecasts);
            assertThat(result.get("fleet_mean_error_percent").asDouble()).isCloseTo(set.fleetMean, within(0.05));
            assertThat(result.get("straight_line_error_percent").asDouble()).isCloseTo(set.line, within(0.05));
            assertThat(error).as(set.name).isLessThanOrEqualTo(Math.min(set.fleetMean, set.line) + 5);
            assertThat(worst).as(set.name).isLessThanOrEqualTo(3.5);
            String figures = String.format(
                    Locale.ROOT,
                    "| %.1f %% | %d of %d | %.1f |",
                    error,
                    result.get("covered").asInt(),
                    set.forecasts,
                    worst);
            assertThat(manual).as(figures).anyMatch(line -> line.contains(set.name) && line.contains(figures));
            errors.add(error);
            covered += result.get("covered").asInt();
        }
        assertThat(mean(errors)).isLessThanOrEqualTo(15);
        assertThat(mean(errors.subList(0, 5))).isLessThanOrEqualTo(12);
        assertThat(covered / 490.0).isBetween(0.7, 0.9);
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(each -> each).average().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"end-mill, edge1, 9, 0.3, 32.4", "end-mill, edge4, 42, 0.35, 60.8", "filters, train50, 17, 300, 56.7"})
    void whereWearRestsP10IsNotBeyondTheTrueLife(
            String set, String unit, double until, double limit, double life, @TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("known.csv"),
                Files.readAllLines(Needs.data("wear/" + set + ".csv")).stream()
                        .filter(row ->
                                !row.startsWith(unit + ",") || Double.parseDouble(row.split(",", -1)[1]) <= until)
                        .toList());
        JsonNode result = Cli.json("forecast", file, "--limit", limit, "--unit", unit);
        assertThat(result.at("/life/p10").asDouble()).isBetween(until, life);
        assertThat(result.at("/life/p90").asDouble()).isGreaterThan(life);
    }

    private static JsonNode forecast(String part, String history) {
        return Cli.json(
                "forecast",
                Needs.data("../cases/" + part),
                "--limit",
                2,
                "--history",
                Needs.data("../cases/" + history));
    }

    @Test
    void aRestingPartIsGivenTheLifeOfThoseThatRestedAndRanAway() {
        JsonNode result = forecast("resting-part.csv", "resting-history.csv");
        assertThat(result.at("/life/p10").asDouble()).isLessThanOrEqualTo(5300);
        assertThat(result.at("/life/p50").asDouble()).isBetween(4500.0, 6500.0);
    }

    @ParameterizedTest
    @CsvSource({"probe-history-sound.csv", "probe-history-step.csv"})
    void aStepInTheOnlyLikePartsProbeDoesNotMoveTheForecast(String history) {
        assertThat(forecast("probe-part.csv", history).at("/remaining/p50").asDouble())
                .isCloseTo(2150, withinPercentage(3));
    }
}
