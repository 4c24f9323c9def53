package shovelwatch.app.gateways;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static shovelwatch.app.harness.Api.eventually;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import shovelwatch.app.config.Secrets;
import shovelwatch.app.console.MqttOptions;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.app.harness.Site;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.ingest.testing.ManualExamples;
import shovelwatch.input.BadInputException;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;
import shovelwatch.testing.Needs;

/** A service set up as docs/mqtt-security.md says, on loopback. */
class MqttSecurityIT {
    private static final ListAppender<ILoggingEvent> LOG = new ListAppender<>();
    private static final int PORT = Child.freePort();

    @TempDir
    static Path folder;

    private static Site site;

    @BeforeAll
    static void start() throws Exception {
        Needs.tool("openssl");
        for (Path place : List.of(folder, Files.createDirectory(folder.resolve("stranger")))) {
            Child.run(
                    place.resolve("openssl.txt"),
                    "sh",
                    "-ec",
                    "cd '" + place + "'\n" + String.join("", ManualExamples.blocks("mqtt-security.md", "sh")));
        }
        Files.writeString(
                folder.resolve("users.yaml"),
                ManualExamples.blocks("mqtt-security.md", "yaml").get(0)
                        + "  ekg-03: {password_file: ekg-01.txt}\n  ekg-11: {password_file: ekg-01.txt}\n");
        LOG.start();
        rootLogger().addAppender(LOG);
        site = new Site(
                folder,
                ManualExamples.fleet(),
                "--mqtt-port",
                "" + PORT,
                "--mqtt-users",
                file("users.yaml"),
                "--mqtt-tls-cert",
                file("broker.pem"),
                "--mqtt-tls-key",
                file("broker.key"),
                "--mqtt-client-ca",
                file("ca.pem"));
    }

    @AfterAll
    static void noPasswordWasLogged() {
        rootLogger().detachAppender(LOG);
        if (site != null) {
            site.close();
            assertThat(LOG.list)
                    .noneMatch(event -> Stream.of("ekg-01.txt", "dispatch.txt", "stranger/ekg-01.txt")
                            .anyMatch(name -> event.getFormattedMessage().contains(password(name))));
        }
    }

    private static ch.qos.logback.classic.Logger rootLogger() {
        return (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("ROOT");
    }

    private static String file(String name) {
        return folder.resolve(name).toString();
    }

    private static String password(String name) {
        return Secrets.read(folder.resolve(name));
    }

    private static MqttEndpoint client(String... options) {
        List<String> all = new ArrayList<>(List.of("--mqtt", "mqtts://127.0.0.1:" + PORT, "--mqtt-ca", file("ca.pem")));
        all.addAll(List.of(options));
        MqttOptions parsed = new MqttOptions();
        new CommandLine(parsed).setOverwrittenOptionsAllowed(true).parseArgs(all.toArray(String[]::new));
        return parsed.endpoint();
    }

    private static MqttEndpoint user(String name, String passwordFile) {
        return client("--mqtt-user", name, "--mqtt-password-file", file(passwordFile));
    }

    /** Whether the broker acknowledged a message from mosquitto_pub, logged in with the first gateway's password. */
    private static boolean publishes(String user, String topic, String payload, String... more) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Needs.tool("mosquitto_pub").toString(),
                "-h",
                "127.0.0.1",
                "-p",
                "" + PORT,
                "--cafile",
                file("ca.pem"),
                "-u",
                user,
                "-P",
                password("ekg-01.txt"),
                "-q",
                "1",
                "-t",
                topic,
                "-m",
                payload));
        command.addAll(List.of(more));
        try (Child child = new Child(folder.resolve("pub.txt"), command)) {
            return child.awaitExit() == 0;
        }
    }

    @Test
    void aGatewayIsLetInByPasswordOrCertificate() {
        Map.of(
                        "ekg-01",
                        user("ekg-01", "ekg-01.txt"),
                        "ekg-02",
                        client(
                                "--mqtt-cert",
                                file("ekg-02.pem"),
                                "--mqtt-key",
                                file("ekg-02.key"),
                                "--mqtt-version",
                                "5"))
                .forEach((shovel, endpoint) -> {
                    try (MqttPublisher gateway = new MqttPublisher(endpoint, "gateway").requireConnected()) {
                        gateway.publish(
                                NativePayload.topic(shovel, "trunnion-play"),
                                NativePayload.json(SampleBlock.spot(Desk.T0, 1)),
                                false);
                        site.api.awaitSamples(shovel, "trunnion-play", 1);
                    }
                });
    }

    @Test
    void noCredentialsAndWrongOnesAreRefused() {
        String alerts = "shovelwatch/alerts/ekg-01/#";
        assertEquals("", Listener.refusal(user("ekg-01", "ekg-01.txt"), alerts));
        assertThat(Listener.refusal(client(), alerts)).contains("Not authorized");
        assertThat(Listener.refusal(client("--mqtt-user", "ekg-02"), alerts)).contains("Not authorized");
        assertThat(Listener.refusal(user("ekg-01", "stranger/ekg-01.txt"), alerts))
                .contains("Bad user name or password");
        assertThat(Listener.refusal(user("ekg-01", "dispatch.txt").withVersion5(), alerts))
                .containsIgnoringCase("Bad user name or password");
        assertThat(Listener.refusal(user(password("ekg-01.txt"), "ekg-01.txt"), alerts))
                .contains("Bad user name or password");
        assertThat(Listener.refusal(MqttEndpoint.of(site.service.mqtt().url()), alerts))
                .as("the service's own port")
                .contains("Not authorized");
        assertThat(site.api.metric("shovelwatch_mqtt_refused_total", "connect").get(0))
                .isGreaterThanOrEqualTo(6);
    }

    @Test
    void failedLoginsAreLoggedAndSlowedAndTheRightPasswordStillGetsIn() {
        String alerts = "shovelwatch/alerts/ekg-01/#";
        long began = System.nanoTime();
        for (int i = 0; i < 6; i++) {
            assertThat(Listener.refusal(user("ekg-01", "stranger/ekg-01.txt"), alerts))
                    .isNotEmpty();
        }
        assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThan(Duration.ofMillis(1700));
        assertThat(List.copyOf(LOG.list))
                .anyMatch(event ->
                        event.getFormattedMessage().matches(".*wrong credentials for .*ekg-01.* from 127.0.0.1.*"));
        Api.eventually(() -> assertEquals("", Listener.refusal(user("ekg-01", "ekg-01.txt"), alerts)));
    }

    @Test
    void aCertificateOfAnotherAuthorityOrOfNoUserIsRefused() {
        assertEquals(
                "",
                Listener.refusal(
                        client("--mqtt-cert", file("ekg-02.pem"), "--mqtt-key", file("ekg-02.key")),
                        "spBv1.0/STATE/#"));
        assertThat(Listener.refusal(
                        client("--mqtt-cert", file("stranger/ekg-02.pem"), "--mqtt-key", file("stranger/ekg-02.key")),
                        "spBv1.0/STATE/#"))
                .isNotEmpty();
        assertThat(Listener.refusal(
                        client("--mqtt-cert", file("broker.pem"), "--mqtt-key", file("broker.key")), "spBv1.0/STATE/#"))
                .contains("Not authorized");
    }

    @Test
    void weRefuseABrokerWhoseCertificateIsUntrustedOrForAnotherName() {
        assertThat(Listener.refusal(client("--mqtt-ca", file("stranger/ca.pem")), "#"))
                .contains("certificate is not trusted");
        assertThat(Listener.refusal(MqttEndpoint.of("mqtts://127.0.0.1:" + PORT).withVersion5(), "#"))
                .contains("certificate is not trusted");
        assertThat(Listener.refusal(client("--mqtt", "mqtts://localhost:" + PORT), "#"))
                .contains("certificate is not trusted", "localhost");
    }

    @Test
    void aGatewayPublishesOnlyForItsOwnShovel() throws Exception {
        String reading = "{\"ts\": 1772352000, \"value\": 1}";
        assertTrue(publishes("ekg-01", "plc/ekg-01/unused", "1"));
        assertFalse(publishes("ekg-01", NativePayload.topic("ekg-04", "trunnion-play"), reading));
        assertFalse(publishes("ekg-01", "plc/ekg-04/trunnion-play", "1"));
        assertFalse(
                publishes("ekg-01", "telegraf/ekg-01", "m,host=ekg-04 play=1 1772352000"),
                "the payload names the shovel");
        assertFalse(publishes("ekg-01", "shovelwatch/alerts/ekg-01/handle", "{}"));
        assertFalse(publishes("ekg-01", "spBv1.0/pit/NDEATH/ekg-11", "x"));
        assertFalse(publishes(
                "ekg-01", "plc/ekg-01/unused", "1", "--will-topic", "plc/ekg-04/trunnion-play", "--will-payload", "1"));

        site.publish(NativePayload.topic("ekg-04", "handle-strain"), reading);
        assertEquals(
                0,
                site.api
                        .awaitSamples("ekg-04", "handle-strain", 1)
                        .at("/sensors/trunnion-play/samples")
                        .asInt(-1));
    }

    @ParameterizedTest
    @CsvSource({
        "ekg-01, shovelwatch/alerts/ekg-01/#, true",
        "ekg-01, shovelwatch/alerts/#, false",
        "ekg-01, shovelwatch/alerts/+/handle, false",
        "ekg-01, #, false",
        "ekg-01, $share/g/shovelwatch/alerts/ekg-01/#, false",
        "ekg-11, spBv1.0/pit/NCMD/ekg-11, true",
        "ekg-11, spBv1.0/pit/DCMD/ekg-11/#, true",
        "ekg-01, spBv1.0/pit/NCMD/ekg-11, false",
        "dispatch, shovelwatch/alerts/#, true",
        "dispatch, shovelwatch/readings/#, false"
    })
    void aUserReadsOnlyWhatItWasGiven(String name, String filter, boolean allowed) {
        assertEquals(
                allowed,
                Listener.refusal(user(name, name.equals("dispatch") ? "dispatch.txt" : "ekg-01.txt"), filter)
                        .isEmpty());
    }

    @Test
    void aCommandThatMayNotPublishEndsAndSaysWhy() {
        try (MqttPublisher replay = new MqttPublisher(user("ekg-01", "ekg-01.txt"), "replay").requireConnected()) {
            replay.publish(NativePayload.topic("ekg-05", "trunnion-play"), new byte[0], false);
            assertThat(assertThrows(UncheckedIOException.class, () -> replay.flush(Api.PATIENCE)))
                    .hasMessageContaining("may publish there");
        }
    }

    @Test
    void aClientIdDoesNotReachAnotherUsersSession() throws Exception {
        try (Listener own = new Listener(site.service.mqtt(), "same-id", "plc/ekg-01/marker")) {
            assertTrue(publishes("ekg-01", "plc/ekg-01/marker", "1", "-i", "same-id"));
            eventually(() -> assertEquals(List.of("1"), own.texts()));
        }
    }

    @Test
    void aRemovedUserIsRefusedWithoutARestart() throws Exception {
        assertTrue(publishes("ekg-03", "plc/ekg-03/unused", "1"));
        Path users = folder.resolve("users.yaml");
        Files.writeString(users, Files.readString(users).replaceFirst("  ekg-03: .*\n", ""));
        eventually(() -> assertFalse(publishes("ekg-03", "plc/ekg-03/unused", "1")));
    }

    @Test
    void aKeyThatIsNotItsCertificatesIsNamed() {
        assertThat(assertThrows(
                        BadInputException.class,
                        () -> client("--mqtt-cert", file("ekg-02.pem"), "--mqtt-key", file("broker.key"))))
                .hasMessageContaining("is not the key of");
    }
}
