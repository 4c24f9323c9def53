package shovelwatch.app.gateways;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static shovelwatch.app.harness.Api.eventually;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import shovelwatch.app.broker.EmbeddedMqtt;
import shovelwatch.app.broker.EmbeddedMqttOptions;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.app.harness.Mosquitto;
import shovelwatch.app.harness.Site;
import shovelwatch.ingest.bridge.Bridge;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.ingest.testing.ManualExamples;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;
import shovelwatch.testing.Needs;

/** What happens to a bridge and its broker, with Mosquitto and one processor that runs throughout. */
class TransportIT {
    private static final String STRAIN = "handle-strain";
    private static final AtomicInteger SHOVELS = new AtomicInteger();

    @TempDir
    static Path folder;

    private static Site site;

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final String shovel = String.format(Locale.ROOT, "ekg-%02d", SHOVELS.incrementAndGet());

    @BeforeAll
    static void start() throws Exception {
        site = new Site(
                folder,
                ManualExamples.fleet() + "alarms: {data_gap_s: 10, data_gap_delay_s: 0}\n",
                "--roles",
                "process,serve");
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private static MqttEndpoint endpoint(Mosquitto broker, int version) {
        return version == 5 ? MqttEndpoint.of(broker.url()).withVersion5() : MqttEndpoint.of(broker.url());
    }

    private Bridge bridge(MqttEndpoint broker, String id, String shareGroup, MeterRegistry registry) {
        Bridge bridge = new Bridge(
                FleetFile.load(site.fleetFile),
                broker,
                id,
                shareGroup,
                site.service.kafka().config(),
                registry);
        bridge.start();
        eventually(() -> assertTrue(bridge.isReady(), bridge::problem));
        return bridge;
    }

    private Bridge bridge(MqttEndpoint broker) {
        return bridge(broker, "bridge", null, meters);
    }

    /** Publishes blocks of ten samples, a tenth of a second each. */
    private void send(MqttEndpoint broker, int from, int to) {
        try (MqttPublisher gateway = new MqttPublisher(broker, "gateway")) {
            IntStream.range(from, to).forEach(i -> send(gateway, i));
            assertTrue(gateway.flush(Api.PATIENCE));
        }
    }

    private void send(MqttPublisher gateway, int block) {
        gateway.publish(
                NativePayload.topic(shovel, STRAIN),
                NativePayload.binary(SampleBlock.of(
                        Desk.T0 + block * 100_000L,
                        100,
                        new Random(block).doubles(10, 0, 100).toArray())),
                false);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void dataResumesAfterTheBrokerHasForgottenItsSessions(int version) throws IOException {
        try (Mosquitto broker = new Mosquitto(folder.resolve(shovel));
                Bridge bridge = bridge(endpoint(broker, version));
                MqttPublisher gateway = new MqttPublisher(endpoint(broker, version), "gateway")) {
            send(gateway, 0);
            site.api.awaitSamples(shovel, STRAIN, 10);
            broker.child().close();
            eventually(() -> assertFalse(bridge.isReady()));
            broker.start();
            eventually(() -> assertTrue(bridge.isReady()));
            send(gateway, 1);
            site.api.awaitSamples(shovel, STRAIN, 20);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void fiveThousandWaitingMessagesAreAllCounted(int version) throws IOException {
        try (Mosquitto broker = new Mosquitto(folder.resolve(shovel))) {
            bridge(endpoint(broker, version)).close();
            send(endpoint(broker, version), 0, 5000);
            try (Bridge bridge = bridge(endpoint(broker, version))) {
                site.api.awaitSamples(shovel, STRAIN, 50_000);
                assertTrue(bridge.isReady());
            }
            // All were acknowledged, so the next start is sent only what is new.
            try (Bridge bridge = bridge(endpoint(broker, version))) {
                send(endpoint(broker, version), 5000, 5001);
                site.api.awaitSamples(shovel, STRAIN, 50_010);
                assertEquals(5001, meters.counter("shovelwatch.ingest.messages").count(), bridge::problem);
            }
        }
    }

    @Test
    void anOutageThatOutlastsTheBrokersQueueShowsAsAGapAndAnAlert() throws IOException {
        EmbeddedMqttOptions options =
                CommandLine.populateCommand(new EmbeddedMqttOptions(), "--mqtt-port", "0", "--mqtt-queue", "50");
        try (EmbeddedMqtt broker =
                EmbeddedMqtt.start(folder.resolve(shovel), options.listener(false), () -> null, meters)) {
            bridge(broker.endpoint()).close();
            send(broker.endpoint(), 0, 350);
            try (Bridge bridge = bridge(broker.endpoint())) {
                site.api.awaitSamples(shovel, STRAIN, 500);
                send(broker.endpoint(), 350, 351);
                assertEquals(
                        30,
                        site.api
                                .awaitSamples(shovel, STRAIN, 510)
                                .at("/sensors/handle-strain/unmeasured_seconds")
                                .asDouble(),
                        bridge::problem);
                assertThat(site.api
                                .awaitAlert(shovel, "data-gap")
                                .path("message")
                                .asText())
                        .contains("30 s");
                assertEquals(
                        300,
                        meters.get("shovelwatch.mqtt.dropped.messages")
                                .functionCounter()
                                .count());
            }
        }
    }

    @Test
    void aFloodThatIsHandedOverFollowsWhatWasLeftOnDiskAndReachesOtherSubscribersToo() throws IOException {
        try (EmbeddedMqtt broker = EmbeddedMqtt.start(folder.resolve(shovel), 0, new SimpleMeterRegistry())) {
            bridge(broker.endpoint()).close();
            send(broker.endpoint(), 0, 300);
        }
        try (EmbeddedMqtt broker = EmbeddedMqtt.start(folder.resolve(shovel), 0, meters);
                Listener other = new Listener(broker.endpoint(), "other", NativePayload.topic(shovel, STRAIN));
                Bridge bridge = new Bridge(
                        FleetFile.load(site.fleetFile),
                        broker.endpoint(),
                        "bridge",
                        null,
                        site.service.kafka().config(),
                        meters)) {
            bridge.start(broker.local());
            AtomicInteger sent = new AtomicInteger(300);
            eventually(() -> {
                send(broker.endpoint(), sent.get(), sent.addAndGet(1000));
                assertThat(meters.counter("shovelwatch.ingest.handed.over").count())
                        .isPositive();
            });
            site.api.awaitSamples(shovel, STRAIN, 10L * sent.get());
            assertEquals(
                    sent.get(), meters.counter("shovelwatch.ingest.messages").count(), bridge::problem);
            eventually(() -> assertThat(other.heard).hasSize(sent.get() - 300));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void aTopicThatPahoWouldRefuseDoesNotBlockTheReadingsAfterIt(int version) throws Exception {
        try (Mosquitto broker = new Mosquitto(folder.resolve(shovel));
                Bridge bridge = bridge(endpoint(broker, version))) {
            // The bytes of a full-width bracket, and a property with one.
            Child.run(
                    folder.resolve("pub.txt"),
                    "sh",
                    "-c",
                    "b=$(printf '\\357\\274\\210'); " + Needs.tool("mosquitto_pub") + " -h 127.0.0.1 -p " + broker.port
                            + " -V 5 -D publish user-property k $b -q 1 -m 1 -t shovelwatch/readings/$b");
            send(endpoint(broker, version), 0, 1);
            site.api.awaitSamples(shovel, STRAIN, 10);
            assertEquals(2, meters.counter("shovelwatch.ingest.messages").count(), bridge::problem);
        }
    }

    @Test
    void bridgesOfOneGroupShareTheMessages() throws IOException {
        MeterRegistry others = new SimpleMeterRegistry();
        try (Mosquitto broker = new Mosquitto(folder.resolve(shovel));
                Bridge one = bridge(endpoint(broker, 3), "one", "site", meters);
                Bridge other = bridge(endpoint(broker, 5), "other", "site", others)) {
            send(endpoint(broker, 3), 0, 100);
            assertEquals(
                    0,
                    site.api
                            .awaitSamples(shovel, STRAIN, 1000)
                            .at("/sensors/handle-strain/unmeasured_seconds")
                            .asDouble(-1));
            assertEquals(50, meters.counter("shovelwatch.ingest.messages").count(), one::problem);
            assertEquals(50, others.counter("shovelwatch.ingest.messages").count(), other::problem);
        }
    }

    @Test
    void aHostThatRestartsInASparkplugStreamAsksForOneRebirth() throws IOException {
        try (Mosquitto broker = new Mosquitto(folder.resolve(shovel));
                Listener commands = new Listener(endpoint(broker, 3), "commands", "spBv1.0/pit/NCMD/" + shovel);
                Listener state = new Listener(endpoint(broker, 3), "state", "spBv1.0/STATE/shovelwatch");
                MqttPublisher node = new MqttPublisher(endpoint(broker, 3), "node")) {
            BiConsumer<String, String> say = (type, text) ->
                    node.publish("spBv1.0/pit/" + type + "/" + shovel, ManualExamples.protobuf(text), false);
            IntConsumer data = seq -> say.accept(
                    "NDATA",
                    "seq: " + seq + " metrics {alias: 1 timestamp: " + (1772352000 + seq) + "000 double_value: 1}");
            String birth = " metrics {name: 'Trunnion/Play' alias: 1 datatype: 10 is_null: true}";
            try (Bridge host = bridge(endpoint(broker, 3))) {
                say.accept("NBIRTH", "seq: 0" + birth);
                data.accept(1);
                site.api.awaitSamples(shovel, "trunnion-play", 1);
                assertEquals(List.of(), commands.heard, host::problem);
            }
            try (Bridge host = bridge(endpoint(broker, 3))) {
                IntStream.range(2, 12).forEach(data);
                eventually(() -> assertThat(commands.heard).isNotEmpty());
                say.accept("NBIRTH", "seq: 12" + birth);
                data.accept(13);
                site.api.awaitSamples(shovel, "trunnion-play", 2);
                assertEquals(1, commands.heard.size(), host::problem);

                // As the will of another bridge with the same host id would.
                String online = state.texts().get(2);
                node.publish(
                        "spBv1.0/STATE/shovelwatch",
                        "{\"online\":false,\"timestamp\":1}".getBytes(StandardCharsets.UTF_8),
                        true);
                eventually(() -> assertThat(state.texts()).hasSize(5).endsWith(online));
                assertEquals(
                        state.texts().get(0).replace("true", "false"),
                        state.texts().get(1));
            }
        }
    }
}
