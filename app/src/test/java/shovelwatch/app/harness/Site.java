package shovelwatch.app.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import shovelwatch.app.config.LiveFleet;
import shovelwatch.app.service.Service;
import shovelwatch.app.service.ServiceOptions;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.signal.SampleBlock;

/** The service inside the test's own process, with its embedded brokers unless others are named, on free ports. */
public final class Site implements AutoCloseable {
    public final Path fleetFile;
    public final Service service;
    public final Api api;
    private MqttPublisher gateway;

    /** Starts on {@code folder}, which may hold an earlier run's data. {@code options} are those of {@code run}. */
    public Site(Path folder, String fleetYaml, String... options) throws IOException, InterruptedException {
        fleetFile = Files.writeString(Files.createDirectories(folder).resolve("fleet.yaml"), fleetYaml);
        service = new Service(
                ServiceOptions.parse(withUsual(folder, 0, 0, 0, options).toArray(String[]::new)),
                LiveFleet.of(fleetFile));
        try {
            assertThat(service.start()).isTrue();
        } catch (IOException | RuntimeException e) {
            service.close();
            throw e;
        }
        api = new Api(service.http());
    }

    static List<String> withUsual(Path folder, int http, int mqtt, int kafka, String... options) {
        List<String> all = new ArrayList<>(List.of(options));
        Map.of("--data", folder.resolve("data"), "--http-port", http, "--mqtt-port", mqtt, "--kafka-port", kafka)
                .forEach((option, value) -> {
                    if (!all.contains(option)) {
                        all.addAll(List.of(option, value.toString()));
                    }
                });
        return all;
    }

    /** Publishes as a gateway would, and waits until the broker has it. */
    public void publish(String topic, String payload) {
        gateway().publish(topic, payload.getBytes(UTF_8), false);
        gateway().flush();
    }

    /** Publishes blocks as JSON, and waits until the broker has them. */
    public void send(String shovel, String sensor, List<SampleBlock> blocks) {
        blocks.forEach(
                block -> gateway().publish(NativePayload.topic(shovel, sensor), NativePayload.json(block), false));
        gateway().flush();
    }

    public MqttPublisher gateway() {
        if (gateway == null) {
            gateway = service.own(new MqttPublisher(service.mqtt(), "gateway-" + UUID.randomUUID()));
        }
        return gateway;
    }

    @Override
    public void close() {
        service.close();
    }
}
