package shovelwatch.app.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static shovelwatch.app.harness.Api.eventually;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import shovelwatch.app.config.FleetFile;
import shovelwatch.app.harness.Api;
import shovelwatch.fleet.Fleet;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.ingest.mqtt.MqttLink;
import shovelwatch.ingest.mqtt.MqttSession;

class BackpressureIT {
    private static final String TOPIC = "shovelwatch/readings/s/play";

    /** 100 MB, which is three times what the broker keeps for a subscriber. */
    private static final int MESSAGES = 2500;

    /** With users, since their messages take a longer way through the broker. */
    @Test
    void aPublisherAtQos0IsHeldBackWhileTheBridgeStallsAndLosesNothing(@TempDir Path folder) throws IOException {
        Fleet fleet = FleetFile.parse(
                "fleet.yaml", "shovels: {s: {sensors: {play: {kind: displacement, unit: mm}}}}", folder);
        Files.writeString(folder.resolve("s.txt"), "a test's password");
        Path users = Files.writeString(folder.resolve("users.yaml"), "users: {s: {password_file: s.txt}}");
        MqttListener listener = CommandLine.populateCommand(
                        new EmbeddedMqttOptions(), "--mqtt-port", "0", "--mqtt-users", users.toString())
                .listener(false);
        MeterRegistry meters = new SimpleMeterRegistry();
        CompletableFuture<Boolean> resumed = new CompletableFuture<>();
        List<Integer> heard = new CopyOnWriteArrayList<>();
        AtomicInteger sent = new AtomicInteger();
        try (EmbeddedMqtt broker = EmbeddedMqtt.start(folder.resolve("mqtt"), listener, () -> fleet, meters);
                MqttSession bridge = new MqttSession(
                        broker.endpoint(), "shovelwatch-stalled", false, link -> new MqttSession.Conversation() {
                            @Override
                            public void opened() throws IOException {
                                link.subscribe(TOPIC);
                            }

                            @Override
                            public void received(MqttLink.Message message) {
                                resumed.join();
                                heard.add(ByteBuffer.wrap(message.payload()).getInt());
                            }
                        });
                MqttSession node = new MqttSession(
                        MqttEndpoint.of(listener.url()).withLogin("s", "a test's password"),
                        "node",
                        false,
                        link -> new MqttSession.Conversation() {
                            @Override
                            public void opened() {
                                for (int i = 0; i < MESSAGES; i++) {
                                    byte[] payload = ByteBuffer.allocate(40_000)
                                            .putInt(i)
                                            .array();
                                    link.publish(new MqttLink.Message(TOPIC, payload, 0, false), sent::incrementAndGet);
                                }
                            }

                            @Override
                            public void received(MqttLink.Message message) {}
                        })) {
            bridge.start();
            eventually(() -> assertThat(bridge.isConnected()).isTrue());
            node.start();
            AtomicInteger before = new AtomicInteger(-1);
            await().atMost(Api.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> sent.get() > 0 && before.getAndSet(sent.get()) == sent.get());
            int sentWhileStalled = sent.get();
            resumed.complete(true);
            assertThat(sentWhileStalled).isLessThan(MESSAGES);
            eventually(() -> assertThat(heard.size()).isEqualTo(MESSAGES));
            assertThat(heard).isEqualTo(IntStream.range(0, MESSAGES).boxed().toList());
        }
    }
}
