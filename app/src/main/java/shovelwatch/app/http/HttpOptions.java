package shovelwatch.app.http;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.app.broker.Ports;
import shovelwatch.app.config.Pem;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** The options of the HTTP server. */
public final class HttpOptions {
    @Option(
            names = "--http-port",
            paramLabel = "N",
            defaultValue = "8080",
            description = "The port of the page, the API and /metrics (default: ${DEFAULT-VALUE}).")
    private int port;

    @Option(
            names = "--http-host",
            paramLabel = "ADDRESS",
            defaultValue = "127.0.0.1",
            description =
                    "The address to listen on (default: ${DEFAULT-VALUE}). Any other than loopback needs --http-users.")
    private String host;

    @Option(
            names = "--http-users",
            paramLabel = "FILE",
            description = "Who may use HTTP: a line for each, with a name, read or act, and a token.")
    private @Nullable Path users;

    @Option(
            names = "--http-tls-cert",
            paramLabel = "FILE",
            description = "Serve HTTPS with this certificate chain, in PEM.")
    private @Nullable Path certificate;

    @Option(names = "--http-tls-key", paramLabel = "FILE", description = "That certificate's key, in PEM.")
    private @Nullable Path key;

    /** Checks the options, and that the port is free. */
    public HttpServer.Listener listener(boolean allowAnonymous) throws IOException {
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (java.net.UnknownHostException e) {
            throw new BadInputException("--http-host " + Text.quoted(host) + " is no address of this machine.", e);
        }
        if (!address.isLoopbackAddress() && users == null && !allowAnonymous) {
            throw new BadInputException(
                    "Listening on " + host
                            + " would let anybody on the network read and act. Give --http-users, or --allow-anonymous if that is what you want.");
        }
        if ((certificate == null) != (key == null)) {
            throw new BadInputException("--http-tls-cert and --http-tls-key go together.");
        }
        Access access = new Access(users == null ? null : Users.read(users), allowAnonymous);
        return new HttpServer.Listener(
                address,
                Ports.claim(address, port, "--http-port"),
                certificate == null ? null : Pem.context(null, certificate, key),
                access);
    }
}
