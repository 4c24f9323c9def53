package shovelwatch.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.testing.Needs;

/** Loggers' own files against the figures of independent readers, and small made-up exports against counts by hand. */
class ExportsTest {
    private static final double MILLIONTH = 1e-4;

    private static Path madeUp(String name) {
        return Needs.data("../cases/" + name);
    }

    private static JsonNode analyze(Path file, @Nullable String column, Object... more) {
        List<Object> command = new ArrayList<>(List.of("analyze", file));
        command.addAll(column == null ? List.of() : List.of("--column", column));
        command.addAll(List.of(more));
        return Cli.json(command.toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "formats/catman.bin, TE096, 12164, 20, °C, 2442, 0.056280726",
        "formats/daqmx-raw.tdms, Layer Data/Second Chan, 2000, 50000, Volts, 653.5, 36.324068",
        "formats/wagon.tdms, Load Cell 4040. 1, 21560, 100, , 2653, 129216",
        "formats/load.rsp, FDO_54xLoc_sh, 2048, 250, N, 264, 1.5215847e9",
        "formats/station-tob1.dat, AirT_Max, 57, 1.1574e-5, Deg C, 13, 29168.756",
        "formats/vehicle.mf4, AccelerationX, 4518, 101.3, m/s^2, 1076.5, 772.97559",
        "../cases/nine.uff, , 9, 100, kN, 4, 1094",
        "../cases/nine.tdms, , 9, 100, kN, 4, 1094",
        "../cases/nine-tob1.dat, , 9, 100, kN, 4, 1094",
        "../cases/nine.mat, , 9, 100, , 4, 1094",
        "../cases/nine.wav, , 9, 100, , 4, 1094",
        "../cases/mean-row.csv, , 9, 10, , 4, 1094",
        "../cases/serial-dates.csv, , 9, 1, , 4, 1094",
        "../cases/pi-states.csv, , 4, 1, , 1.5, 1500"
    })
    void aFileGivesItsReferenceCount(
            String file,
            @Nullable String column,
            long samples,
            double rateHz,
            @Nullable String unit,
            double cycles,
            double cubes) {
        JsonNode result = analyze(Needs.data(file), column);

        assertThat(result.get("samples").asLong()).isEqualTo(samples);
        assertThat(result.get("rate_hz").asDouble()).isCloseTo(rateHz, withinPercentage(0.01));
        assertThat(result.get("unit").textValue()).isEqualTo(unit);
        assertThat(result.get("cycles").asDouble()).isEqualTo(cycles);
        assertThat(result.get("pseudo_damage").asDouble()).isCloseTo(cubes, withinPercentage(MILLIONTH));
    }

    @ParameterizedTest
    @CsvSource({
        "ball-fault-187.mat, X187_DE_time, 121991, 12000, 0.14338404, 9.752250",
        "ball-fault-222.mat, X222_DE_time, 121991, 12000, 0.13391685, 8.548545",
        "microphone.uff, Mic 01.0Scalar, 79292, 65535.95, 0.014344381, 6.512146"
    })
    void aFileGivesItsReferenceIndicators(
            String name, String column, long samples, double rateHz, double rms, double kurtosis) {
        JsonNode result = name.endsWith(".mat")
                ? analyze(Needs.data("formats/" + name), column, "--kind", "vibration", "--rate", rateHz)
                : analyze(Needs.data("formats/" + name), column, "--kind", "vibration");

        assertThat(result.get("samples").asLong()).isEqualTo(samples);
        assertThat(result.get("rate_hz").asDouble()).isCloseTo(rateHz, withinPercentage(MILLIONTH));
        assertThat(result.get("rms").asDouble()).isCloseTo(rms, withinPercentage(MILLIONTH));
        assertThat(result.get("kurtosis").asDouble()).isCloseTo(kurtosis, withinPercentage(MILLIONTH));
    }

    @ParameterizedTest
    @CsvSource({
        "long-tags.csv, Boom.Strain, 4, 0, 1500, 7.1198e-13",
        "long-tags-blocks.csv, Boom.Strain, 4, 0, 1500, 7.1198e-13",
        "quality-column.csv, , 4, 1, 1500, 7.1198e-13",
        "wincc-markers.csv, VarValue, 5, 2, 2000, 9.4930e-13"
    })
    void aHistoriansExportGivesTheDamageOfItsGoodSamples(
            String name, @Nullable String column, long good, long bad, double cubes, double damage) {
        JsonNode result = analyze(madeUp(name), column, "--fleet", madeUp("boom.yaml"), "--component", "boom");

        assertThat(result.get("samples").asLong()).isEqualTo(good);
        assertThat(result.get("bad_samples").asLong()).isEqualTo(bad);
        assertThat(result.get("pseudo_damage").asDouble()).isEqualTo(cubes);
        assertThat(result.get("damage").asDouble()).isCloseTo(damage, withinPercentage(0.01));
    }

    @Test
    void whatIsUnclearIsSaidWithTheOptionThatSettlesIt() {
        Cli tags = Cli.run("analyze", madeUp("long-tags.csv"));

        assertThat(tags.status()).isEqualTo(2);
        assertThat(tags.err()).contains("--column", "Boom.Strain", "Boom.Temp");
        assertThat(Cli.run("analyze", madeUp("numbered-heading.csv")).err()).contains("--header-line 1");
        assertThat(analyze(madeUp("numbered-heading.csv"), null, "--header-line", 1)
                        .get("pseudo_damage")
                        .asDouble())
                .isEqualTo(1094);
        assertThat(analyze(madeUp("mean-row.csv"), null, "--last-line", 5)
                        .get("samples")
                        .asInt())
                .isEqualTo(4);
    }
}
