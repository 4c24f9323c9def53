package shovelwatch.app.console;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.app.config.Pem;
import shovelwatch.app.config.Secrets;
import shovelwatch.ingest.mqtt.MqttEndpoint;
import shovelwatch.input.BadInputException;

/** The options that name an MQTT broker to connect to. */
public class MqttOptions {
    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "The MQTT broker, such as mqtt://host:1883 or mqtts://host:8883.")
    private @Nullable String url;

    @Option(names = "--mqtt-version", paramLabel = "VERSION", description = "3.1.1 (the default) or 5.")
    private @Nullable String version;

    @Option(names = "--mqtt-user", paramLabel = "NAME", description = "The user to log in to that broker as.")
    private @Nullable String user;

    @Option(
            names = "--mqtt-password-file",
            paramLabel = "FILE",
            description = "A file with that user's password. SHOVELWATCH_MQTT_PASSWORD may hold it instead.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--mqtt-ca",
            paramLabel = "FILE",
            description = "The authority of that broker's certificate, in PEM (default: those that Java trusts).")
    private @Nullable Path authority;

    @Option(names = "--mqtt-cert", paramLabel = "FILE", description = "A client certificate to show it, in PEM.")
    private @Nullable Path certificate;

    @Option(names = "--mqtt-key", paramLabel = "FILE", description = "The client certificate's key, in PEM.")
    private @Nullable Path key;

    /** The broker that was named, if any. */
    public @Nullable MqttEndpoint endpoint() {
        return url == null ? null : endpointOr(url);
    }

    /** The broker that was named, or else the one at {@code usualUrl}, with the other options applied. */
    public MqttEndpoint endpointOr(String usualUrl) {
        MqttEndpoint endpoint = MqttEndpoint.of(url == null ? usualUrl : url);
        if ((passwordFile != null && user == null) || (key != null && certificate == null)) {
            throw new BadInputException(
                    key != null && certificate == null
                            ? "--mqtt-key needs --mqtt-cert."
                            : "--mqtt-password-file needs --mqtt-user.");
        }
        if (user != null) {
            endpoint = endpoint.withLogin(
                    user,
                    passwordFile == null ? System.getenv("SHOVELWATCH_MQTT_PASSWORD") : Secrets.read(passwordFile));
        }
        if (authority != null || certificate != null) {
            endpoint = endpoint.withTls(Pem.context(authority, certificate, key));
        }
        return switch (Objects.requireNonNullElse(version, "3.1.1")) {
            case "3", "3.1.1" -> endpoint;
            case "5", "5.0" -> endpoint.withVersion5();
            default -> throw new BadInputException("--mqtt-version must be 3.1.1 or 5.");
        };
    }
}
