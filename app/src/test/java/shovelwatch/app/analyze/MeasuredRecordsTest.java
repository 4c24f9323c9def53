package shovelwatch.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.testing.Needs;

/** Public measurements, as their authors saved them, against figures from independent tools. */
class MeasuredRecordsTest {
    @ParameterizedTest
    @CsvSource({
        "bridge-strain-100hz.csv, 2, 72000, 22313.5, 6879.4916323849, 277750.11511363, 10.254482269287",
        "steel-test-catman.asc, 4, 38730, 8290, 7491536.7226433, 212888083721.33, 186.18",
        "steel-test-catman.asc, 5, 38730, 7644.5, 11248697.626148, 426654000452.27, 215.514",
        "fatigue-rig.csv, 4, 21275, 2196.5, 120.89315436173, 308.06948876808, 2.0152",
        "impact-labview.lvm, m_1, 16384, 1451, 363.62763876540, 1567.8691180897, 3.295207",
        "campbell-toa5.dat, AirTC_Avg, 144, 31, 3277.88501807, 981180.10124020, 18.074"
    })
    void aStrainRecordGivesItsReferenceCount(
            String name, String column, long samples, double cycles, double cubes, double fifths, double largest) {
        Path file = Needs.data("strain/" + name);
        JsonNode third = Cli.json("analyze", file, "--column", column, "--slope", 3);
        JsonNode fifth = Cli.json("analyze", file, "--column", column, "--slope", 5);

        assertThat(third.get("samples").asLong()).isEqualTo(samples);
        assertThat(third.get("cycles").asDouble()).isEqualTo(cycles);
        assertThat(third.get("max_range").asDouble()).isCloseTo(largest, withinPercentage(1e-9));
        assertThat(third.get("pseudo_damage").asDouble()).isCloseTo(cubes, withinPercentage(1e-9));
        assertThat(fifth.get("pseudo_damage").asDouble()).isCloseTo(fifths, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "bearing-healthy-48khz.txt, 1, 48000, 0.071910, 2.7739, 4.1585, 119.75",
        "bearing-inner-race-12khz.txt, 1, 12000, 0.290554, 5.2793, 5.4031, 161.50",
        "bearing-outer-race-12khz.txt, 1, 12000, 0.662408, 7.6094, 5.3090, 107.67",
        "run-to-failure-00001.csv, 5, 25600, 0.561735, 2.8685, 3.5720,",
        "run-to-failure-01400.csv, 5, 25600, 0.444465, 3.4538, 4.2049,",
        "run-to-failure-02803.csv, 5, 25600, 5.605340, 11.0208, 7.0462,"
    })
    void aVibrationRecordGivesItsReferenceIndicators(
            String name, int column, int rate, double rms, double kurtosis, double crest, @Nullable Double peakHz) {
        JsonNode result = Cli.json(
                "analyze", Needs.data("vibration/" + name), "--column", column, "--kind", "vibration", "--rate", rate);

        assertThat(result.get("rms").asDouble()).isCloseTo(rms, within(1e-6));
        assertThat(result.get("kurtosis").asDouble()).isCloseTo(kurtosis, within(1e-4));
        assertThat(result.get("crest_factor").asDouble()).isCloseTo(crest, within(1e-4));
        if (peakHz != null) {
            assertThat(result.get("envelope_peak_hz").asDouble()).isCloseTo(peakHz, within(0.4));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "inner-race-12khz, 12000, inner race",
        "outer-race-12khz, 12000, outer race",
        "healthy-48khz, 48000, none found"
    })
    void aBearingsGeometryNamesItsFault(String name, int rate, String verdict) {
        Cli run = Cli.run(
                "analyze",
                Needs.data("vibration/bearing-" + name + ".txt"),
                "--rate=" + rate,
                "--shaft-rpm=1797",
                "--elements=9",
                "--element-diameter-mm=7.94",
                "--pitch-diameter-mm=39.04");

        assertThat(run.out()).containsPattern("Bearing fault +" + verdict);
    }

    @Test
    void aFleetComponentGivesTheBridgesDamageAndALife(@TempDir Path folder) throws IOException {
        Path fleet = Files.writeString(folder.resolve("fleet.yaml"), Samples.FLEET);

        JsonNode result = Cli.json(
                "analyze", Needs.data("strain/bridge-strain-100hz.csv"), "--fleet", fleet, "--component", "handle");

        assertThat(result.get("damage").asDouble()).isCloseTo(3.2653538484e-12, withinPercentage(1e-7));
        assertThat(result.at("/component/cycles").asDouble()).isEqualTo(22313.5);
        assertThat(result.at("/sensor/samples").asLong()).isEqualTo(72000);
        assertThat(result.at("/remaining_hours/p50").asDouble())
                .isStrictlyBetween(
                        result.at("/remaining_hours/p10").asDouble(),
                        result.at("/remaining_hours/p90").asDouble());
    }
}
