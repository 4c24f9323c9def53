package shovelwatch.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.testing.Needs;

/** That {@code bench} works, on real brokers. How fast anything is, is not asked here. */
class BenchIT {
    @TempDir
    Path scratch;

    @Test
    void aShortRunGivesBothPathsFiguresAndLeavesNothingBehind() {
        JsonNode result = Cli.json(
                "bench", "--shovels", 2, "--strain", 2, "--seconds", 2, "--messages", 500, "--scratch", scratch);

        assertThat(result.path("data").asText()).isEqualTo("simulated");
        for (String figure : new String[] {
            "pipeline_samples_per_second",
            "transport_samples_per_second",
            "pipeline_values_per_second",
            "transport_values_per_second",
            "samples_sent_and_counted",
            "disk_gb_per_day"
        }) {
            assertThat(result.path(figure).asDouble()).as(figure).isPositive();
        }
        assertThat(result.at("/steady/under_load").has("oldest_figures_seconds"))
                .isTrue();
        assertThat(scratch).isEmptyDirectory();
        BesideMosquitto.PROGRAMS.forEach(Needs::tool);
        assertThat(result.at("/mosquitto/ratio").asDouble()).isPositive();
    }

    @Test
    void aFleetThatCannotFitInTheHeapIsRefusedWithTheSettingToChange() {
        Cli run = Cli.run("bench", "--shovels", 5000, "--strain", 100, "--history-days", 31, "--scratch", scratch);

        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains("SHOVELWATCH_JAVA_OPTS=-Xmx");
    }
}
