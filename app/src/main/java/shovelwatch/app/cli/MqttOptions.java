package shovelwatch.app.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.input.BadInputException;

/** The options that name an MQTT broker to connect to. */
public final class MqttOptions {
    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "The MQTT broker, such as mqtt://host:1883 or mqtts://host:8883.")
    private @Nullable String url;

    @Option(names = "--mqtt-version", paramLabel = "VERSION", description = "3.1.1 (the default) or 5.")
    private @Nullable String version;

    /** The broker that was named, if any. */
    public @Nullable MqttEndpoint endpoint() {
        return url == null ? null : endpointOr(url);
    }

    /** The broker that was named, or else the one at {@code usualUrl}, with the other options applied. */
    public MqttEndpoint endpointOr(String usualUrl) {
        MqttEndpoint endpoint = MqttEndpoint.of(url == null ? usualUrl : url);
        return switch (Objects.requireNonNullElse(version, "3.1.1")) {
            case "3", "3.1.1" -> endpoint;
            case "5", "5.0" -> endpoint.withVersion5();
            default -> throw new BadInputException("--mqtt-version must be 3.1.1 or 5.");
        };
    }
}
