package shovelwatch.app.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.testing.Needs;

class PassesCommandTest {
    @Test
    void aWheelLoadersLiftForceAloneGivesItsPassesEachAtItsDig() throws IOException {
        Path file = Needs.data("passes/wheel-loader.csv");
        List<Double> digs = new ArrayList<>();
        boolean digging = false;
        for (String line : Files.readAllLines(file).stream().skip(1).toList()) {
            String[] cells = line.split(",", -1);
            boolean now = Double.parseDouble(cells[5]) > 0.5;
            if (now && !digging) {
                digs.add(Double.parseDouble(cells[0]));
            }
            digging = now;
        }

        JsonNode found = Cli.json("analyze", file, "--column", "force_lift_kn", "--passes");

        assertThat(digs).hasSize(29);
        assertThat(found.path("pass_count").asInt()).isEqualTo(29);
        for (int i = 0; i < digs.size(); i++) {
            assertThat(found.path("passes").get(i).path("start_s").asDouble() - digs.get(i))
                    .isBetween(-5.0, 5.0);
        }
    }

    @Test
    void withAComponentThePassesHaveItsStressAndDamage(@TempDir Path folder) throws IOException {
        Path record = Needs.root().resolve("examples/strain.csv");
        Path fleet = Files.writeString(
                folder.resolve("fleet.yaml"),
                Files.readString(Needs.root().resolve("examples/fleet.yaml")).replace("rate_hz: 100", "rate_hz: 5"));
        JsonNode raw = Cli.json("analyze", record, "--passes");
        JsonNode part = Cli.json("analyze", record, "--passes", "--fleet", fleet, "--component", "handle");

        assertThat(part.path("passes")).hasSize(4);
        assertThat(part.at("/passes/1/peak").asDouble())
                .isCloseTo(0.21 * raw.at("/passes/1/peak").asDouble(), withinPercentage(0.001));
        assertThat(part.path("passes")
                        .valueStream()
                        .mapToDouble(pass -> pass.path("damage").asDouble())
                        .sum())
                .isCloseTo(part.path("damage").asDouble(), withinPercentage(15));
        assertThat(Cli.run("analyze", record, "--passes").out()).containsPattern("Passes +4");
    }

    @Test
    void aRecordThatCannotShowPassesSaysWhy(@TempDir Path folder) throws IOException {
        Path slow = Files.writeString(folder.resolve("slow.csv"), "time_s,load\n0,1\n60,5\n120,1\n180,5\n");
        Path untimed = Files.writeString(folder.resolve("untimed.csv"), "load\n1\n5\n1\n5\n");
        assertThat(Cli.run("analyze", slow, "--passes").err()).contains("passes show only from 0.5");
        assertThat(Cli.run("analyze", untimed, "--passes").err()).contains("--rate");
    }
}
