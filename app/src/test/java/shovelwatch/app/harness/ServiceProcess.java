package shovelwatch.app.harness;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import shovelwatch.app.cli.Main;
import shovelwatch.ingest.mqtt.MqttEndpoint;

/** {@code shovelwatch run} in a process of its own, which can be killed and started again on the same ports. */
public final class ServiceProcess implements Restartable {
    public final int httpPort = Child.freePort();
    public final int mqttPort = Child.freePort();
    public final int kafkaPort = Child.freePort();
    public final Api api = new Api(URI.create("http://127.0.0.1:" + httpPort));
    private final Path folder;
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, String> environment;
    private Child child;

    /** Starts it, and does not wait. */
    public ServiceProcess(Path folder, String fleetYaml, String... options) throws IOException {
        this(folder, fleetYaml, Map.of(), options);
    }

    /** The same, on a power supply that can be cut. */
    public ServiceProcess(Path folder, String fleetYaml, PowerSupply power) throws IOException {
        this(folder, fleetYaml, power.environment());
    }

    private ServiceProcess(Path folder, String fleetYaml, Map<String, String> environment, String... options)
            throws IOException {
        this.environment = environment;
        this.folder = Files.createDirectories(folder);
        arguments.addAll(List.of(
                "run",
                "--fleet",
                Files.writeString(folder.resolve("fleet.yaml"), fleetYaml).toString()));
        arguments.addAll(Site.withUsual(folder, httpPort, mqttPort, kafkaPort, options));
        start();
    }

    @Override
    public void start() throws IOException {
        child = new Child(folder.resolve("log.txt"), Child.java(Main.class, arguments), environment);
    }

    Path data() {
        return folder.resolve("data");
    }

    public ServiceProcess awaitReady() {
        child.awaitPort(httpPort);
        api.awaitReady();
        return this;
    }

    /** Its embedded broker. */
    public MqttEndpoint mqtt() {
        return MqttEndpoint.of("mqtt://127.0.0.1:" + mqttPort);
    }

    @Override
    public Child child() {
        return child;
    }
}
