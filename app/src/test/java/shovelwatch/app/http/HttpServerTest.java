package shovelwatch.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Log;

/** What every instance answers, with no broker behind it. */
class HttpServerTest {
    private static final String TOKEN = "a-token-of-the-desk";

    private final List<String> waitingFor = new CopyOnWriteArrayList<>(List.of("starting"));
    private HttpServer server;
    private Api api;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        Path users = Files.writeString(folder.resolve("users.txt"), "desk act " + TOKEN);
        server = new HttpServer(
                CommandLine.populateCommand(new HttpOptions(), "--http-port=0", "--http-users=" + users)
                        .listener(false),
                () -> waitingFor,
                new PrometheusMeterRegistry(PrometheusConfig.DEFAULT),
                null);
        api = new Api(server.uri());
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Api.Answer metrics(String name, String token, String client) {
        String login = Base64.getEncoder().encodeToString((name + ":" + token).getBytes(UTF_8));
        return api.send("GET", "/metrics", "", "Authorization", "Basic " + login, "X-Forwarded-For", client);
    }

    @Test
    void headHasTheStatusOfGet() {
        assertThat(api.send("HEAD", "/readyz", "")).isEqualTo(new Api.Answer(503, ""));
        waitingFor.clear();
        assertThat(api.send("HEAD", "/readyz", "")).isEqualTo(new Api.Answer(200, ""));
        assertThat(api.send("HEAD", "/metrics", "").status()).isEqualTo(401);
        assertThat(api.send("HEAD", "/metrics", "", "Authorization", "Bearer " + TOKEN))
                .isEqualTo(new Api.Answer(200, ""));
    }

    @Test
    void failedLoginsAreSlowedCountedAndLoggedWithoutTheirSecrets() {
        try (Log log = new Log()) {
            assertThat(api.send("GET", "/metrics", "").status()).isEqualTo(401);
            assertThat(metrics(TOKEN, "desk", "127.0.0.3").status()).isEqualTo(401);
            long began = System.nanoTime();
            for (int i = 0; i < 5; i++) {
                assertThat(metrics("desk", "mistyped", "127.0.0.9, 127.0.0.2").status())
                        .isEqualTo(401);
            }
            assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThan(Duration.ofMillis(700));
            assertThat(log.lines)
                    .containsExactly(
                            "HTTP refused an unknown user from 127.0.0.3.",
                            "HTTP refused the wrong token for desk from 127.0.0.2.");
        }
        assertThat(metrics("desk", TOKEN, "127.0.0.3").body()).contains("shovelwatch_http_failed_logins_total 6");
    }

    @Test
    void aProxyMayNameTheBrowsersHostInAHeaderOfItsOwn() {
        String origin = "http://monitor.test:81";
        assertThat(api.send("POST", "/metrics", "", "Origin", origin).body()).contains("the Host header is");
        assertThat(api.send("POST", "/metrics", "", "Origin", origin, "X-Forwarded-Host", "monitor.test:81")
                        .status())
                .as("goes on to the login")
                .isEqualTo(401);
    }
}
