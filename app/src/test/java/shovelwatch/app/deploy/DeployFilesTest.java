package shovelwatch.app.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import shovelwatch.app.cli.Main;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.harness.Child;
import shovelwatch.testing.Needs;

/** What can be checked of deploy/ and grafana/ without running a server. */
class DeployFilesTest {
    private static final List<String> RULE_FILES = List.of("fleet.yml", "monitor.yml");

    @TempDir
    Path folder;

    private Deployment deployment;

    @BeforeEach
    void copy() throws IOException {
        deployment = Deployment.copyInto(folder);
    }

    @Test
    void theRulesPassTheirUnitTests() throws Exception {
        for (String name : RULE_FILES) {
            assertThat(deployment.run("promtool", "test", "rules", deployment.file("prometheus/tests/" + name)))
                    .contains("SUCCESS");
        }
    }

    @Test
    void everyAlertFiresInATestAndEveryRecordedSeriesIsReadInOne() throws IOException {
        assertThat(deployment.file("prometheus/rules").toFile().list()).containsExactlyInAnyOrderElementsOf(RULE_FILES);
        for (String name : RULE_FILES) {
            JsonNode rules = deployment.yaml("prometheus/rules/" + name);
            JsonNode tests = deployment.yaml("prometheus/tests/" + name);
            assertThat(tests.findParents("exp_alerts").stream()
                            .filter(test -> !test.get("exp_alerts").isEmpty())
                            .map(test -> test.get("alertname").asText()))
                    .containsAll(rules.findValuesAsText("alert"));
            assertThat(String.join(" ", tests.findValuesAsText("expr"))).contains(rules.findValuesAsText("record"));
        }
    }

    @Test
    void everyAlertPointsToItsOwnRunbookEntryAndEveryEntryHasItsAlert() throws IOException {
        List<String> alerts = new ArrayList<>();
        for (String name : RULE_FILES) {
            for (JsonNode rule : deployment.yaml("prometheus/rules/" + name).findParents("alert")) {
                String alert = rule.get("alert").asText();
                alerts.add("## " + alert);
                assertThat(rule.at("/annotations/runbook").asText())
                        .isEqualTo("docs/runbook.md#" + alert.toLowerCase(Locale.ROOT));
            }
        }
        assertThat(Files.readAllLines(Needs.root().resolve("docs/runbook.md")))
                .filteredOn(line -> line.startsWith("## "))
                .containsExactlyInAnyOrderElementsOf(alerts);
    }

    @Test
    void composeIsValidOnceInitHasRun() throws Exception {
        deployment.init();
        assertThat(deployment.run("docker-compose", "-f", deployment.file("docker-compose.yml"), "config", "-q"))
                .isEmpty();
        assertThat(deployment.yaml("docker-compose.yml").get("secrets").findValuesAsText("file"))
                .allSatisfy(file -> assertThat(deployment.file(file)).isNotEmptyFile());
        assertThat(FleetFile.load(deployment.file("site/fleet/fleet.yaml")).shovels())
                .isNotEmpty();
    }

    @Test
    void everyServiceIsPinnedAndCheckedAndPublishesOnLoopbackAndMountsWhatExists() throws Exception {
        deployment.init();

        JsonNode compose = deployment.yaml("docker-compose.yml");
        for (JsonNode service : compose.get("services")) {
            if (service.has("build")) {
                assertThat(deployment.file("Dockerfile")).content().contains("\nUSER 10001", "\nHEALTHCHECK ");
            } else {
                assertThat(service.get("image").asText()).matches("[a-z/-]+:v?\\d+\\.\\d+\\.\\d+");
                assertThat(service.at("/healthcheck/test")).isNotEmpty();
            }
            for (JsonNode port : service.path("ports")) {
                assertThat(port.asText()).matches("(127\\.0\\.0\\.1|\\$\\{PUBLISH_ON:-127\\.0\\.0\\.1}):.*");
            }
            for (JsonNode volume : service.get("volumes")) {
                String source = volume.asText().substring(0, volume.asText().indexOf(':'));
                if (!compose.get("volumes").has(source)) {
                    assertThat(
                                    source.startsWith("../")
                                            ? Needs.root().resolve(source.substring(3))
                                            : deployment.file(source))
                            .isDirectory();
                }
            }
        }
    }

    @Test
    void everyVariableThatTheFilesSetIsAnOptionOfRun() throws IOException {
        List<String> known = Main.commandLine(Map.of()).getSubcommands().get("run").getCommandSpec().options().stream()
                .map(option -> "SHOVELWATCH_"
                        + option.longestName().substring(2).replace('-', '_').toUpperCase(Locale.ROOT))
                .toList();
        for (String name : List.of("docker-compose.yml", "Dockerfile", "systemd/shovelwatch.service")) {
            assertThat(Pattern.compile("SHOVELWATCH_\\w+")
                            .matcher(Files.readString(deployment.file(name)))
                            .results()
                            .map(match -> match.group()))
                    .isNotEmpty()
                    .isSubsetOf(known);
        }
    }

    @Test
    void initMakesPasswordsOfItsOwnKeepsThemPrivateAndNeverReplacesThem() throws Exception {
        Deployment other = Deployment.copyInto(Files.createDirectory(folder.resolve("other")));
        other.init();
        deployment.init("ekg.07");
        String gateway = deployment.secret("mqtt-users", "ekg.07:");
        String grafana = deployment.secret("grafana-password", "");
        assertThat(grafana).hasSize(36).isNotIn(gateway, other.secret("grafana-password", ""));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(deployment.file("site"))))
                .isEqualTo("rwx------");

        deployment.init("ekg.07", "ekg");
        assertThat(deployment.secret("grafana-password", "")).isEqualTo(grafana);
        assertThat(Files.readAllLines(deployment.file("site/secrets/mqtt-users")))
                .hasSize(3)
                .contains("ekg.07:" + gateway);
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.ValueSource(strings = {"--help", "a:b", "a/#", "shovelwatch", ""})
    void initRefusesWhatCannotBeAGatewaysLogin(String name) throws Exception {
        try (Child init = new Child(
                folder.resolve("log.txt"), List.of("sh", deployment.file("init").toString(), name))) {
            assertThat(init.awaitExit()).isEqualTo(2);
            assertThat(init.output()).contains("cannot be a gateway's login");
        }
        assertThat(deployment.file("site")).doesNotExist();
    }

    @Test
    void systemdFindsNoFaultInTheUnit() throws Exception {
        Path unit = deployment.substitute("systemd/shovelwatch.service", Map.of("/opt/shovelwatch", Needs.root()));
        assertThat(deployment.run("systemd-analyze", "verify", "--man=no", unit))
                .doesNotContain("shovelwatch");
    }

    @Test
    void everyDashboardStartsOnTheProvisionedDataSourceAndLinksOnlyToDashboardsThatExist() throws IOException {
        JsonNode source = new Deployment(Needs.root().resolve("grafana/provisioning"))
                .yaml("datasources/shovelwatch.yml")
                .at("/datasources/0");
        List<JsonNode> dashboards = Dashboards.under(Needs.root());
        List<String> addresses = dashboards.stream()
                .map(dashboard -> "/d/" + dashboard.get("uid").asText())
                .toList();
        assertThat(addresses).doesNotHaveDuplicates();
        for (JsonNode dashboard : dashboards) {
            assertThat(dashboard.toString()).doesNotContain("${DS_", "__inputs");
            JsonNode variable = dashboard.at("/templating/list/0");
            assertThat(variable.get("query")).isEqualTo(source.get("type"));
            assertThat(variable.at("/current/value")).isEqualTo(source.get("uid"));
            assertThat(dashboard.findValues("datasource"))
                    .extracting(reference -> reference.path("uid").asText())
                    .containsOnly("${" + variable.get("name").asText() + "}");
            assertThat(dashboard.at("/links/0/tags"))
                    .isEqualTo(dashboards.get(0).get("tags"))
                    .isEqualTo(dashboard.get("tags"));
            assertThat(dashboard.findValuesAsText("url"))
                    .allMatch(url -> addresses.contains(url.replaceFirst("\\?.*", "")));
        }
    }

    @Test
    void composeMountsTheDashboardsWhereTheProviderLooks() throws IOException {
        String path = new Deployment(Needs.root().resolve("grafana/provisioning"))
                .yaml("dashboards/shovelwatch.yml")
                .at("/providers/0/options/path")
                .asText();
        assertThat(deployment.yaml("docker-compose.yml").at("/services/grafana/volumes"))
                .extracting(JsonNode::asText)
                .contains("../grafana/dashboards:" + path + ":ro");
    }
}
