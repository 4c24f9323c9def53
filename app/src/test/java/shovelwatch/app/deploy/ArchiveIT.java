package shovelwatch.app.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.testing.Needs;

/** The archive, unpacked outside the checkout, runs the demo, and Prometheus scrapes it by the archive's own file. */
class ArchiveIT {
    private static final Pattern CHOICES = Pattern.compile("label_values\\((.+), shovel\\)");

    /** The demo's shovel that has alarms, for the dashboard that shows one at a time. */
    private static final String TROUBLED = "ekg10-07";

    @TempDir
    static Path folder;

    private static final Deque<AutoCloseable> STARTED = new ArrayDeque<>();
    private static Path home;
    private static Deployment deployment;
    private static Api demo;
    private static Prometheus prometheus;

    @BeforeAll
    static void start() throws Exception {
        home = Deployment.unpackArchive(Files.createDirectory(folder.resolve("with a space")));
        deployment = new Deployment(home.resolve("deploy"));
        int port = Child.freePort();
        demo = new Api(URI.create("http://127.0.0.1:" + port));
        STARTED.push(deployment.start(
                port,
                "env",
                "-C",
                folder,
                "-u",
                "CLASSPATH",
                home.resolve("shovelwatch"),
                "demo",
                "--http-port=" + port,
                "--mqtt-port=0",
                "--kafka-port=0"));
        Alertmanager alertmanager = new Alertmanager(deployment);
        STARTED.push(alertmanager);
        prometheus = new Prometheus(
                deployment,
                "prometheus/prometheus.yml",
                Map.of(":8080\"", ":" + port + '"', ":9093\"", ":" + alertmanager.port + '"'));
        STARTED.push(prometheus);
        demo.awaitReady();
        demo.awaitAlert(TROUBLED, "crack-growth");
        demo.awaitAlert("ph2800-02", "bearing-fault");
        demo.awaitAlert("ph4100-01", "shoe-safety");
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : STARTED) {
            part.close();
        }
    }

    @Test
    void theArchiveHoldsWhatASiteNeedsAndNoBuild() throws Exception {
        assertThat(home.resolve("pom.xml")).doesNotExist();
        assertThat(home.resolve("docs/runbook.md")).isNotEmptyFile();
        assertThat(deployment.file("init")).isExecutable();
        assertThat(deployment.file("site")).doesNotExist();
        assertThat(deployment.run("sh", home.resolve("shovelwatch"), "--version"))
                .contains(Deployment.version());
    }

    @Test
    void promtoolFindsNothingWrongWithTheMetrics() throws Exception {
        String text = demo.text("/metrics");
        Path metrics = Files.writeString(folder.resolve("metrics.txt"), text);
        assertThat(deployment.run("sh", "-c", "\"$0\" check metrics <\"$1\"", Needs.tool("promtool"), metrics))
                .isEmpty();
        assertThat(text.lines()).noneMatch(line -> line.endsWith(" NaN"));
    }

    @Test
    void theManualListsEverySeries() throws IOException {
        String manual = Files.readString(Needs.root().resolve("docs/monitoring.md"));
        assertThat(Pattern.compile("# TYPE shovelwatch_(\\w+)")
                        .matcher(demo.text("/metrics"))
                        .results()
                        .map(type -> type.group(1)))
                .isNotEmpty()
                .filteredOn(name -> !manual.contains("`" + name + "`"))
                .isEmpty();
    }

    @Test
    void theDemosAlarmsFireAndTheMonitorIsWell() {
        Api.eventually(() -> assertThat(prometheus.query("ALERTS{alertstate='firing'}"))
                .extracting(alert -> alert.at("/metric/rule")
                        .asText(alert.at("/metric/alertname").asText()))
                .contains("play-limit", "bearing-fault", "Heartbeat"));
        // The disk is this machine's, and may well be filling up.
        Api.eventually(() -> assertThat(prometheus.query("ALERTS{scope='monitor', alertname!~'Disk.*'}"))
                .extracting(alert -> alert.at("/metric/alertname").asText())
                .containsExactly("Heartbeat"));
        prometheus.assertNoRuleHasFailed();
    }

    @Test
    void everyQueryOfEveryDashboardReturnsData() throws IOException {
        List<JsonNode> dashboards = Dashboards.under(home);
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofSeconds(2))
                .untilAsserted(() -> SoftAssertions.assertSoftly(softly -> {
                    for (JsonNode dashboard : dashboards) {
                        String shovel = chosenShovel(dashboard.at("/templating/list/1"));
                        for (JsonNode panel : dashboard.get("panels")) {
                            checkPanel(
                                    dashboard.get("title").asText() + ", "
                                            + panel.get("title").asText(),
                                    panel,
                                    shovel,
                                    softly);
                        }
                    }
                }));
    }

    @Test
    void grafanasOwnCodeGivesEveryPanelItsColumnsOrderAndColours() {
        Api.eventually(() -> {
            Panels panels = Panels.render(prometheus.api, TROUBLED, folder);
            panels.assertSound();
            panels.assertFull();
        });
    }

    /** What Grafana puts in the place of {@code $shovel}. */
    private static String chosenShovel(JsonNode variable) {
        if (variable.isMissingNode()) {
            return "$shovel";
        }
        Matcher choices = CHOICES.matcher(variable.get("query").asText());
        assertThat(choices.matches()).isTrue();
        assertThat(prometheus.query(choices.group(1)))
                .extracting(series -> series.at("/metric/shovel").asText())
                .contains(TROUBLED);
        return variable.path("allValue").asText(TROUBLED);
    }

    private static void checkPanel(String title, JsonNode panel, String shovel, SoftAssertions softly) {
        softly.assertThat(panel.get("targets")).as(title).isNotEmpty();
        for (JsonNode target : panel.get("targets")) {
            String expr = target.get("expr").asText().replace("$shovel", shovel).replace("$__rate_interval", "1m");
            List<JsonNode> result = prometheus.query(expr);
            softly.assertThat(result).as("%s: %s", title, expr).isNotEmpty();
            softly.assertThat(result)
                    .as("%s: %s", title, expr)
                    .allMatch(series -> series.at("/value/1").asText().matches("-?\\d.*"));
            Pattern.compile("\\{\\{(\\w+)}}")
                    .matcher(target.path("legendFormat").asText())
                    .results()
                    .forEach(label -> softly.assertThat(result)
                            .as("%s: legend %s", title, label.group())
                            .allMatch(series -> series.get("metric").has(label.group(1))));
        }
    }
}
