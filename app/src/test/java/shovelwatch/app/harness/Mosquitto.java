package shovelwatch.app.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import shovelwatch.testing.Needs;

/** The installed Mosquitto on a free loopback port. It keeps nothing on disk unless its settings say so. */
public final class Mosquitto implements Restartable {
    public final int port = Child.freePort();
    private final Path config;
    private Child child;

    /** {@code settings} are further lines of its configuration. */
    public Mosquitto(Path folder, String... settings) throws IOException {
        config = Files.writeString(
                Files.createDirectories(folder).resolve("mosquitto.conf"),
                String.join(
                        "\n",
                        "listener " + port + " 127.0.0.1",
                        "allow_anonymous true",
                        "user " + System.getProperty("user.name"),
                        "max_queued_messages 1000000",
                        "max_inflight_messages 1000",
                        "set_tcp_nodelay true",
                        String.join("\n", settings),
                        ""));
        start();
    }

    @Override
    public void start() throws IOException {
        child = new Child(
                        config.resolveSibling("log.txt"),
                        List.of(Needs.tool("mosquitto").toString(), "-c", config.toString()))
                .awaitPort(port);
    }

    public String url() {
        return "mqtt://127.0.0.1:" + port;
    }

    @Override
    public Child child() {
        return child;
    }
}
