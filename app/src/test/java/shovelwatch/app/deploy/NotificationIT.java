package shovelwatch.app.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Browser;
import shovelwatch.app.harness.Child;
import shovelwatch.app.harness.Site;
import shovelwatch.testing.Needs;

/**
 * From a gateway to a notification, through Mosquitto, Prometheus and Alertmanager on Compose's files and with the
 * passwords that {@code init} makes. Each test has its own shovel.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class NotificationIT {
    private static final List<String> SHOVELS = List.of(
            "repaired", "shelved", "lasting", "doubled", "queued", "overloaded", "proxied", "unheard", "removed");
    private static final String CRITICAL = "critical play-limit";
    private static final String TRUNNION = "sensors: {play: {kind: displacement, unit: mm}},"
            + " components: {trunnion: {type: wear, sensor: play, initial_mm: 0.2, limit_mm: 2.0}}";
    private static final String HANDLE = "sensors: {stress: {kind: stress, unit: MPa, rate_hz: 10, continuous: false}},"
            + " components: {handle: {type: fatigue, sensor: stress, overload_mpa: 400,"
            + " curve: {endurance_limit_mpa: 900, knee_cycles: 1e9, slope: 5}}}";

    @TempDir
    static Path folder;

    private static final Deque<AutoCloseable> STARTED = new ArrayDeque<>();
    private static final int MQTT_PORT = Child.freePort();
    private static final int HTTP_PORT = Child.freePort();
    private static final int SECOND_HTTP_PORT = Child.freePort();
    private static Deployment deployment;
    private static Site site;
    private static Alertmanager alertmanager;
    private static Prometheus prometheus;

    @BeforeAll
    static void start() throws Exception {
        deployment = Deployment.copyInto(folder);
        deployment.init(SHOVELS.toArray(String[]::new));
        STARTED.push(startMosquitto());
        alertmanager = new Alertmanager(deployment);
        STARTED.push(alertmanager);
        prometheus = new Prometheus(
                deployment,
                "prometheus/prometheus-compose.yml",
                Map.of(
                        "shovelwatch:8080", "127.0.0.1:" + HTTP_PORT + "\", \"127.0.0.1:" + SECOND_HTTP_PORT,
                        "alertmanager:9093", "127.0.0.1:" + alertmanager.port,
                        "/run/secrets", deployment.file("site/secrets")));
        STARTED.push(prometheus);
        site = startSite();
        STARTED.push(() -> site.close());
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : STARTED) {
            part.close();
        }
    }

    /** Does what Compose's command does. */
    private static Child startMosquitto() throws Exception {
        Path data = Files.createDirectory(folder.resolve("mosquitto"));
        Files.copy(deployment.file("mosquitto/acl"), data.resolve("acl"));
        deployment.run(
                "mosquitto_passwd",
                "-U",
                Files.copy(deployment.file("site/secrets/mqtt-users"), data.resolve("passwords")));
        Path config = deployment.substitute(
                "mosquitto/mosquitto.conf", Map.of("1883 0.0.0.0", MQTT_PORT + " 127.0.0.1", "/mosquitto/data", data));
        // Started by root, it would change to a user who cannot enter the test's folder.
        Files.writeString(config, "user " + System.getProperty("user.name") + "\n", StandardOpenOption.APPEND);
        return deployment.start(MQTT_PORT, "mosquitto", "-c", config);
    }

    private static Site startSite() throws Exception {
        return new Site(
                folder.resolve("first"),
                fleet(SHOVELS),
                "--http-port",
                "" + HTTP_PORT,
                "--http-users",
                deployment.file("site/secrets/http-users").toString(),
                "--mqtt",
                "mqtt://127.0.0.1:" + MQTT_PORT,
                "--mqtt-user",
                "shovelwatch",
                "--mqtt-password-file",
                deployment.file("site/secrets/mqtt-password").toString());
    }

    private static String fleet(List<String> shovels) {
        return shovels.stream()
                .map(id -> "  " + id + ": {name: 'ЭКГ \"" + id + "\"', " + (id.equals("overloaded") ? HANDLE : TRUNNION)
                        + "}\n")
                .collect(Collectors.joining("", "shovels:\n", ""));
    }

    @Test
    void aReadingEndsAsANotificationAndARecordedRepairAsAResolvedOne() throws Exception {
        wearOut("repaired");
        JsonNode annotations = alertmanager.notified("repaired").get(0).get("annotations");
        assertThat(annotations.get("summary").asText()).contains("ЭКГ \"repaired\"", "2.1");
        assertThat(annotations.get("action"))
                .isEqualTo(act("GET", "/api/v1/alerts?shovel=repaired", "").at("/0/action"));

        act("POST", "/api/v1/shovels/repaired/events", "{\"type\": \"replaced\", \"component\": \"trunnion\"}");
        alertmanager.awaitLastTold("repaired", "resolved " + CRITICAL);
        assertThat(alertmanager.told("repaired")).hasSize(2);
    }

    @Test
    void shelvingStopsAnAlarmsNotificationsAndUnshelvingStartsThemAgain() throws Exception {
        wearOut("shelved");
        String alarm = "/api/v1/alerts/shelved~trunnion~play-limit";
        act("POST", alarm + "/shelve", "{\"hours\": 8, \"reason\": \"The bushing is on order.\"}");
        alertmanager.awaitLastTold("shelved", "resolved " + CRITICAL);
        prometheus.awaitValues("max(shovelwatch_alert_active{shovel='shelved'})", 0.0);
        assertThat(alertmanager.api.get(alertsOf("shelved"))).isEmpty();

        act("POST", alarm + "/unshelve", "{}");
        alertmanager.awaitLastTold("shelved", "firing " + CRITICAL);
    }

    @Test
    void aSecondInstanceDoublesNothingAndSaysThatItsFleetFileDiffers() throws Exception {
        wearOut("doubled");
        try (Site second = new Site(
                folder.resolve("second"),
                fleet(SHOVELS) + "name: Another edition\n",
                "--http-port",
                "" + SECOND_HTTP_PORT,
                "--roles",
                "process,serve",
                "--kafka",
                site.service.kafka().address())) {
            prometheus.awaitValues("count(shovelwatch_wear_meters{shovel='doubled'})", 2.0);
            prometheus.awaitValues("count(ALERTS{alertname='FleetFilesDiffer'})", 1.0);
            prometheus.awaitValues(
                    "count(shovelwatch_shovel_info and on (instance, shovel) shovel:shovelwatch_source:newest)",
                    (double) SHOVELS.size());
            prometheus.awaitValues("ALERTS{shovel='doubled'}", 1.0);
            assertThat(second.api.metric("shovelwatch_shovel_info")).hasSize(SHOVELS.size());
        }
        prometheus.awaitValues("count(shovelwatch_shovel_info)", (double) SHOVELS.size());
        prometheus.awaitValues("ALERTS{alertname='FleetFilesDiffer'}");
        assertThat(alertmanager.told("doubled")).containsOnly("firing " + CRITICAL);
        prometheus.assertNoRuleHasFailed();
    }

    @Test
    void aShovelThatLeavesTheFleetFileLeavesNoSeriesNoAlertAndNoAlarmInTheCab() throws Exception {
        wearOut("removed");
        awaitRetained("removed", "active");
        Files.writeString(site.fleetFile, fleet(SHOVELS.subList(0, SHOVELS.size() - 1)));
        try {
            alertmanager.awaitLastTold("removed", "resolved " + CRITICAL);
            prometheus.awaitValues("{shovel='removed'}");
            awaitRetained("removed", "cleared");
            assertThat(act("GET", "/api/v1/alerts/journal?shovel=removed", "").findValuesAsText("reason"))
                    .contains("The shovel left the fleet file.");
        } finally {
            Files.writeString(site.fleetFile, fleet(SHOVELS));
        }
        awaitRetained("removed", "active");
    }

    /** What a cab display gets when it is switched on. */
    private static void awaitRetained(String shovel, String state) {
        String topic = "shovelwatch/alerts/" + shovel + "/trunnion/play-limit";
        Api.eventually(() -> assertThat(deployment.run("mosquitto_sub", gateway(shovel, "-t", topic, "-C", "1")))
                .contains("\"state\":\"" + state + '"'));
    }

    @Test
    void aSecondOverloadNotifiesWhileTheFirstsAlarmIsActiveAndResolvesNothing() throws Exception {
        Instant now = Instant.now();
        for (int peak : List.of(450, 480)) {
            String block = "{\"ts\": \"%s\", \"values\": [0, 100, 200, 300, 400, %d, 400, 300, 200, 100, 0]}"
                    .formatted(now.minusSeconds(490 - peak), peak);
            deployment.run(
                    "mosquitto_pub",
                    gateway("overloaded", "-t", "shovelwatch/readings/overloaded/stress", "-m", block));
            Api.eventually(() -> assertThat(alertmanager.notified("overloaded"))
                    .anyMatch(alert -> alert.at("/annotations/summary").asText().contains(peak + " MPa")));
        }
        assertThat(alertmanager.told("overloaded")).allMatch(told -> told.startsWith("firing"));
    }

    @Test
    void aMistypedShovelIsNotFoundOnEveryRouteThatTakesOne() throws Exception {
        for (String route :
                List.of("alerts", "alerts/journal", "alerts/journal.csv", "alerts.csv", "events.csv", "plan")) {
            Api.Answer answer = site.api.send(
                    "GET", "/api/v1/" + route + "?shovel=repiared", "", "Authorization", "Bearer " + token());
            assertThat(answer.status()).as(route).isEqualTo(404);
            assertThat(answer.json().path("error").asText()).contains("Did you mean \"repaired\"");
        }
    }

    /** A browser trusts loopback's names as it does HTTPS, and sends them more headers. So the proxy has another. */
    @Test
    void thePageActsThroughTheShippedNginxAndNamesTheHeaderThatABareOneDrops() throws Exception {
        wearOut("proxied");
        try (Nginx nginx = new Nginx(deployment, HTTP_PORT);
                Browser page = new Browser(
                        folder.resolve("profile"),
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP monitor.example 127.0.0.1")) {
            String address = "http://control-room:" + token() + "@monitor.example:%d/#/shovel/proxied";
            page.open(URI.create(address.formatted(nginx.barePort)));
            page.click(".alarm.critical button", "Acknowledge");
            page.sees("body", "the Host header is \"127.0.0.1:" + HTTP_PORT, "proxy_set_header Host");

            page.open(URI.create(address.formatted(nginx.port)));
            page.click(".alarm.critical button", "Acknowledge");
            page.sees(".alarm", "Acknowledged by control-room");
        }
    }

    /** After the others, which leave shovels with alarms, with none, and with no readings. */
    @Test
    @Order(Integer.MAX_VALUE - 1)
    void grafanaColoursAlarmsBySeverityAndPutsRowsWithNoValueLast() throws Exception {
        wearOut("doubled");
        Api.eventually(() -> {
            Panels panels = Panels.render(prometheus.api, "doubled", folder);
            panels.assertSound();
            assertThat(panels.lineColours("Fleet: Active alarms"))
                    .isEqualTo(Map.of("critical", "red", "warning", "orange", "info", "blue"));
            assertThat(panels.column("Fleet: Shovels", "Status"))
                    .startsWith("CRITICAL")
                    .endsWith("Normal");
            assertThat(panels.column("Wear and trunnion: Parts that wear or crack", "Now"))
                    .startsWith("2.10 mm")
                    .endsWith("–");
            assertThat(panels.column("Maintenance plan: Reliability", "A month with no stop"))
                    .endsWith("–");
        });
    }

    @Test
    void aGatewayCannotSendAnotherShovelsReadings() throws Exception {
        assertThat(deployment.run(
                        "mosquitto_pub",
                        gateway("queued", "-V", "5", "-t", "shovelwatch/readings/lasting/play", "-m", "{}")))
                .contains("Not authorized");
    }

    @Test
    void oneCauseSilencesItsEffects() {
        String alert =
                "{\"labels\": {\"alertname\": \"ShovelAlarm\", \"shovel\": \"made-up\", \"severity\": \"%s\", \"rule\": \"%s\"}}";
        String alerts = String.join(
                ",",
                "{\"labels\": {\"alertname\": \"FleetSilent\"}}",
                alert.formatted("warning", "shovel-silent"),
                alert.formatted("critical", "play-limit"),
                alert.formatted("warning", "play-limit"),
                alert.formatted("warning", "short-life"),
                alert.formatted("info", "data-gap"));
        assertThat(alertmanager
                        .api
                        .send("POST", "/api/v2/alerts", "[" + alerts + "]", "Content-Type", "application/json")
                        .status())
                .isEqualTo(200);
        Api.eventually(() -> assertThat(alertmanager.told("made-up"))
                .containsOnly("firing " + CRITICAL, "firing warning short-life"));
    }

    /** Last, since it stops what the others use. */
    @Test
    @Order(Integer.MAX_VALUE)
    void anAlarmStaysFiringWhileAlertmanagerAndTheServiceRestartAndReadingsWaitMeanwhile() throws Exception {
        wearOut("lasting");
        site.close();
        prometheus.awaitValues("count(ALERTS{alertname='FleetNotServed'})", 1.0);
        int waiting = 3000;
        Instant now = Instant.now();
        Path readings = Files.write(
                folder.resolve("readings.txt"),
                IntStream.range(0, waiting)
                        .mapToObj(i -> reading(now.minusSeconds(i), 0.5))
                        .toList());
        deployment.run(
                "sh",
                Stream.concat(
                                Stream.of("-c", "\"$@\" <\"$0\"", readings, Needs.tool("mosquitto_pub")),
                                Stream.of(gateway("queued", "-t", "shovelwatch/readings/queued/play", "-l")))
                        .toArray());
        alertmanager.restart();
        Api.eventually(
                () -> assertThat(alertmanager.api.get(alertsOf("lasting")).findValuesAsText("state"))
                        .containsExactly("active"));

        site = startSite();
        prometheus.awaitValues("shovelwatch_sensor_samples_total{shovel='queued'}", (double) waiting);
        prometheus.awaitValues("ALERTS{alertname='FleetNotServed'}");
        assertThat(alertmanager.api.get(alertsOf("lasting"))).hasSize(1);
        assertThat(alertmanager.told("lasting")).containsOnly("firing " + CRITICAL);
    }

    private static void wearOut(String shovel) throws Exception {
        deployment.run(
                "mosquitto_pub",
                gateway(shovel, "-t", "shovelwatch/readings/" + shovel + "/play", "-m", reading(Instant.now(), 2.1)));
        alertmanager.awaitLastTold(shovel, "firing " + CRITICAL);
    }

    private static String reading(Instant time, double mm) {
        return "{\"ts\": \"" + time + "\", \"value\": " + mm + "}";
    }

    private static Object[] gateway(String shovel, String... arguments) throws IOException {
        return Stream.concat(
                        Stream.of(
                                "-h",
                                "127.0.0.1",
                                "-p",
                                "" + MQTT_PORT,
                                "-q",
                                "1",
                                "-u",
                                shovel,
                                "-P",
                                deployment.secret("mqtt-users", shovel + ":")),
                        Stream.of(arguments))
                .toArray();
    }

    private static JsonNode act(String method, String path, String body) throws IOException {
        Api.Answer answer = site.api.send(method, path, body, "Authorization", "Bearer " + token());
        assertThat(answer.status()).as(answer.body()).isBetween(200, 299);
        return answer.json();
    }

    private static String token() throws IOException {
        return deployment.secret("http-users", "control-room act ");
    }

    private static String alertsOf(String shovel) {
        return "/api/v2/alerts?filter=" + URLEncoder.encode("shovel=\"" + shovel + '"', UTF_8);
    }
}
