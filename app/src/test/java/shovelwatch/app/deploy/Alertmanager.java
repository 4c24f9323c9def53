package shovelwatch.app.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.processing.Json;

/** The installed Alertmanager, unclustered, with a webhook in the place of the receiver to fill in. All on loopback. */
final class Alertmanager implements AutoCloseable {
    final int port = Child.freePort();
    final Api api = new Api(URI.create("http://127.0.0.1:" + port));
    private final List<JsonNode> received = new CopyOnWriteArrayList<>();
    private final Deployment deployment;
    private final Path config;
    private final HttpServer webhook;
    private Child child;

    Alertmanager(Deployment deployment) throws IOException {
        this.deployment = deployment;
        webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        webhook.createContext("/", exchange -> {
            Json.MAPPER.readTree(exchange.getRequestBody()).path("alerts").forEach(received::add);
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        config = deployment.substitute(
                "alertmanager/alertmanager.yml",
                Map.of(
                        "127.0.0.1:5001", "127.0.0.1:" + webhook.getAddress().getPort(),
                        "group_wait: 30s", "group_wait: 1s",
                        "group_interval: 1m", "group_interval: 1s"));
        start();
        webhook.start();
    }

    private void start() throws IOException {
        child = deployment.start(
                port,
                "prometheus-alertmanager",
                "--config.file=" + config,
                "--storage.path=" + deployment.file("alertmanager-data"),
                "--web.listen-address=127.0.0.1:" + port,
                "--cluster.listen-address=");
    }

    /** As {@code kill -9}, and a new start. */
    void restart() throws IOException {
        child.close();
        start();
    }

    /** What the webhook has been told about a shovel, oldest first. */
    List<JsonNode> notified(String shovel) {
        return received.stream()
                .filter(alert -> alert.at("/labels/shovel").asText().equals(shovel))
                .toList();
    }

    /** The same as, for example, "firing critical play-limit". */
    List<String> told(String shovel) {
        return notified(shovel).stream()
                .map(alert -> alert.path("status").asText() + " "
                        + alert.at("/labels/severity").asText() + " "
                        + alert.at("/labels/rule").asText())
                .toList();
    }

    void awaitLastTold(String shovel, String what) {
        Api.eventually(() -> assertThat(told(shovel)).endsWith(what));
    }

    @Override
    public void close() {
        child.close();
        webhook.stop(0);
    }
}
