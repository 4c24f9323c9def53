package shovelwatch.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shovelwatch.input.Text;

/** Files that are served as they are: the control-room page in the {@code web} resource folder, and the OpenAPI file. */
final class PageRoutes {
    private static final Pattern FILE = Pattern.compile("(?:[a-z-]+/)?[a-z-]+\\.([a-z]+)");
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> LIBRARIES =
            Map.of("vendor/uplot.js", UPLOT + "uPlot.esm.js", "vendor/uplot.css", UPLOT + "uPlot.min.css");

    private PageRoutes() {}

    static void register(RoutesConfig routes) {
        routes.get("/", request -> send(request, "/web/index.html", "text/html"));
        routes.get("/api/v1/openapi.yaml", request -> send(request, "/api/openapi.yaml", "application/yaml"));
        routes.get("/web/<file>", request -> {
            Matcher file = FILE.matcher(request.pathParam("file"));
            String type = file.matches() ? TYPES.get(file.group(1)) : null;
            if (type == null) {
                throw noSuchFile(request);
            }
            send(request, LIBRARIES.getOrDefault(file.group(), "/web/" + file.group()), type);
        });
    }

    private static void send(Context request, String resource, String type) throws IOException {
        try (InputStream file = PageRoutes.class.getResourceAsStream(resource)) {
            if (file == null) {
                throw noSuchFile(request);
            }
            request.contentType(type + "; charset=utf-8").result(file.readAllBytes());
        }
    }

    private static Refusal noSuchFile(Context request) {
        return new Refusal(404, "The page has no file " + Text.quoted(request.path()) + ".");
    }
}
