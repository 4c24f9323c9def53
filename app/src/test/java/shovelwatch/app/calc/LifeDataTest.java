package shovelwatch.app.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
}
