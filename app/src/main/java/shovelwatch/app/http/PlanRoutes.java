package shovelwatch.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shovelwatch.health.ShovelHealth;
import shovelwatch.planning.Plan;
import shovelwatch.planning.Reliability;
import shovelwatch.planning.Scorecard;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.reliability.Quantiles;

/** The plan, the shovels' reliability, and the score of past forecasts. {@code ?shovel=ID} narrows each to one shovel. */
final class PlanRoutes {
    private final Results results;

    PlanRoutes(Results results) {
        this.results = results;
    }

    void register(RoutesConfig routes) {
        routes.get("/api/v1/plan", request -> HttpServer.json(request, plan(request)));
        routes.get("/api/v1/plan.csv", request -> csv(plan(request)).send(request, "plan.csv"));
        routes.get(
                "/api/v1/reliability",
                request -> HttpServer.json(
                        request, healths(request).stream().map(Reliability::of).toList()));
        routes.get("/api/v1/forecast-score", request -> HttpServer.json(request, Scorecard.of(healths(request))));
    }

    private Plan plan(Context request) {
        return Plan.of(results.fleet().get(), healths(request));
    }

    private List<ShovelHealth> healths(Context request) {
        String asked = request.queryParam("shovel");
        String only = asked == null ? null : results.fleet().get().shovel(asked).id();
        return results.view().statuses().stream()
                .map(ShovelStatus::health)
                .filter(health -> only == null || only.equals(health.id()))
                .toList();
    }

    private static Csv csv(Plan plan) {
        Csv csv = new Csv()
                .row(
                        "date",
                        "shovel",
                        "shovel_name",
                        "component",
                        "component_name",
                        "action",
                        "order_by",
                        "together_with",
                        "remaining_hours_p10",
                        "remaining_hours_p50",
                        "remaining_hours_p90",
                        "basis",
                        "as_of",
                        "failure_risk",
                        "expected_cost",
                        "run_to_failure_cost",
                        "saving",
                        "currency",
                        "reason");
        for (Plan.Job job : plan.jobs()) {
            Quantiles hours = job.remainingHours();
            csv.row(
                    job.date(),
                    job.shovel(),
                    job.shovelName(),
                    job.component(),
                    job.componentName(),
                    job.action(),
                    job.orderBy(),
                    String.join(" ", job.togetherWith()),
                    hours == null ? null : rounded(hours.p10(), 0),
                    hours == null ? null : rounded(hours.p50(), 0),
                    hours == null ? null : rounded(hours.p90(), 0),
                    job.basis(),
                    job.asOf(),
                    rounded(job.failureRisk(), 4),
                    rounded(job.expectedCost(), 0),
                    rounded(job.runToFailureCost(), 0),
                    rounded(job.saving(), 0),
                    plan.currency(),
                    job.reason());
        }
        return csv;
    }

    private static @Nullable BigDecimal rounded(@Nullable Double value, int decimals) {
        return value == null || !Double.isFinite(value)
                ? null
                : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    }
}
