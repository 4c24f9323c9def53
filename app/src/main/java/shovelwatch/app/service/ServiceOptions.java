package shovelwatch.app.service;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import shovelwatch.app.broker.EmbeddedMqttOptions;
import shovelwatch.app.console.MqttOptions;
import shovelwatch.app.http.HttpOptions;

/** The options of every command that runs the service. */
public final class ServiceOptions {
    @Option(names = "--data", paramLabel = "DIR", description = "Where everything is kept (default: shovelwatch-data).")
    @Nullable
    Path data;

    @Option(
            names = "--roles",
            paramLabel = "ROLE",
            split = ",",
            defaultValue = "ingest,process,serve",
            description = "The jobs of this process (default: ${DEFAULT-VALUE}).")
    Set<Role> roles;

    @Mixin
    HttpOptions http;

    @Mixin
    EmbeddedMqttOptions embeddedMqtt;

    @Mixin
    MqttOptions mqtt;

    @Option(
            names = "--mqtt-share",
            paramLabel = "GROUP",
            description = "Share the readings with the other bridges that give this group.")
    @Nullable
    String shareGroup;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            defaultValue = "9092",
            description = "The embedded Kafka's port (default: ${DEFAULT-VALUE}).")
    int kafkaPort;

    @Mixin
    KafkaOptions kafka;

    @Option(
            names = "--threads",
            paramLabel = "N",
            defaultValue = "1",
            description = "Processing threads (default: ${DEFAULT-VALUE}).")
    int threads;

    @Option(
            names = "--standbys",
            paramLabel = "N",
            defaultValue = "1",
            description =
                    "How many other processors, if there are any, keep a copy of each shovel's state (default: ${DEFAULT-VALUE}).")
    int standbys;

    @Option(
            names = "--allow-anonymous",
            description =
                    "Listen beyond loopback with no credentials. Anybody who can reach the ports can then read and act.")
    boolean allowAnonymous;

    /** The options that these arguments of {@code run} give. */
    public static ServiceOptions parse(String... arguments) {
        ServiceOptions options = new ServiceOptions();
        new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(arguments);
        return options;
    }

    /** The data folder that was named, if any. */
    public @Nullable Path data() {
        return data;
    }

    public boolean hasAllRoles() {
        return roles.containsAll(Set.of(Role.values()));
    }

    /** Uses another data folder than the usual one, unless one was named. */
    public void dataByDefault(Path folder) {
        data = Objects.requireNonNullElse(data, folder);
    }
}
