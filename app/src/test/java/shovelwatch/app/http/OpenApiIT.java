package shovelwatch.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Site;
import shovelwatch.processing.Json;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** The OpenAPI file against the running service: the same routes, and answers of exactly the shapes described. */
class OpenApiIT {
    private static final String SHOVEL = "ekg10-07";
    private static final Set<String> PAGE = Set.of("get /", "get /web/<file>");

    @TempDir
    static Path folder;

    private static Site site;
    private static JsonNode description;

    private record Operation(String method, String path, JsonNode body) {
        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    @BeforeAll
    static void start() throws Exception {
        site = new Site(folder, "shovels: {" + SHOVEL + ": {model: ekg-10}}");
        description = Json.MAPPER.valueToTree(new Yaml().load(site.api.text("/api/v1/openapi.yaml")));
        tighten(description);
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    /** Clients must bear fields that are added later. The service must have just those that are described. */
    private static void tighten(JsonNode node) {
        node.forEach(OpenApiIT::tighten);
        if (node instanceof ObjectNode schema && schema.has("properties")) {
            schema.putIfAbsent("additionalProperties", Json.MAPPER.valueToTree(false));
            schema.putIfAbsent(
                    "required",
                    Json.MAPPER.valueToTree(schema.get("properties")
                            .propertyStream()
                            .map(Map.Entry::getKey)
                            .toList()));
        }
    }

    private static List<Operation> operations() {
        return description
                .get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(method -> !method.getKey().equals("parameters"))
                        .map(method -> new Operation(method.getKey(), path.getKey(), method.getValue())))
                .toList();
    }

    private static JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? description.at(node.get("$ref").asText().substring(1)) : node;
    }

    @Test
    void everyRouteIsDescribedAndEverythingDescribedIsARoute() {
        HttpServer.Listener anyPort =
                new HttpServer.Listener(InetAddress.getLoopbackAddress(), 0, null, new Access(null, false));
        try (HttpServer server = new HttpServer(
                anyPort, List::of, new PrometheusMeterRegistry(PrometheusConfig.DEFAULT), site.service.results())) {
            assertThat(server.routes().stream().filter(route -> !PAGE.contains(route)))
                    .containsExactlyInAnyOrderElementsOf(
                            operations().stream().map(Operation::toString).toList());
        }
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(description.findParents("$ref"))
                .isNotEmpty()
                .noneMatch(reference -> resolved(reference).isMissingNode());
    }

    @Test
    void anEventTakesTheValuesThatAreDescribed() {
        assertThat(description
                        .at("/components/schemas/NewEvent/properties")
                        .propertyStream()
                        .map(Map.Entry::getKey))
                .containsExactlyInAnyOrderElementsOf(EventRoutes.FIELDS);
    }

    @Test
    void everyOperationAnswersItsExampleAsDescribed() {
        fillEveryList();
        for (Operation operation : operations()) {
            String path = operation.path;
            StringJoiner query = new StringJoiner("&", "?", "");
            for (JsonNode parameter : parameters(operation)) {
                String name = parameter.get("name").asText();
                JsonNode value = parameter.has("example") ? parameter.get("example") : parameter.at("/schema/default");
                if (parameter.get("in").asText().equals("path")) {
                    path = path.replace("{" + name + "}", value.asText());
                } else if (!value.isMissingNode()) {
                    query.add(name + "=" + value.asText());
                }
            }
            JsonNode request = resolved(operation.body.path("requestBody")).at("/content/application~1json");
            if (!request.isMissingNode()) {
                assertFits(operation, request.get("example"), request.get("schema"));
            }
            Api.Answer answer = site.api.send(
                    operation.method.toUpperCase(Locale.ROOT),
                    path + query,
                    request.path("example").toString());
            assertThat(answer.status()).as("%s: %s", operation, answer.body()).isBetween(200, 299);
            JsonNode content =
                    resolved(operation.body.at("/responses/" + answer.status())).path("content");
            assertThat(content).as("%s answers %d", operation, answer.status()).isNotEmpty();
            if (content.has("application/json")) {
                assertThat(answer.json()).as("%s", operation).isNotEmpty();
                assertFits(operation, answer.json(), content.at("/application~1json/schema"));
            }
        }
        assertFits(
                "an error",
                site.api.send("GET", "/api/v1/shovels/none", "").json(),
                description.at("/components/responses/Error/content/application~1json/schema"));
    }

    private static List<JsonNode> parameters(Operation operation) {
        return Stream.of(description.get("paths").get(operation.path), operation.body)
                .flatMap(holder -> holder.path("parameters").valueStream())
                .map(OpenApiIT::resolved)
                .toList();
    }

    private static void assertFits(Object what, JsonNode value, JsonNode schema) {
        ObjectNode whole = ((ObjectNode) schema.deepCopy()).set("components", description.get("components"));
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(whole)
                        .validate(value))
                .as("%s", what)
                .isEmpty();
    }

    /** An empty list fits any schema, so the service is given something of everything to tell. */
    private static void fillEveryList() {
        long now = Micros.of(Instant.now());
        site.api.post(
                "/api/v1/shovels/" + SHOVEL + "/events",
                Map.of("type", "replaced", "component", "trunnion", "ts", Micros.instant(now - 3001 * Micros.HOUR)));
        site.send(
                SHOVEL,
                "trunnion-play",
                IntStream.rangeClosed(0, 300)
                        .mapToObj(step -> SampleBlock.spot(now - (300 - step) * 10L * Micros.HOUR, 0.2 + step * 0.007))
                        .toList());
        site.api.awaitSamples(SHOVEL, "trunnion-play", 301);
        site.api.awaitAlert(SHOVEL, "play-limit");
        site.send(SHOVEL, "handle-strain", List.of(CaptureIT.strain(now - 60 * Micros.SECOND, 60, List.of(30))));
        JsonNode overload = site.api.awaitAlert(SHOVEL, "overload");
        Api.eventually(() -> site.api.get(overload.path("capture").asText()));
        ((ObjectNode) description.at("/components/parameters/Peak")).set("example", overload.get("at"));
        site.publish("shovelwatch/readings/" + SHOVEL + "/swing", "no JSON");
        Api.eventually(() -> {
            site.publish("pit/radio", "1.5");
            site.send(SHOVEL, "hours", List.of(SampleBlock.spot(now, 9000)));
            JsonNode report = site.api.get("/api/v1/commissioning");
            assertThat(List.of("/arriving", "/unknown_topics", "/rejected"))
                    .noneMatch(list -> report.at(list).isEmpty());
            assertThat(site.api.get("/api/v1/forecast-score").at("/lives/0/score/forecasts"))
                    .isNotEmpty();
            assertThat(site.api.get("/api/v1/plan").path("stops")).isNotEmpty();
            assertThat(site.api.get("/api/v1/shovels/" + SHOVEL + "/charts").at("/components/trunnion"))
                    .isNotEmpty();
        });
    }
}
