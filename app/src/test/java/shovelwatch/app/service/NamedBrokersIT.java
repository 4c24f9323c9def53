package shovelwatch.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.cli.Cli;
import shovelwatch.app.config.Pem;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.BridgeRecord;
import shovelwatch.app.harness.Child;
import shovelwatch.app.harness.KafkaProcess;
import shovelwatch.app.harness.Mosquitto;
import shovelwatch.app.harness.Site;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Reading;
import shovelwatch.testing.Desk;
import shovelwatch.testing.Needs;

/**
 * The service on Mosquitto and on a Kafka in another process that demands TLS and a password. One instance does every
 * job; a second only serves, over HTTPS and to named users.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class NamedBrokersIT {
    private static final String PASSWORD = "kafka-" + UUID.randomUUID();
    private static final String READER = "reader-" + UUID.randomUUID();
    private static final String OPERATOR = "operator-" + UUID.randomUUID();

    @TempDir
    static Path folder;

    private static final Deque<AutoCloseable> STARTED = new ArrayDeque<>();
    private static String fleet;
    private static KafkaProcess kafka;
    private static Mosquitto mosquitto;
    private static Site worker;
    private static Site server;

    @BeforeAll
    static void start() throws Exception {
        Child.run(
                folder.resolve("openssl.txt"),
                Needs.tool("openssl").toString(),
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-days",
                "2",
                "-subj",
                "/CN=test",
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-keyout",
                file("key.pem"),
                "-out",
                file("cert.pem"));
        Files.writeString(
                folder.resolve("both.pem"),
                Files.readString(folder.resolve("key.pem")) + Files.readString(folder.resolve("cert.pem")));
        Files.writeString(
                folder.resolve("users.txt"), "wall screen read " + READER + "\nДиспетчер act " + OPERATOR + "\n");
        fleet = Files.readString(Needs.root().resolve("examples/fleet.yaml")) + "  bridge:" + BridgeRecord.SHOVEL
                + "\n";

        mosquitto = new Mosquitto(folder.resolve("mosquitto"));
        STARTED.push(mosquitto);
        kafka = KafkaProcess.secured(folder.resolve("kafka"), folder.resolve("both.pem"), PASSWORD);
        STARTED.push(kafka);
        kafka.child().awaitPort(kafka.port);
        worker = new Site(
                folder.resolve("worker"),
                fleet,
                "--mqtt",
                mosquitto.url(),
                "--kafka",
                kafka.address(),
                "--kafka-config",
                login(PASSWORD, true),
                "--partitions",
                "3");
        STARTED.push(worker);
        server = new Site(
                folder.resolve("server"),
                fleet + "name: another file\n",
                "--roles",
                "serve",
                "--kafka",
                kafka.address(),
                "--kafka-config",
                login(PASSWORD, true),
                "--http-users",
                file("users.txt"),
                "--http-tls-cert",
                file("cert.pem"),
                "--http-tls-key",
                file("key.pem"));
        STARTED.push(server);
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : STARTED) {
            part.close();
        }
    }

    @Test
    void aMeasuredRecordGivesItsPublishedCountOnEitherInstance() throws IOException {
        worker.send("bridge", "strain", Desk.disordered(BridgeRecord.blocks(), new Random(4)));
        BridgeRecord.assertCounted(worker.api, "bridge");
        Api.eventually(() -> assertThat(as(READER, "status", "bridge").out()).contains("72000"));
    }

    @Test
    void theReadmesLinesWorkAsPrinted() throws Exception {
        Needs.tool("mosquitto_pub");
        List<String> lines = Files.readAllLines(Needs.root().resolve("README.md")).stream()
                .filter(line -> line.startsWith("mosquitto_pub "))
                .toList();
        for (String line : lines) {
            Child.run(folder.resolve("pub.txt"), "sh", "-c", line + " -p " + mosquitto.port);
        }
        worker.api.awaitAlert("ekg10-07", "play-limit");
        assertThat(worker.api
                        .awaitSamples("ekg10-07", "handle-strain", 5)
                        .at("/components/handle/damage")
                        .asDouble())
                .isPositive();

        assertThat(as(READER, "event", "ekg10-07", "trunnion", "replaced").err())
                .contains("wall screen may read but not act");
        assertThat(as(OPERATOR, "event", "ekg10-07", "trunnion", "replaced", "--by", "somebody else")
                        .out())
                .contains("Диспетчер")
                .doesNotContain("somebody else");
        Api.eventually(() -> assertThat(worker.api.rules("ekg10-07")).doesNotContain("play-limit"));
    }

    @Test
    void httpRefusesAClientWithNoTokenOrAWrongOneAndTheClientRefusesAnUnknownCertificate() throws Exception {
        assertThat(as("wrong-" + READER, "status").err()).contains("valid token");
        assertThat(Cli.run("status", "--url", server.service.http()).err()).contains("No trusted connection");
        assertThat(get("/readyz", "").statusCode()).isEqualTo(200);
        for (String path : List.of("/", "/metrics", "/api/v1/shovels", "/readyz/../metrics")) {
            assertThat(get(path, "").statusCode()).as(path).isIn(400, 401);
        }
        assertThat(get("/metrics", basic("Диспетчер:" + READER)).statusCode()).isEqualTo(401);
        assertThat(get("/metrics", basic("Диспетчер:" + OPERATOR)).statusCode()).isEqualTo(200);
    }

    @Test
    void anInstanceSaysThatItsShovelsAreAssessedByAnotherFleetFile() {
        Api.eventually(() -> assertThat(get("/api/v1/fleet", "Bearer " + READER).body())
                .contains("\"assessed_by_another_file\":[\"ekg10-07\",\"bridge\"]"));
        assertThat(worker.api.get("/api/v1/fleet").path("assessed_by_another_file"))
                .isEmpty();
    }

    @Test
    void aWrongKafkaPasswordOrAnUntrustedKafkaStopsTheStartWithoutShowingThePassword() throws IOException {
        Cli wrong = run(login("wrong-" + PASSWORD, true));
        assertThat(wrong.status()).isEqualTo(1);
        assertThat(wrong.err()).contains("Authentication failed").doesNotContain(PASSWORD);
        assertThat(run(login(PASSWORD, false)).err()).contains("Cannot work with Kafka", "certification path");
    }

    /** Last, since it spoils the topics. */
    @Test
    @Order(Integer.MAX_VALUE)
    void topicsThatWouldLoseOrSplitHistoryAreRefusedAtTheStart() throws Exception {
        try (Admin admin = worker.service.kafka().admin()) {
            worker.close();
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, Topics.EVENTS),
                            List.of(new AlterConfigOp(
                                    new ConfigEntry("retention.ms", "604800000"), AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
            Topics.Layout layout = new Topics.Layout(3, null, Duration.ofDays(1), 1L << 30);
            Api.eventually(() -> assertThatThrownBy(() -> Topics.ensure(admin, layout))
                    .hasMessageContainingAll(Topics.EVENTS, "retention.ms"));
            admin.createPartitions(Map.of(Reading.TOPIC, NewPartitions.increaseTo(4)))
                    .all()
                    .get();
            Api.eventually(() -> assertThatThrownBy(() -> Topics.ensure(admin, layout))
                    .hasMessageContainingAll(Reading.TOPIC, "split"));
            assertThat(run(login(PASSWORD, true)).status()).isEqualTo(2);
        }
    }

    private static Cli run(String kafkaConfig) {
        return Cli.run(
                "run",
                "--fleet",
                worker.fleetFile,
                "--data",
                folder.resolve("refused"),
                "--http-port",
                0,
                "--roles",
                "serve",
                "--kafka",
                kafka.address(),
                "--kafka-config",
                kafkaConfig);
    }

    private static Cli as(String token, String... command) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "token", ""), token + "\n");
        return Cli.run(Stream.concat(
                        Stream.of(command),
                        Stream.of("--url", server.service.http(), "--http-ca", file("cert.pem"), "--token-file", file))
                .toArray());
    }

    private static HttpResponse<String> get(String path, String authorization)
            throws IOException, InterruptedException {
        return HttpClient.newBuilder()
                .sslContext(Pem.context(folder.resolve("cert.pem"), null, null))
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(server.service.http() + path))
                                .header("Authorization", authorization)
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    private static String basic(String login) {
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    }

    private static String login(String password, boolean trusting) throws IOException {
        return Files.writeString(
                        Files.createTempFile(folder, "kafka", ".properties"),
                        String.join(
                                "\n",
                                "security.protocol=SASL_SSL",
                                "sasl.mechanism=PLAIN",
                                "sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required username=\"mine\" password=\""
                                        + password + "\";",
                                trusting ? "ssl.truststore.type=PEM\nssl.truststore.location=" + file("cert.pem") : ""))
                .toString();
    }

    private static String file(String name) {
        return folder.resolve(name).toString();
    }
}
