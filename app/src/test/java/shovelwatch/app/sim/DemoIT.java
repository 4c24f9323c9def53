package shovelwatch.app.sim;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Main;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.planning.Plan;
import shovelwatch.processing.Json;

class DemoIT {
    static final List<String> TROUBLES = List.of(
            "ekg10-03 handle overload",
            "ekg10-07 trunnion play-limit",
            "ekg10-07 boom-crack crack-growth",
            "ph2800-02 hoist-bearing bearing-fault",
            "ph4100-01 tracks shoe-safety");

    /** The damaged bearing's impacts are near the level at which they are an alarm of their own. */
    private static final String SYMPTOM = "ph2800-02 hoist-bearing vibration-rising";

    @Test
    void theDemoShowsMovingFiguresAndOnlyItsScriptedTroublesAndStopsCleanly(@TempDir Path folder)
            throws IOException, InterruptedException {
        int port = Child.freePort();
        Api api = new Api(URI.create("http://127.0.0.1:" + port));
        List<String> arguments = List.of(
                "demo",
                "--data",
                folder.resolve("data").toString(),
                "--http-port",
                "" + port,
                "--mqtt-port",
                "0",
                "--kafka-port",
                "0");
        try (Child demo = new Child(folder.resolve("log.txt"), Child.java(Main.class, arguments)).awaitPort(port)) {
            Api.eventually(() -> assertThat(alarms(api)).containsAll(TROUBLES));
            assertThat(api.shovel("ekg10-07").get("name").asText()).isEqualTo("ЭКГ-10 №7");

            Instant now = Instant.now();
            Map<String, String> moving =
                    Map.of("ekg10-07", "handle", "ekg5a-12", "handle", "ph2800-02", "pin", "srs470-01", "shaft");
            Map<String, Double> before = new HashMap<>();
            moving.forEach((shovel, part) -> before.put(
                    shovel, api.component(shovel, part).path("damage").asDouble()));
            moving.forEach((shovel, part) -> Api.eventually(() -> {
                assertThat(Instant.parse(api.shovel(shovel).path("as_of").asText("1970-01-01T00:00:00Z")))
                        .isAfter(now)
                        .isBefore(Instant.now());
                assertThat(api.component(shovel, part).path("damage").asDouble())
                        .isGreaterThan(before.get(shovel));
            }));

            assertThat(api.get("/api/v1/alerts/journal").valueStream().map(entry -> name(entry.path("alarm"))))
                    .as("all that was ever raised, in the first seconds too")
                    .filteredOn(name -> !name.equals(SYMPTOM))
                    .isSubsetOf(TROUBLES);
            assertThat(api.component("ekg10-03", "trunnion").get("past_lives")).hasSizeGreaterThan(1);
            assertThatThePlanCanBeDone(api);
            demo.process.destroy();
            assertThat(demo.awaitExit()).isZero();
            assertThat(demo.output())
                    .contains("simulated", "http://127.0.0.1:" + port, "Stopped.")
                    .doesNotContain("ERROR");
        }
    }

    private static void assertThatThePlanCanBeDone(Api api) throws IOException {
        Plan plan = Json.MAPPER.treeToValue(api.get("/api/v1/plan"), Plan.class);
        List<Plan.Job> dated =
                plan.jobs().stream().filter(job -> job.date() != null).toList();
        assertThat(dated.stream().map(job -> job.shovel() + " " + job.component() + " " + job.action()))
                .contains(
                        "ekg10-03 handle INSPECT",
                        "ekg10-07 handle INSPECT",
                        "ekg5a-12 handle INSPECT",
                        "ph2800-02 hoist-bearing RENEW");
        for (Plan.Job job : dated) {
            if (job.spare() != null) {
                assertThat(job.date()).as(job.id()).isAfterOrEqualTo(job.spare().available());
            }
            if (job.action() == Plan.Action.RENEW && job.remainingHours() != null) {
                double age = api.component(job.shovel(), job.component())
                        .path("age_hours")
                        .asDouble();
                assertThat(job.lifeThrownAwayHours())
                        .as(job.id())
                        .isLessThan((age + job.remainingHours().p50()) / 2);
            }
        }
    }

    private static List<String> alarms(Api api) {
        return api.send("GET", "/api/v1/alerts", "")
                .json()
                .valueStream()
                .map(DemoIT::name)
                .toList();
    }

    private static String name(JsonNode alarm) {
        return alarm.path("shovel").asText() + " " + alarm.path("component").asText() + " "
                + alarm.path("rule").asText();
    }
}
