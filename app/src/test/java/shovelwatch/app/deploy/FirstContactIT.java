package shovelwatch.app.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.app.manual.Manual;
import shovelwatch.testing.Needs;

/** The manual's commands, as they are printed, in the unpacked archive. Only the ports differ, and come from outside. */
class FirstContactIT {
    private final int httpPort = Child.freePort();
    private final int mqttPort = Child.freePort();
    private final Api api = new Api(URI.create("http://127.0.0.1:" + httpPort));

    @TempDir
    Path folder;

    private Path home;
    private Manual manual;

    @BeforeEach
    void unpack() throws IOException, InterruptedException {
        Needs.tool("mosquitto_pub");
        home = Deployment.unpackArchive(folder);
        manual = new Manual(home);
        Files.writeString(folder.resolve("mosquitto_pub"), "-p " + mqttPort + "\n");
    }

    private String[] typed(String line) {
        return Stream.of(
                        "env",
                        "-C",
                        home,
                        "-u",
                        "CLASSPATH",
                        "XDG_CONFIG_HOME=" + folder,
                        "SHOVELWATCH_HTTP_PORT=" + httpPort,
                        "SHOVELWATCH_MQTT_PORT=" + mqttPort,
                        "SHOVELWATCH_KAFKA_PORT=0",
                        "SHOVELWATCH_JAVA_OPTS=-XX:TieredStopAtLevel=1",
                        "sh",
                        "-ec",
                        line)
                .map(Object::toString)
                .toArray(String[]::new);
    }

    private String run(String line) throws IOException, InterruptedException {
        return Child.run(folder.resolve("output.txt"), typed(line));
    }

    private Child start(String line) throws IOException {
        return new Child(folder.resolve("service.txt"), List.of(typed("exec env " + line)));
    }

    @Test
    void theArchivesReadmeWorksLineByLineAndNoLinkIsDead() throws Exception {
        assertThat(manual.deadLinks()).isEmpty();
        assertThat(home.resolve("presets/ekg-10.yaml")).content().contains("# assumed");

        List<String> blocks = manual.blocks("README.md", "sh");
        assertThat(blocks).hasSize(4);
        // ArchiveIT runs this one.
        assertThat(blocks.get(0).replaceAll("#.*", "").strip()).isEqualTo("./shovelwatch demo");

        try (Child service = start(blocks.get(1))) {
            service.awaitPort(httpPort);
            api.awaitReady();
            List<String> lines = blocks.get(2).lines().toList();
            assertThat(lines).hasSize(4);
            run(lines.get(0));
            run(lines.get(1));
            api.awaitSamples("ekg10-07", "handle-strain", 5);
            api.awaitAlert("ekg10-07", "play-limit");
            assertThat(api.component("ekg10-07", "handle").path("damage").asDouble())
                    .isPositive();
            assertThat(run(lines.get(2))).containsIgnoringCase("critical");
            run(lines.get(3));
            Api.eventually(() -> assertThat(api.alerts("ekg10-07"))
                    .noneMatch(alarm -> alarm.path("rule").asText().equals("play-limit")
                            && alarm.path("state").asText().matches("active|acknowledged")));
        }

        for (String line : blocks.get(3).lines().toList()) {
            assertThat(run(line)).as(line).isNotBlank();
        }
        assertThat(home.resolve("page.html")).content().contains("<svg");
    }

    @Test
    void theManualsOwnKindOfPartIsBuiltAsAJarAndItsAlarmReachesTheApiAndTheMetrics() throws Exception {
        Needs.tool("javac");
        String page = "docs/extending.md";
        Files.writeString(
                home.resolve("HotOil.java"), manual.blocks(page, "java").get(0));
        Files.writeString(
                home.resolve("fleet.yaml"), manual.blocks(page, "yaml").get(0));
        List<String> lines = manual.blocks(page, "sh").get(0).lines().toList();
        for (String line : lines.subList(0, lines.size() - 1)) {
            run(line);
        }

        try (Child service = start(lines.get(lines.size() - 1))) {
            service.awaitPort(httpPort);
            api.awaitReady();
            run("mosquitto_pub -q 1 -t shovelwatch/readings/ekg10-07/oil -m '{\"ts\": \"" + Instant.now()
                    + "\", \"value\": 91}'");

            assertThat(api.awaitAlert("ekg10-07", "hot-oil").path("message").asText())
                    .isEqualTo("ekg10-07, hoist-gearbox: the oil is at 91.0 °C.");
            Api.eventually(() -> {
                assertThat(api.metric("shovelwatch_alert_active", "rule=\"hot-oil\""))
                        .containsExactly(1.0);
                assertThat(api.metric("shovelwatch_oil_temperature_celsius", "component=\"hoist-gearbox\""))
                        .containsExactly(91.0);
            });
        }
    }
}
