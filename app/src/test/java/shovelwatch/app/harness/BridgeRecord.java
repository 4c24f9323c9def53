package shovelwatch.app.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import shovelwatch.ingest.file.Column;
import shovelwatch.ingest.file.Table;
import shovelwatch.ingest.file.TableOptions;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;
import shovelwatch.testing.Needs;

/** The measured strain of a bridge, a shovel to send it to, and what it must come to. */
public final class BridgeRecord {
    public static final int SAMPLES = 72_000;
    public static final double CYCLES = 22_313.5;
    public static final double DAMAGE = 3.2653538484e-12;

    /** One line of a fleet file, to follow a shovel's id and a colon. */
    public static final String SHOVEL =
            " {sensors: {strain: {kind: strain, unit: ue, rate_hz: 100}}, components: {handle: {type: fatigue, sensor: strain,"
                    + " youngs_modulus_gpa: 210, hypothesis: miner-elementary, curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3}}}}";

    private BridgeRecord() {}

    public static Path file() {
        return Needs.data("strain/bridge-strain-100hz.csv");
    }

    /** In blocks of a second. */
    public static List<SampleBlock> blocks() throws IOException {
        DoubleStream.Builder values = DoubleStream.builder();
        try (Table table = Table.open(file(), TableOptions.DETECT)) {
            Column strain = table.column("2");
            while (table.next()) {
                values.add(table.number(strain));
            }
        }
        return Desk.blocks(Desk.T0, 100, values.build().toArray(), () -> 100);
    }

    /** Waits for the whole record, and checks the API and the metrics against the published count. */
    public static void assertCounted(Api api, String shovel) {
        JsonNode handle = api.awaitSamples(shovel, "strain", SAMPLES).at("/components/handle");
        assertThat(handle.path("cycles").asDouble()).isEqualTo(CYCLES);
        assertThat(handle.path("damage").asDouble()).isCloseTo(DAMAGE, withinPercentage(1e-7));
        String label = "shovel=\"" + shovel + "\"";
        Api.eventually(() -> assertThat(api.metric("shovelwatch_sensor_samples_total", label))
                .containsExactly((double) SAMPLES));
        assertThat(api.metric("shovelwatch_fatigue_cycles", label)).containsExactly(CYCLES);
        assertThat(api.metric("shovelwatch_fatigue_damage_ratio", label))
                .containsExactly(handle.path("damage").asDouble());
    }
}
