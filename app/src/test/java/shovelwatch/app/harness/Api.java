package shovelwatch.app.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import shovelwatch.processing.Json;

/** A service's HTTP interface, as a test sees it. */
public record Api(URI base) {
    /** How long a test waits for a condition on a busy machine. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Answer(int status, String body) {
        public JsonNode json() {
            try {
                return Json.MAPPER.readTree(body);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Waits until an assertion holds. A service that does not answer yet is waited for too. */
    public static void eventually(org.awaitility.core.ThrowingRunnable assertion) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .untilAsserted(assertion);
    }

    /** Any request; {@code headers} are names and values in turn. */
    public Answer send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(path))
                .timeout(PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        try {
            HttpResponse<String> answer = CLIENT.send(
                    (headers.length == 0 ? request : request.headers(headers)).build(),
                    HttpResponse.BodyHandlers.ofString(UTF_8));
            return new Answer(answer.statusCode(), answer.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The body of a GET that must succeed. */
    public String text(String path) {
        return succeeded(send("GET", path, "")).body;
    }

    public JsonNode get(String path) {
        return succeeded(send("GET", path, "")).json();
    }

    /** A POST that must succeed. */
    public JsonNode post(String path, Map<String, ?> body) {
        return succeeded(send("POST", path, new String(Json.bytes(body), UTF_8)))
                .json();
    }

    private static Answer succeeded(Answer answer) {
        assertThat(answer.status).as(answer.body).isBetween(200, 299);
        return answer;
    }

    public void awaitReady() {
        eventually(() -> get("/readyz"));
    }

    public JsonNode shovel(String id) {
        return get("/api/v1/shovels/" + id);
    }

    public JsonNode component(String shovel, String component) {
        return shovel(shovel).path("components").path(component);
    }

    /** Waits until a sensor has counted exactly so many samples, and returns its shovel as it then stands. */
    public JsonNode awaitSamples(String shovel, String sensor, long samples) {
        eventually(() -> assertThat(shovel(shovel)
                        .path("sensors")
                        .path(sensor)
                        .path("samples")
                        .asLong(-1))
                .as("samples of %s on %s", sensor, shovel)
                .isEqualTo(samples));
        return shovel(shovel);
    }

    /** A shovel's standing alarms. */
    public List<JsonNode> alerts(String shovel) {
        return get("/api/v1/alerts?shovel=" + shovel).valueStream().toList();
    }

    public List<String> rules(String shovel) {
        return alerts(shovel).stream().map(alarm -> alarm.path("rule").asText()).toList();
    }

    public JsonNode awaitAlert(String shovel, String rule) {
        eventually(() -> assertThat(rules(shovel)).contains(rule));
        return alerts(shovel).stream()
                .filter(alarm -> alarm.path("rule").asText().equals(rule))
                .findFirst()
                .orElseThrow();
    }

    /** The values of a metric's series that have all these labels, each written as {@code shovel="a"}. */
    public List<Double> metric(String name, String... labels) {
        return text("/metrics")
                .lines()
                .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
                .filter(line -> Stream.of(labels).allMatch(line::contains))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)))
                .toList();
    }
}
