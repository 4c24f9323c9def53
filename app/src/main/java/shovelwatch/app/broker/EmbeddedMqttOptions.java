package shovelwatch.app.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.app.config.Pem;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/** The options of the embedded MQTT broker. */
public final class EmbeddedMqttOptions {
    @Option(
            names = "--mqtt-port",
            paramLabel = "N",
            description = "The embedded MQTT broker's port (default: 1883, or 8883 with TLS).")
    private @Nullable Integer port;

    @Option(
            names = "--mqtt-host",
            paramLabel = "ADDRESS",
            defaultValue = "127.0.0.1",
            description =
                    "The address it listens on (default: ${DEFAULT-VALUE}). Any other than loopback needs --mqtt-users.")
    private String host;

    @Option(names = "--mqtt-users", paramLabel = "FILE", description = "Who may connect to it, and for which shovels.")
    private @Nullable Path users;

    @Option(
            names = "--mqtt-tls-cert",
            paramLabel = "FILE",
            description = "Its certificate and chain, in PEM. With this it speaks only TLS.")
    private @Nullable Path certificate;

    @Option(names = "--mqtt-tls-key", paramLabel = "FILE", description = "That certificate's key, in PEM.")
    private @Nullable Path key;

    @Option(
            names = "--mqtt-client-ca",
            paramLabel = "FILE",
            description = "The authority whose client certificates it accepts, in PEM.")
    private @Nullable Path clientAuthority;

    @Option(
            names = "--mqtt-queue",
            paramLabel = "N",
            defaultValue = "" + MqttListener.USUAL_QUEUE,
            description = "How many messages it keeps for a bridge that is behind or away (default: ${DEFAULT-VALUE}).")
    private int queue;

    /** Checks the options and their files, and that the port is free. */
    public MqttListener listener(boolean allowAnonymous) throws IOException {
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BadInputException("--mqtt-host " + Text.quoted(host) + " is no address of this machine.", e);
        }
        if (!address.isLoopbackAddress() && users == null && !allowAnonymous) {
            throw new BadInputException(
                    "Listening for MQTT on " + host
                            + " would let anybody on the network send readings and false alerts. Give --mqtt-users, or --allow-anonymous if that is what you want.");
        }
        if (certificate == null && (key != null || clientAuthority != null)) {
            throw new BadInputException("--mqtt-tls-key and --mqtt-client-ca need --mqtt-tls-cert.");
        }
        if (clientAuthority != null && users == null) {
            throw new BadInputException("--mqtt-client-ca needs --mqtt-users, which says whose certificates count.");
        }
        Require.inRange("--mqtt-queue", queue, 1, 1e9);
        String secret = MqttListener.secret();
        MqttListener.Tls tls = certificate == null
                ? null
                : new MqttListener.Tls(
                        Pem.identity(certificate, key == null ? certificate : key, secret.toCharArray()),
                        clientAuthority == null ? null : Pem.authorities(clientAuthority),
                        secret);
        MqttUsers known = users == null ? null : new MqttUsers(users, System::getenv);
        return new MqttListener(
                address,
                Ports.claim(address, port != null ? port : tls == null ? 1883 : 8883, "--mqtt-port"),
                tls,
                known,
                queue);
    }

    /** Fails if security was asked of a broker that will not be started, so that nobody believes it to be in force. */
    public void requireUnused() {
        if (users != null || certificate != null || clientAuthority != null) {
            throw new BadInputException(
                    "--mqtt-users, --mqtt-tls-cert and --mqtt-client-ca set up the embedded broker, which this instance does not start. Secure the broker that you name in its own settings.");
        }
    }
}
