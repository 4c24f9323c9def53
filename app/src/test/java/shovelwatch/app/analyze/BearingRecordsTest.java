package shovelwatch.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.testing.Needs;

/** Public records of bearings and gearboxes, through the command line. */
class BearingRecordsTest {
    private static final String SKF_6205 = " --elements=9 --element-diameter-mm=7.94 --pitch-diameter-mm=39.04";
    private static final String ER_10K = " --elements=8 --element-diameter-mm=7.9375 --pitch-diameter-mm=33.5";
    private static final String ZA_2115 =
            " --elements=16 --element-diameter-mm=8.407 --pitch-diameter-mm=71.5 --contact-angle-deg=15.17";
    private static final String GEARBOX = "--column=1 --rate=66666.67 --tacho-column=3 --pulses-per-turn=10" + ER_10K;

    private static Object[] line(String record, String options, Object... more) {
        return Stream.of(Stream.of("analyze", Needs.data(record)), Stream.of(options.split(" ", -1)), Stream.of(more))
                .flatMap(part -> part)
                .toArray();
    }

    /** The fault, or else the doubt, or else "no-fault". */
    private static String verdict(String record, String options) {
        JsonNode result = Cli.json(line(record, options));
        return Stream.of("/diagnosis/fault", "/bearing_doubt", "/bearing_check")
                .map(result::at)
                .filter(JsonNode::isTextual)
                .findFirst()
                .orElseThrow()
                .asText();
    }

    @ParameterizedTest
    @ValueSource(strings = {"inner-race", "outer-race"})
    void aRampNamesItsFaultByItsSpeedAndAWrongSpeedGivesADoubt(String fault) {
        String record = "vibration/derived-ramp30-" + fault + ".csv";
        String options = "--column=1 --rate=12000" + SKF_6205;
        assertThat(verdict(record, options + " --speed-column=rpm")).isEqualTo(fault);
        assertThat(verdict(record, options + " --shaft-rpm=1797")).isEqualTo("speed-mismatch");
        assertThat(verdict(record, options + " --speed-column=rpm --speed-ratio=0.2"))
                .isEqualTo("speed-mismatch");
        assertThat(verdict(record, options + " --speed-column=rpm --speed-ratio=2"))
                .isEqualTo("unexplained");
        assertThat(verdict(record, options + " --speed-column=rpm --speed-ratio=60"))
                .isEqualTo("low-rate");
        assertThat(verdict(record, options + " --tacho-column=rpm --pulses-per-turn=1"))
                .isEqualTo("no-speed");
    }

    @ParameterizedTest
    @CsvSource({
        "sound-30hz-high-load, no-fault",
        "sound-50hz-high-load, no-fault",
        "sound-50hz-low-load, no-fault",
        "eccentric-48, no-fault",
        "chipped-32-eccentric-48, no-fault",
        "inner-race, inner-race"
    })
    void onlyOneGearboxHasABearingFault(String record, String expected) {
        assertThat(verdict("gearbox/" + record + ".zip", GEARBOX)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {20_480, 20_000})
    void aRunToFailureShowsItsOuterRaceThoughTheRateIsMisstated(int rate) {
        for (int snapshot : new int[] {100, 400, 520, 540, 560, 600, 650, 705, 800, 900, 970}) {
            String options = "--shaft-rpm=2000 --column=snapshot_" + snapshot + " --rate=" + rate + ZA_2115;
            assertThat(verdict("vibration/ims-snapshots.csv", options))
                    .as("snapshot %d", snapshot)
                    .isEqualTo(snapshot < 540 ? "no-fault" : "outer-race");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "../cases/ball-fault.txt, 1, 1750, rolling-element",
        "formats/ball-fault-187.mat, X187_DE_time, 1749, cage",
        "formats/ball-fault-222.mat, X222_DE_time, 1796, inner-race"
    })
    void aDamagedBallShowsAsAFaultThoughNotAlwaysItsOwn(String record, String column, int rpm, String fault) {
        assertThat(verdict(record, "--rate=12000 --column=" + column + " --shaft-rpm=" + rpm + SKF_6205))
                .isEqualTo(fault);
    }

    @Test
    void aVelocityRecordGivesItsVelocityAndNoEnvelopePeak() {
        JsonNode result = Cli.json(line("../cases/velocity.csv", "--kind=vibration"));
        assertThat(result.get("velocity_rms_mm_per_s").asDouble()).isCloseTo(4.5, within(1e-3));
        assertThat(result.get("rms_g").asDouble()).isCloseTo(0.0721, within(1e-4));
        assertThat(result.get("envelope_peak_hz").isNull()).isTrue();
    }

    @Test
    void aHistoriansOverallVelocitiesGiveTheirLevelAndNotTheirScatter(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("pump.csv"), "Velocity [mm/s]\n" + "44\n46\n".repeat(100));
        JsonNode result = Cli.json("analyze", file, "--kind=vibration", "--rate=1");
        assertThat(result.get("velocity_rms_mm_per_s").asDouble()).isCloseTo(45.01, within(0.01));
        assertThat(result.get("kurtosis").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"--sensitivity-mv-per-in-s=100, 25.4", "--sensitivity-mv-per-mm-s=4, 25"})
    void aVelocitySensorInVoltsIsScaledByItsSensitivity(String option, double mmPerS, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve("volts.csv"), "Pump [V]\n" + "12.1\n11.9\n".repeat(100));
        assertThat(Cli.json("analyze", file, option, "--rate=1000")
                        .get("velocity_rms_mm_per_s")
                        .asDouble())
                .isCloseTo(mmPerS, within(1e-6));
    }

    @Test
    void aSpeedInPercentIsNotTakenForRpm(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("drive.csv"), "a [g],n [%]\n" + "0.1,80\n-0.1,80\n".repeat(1000));
        String[] line = ("analyze," + file + ",--column=1,--rate=2000,--speed-column=2" + SKF_6205.replace(' ', ','))
                .split(",", -1);
        assertThat(Cli.run((Object[]) line).err()).contains("\"%\"", "--speed-ratio");
        assertThat(Cli.json(Stream.concat(Stream.of(line), Stream.of("--speed-ratio=15"))
                                .toArray())
                        .get("shaft_rpm")
                        .asDouble())
                .isCloseTo(1200, within(1e-6));
    }

    @Test
    void theReportMarksTheBearingsAndTheGearsOrders(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("report.html");
        JsonNode result = Cli.json(line(
                "gearbox/inner-race.zip",
                GEARBOX + " --gears=32:96,48:80 --sensitivity-mv-per-g=10",
                "--report",
                page));
        assertThat(result.get("rms_g").asDouble()).isCloseTo(0.95, within(0.005));
        assertThat(Files.readString(page))
                .contains("BPFO, 3.052", "BPFI, 4.948", "BSF, 1.992", "FTF, 0.38", "mesh 48:80, 16");
    }
}
