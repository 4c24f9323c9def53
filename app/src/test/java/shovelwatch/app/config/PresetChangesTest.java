package shovelwatch.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import shovelwatch.app.cli.Cli;
import shovelwatch.fleet.Shovel;
import shovelwatch.input.BadInputException;

class PresetChangesTest {
    @TempDir
    Path folder;

    private Shovel shovel(String keys) {
        return FleetFile.parse("fleet.yaml", "shovels:\n  a:\n" + keys.indent(4), folder)
                .shovel("a");
    }

    @Test
    void aTrunnionWhoseProbeIsRemovedIsReadByHand() {
        Shovel shovel = shovel("model: ekg-10\nsensors:\n  trunnion-play:\n  swing:");
        assertThat(shovel.sensors()).doesNotContainKeys("trunnion-play", "swing");
        assertThat(shovel.components().get("trunnion").settings().has("sensor")).isFalse();
    }

    @Test
    void aPartThatCannotDoWithoutARemovedSensorSaysWhatToWriteAndThatWorks() {
        String removed = "model: ekg-10\nsensors:\n  frame-vibration:\n";
        assertThatThrownBy(() -> shovel(removed))
                .hasMessageStartingWith("fleet.yaml:5: \"frame\" needs the key \"sensor\".")
                .hasMessageContaining("an empty \"frame:\" under \"components\"");
        assertThat(shovel(removed + "components:\n  frame:").components()).containsOnlyKeys("handle", "trunnion");
    }

    @ParameterizedTest
    @MethodSource("shovelwatch.app.config.Presets#names")
    void removingAnyOneSensorWorksOrIsExplainedAtTheUsersOwnLine(String model) {
        for (String sensor : shovel("model: " + model).sensors().keySet()) {
            try {
                assertThat(shovel("model: " + model + "\nsensors:\n  " + sensor + ":")
                                .sensors())
                        .doesNotContainKey(sensor);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("fleet.yaml:5: ").hasMessageContaining("remove the part too");
            }
        }
    }

    @Test
    void removingWhatThePresetLacksNamesTheNearestThatItHas() {
        assertThatThrownBy(() -> shovel("model: ekg-10\nsensors:\n  trunion-play:"))
                .hasMessageStartingWith("fleet.yaml:5: ")
                .hasMessageEndingWith("Did you mean \"trunnion-play\"?");
        assertThatThrownBy(() -> shovel("model: ekg-10\ncomponents:\n  fraem:"))
                .hasMessageEndingWith("Did you mean \"frame\"?");
    }

    @Test
    void aPrintedPresetHasItsSourcesAndServesAsOnesOwn() throws IOException {
        String printed = Cli.run("preset", "ekg-10").out();
        Files.writeString(folder.resolve("ours.yaml"), printed);

        assertThat(printed).contains("Stetsenko", "# assumed");
        assertThat(shovel("model: ours.yaml").components().keySet())
                .isEqualTo(shovel("model: ekg-10").components().keySet());
        assertThat(Cli.run("preset").out()).contains("EKG-10 rope shovel");
        Cli slip = Cli.run("preset", "ekg10");
        assertThat(slip.status()).isEqualTo(2);
        assertThat(slip.err()).contains("Did you mean \"ekg-10\"?");
    }
}
