package shovelwatch.app.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.Severity;
import shovelwatch.health.ShovelHealth;
import shovelwatch.input.BadInputException;
import shovelwatch.operations.Activity;
import shovelwatch.planning.Plan;
import shovelwatch.processing.alarm.Alarm;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.view.LivePlan;

/** The fleet and its shovels' figures. */
final class ShovelRoutes {
    private final Results results;

    /**
     * A shovel's figures, with how fresh they are.
     *
     * @param stale whether the monitor has fallen behind with this shovel
     * @param dataAgeSeconds since its {@code asOf}
     * @param severity of its worst alarm that stands and is not shelved
     */
    record Answer(
            @JsonUnwrapped ShovelHealth health,
            Instant assessedAt,
            boolean stale,
            double lagSeconds,
            @Nullable Double dataAgeSeconds,
            @Nullable Severity severity,
            Activity activity,
            Plan.@Nullable OutOfService outOfService) {

        static Answer of(ShovelStatus status, LivePlan plan, Instant now) {
            Instant asOf = status.health().asOf();
            return new Answer(
                    status.health(),
                    status.assessedAt(),
                    status.staleAt(now),
                    status.behindSeconds(),
                    asOf == null
                            ? null
                            : Math.max(0, Duration.between(asOf, now).toMillis() / 1000.0),
                    status.alarms().stream()
                            .filter(Alarm::annunciated)
                            .map(Alarm::severity)
                            .max(Comparator.naturalOrder())
                            .orElse(null),
                    plan.activity(status, now),
                    plan.outOfService(status, now));
        }
    }

    /**
     * The site as a whole.
     *
     * @param problem why the fleet file on disk is not the one in force
     * @param assessedByAnotherFile the shovels whose processor has another fleet file than this instance
     * @param notAssessed the shovels that no processor has reported on
     */
    record Site(
            String name,
            String timeZone,
            String currency,
            Instant now,
            String fingerprint,
            @Nullable String problem,
            List<String> assessedByAnotherFile,
            List<String> notAssessed,
            @Nullable String user,
            boolean mayAct) {}

    ShovelRoutes(Results results) {
        this.results = results;
    }

    void register(RoutesConfig routes) {
        routes.get("/api/v1/fleet", this::site);
        routes.post("/api/v1/fleet/reload", request -> {
            String problem = results.fleet().reload();
            if (problem != null) {
                throw new BadInputException(problem);
            }
            site(request);
        });
        routes.get("/api/v1/shovels", request -> {
            Instant now = Instant.now();
            HttpServer.json(
                    request,
                    results.view().statuses().stream()
                            .map(status -> Answer.of(status, results.view().plan(), now))
                            .toList());
        });
        routes.get(
                "/api/v1/shovels/{id}",
                request -> HttpServer.json(
                        request,
                        Answer.of(
                                results.view()
                                        .status(results.shovel(request).id())
                                        .orElseThrow(ShovelRoutes::notYet),
                                results.view().plan(),
                                Instant.now())));
        routes.get(
                "/api/v1/shovels/{id}/charts",
                request -> HttpServer.json(
                        request,
                        results.view().charts(results.shovel(request).id()).orElseThrow(ShovelRoutes::notYet)));
    }

    private void site(Context request) {
        Fleet fleet = results.fleet().get();
        String fingerprint = results.fleet().fingerprint();
        Users.User user = Access.user(request);
        HttpServer.json(
                request,
                new Site(
                        fleet.name(),
                        fleet.zone().getId(),
                        fleet.currency(),
                        Instant.now(),
                        fingerprint,
                        results.fleet().problem(),
                        results.view().statuses().stream()
                                .filter(status -> !status.fleetFingerprint().equals(fingerprint))
                                .map(status -> status.health().id())
                                .toList(),
                        fleet.shovels().keySet().stream()
                                .filter(id -> results.view().status(id).isEmpty())
                                .toList(),
                        user == null ? null : user.name(),
                        user == null || user.mayAct()));
    }

    private static Refusal notYet() {
        return new Refusal(503, "No processor has reported on this shovel yet.");
    }
}
