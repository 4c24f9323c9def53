package shovelwatch.app.calc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.cli.Cli;

class CalculatorsTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "calc {0}")
    @CsvSource(delimiter = '|', textBlock = """
            handle --amplitude-mpa 408 --amplitude-sd-mpa 0 | /life_hours    | 271.19
            pin --max-stress-mpa 120                        | /cycles        | 1005353
            trunnion --hardness-hb 210                      | /life_hours    | 14919.3
            track --pitch-deg 15                            | /safety_factor | 4.84
            track --pitch-deg -10                           | /safety_factor | 7.18
            track --roll-deg 2                              | /safety_factor | 3.85
            track --pitch-deg 10 --roll-deg 3               | /safety_factor | 2.10850
            economics --downtime-cost-per-hour 1234         | /present_yearly_cost | 407464
            """)
    void otherInputsGiveTheFormulasAnswer(String command, String path, double expected) {
        assertThat(Cli.json(words(command)).at(path).asDouble()).isCloseTo(expected, withinPercentage(0.02));
    }

    @ParameterizedTest(name = "calc {0}")
    @CsvSource(delimiter = '|', textBlock = """
            handle --amplitude-mpa -5           | is -5      | above 0
            handle --amplitude-mpa NaN          | is NaN     | above 0
            handle --amplitude-sd-mpa 150       | is 150     | from 0 to 102
            pin --max-stress-mpa 40             | is 40 MPa  | from 54.36 to below 162.2 MPa
            pin --max-stress-mpa 170            | is 170 MPa | alpha 0.737 to 2.2
            pin --min-load-kn 1400              | is 0.9048  | above 0 and up to 0.8
            pin --hardness-hrc 75               | is 75      | from 20 to 60
            trunnion --hardness-hb 0            | is 0       | from 5 to 750
            track --pitch-deg 25                | is 25      | from 0 to 20
            track --roller-load-kn 7000         | is 7000    | from 450 to 6450
            track --mass-t 20                   | is 20      | from 200 to 2000
            track --weekly-failures 1,2,3       | fill 1     | 4 or more
            spectrum --corten-dolan-factor 2    | is 2       | from 0.7 to 1.6
            crack --size-mm 30 --critical-mm 20 | is 30      | from 0 to 20
            """)
    void anInputOutsideTheMethodGetsItsValueAndTheRangeAndNoNumber(String command, String value, String range) {
        Cli run = Cli.run(words(command));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(value, range);
    }

    @Test
    void inputsLeftOutArePrintedToo() {
        assertThat(Cli.run("calc", "handle", "--slope", 4).out())
                .containsPattern("slope +4\\R")
                .containsPattern("endurance_limit_mpa +290\\R")
                .containsPattern("monte_carlo_hours.p10 +\\d");
        assertThat(Cli.run("calc", "fmea").out()).containsPattern("Bushing wear +9 +7 +3 +189");
    }

    @Test
    void aSpectrumBelowTheEnduranceLimitHasNoMinerLife() throws IOException {
        JsonNode lives = Cli.json("calc", "spectrum", file("amplitude_mpa,count\n72.5,10\n"))
                .get("life_cycles");
        assertThat(lives.get("miner").isNull()).isTrue();
        assertThat(lives.get("miner-elementary").asDouble()).isCloseTo(2e6 * 256, withinPercentage(1e-9));
    }

    @Test
    void goodmanTakesTheMeanFromTheFile() throws IOException {
        JsonNode result =
                Cli.json("calc", "spectrum", file("amplitude_mpa;count;mean_mpa\n72,5;10;300\n"), "--goodman");
        assertThat(result.at("/life_cycles/miner").asDouble()).isCloseTo(2e6, withinPercentage(1e-9));
    }

    @Test
    void aNegativeCountIsRefusedWithItsLine() throws IOException {
        assertThat(Cli.run("calc", "spectrum", file("amplitude_mpa,count\n100,3\n200,-1\n"))
                        .err())
                .contains(":3:", "is -1");
    }

    @Test
    void aSpectrumGrowsACrackAsItsEquivalentRangeDoes() throws IOException {
        JsonNode mixed =
                Cli.json("calc", "crack", file("amplitude_mpa,count\n20,7\n40,1\n"), "--inspected", "2026-03-01");
        JsonNode constant = Cli.json("calc", "crack", "--stress-range-mpa", 40 * Math.cbrt(15 / 8.0));
        assertThat(mixed.get("cycles").asDouble())
                .isCloseTo(constant.get("cycles").asDouble(), withinPercentage(1e-9));
        assertThat(LocalDate.parse(mixed.get("next_inspection").asText()))
                .isEqualTo(LocalDate.of(2026, 3, 1)
                        .plusDays(mixed.get("inspect_within_days").asLong()));
    }

    @Test
    void aFaultTreeMayListItsGatesFirstOrLastAndRepeatAnEvent() throws IOException {
        String gates = "no hoist,and,left + right,\nleft,or,power + left motor,\nright,OR,power + right motor,\n";
        String events = "power,,,0.1\nleft motor,,,0.2\nright motor,,,0.3\n";
        for (String rows : List.of(gates + events, events + gates, events.replaceFirst("\n", "\n" + gates))) {
            JsonNode tree = Cli.json("calc", "fault-tree", file("Hoist\n\nname,gate,inputs,probability\n" + rows));
            assertThat(tree.get("top_event").asText()).isEqualTo("no hoist");
            assertThat(tree.get("top_probability").asDouble()).isCloseTo(0.1 + 0.9 * 0.06, within(1e-12));
            assertThat(tree.get("cut_sets")).hasSize(2);
        }
    }

    @Test
    void aUsersFmeaIsRankedWithItsUnratedRemainder() throws IOException {
        JsonNode fmea = Cli.json(
                "calc",
                "fmea",
                file("mode,occurrence,severity,detection,rpn\nRest,,,,10\nRope,2,3,5,\nBrake,2,10,3,\n"));
        assertThat(fmea.get("modes").findValuesAsText("mode")).containsExactly("Brake", "Rope", "Rest");
        assertThat(fmea.at("/modes/1/cumulative_share").asDouble()).isCloseTo(0.9, within(1e-12));
    }

    @Test
    void anUpgradeThatSavesNothingHasNoPayback() throws IOException {
        Path table =
                file("name,direct_cost_per_year,downtime_hours_per_year,investment\nnow,100,2,0\ndearer,150,2,40\n");
        JsonNode dearer = Cli.json("calc", "economics", table).at("/alternatives/0");
        assertThat(dearer.get("yearly_effect").asDouble()).isEqualTo(-56);
        assertThat(dearer.get("payback_operating_hours").isNull()).isTrue();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }

    private static Object[] words(String command) {
        return ("calc " + command).split(" ", -1);
    }
}
