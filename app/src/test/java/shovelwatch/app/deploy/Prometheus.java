package shovelwatch.app.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;

/** The installed Prometheus on a free loopback port. */
final class Prometheus implements AutoCloseable {
    final Api api;
    private final Child child;

    /** Starts on one of the deployment's files, with the given addresses and paths, and with shorter intervals. */
    Prometheus(Deployment deployment, String config, Map<String, ?> addresses) throws IOException {
        int port = Child.freePort();
        api = new Api(URI.create("http://127.0.0.1:" + port));
        deployment.substitute(
                config,
                Map.of(
                        "scrape_interval: 15s",
                        "scrape_interval: 2s",
                        "evaluation_interval: 15s",
                        "evaluation_interval: 1s"));
        child = deployment.start(
                port,
                "prometheus",
                "--config.file=" + deployment.substitute(config, addresses),
                "--storage.tsdb.path=" + deployment.file("prometheus-data"),
                "--web.listen-address=127.0.0.1:" + port,
                "--rules.alert.resend-delay=5s");
    }

    /** The series that a query gives now. */
    List<JsonNode> query(String expr) {
        return api.get("/api/v1/query?query=" + URLEncoder.encode(expr, UTF_8))
                .at("/data/result")
                .valueStream()
                .toList();
    }

    List<Double> values(String expr) {
        return query(expr).stream()
                .map(series -> Double.valueOf(series.at("/value/1").asText()))
                .toList();
    }

    void awaitValues(String expr, Double... values) {
        Api.eventually(() -> assertThat(values(expr)).as(expr).containsExactly(values));
    }

    void assertNoRuleHasFailed() {
        assertThat(api.get("/api/v1/rules").findValuesAsText("health")).containsOnly("ok");
        assertThat(child.output()).doesNotContain("Evaluating rule failed", "Expanding alert template failed");
    }

    @Override
    public void close() {
        child.close();
    }
}
