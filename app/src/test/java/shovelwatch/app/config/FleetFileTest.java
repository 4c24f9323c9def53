package shovelwatch.app.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.fleet.Fleet;

class FleetFileTest {
    private static final String FLEET = """
            shovels:
              ekg10-07:
                name: NAME
                sensors:
                  handle-strain: {kind: strain, unit: µm/m, rate_hz: 100}
                  trunnion-play: {kind: displacement, unit: mm}
                components:
                  handle:
                    type: fatigue
                    sensor: handle-strain
                    youngs_modulus_gpa: 210
                    curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3.57}
                    hypothesis: miner-elementary
                  trunnion:
                    type: wear
                    sensor: trunnion-play
                    initial_mm: 0.2
                    limit_mm: 2.0
            """;

    @TempDir
    Path folder;

    private Path file(String text, String encoding) throws IOException {
        return Files.write(folder.resolve("fleet.yaml"), text.getBytes(encoding));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, ЭКГ-10 №7",
        "UTF-16LE, true, ЭКГ-10 №7",
        "UTF-16BE, true, ЭКГ-10 №7",
        "UTF-16LE, false, ЭКГ-10 №7",
        "windows-1251, false, ЭКГ-10 №7",
        "windows-1252, false, Pelle à câbles n°7"
    })
    void anyEncodingAndLineEndGiveTheSameFleet(String encoding, boolean mark, String name) throws IOException {
        String text = FLEET.replace("NAME", name);
        String clean = FleetFile.load(file(text, "UTF-8")).fingerprint();

        for (String end : List.of("\n", "\r\n", "\r")) {
            Fleet fleet = FleetFile.load(file((mark ? "\uFEFF" : "") + text.replace("\n", end), encoding));

            assertThat(fleet.shovel("ekg10-07").name()).isEqualTo(name);
            assertThat(fleet.fingerprint()).isEqualTo(clean);
        }
    }

    @Test
    void textPastedWithNoBreakSpacesIsRead() throws IOException {
        assertThat(FleetFile.load(file(FLEET.replace(' ', '\u00A0'), "UTF-8"))
                        .shovel("ekg10-07")
                        .components())
                .containsOnlyKeys("handle", "trunnion");
    }

    @Test
    void checkSaysWhenItHadToGuessTheCodePage() throws IOException {
        assertThat(Cli.run("check", "--fleet", file(FLEET.replace("NAME", "ЭКГ"), "windows-1251"))
                        .err())
                .contains("read as windows-1251");
        assertThat(Cli.run("check", "--fleet", file(FLEET, "UTF-8")).err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "shovels: | shovel: | 1 | Did you mean \"shovels\"?",
                "sensors: | sensor: | 4 | Did you mean \"sensors\"?",
                "components: | componets: | 7 | Did you mean \"components\"?",
                "rate_hz | rate | 5 | Did you mean \"rate_hz\"?",
                "kind: strain | kind: strian | 5 | Did you mean \"strain\"?",
                "unit: µm/m | unit: microstrian | 5 | Did you mean \"microstrain\"?",
                "unit: mm | unit: inchs | 6 | Did you mean \"inches\"?",
                "type: fatigue | type: fatige | 9 | Did you mean \"fatigue\"?",
                "sensor: handle-strain | sensor: handle-stran | 10 | which ekg10-07 does not have. Did you mean \"handle-strain\"?",
                "sensor: handle-strain | sensor: trunnion-play | 10 | of kind displacement",
                "youngs_modulus_gpa | youngs_modulus_mpa | 11 | Did you mean \"youngs_modulus_gpa\"?",
                "knee_cycles | knee_cycle | 12 | Did you mean \"knee_cycles\"?",
                "hypothesis: | hypotesis: | 13 | Did you mean \"hypothesis\"?",
                "miner-elementary | miner-elemental | 13 | Did you mean \"miner-elementary\"?",
                "limit_mm: 2.0 | limit: 2.0 | 18 | Did you mean \"limit_mm\"?",
                "limit_mm: 2.0 | limit_mm: 2,0 | 18 | with a decimal point",
                "initial_mm: 0.2 | limit_mm: 3 | 18 | stands twice",
                "name: NAME | name: a: b | 3 | not valid YAML"
            })
    void aSlipIsReportedWithItsFileLineAndTheNearestValidName(String right, String wrong, int line, String message)
            throws IOException {
        Path file = file(FLEET.replace(right, wrong).replace("\n", "\r\n"), "UTF-16");

        Cli run = Cli.run("check", "--fleet", file);

        assertThat(run.err())
                .startsWith(file + ":" + line + ": ")
                .contains(message)
                .hasLineCount(1);
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aFilePastTheLimitsOfNestingOrExpansionIsRefused() throws IOException {
        String doubling = IntStream.range(1, 25)
                .mapToObj(i -> "a%d: &a%<d [*a%d, *a%<d]\n".formatted(i, i - 1))
                .collect(Collectors.joining("", "a0: &a0 x\n", ""));

        assertThat(Cli.run("check", "--fleet", file(doubling, "UTF-8")).err()).contains("expands to more than");
        assertThat(Cli.run("check", "--fleet", file("shovels: " + "[".repeat(40) + "]".repeat(40), "UTF-8"))
                        .err())
                .contains("nests deeper than 30");
    }
}
