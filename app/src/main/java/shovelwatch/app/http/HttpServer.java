package shovelwatch.app.http;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.compression.Gzip;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.router.Endpoint;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.InetAddress;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.input.BadInputException;
import shovelwatch.processing.Json;

/** The HTTP server. Every instance has health and metrics; one that serves the fleet also has the API and the page. */
public final class HttpServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);

    private final Listener listener;
    private final Javalin server;

    /** Where to listen, and whom to let in. */
    public record Listener(
            InetAddress address, int port, @Nullable SSLContext tls, Access access) {
        private Connector connector(Server server, HttpConfiguration http) {
            HttpConnectionFactory plain = new HttpConnectionFactory(http);
            ServerConnector connector;
            if (tls == null) {
                connector = new ServerConnector(server, plain);
            } else {
                SslContextFactory.Server secured = new SslContextFactory.Server();
                secured.setSslContext(tls);
                // Checking the name on the certificate is the client's job. Jetty would also refuse a probe by address.
                http.addCustomizer(new SecureRequestCustomizer(false));
                connector = new ServerConnector(server, secured, plain);
            }
            connector.setHost(address.getHostAddress());
            connector.setPort(port);
            return connector;
        }
    }

    /** {@code notReady} gives the reasons why the service is not ready, and none once it is. */
    public HttpServer(
            Listener listener,
            Supplier<List<String>> notReady,
            PrometheusMeterRegistry meters,
            @Nullable Results results) {
        this.listener = listener;
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.jetty.addConnector(listener::connector);
            config.http.maxRequestSize = 64 << 10;
            // Prometheus asks for gzip, and a large fleet's series are megabytes: take the quickest level.
            config.http.compressionStrategy = new CompressionStrategy(null, new Gzip(1));
            config.http.prefer405over404 = true;
            RoutesConfig routes = config.routes;
            routes.before(HttpServer::protect).before(listener.access::check);
            explainErrors(routes);
            routes.get("/healthz", request -> json(request, Map.of("alive", true)));
            routes.get("/readyz", request -> {
                List<String> reasons = notReady.get();
                json(
                        request.status(reasons.isEmpty() ? 200 : 503),
                        Map.of("ready", reasons.isEmpty(), "waiting_for", reasons));
            });
            routes.get("/metrics", new MetricsRoute(meters));
            if (results != null) {
                routes.before("/api/*", request -> results.requireCaughtUp());
                routes.before("/api/*", request -> requireKnownShovel(request, results));
                new ShovelRoutes(results).register(routes);
                new ShiftRoutes(results).register(routes);
                new SignalRoutes(results).register(routes);
                new AlarmRoutes(results).register(routes);
                new EventRoutes(results).register(routes);
                new CommissioningRoutes(results).register(routes);
                new PlanRoutes(results).register(routes);
                new OrderRoutes(results).register(routes);
                new ExportRoutes(results).register(routes);
                routes.get("/api/v1/report.html", new ReportRoute(results));
                PageRoutes.register(routes);
            }
        });
        listener.access.export(meters);
        answerHeadAsGet();
        server.start();
    }

    /** Left to itself, Javalin answers HEAD with 200 and runs no route, so a probe would find a starting service ready. */
    private void answerHeadAsGet() {
        for (Endpoint route : endpoints()) {
            if (route.method.equals(HandlerType.GET)) {
                server.unsafe.internalRouter.addHttpEndpoint(new Endpoint(HandlerType.HEAD, route.path, route.handler));
            }
        }
    }

    private List<Endpoint> endpoints() {
        return server.unsafe.internalRouter.allHttpHandlers().stream()
                .map(handler -> handler.endpoint)
                .toList();
    }

    /** A mistyped id must not read as a shovel with nothing to report. One that has left the fleet keeps its journal. */
    private static void requireKnownShovel(Context request, Results results) {
        for (String id : request.queryParams("shovel")) {
            if (!request.path().startsWith("/api/v1/alerts/journal")
                    || !results.view().hasJournal(id)) {
                try {
                    results.fleet().get().shovel(id);
                } catch (BadInputException e) {
                    throw new Refusal(404, String.valueOf(e.getMessage()));
                }
            }
        }
    }

    /** Where a client on this machine reaches the server. */
    public URI uri() {
        String host = listener.address.isAnyLocalAddress() ? "127.0.0.1" : listener.address.getHostAddress();
        return URI.create((listener.tls == null ? "http://" : "https://")
                + (host.contains(":") ? "[" + host + "]" : host) + ":" + listener.port);
    }

    /** Every route but those for HEAD, as in {@code get /healthz}. */
    List<String> routes() {
        return endpoints().stream()
                .filter(route -> route.method.isHttpMethod() && !route.method.equals(HandlerType.HEAD))
                .map(route -> route.method.name().toLowerCase(Locale.ROOT) + " " + route.path)
                .toList();
    }

    static void json(Context request, Object answer) {
        request.contentType("application/json; charset=utf-8").result(Json.bytes(answer));
    }

    private static void protect(Context request) {
        request.header(
                        "Content-Security-Policy",
                        "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'self'")
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
    }

    private static void explainErrors(RoutesConfig routes) {
        routes.exception(Refusal.class, (e, request) -> error(request, e.status, e.getMessage()));
        routes.exception(BadInputException.class, (e, request) -> error(request, 400, e.getMessage()));
        routes.exception(HttpResponseException.class, (e, request) -> error(request, e.getStatus(), e.getMessage()));
        routes.exception(
                KafkaException.class,
                (e, request) -> error(
                        request,
                        503,
                        "Kafka did not confirm this, so it may not have been recorded. Sending it again is safe. "
                                + e.getMessage()));
        routes.exception(Exception.class, (e, request) -> {
            LOG.error("{} {} failed.", request.method(), request.path(), e);
            error(request, 500, "The request failed; the service's log says why.");
        });
    }

    private static void error(Context request, int status, @Nullable String message) {
        json(request.status(status), Map.of("error", Objects.toString(message, "")));
    }

    @Override
    public void close() {
        server.stop();
    }
}
