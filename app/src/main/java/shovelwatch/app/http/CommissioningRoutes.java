package shovelwatch.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Require;
import shovelwatch.input.Text;

/** What arrives and what is rejected, and sending the rejected through again. */
final class CommissioningRoutes {
    private final Results results;

    CommissioningRoutes(Results results) {
        this.results = results;
    }

    void register(RoutesConfig routes) {
        routes.get(
                "/api/v1/commissioning",
                request -> HttpServer.json(request, results.commissioning().report(listen(request))));
        routes.post("/api/v1/commissioning/resend", this::resend);
    }

    private static Duration listen(Context request) {
        String seconds = Objects.requireNonNullElse(request.queryParam("listen_s"), "0");
        if (!seconds.matches("\\d{1,9}")) {
            throw new BadInputException("listen_s must be a whole number, not " + Text.quoted(seconds) + ".");
        }
        return Duration.ofSeconds((long) Require.inRange("listen_s", Integer.parseInt(seconds), 0, 30));
    }

    private void resend(Context request) {
        String filter = new Body(request, List.of("topic")).text("topic");
        // Two looks take in a file that was saved a moment ago.
        results.fleet().poll();
        results.fleet().poll();
        String problem = results.fleet().problem();
        if (problem != null) {
            throw new Refusal(409, "The changed fleet file is not in force: " + problem);
        }
        HttpServer.json(request, results.commissioning().resend(filter.isEmpty() ? "#" : filter));
    }
}
