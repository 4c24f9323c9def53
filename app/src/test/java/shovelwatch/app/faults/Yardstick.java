package shovelwatch.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Site;

/** Compares a disturbed run with the same readings run undisturbed, and all sent in Shovelwatch's own format. */
final class Yardstick {
    private Yardstick() {}

    /** Waits until every sample of so many rounds shows, in fresh figures. */
    static void awaitCounted(Api api, int rounds) {
        Api.eventually(() -> assertThat(api.get("/api/v1/shovels"))
                .hasSameSizeAs(Load.SHOVELS)
                .allSatisfy(shovel -> {
                    JsonNode strain = shovel.at("/sensors/strain");
                    assertThat(strain.path("samples").asLong()).isGreaterThanOrEqualTo(100L * rounds);
                    assertThat(strain.path("unmeasured_seconds").asDouble()).isZero();
                    assertThat(shovel.path("stale").asBoolean()).isFalse();
                }));
    }

    /**
     * The same samples and cycles, damage equal to 10⁻⁹, the same alarms standing, and each overload journalled once. One
     * at a time, since a process can hold only one embedded MQTT broker.
     */
    static synchronized void assertSameAsUndisturbed(Api disturbed, int rounds, Path folder)
            throws IOException, InterruptedException {
        try (Site calm = new Site(folder, Load.FLEET)) {
            IntStream.range(0, rounds)
                    .forEach(round -> Load.SHOVELS.forEach(id -> Load.send(calm.gateway(), id, round)));
            awaitCounted(calm.api, rounds);
            awaitCounted(disturbed, rounds);
            Api.eventually(() -> assertThat(exact(disturbed)).isEqualTo(exact(calm.api)));
            assertThat(calm.api.rules("d")).contains("play-limit");
            assertThat(calm.api.rules("a")).contains("overload");
            for (String id : Load.SHOVELS) {
                assertThat(disturbed.component(id, "handle").path("damage").asDouble())
                        .isPositive()
                        .isCloseTo(
                                calm.api.component(id, "handle").path("damage").asDouble(), withinPercentage(1e-7));
            }
        }
    }

    private static Map<String, Object> exact(Api api) {
        Map<String, Object> figures = new TreeMap<>();
        for (String id : Load.SHOVELS) {
            JsonNode shovel = api.shovel(id);
            for (String figure : List.of(
                    "/sensors/strain/samples",
                    "/sensors/play/samples",
                    "/components/handle/cycles",
                    "/components/trunnion/value_mm")) {
                figures.put(id + figure, shovel.requiredAt(figure));
            }
            figures.put(
                    id + " alarms",
                    api.alerts(id).stream()
                            .map(alarm -> alarm.path("id").asText() + " " + alarm.path("severity"))
                            .sorted()
                            .toList());
            figures.put(
                    id + " overloads",
                    api.get("/api/v1/alerts/journal?limit=100000&shovel=" + id)
                            .valueStream()
                            .filter(entry -> entry.at("/alarm/rule").asText().equals("overload"))
                            .map(entry -> entry.path("change").asText() + " "
                                    + entry.at("/alarm/at").asText())
                            .sorted()
                            .toList());
        }
        return figures;
    }
}
