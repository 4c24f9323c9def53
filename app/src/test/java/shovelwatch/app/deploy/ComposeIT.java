package shovelwatch.app.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.ComposeContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;

/** The whole Compose stack, built from the archive. It needs a Docker engine, and skips without one even in CI. */
class ComposeIT {
    private static final String SHOVEL = "ekg10-07";

    @Test
    void aReadingReachesAlertmanagerAndGrafanaHasItsDashboardsAndDataSource(@TempDir Path folder) throws Exception {
        assumeTrue(hasEngine(), "no Docker engine runs here, so the Compose stack cannot be started");
        Path home = Deployment.unpackArchive(folder);
        Deployment deployment = new Deployment(home.resolve("deploy"));
        // It names the project whose volumes a real site uses, and the test removes its volumes when it ends.
        Files.delete(deployment.file(".env"));
        deployment.init(SHOVEL);
        Map<String, String> ports = Stream.of("HTTP", "MQTT", "PROMETHEUS", "ALERTMANAGER", "GRAFANA")
                .collect(Collectors.toMap(name -> name + "_PORT", name -> "" + Child.freePort()));
        try (ComposeContainer stack =
                new ComposeContainer(deployment.file("docker-compose.yml").toFile())) {
            stack.withEnv(ports)
                    .withEnv("PUBLISH_ON", "127.0.0.1")
                    .withBuild(true)
                    .withStartupTimeout(Duration.ofMinutes(10));
            deployment
                    .yaml("docker-compose.yml")
                    .get("services")
                    .fieldNames()
                    .forEachRemaining(service ->
                            stack.waitingFor(service, Wait.forHealthcheck().withStartupTimeout(Duration.ofMinutes(5))));
            stack.start();

            deployment.run(
                    "mosquitto_pub",
                    "-h",
                    "127.0.0.1",
                    "-p",
                    ports.get("MQTT_PORT"),
                    "-q",
                    "1",
                    "-u",
                    SHOVEL,
                    "-P",
                    deployment.secret("mqtt-users", SHOVEL + ":"),
                    "-t",
                    "shovelwatch/readings/" + SHOVEL + "/trunnion-play",
                    "-m",
                    "{\"ts\": \"" + Instant.now() + "\", \"value\": 2.1}");
            Api alertmanager = new Api(URI.create("http://127.0.0.1:" + ports.get("ALERTMANAGER_PORT")));
            Api.eventually(() -> assertThat(alertmanager.get("/api/v2/alerts").findValuesAsText("rule"))
                    .contains("play-limit"));

            Api grafana = new Api(URI.create("http://127.0.0.1:" + ports.get("GRAFANA_PORT")));
            String password = deployment.secret("grafana-password", "");
            assertThat(get(grafana, "/api/search?type=dash-db", password).json())
                    .hasSameSizeAs(Dashboards.under(home));
            assertThat(get(grafana, "/api/datasources/uid/shovelwatch/health", password)
                            .json()
                            .path("status")
                            .asText())
                    .isEqualTo("OK");
            assertThat(get(grafana, "/api/search", "admin").status()).isEqualTo(401);
        }
    }

    private static Api.Answer get(Api grafana, String path, String password) {
        return grafana.send(
                "GET",
                path,
                "",
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8)));
    }

    /** Testcontainers is asked only where there is a sign of an engine, since it logs a page of errors otherwise. */
    private static boolean hasEngine() {
        boolean named = System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
        return named && DockerClientFactory.instance().isDockerAvailable();
    }
}
