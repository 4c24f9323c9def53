package shovelwatch.app.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.testing.Needs;

class LifeDataTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("lives.csv"), text);
    }

    @ParameterizedTest
    @CsvSource({
        "bearing-cages, 2.035319, 11792.18",
        "shock-absorbers, 3.160470, 27718.72",
        "generator-fans, 1.058446, 26296.85"
    })
    void publicLifeDataGiveTheReferenceWeibullFits(String name, double shape, double scale) {
        JsonNode weibull = Cli.json("calc", "life-data", Needs.data("life/" + name + ".csv"))
                .get("weibull");
        assertThat(weibull.get("shape").asDouble()).isCloseTo(shape, withinPercentage(1e-4));
        assertThat(weibull.get("scale").asDouble()).isCloseTo(scale, withinPercentage(1e-4));
    }

    @Test
    void uncensoredLivesGiveTheClosedFormFitsAndBounds() throws IOException {
        JsonNode fit = Cli.json("calc", "life-data", file("time,status\n10,1\n100,1\n1000,1\n"));
        assertThat(fit.at("/normal/mean").asDouble()).isCloseTo(370, within(1e-6));
        assertThat(fit.at("/lognormal/median").asDouble()).isCloseTo(100, within(1e-6));
        double logSd = Math.log(10) * Math.sqrt(2 / 3.0);
        assertThat(fit.at("/lognormal/log_sd").asDouble()).isCloseTo(logSd, within(1e-8));
        // The likelihood ratio of a normal mean is n·ln(1 + d²/s²), and χ² at 90 % is 2.705543.
        assertThat(fit.at("/lognormal/log_mean_upper").asDouble())
                .isCloseTo(Math.log(100) + logSd * Math.sqrt(Math.expm1(2.705543 / 3)), within(1e-5));
    }

    @Test
    void aThirdColumnThatIsNotTakenAsTheCountIsPointedOut() throws IOException {
        JsonNode result = Cli.json("calc", "life-data", file("time,status,Anzahl\n500,1,3\n900,0,8"));
        assertThat(result.get("units").asInt()).isEqualTo(2);
        assertThat(result.get("notes").toString()).contains("each row is one unit", "Anzahl");
    }

    @Test
    void noFailureGivesAReasonAndALowerBound() throws IOException {
        JsonNode result = Cli.json("calc", "life-data", file("time,status,count\n1000,0,9\n"), "--assumed-shape", 2);
        assertThat(result.at("/weibull/shape").isNull()).isTrue();
        assertThat(result.get("reason").asText()).startsWith("Nothing has failed");
        assertThat(result.at("/weibayes/scale_lower").asDouble())
                .isCloseTo(3000 / Math.sqrt(-Math.log(0.05)), within(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"500,1;900,0;900,0|One failure", "500,failed;500,failed;200,running|at one time"})
    void failuresThatCannotShowScatterGiveAReasonAndBounds(String rows, String reason) throws IOException {
        JsonNode result = Cli.json("calc", "life-data", file("time,status\n" + rows.replace(';', '\n')));
        assertThat(result.get("reason").asText()).contains(reason);
        assertThat(result.at("/weibayes/scale").asDouble())
                .isStrictlyBetween(
                        result.at("/weibayes/scale_lower").asDouble(),
                        result.at("/weibayes/scale_upper").asDouble());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "700,2,1|must be 1 (failed) or 0",
                "0,1,1|must be above 0",
                "-5,0,1|negative",
                "700,1,1.5|whole number"
            })
    void aBadRowIsNamedWithItsLine(String row, String cause) throws IOException {
        Cli run = Cli.run("calc", "life-data", file("time,status,count\n500,1,1\n" + row + "\n"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("lives.csv:3", cause);
    }

    private JsonNode fit(String rows, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("lives.csv"), rows.replace('~', '\n'));
        return Cli.json(Stream.concat(Stream.of("calc", "life-data", file), Stream.of(options))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource({"Suspended,", "Censored,", "Censurado,", "Still in,--suspended-column=2"})
    void aColumnOfSuspensionsIsNotReadAsOneOfFailures(String heading, String option) throws IOException {
        JsonNode result = fit(
                "Hours," + heading + "~400,0~700,0~900,0~1300,0~1500,1~1500,1~2000,1",
                Stream.ofNullable(option).toArray(String[]::new));

        assertThat(result.get("failures").asInt()).isEqualTo(4);
        assertThat(result.at("/weibull/shape").asDouble()).isCloseTo(1.58399, within(1e-5));
        assertThat(result.at("/weibull/scale").asDouble()).isCloseTo(1779.21, within(0.01));
    }

    @Test
    void aLifeFirstWatchedLateIsConditionalOnReachingThatAge() throws IOException {
        JsonNode result = fit(
                "time,status,entry~5200,1,5000~5900,1,5000~6400,1,6000~7100,1,4000~7500,0,7000~8300,1,8000~2500,1,0~3000,0,0");

        assertThat(result.at("/weibull/b10").asDouble()).isCloseTo(2020.7, within(0.05));
        assertThat(result.at("/constant_rate/mtbf").asDouble()).isCloseTo(10_900 / 6.0, within(1e-6));
    }

    /** The reference values are from a direct maximisation and profiling of the likelihood with SciPy. */
    @Test
    void failuresBetweenInspectionsAreFittedAsIntervals() throws IOException {
        JsonNode result = fit("last sound,found,entry,site~0,1000,0,a~1000,2000,0,a~1000,2000,500,a~2000,3000,0,a"
                + "~2000,3000,1500,a~3000,,0,a~2500,2500,0,a");

        assertThat(result.at("/weibull/shape").asDouble()).isCloseTo(2.314026, within(1e-5));
        assertThat(result.at("/weibull/shape_lower").asDouble()).isCloseTo(1.014285, within(1e-5));
        assertThat(result.at("/weibull/shape_upper").asDouble()).isCloseTo(4.357516, within(1e-5));
        assertThat(result.at("/weibull/log_likelihood").asDouble()).isCloseTo(-15.620729, within(1e-5));
        assertThat(result.at("/lognormal/log_sd").asDouble()).isCloseTo(0.537847, within(1e-5));
        assertThat(result.get("notes").toString()).contains("Passed over column 4");
    }

    @Test
    void anyMixOfLateEntriesAndIntervalsEndsInAFitOrAReason() throws IOException {
        Random random = new Random(5);
        int fitted = 0;
        for (int round = 0; round < 60; round++) {
            StringBuilder rows = new StringBuilder("time,status,entry,last sound");
            for (int unit = 2 + random.nextInt(8); unit > 0; unit--) {
                int entry = random.nextInt(3) * random.nextInt(500);
                int sound = entry + random.nextInt(2) * random.nextInt(900);
                rows.append("~%d,%d,%d,%s"
                        .formatted(
                                sound + 1 + random.nextInt(500),
                                Math.min(1, random.nextInt(4)),
                                entry,
                                round % 2 == 0 ? "" : sound));
            }
            JsonNode result = fit(rows.toString());
            if (result.has("reason")) {
                assertThat(result.at("/weibull/shape").isNull()).isTrue();
            } else {
                fitted++;
                assertThat(result.at("/weibull/shape").asDouble())
                        .as("%s", rows)
                        .isStrictlyBetween(result.at("/weibull/shape_lower").asDouble(), 1e3);
            }
        }
        assertThat(fitted).isStrictlyBetween(30, 60);
    }
}
